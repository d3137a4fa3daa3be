"""The envelopes of M, V and N, drawn on the section."""

from collections.abc import Iterator, Mapping, Sequence
from math import dist

from reportgen.calculations.retaining_wall.drawings.section import moved
from reportgen.calculations.retaining_wall.geometry import Geometry
from reportgen.calculations.retaining_wall.reinforcement import Station
from reportgen.calculations.retaining_wall.reinforcement.structure import MemberName
from reportgen.engine import measured
from reportgen.engine.figures import Area, Drawing, Item, Label, Line, Side
from reportgen.mechanics.combinations import Array
from reportgen.mechanics.polygons import Point, between


def envelope_drawing(
    geometry: Geometry,
    stations: Mapping[MemberName, Sequence[Station]],
    *forces: Mapping[MemberName, Array],
) -> Drawing:
    """Side by side. Values are [station, combination]; positive ones lie towards the main face."""
    height, width = geometry.top + geometry.drop, max(x for x, _ in geometry.outline)
    items: list[Item] = []
    for index, values in enumerate(forces):
        shift = index * (width + 0.5 * height)
        largest = max(1e-9, *(float(abs(each).max()) for each in values.values()))
        items.append(Area(moved(geometry.outline, shift), "light"))
        for name, cuts in stations.items():
            cuts = [Station(c.distance, *moved((c.main_face, c.other_face), shift)) for c in cuts]
            items += _member(cuts, values[name], 0.22 * height / largest, 0.02 * largest)
    return Drawing(items, height_mm=125 if len(forces) == 1 else 90)


def _member(cuts: Sequence[Station], values: Array, scale: float, least: float) -> Iterator[Item]:
    def offset(cut: Station, value: float) -> Point:
        return between(cut.other_face, cut.main_face, 0.5 + value * scale / cut.thickness)

    highest, lowest = values.max(axis=1).tolist(), values.min(axis=1).tolist()
    axis = [offset(cut, 0.0) for cut in cuts]
    upper, lower = (list(map(offset, cuts, line)) for line in (highest, lowest))
    yield Area([*upper, *reversed(lower)], "pressure", 2, "solid")
    yield Line(axis, "axis")
    for line, points, sign in ((highest, upper, 1), (lowest, lower, -1)):
        peak = max(range(len(cuts)), key=lambda index: sign * line[index])
        for index in {0, peak} if dist(points[0], points[peak]) > 0.3 else {peak}:
            if sign * line[index] > least:
                yield Line([axis[index], points[index]], "thin")
                side = _side(axis[index], points[index])
                yield Label(points[index], measured(line[index], "", 1), side)


def _side(start: Point, end: Point) -> Side:
    if abs(end[0] - start[0]) > abs(end[1] - start[1]):
        return "right" if end[0] > start[0] else "left"
    return "above" if end[1] > start[1] else "below"
