"""The wall in its ground, with dimensions, water levels and loads."""

from collections.abc import Iterator, Sequence
from math import inf, isinf, tan

from reportgen.calculations.retaining_wall.actions import Action
from reportgen.calculations.retaining_wall.geometry import Geometry
from reportgen.calculations.retaining_wall.ground import Profile
from reportgen.calculations.retaining_wall.loading import System
from reportgen.engine import Sheet, Symbol, Words, equation, joined, measured
from reportgen.engine.figures import (
    Area,
    Arrow,
    Chain,
    Drawing,
    Item,
    Label,
    Line,
    Load,
    Moment,
    WaterLevel,
)
from reportgen.inputs import Soil
from reportgen.mechanics.forces import Force
from reportgen.mechanics.polygons import TINY, Point, Y, area_and_centroid, clipped


def moved(points: Sequence[Point], shift: float) -> list[Point]:
    return [(x + shift, y) for x, y in points]


def right_edge(system: System, actions: Sequence[Action], margin: float) -> float:
    """Far enough to show where the loads begin and end, unless they are very far."""
    geometry = system.geometry
    height, least = geometry.top + geometry.drop, max(system.faces.reach, geometry.width)
    edges = [x for a in actions for strip in a.case.strips for x in strip[:2] if not isinf(x)]
    shown = [x + 0.1 * height for x in edges if x < least + 1.5 * height]
    return max([least + margin * height, *shown])


def section_drawing(system: System) -> Drawing:
    geometry = system.geometry
    height = geometry.top + geometry.drop
    firsts = {(a.id, a.nature): a for a in reversed(system.actions) if a.origin == "load"}
    loads = sorted(
        (a for a in firsts.values() if a.nature != "accidental"), key=system.actions.index
    )
    left, right = -0.35 * height, right_edge(system, loads, 0.55)
    items = [*_soils(system, left, right), Area(geometry.outline, "concrete", stroke="solid")]
    items += _water(system, left, right)
    for row, action in enumerate(action for action in loads if action.case.strips):
        items += load_items(system, action, right, row)
    if on_crest := [action for action in loads if action.case.forces]:
        forces = [force for action in on_crest for force in action.case.forces]
        h, v, moment = (max(each, key=abs) for each in zip(*(f[1:] for f in forces), strict=True))
        names = joined(*(Symbol(action.symbol) for action in on_crest), separator=", ")
        items += _crest_arrows(system, Force(forces[0].at, h, v, moment), names)
    if system.ground.slope:
        at = (right, system.ground.surface(right))
        items.append(Label(at, equation(measured(system.ground.slope, "°", 1), "beta")))
    return Drawing([*items, *_chains(system)], height_mm=118)


def _legend(soil: Soil) -> Words:
    given = Sheet.silent().given
    values = [given("gamma", soil.unit_weight, "kN/m³"), given("phi", soil.friction_angle, "°")]
    if soil.cohesion.value:
        values.append(given("c", soil.cohesion, "kN/m²"))
    return joined(soil.name, joined(*map(equation, values), separator="; "), separator=": ")


def _soils(system: System, left: float, right: float) -> Iterator[Item]:
    geometry, ground = system.geometry, system.ground
    face = geometry.front_face_at(ground.front_level)
    far = (left, ground.front_level + left * tan(ground.front_slope))
    bottom = min(geometry.lowest, far[1]) - 0.12 * (geometry.top + geometry.drop)
    boundaries = [stratum.top for stratum in ground.beneath.strata[1:2]]
    bottom = min([bottom, *(y - 0.3 for y in boundaries if y > -0.4 * geometry.top)])
    surface = [geometry.crest_back, (right, ground.surface(right))]
    foot = [(right, -geometry.drop), geometry.heel_bottom]
    front = [face, (0.0, face[1]), far, (left, bottom), (0.0, bottom), (0.0, 0.0)]
    if face[0] > TINY:
        front += (
            [geometry.toe_top, geometry.front_foot]
            if face[1] > geometry.front_foot[1]
            else [geometry.toe_top]
        )
    regions: list[tuple[list[Point], Profile]] = [
        ([*surface, *foot, geometry.heel_top, geometry.back_foot], ground.behind),
        (front, ground.front),
        ([(0.0, 0.0), (0.0, bottom), (right, bottom), *foot], ground.beneath),
    ]
    variants: dict[int, int] = {}
    for polygon, profile in regions:
        for stratum in profile.dry().between(inf, -inf):
            piece = clipped(polygon, Y, stratum.bottom, stratum.top)
            if area_and_centroid(piece)[0] > TINY:
                legend = None if id(stratum.soil) in variants else _legend(stratum.soil)
                variant = variants.setdefault(id(stratum.soil), len(variants))
                yield Area(piece, "soil", variant, "none", legend)
    yield Line(surface)
    yield Line([face, (0.0, face[1]), far])
    for stratum in ground.behind.strata[1:]:
        if stratum.top > bottom:
            start = (
                geometry.back_at(stratum.top)[0]
                if stratum.top > geometry.back_foot[1]
                else geometry.width
            )
            yield Line(
                [
                    (left if stratum.top < min(far[1], geometry.lowest) else start, stratum.top),
                    (right, stratum.top),
                ],
                "thin",
            )


def _water(system: System, left: float, right: float) -> Iterator[Item]:
    geometry, ground = system.geometry, system.ground
    lowest = geometry.lowest - 0.12 * (geometry.top + geometry.drop)
    if (y := ground.behind.water) > lowest:
        start = geometry.back_at(y)[0] if y > geometry.back_foot[1] else geometry.width
        if geometry.shelf and geometry.shelf.bottom <= y <= geometry.shelf.top:
            start = geometry.shelf.right
        yield Line([(start, y), (right, y)], "water")
        yield WaterLevel((right - 0.1 * (right - left), y), measured(y - geometry.top, "m", 2))
    if (y := ground.front.water) > lowest:
        yield Line([(left, y), geometry.front_face_at(y) if y > 0 else (0.0, y)], "water")
        yield WaterLevel((0.8 * left, y), measured(y - geometry.top, "m", 2))


def load_items(
    system: System, action: Action, right: float, row: int = 0, shift: float = 0
) -> Iterator[Item]:
    """The arrows of a load case, moved to the right by `shift`."""

    def on_ground(x: float) -> Point:
        return x + shift, system.ground.surface(x)

    for index, whole in enumerate(action.case.strips):
        if not (strip := whole.within(-inf if action.case.bears else system.faces.reach, right)):
            continue
        is_line = strip.start == strip.end
        label = equation(measured(strip.value, "kN/m" if is_line else "kN/m²", 1), action.symbol)
        if is_line:
            yield Arrow(on_ground(strip.start), (0, -1), label, 14 + 8 * row)
        else:
            yield Load(on_ground(strip.start), on_ground(strip.end), None if index else label, row)
        if strip.horizontal:
            yield Arrow(on_ground(strip.start), (-1, 0), None, 6, pulls=True)
    for force in action.case.forces:
        yield from _crest_arrows(system, force, Symbol(action.symbol), shift)


def _crest_arrows(system: System, force: Force, label: Words, shift: float = 0) -> Iterator[Item]:
    (x, y), h, v, moment = force
    if h:
        corner = system.geometry.crest_front[0] + shift, y
        yield Arrow(corner, (-1 if h > 0 else 1, 0), label, 8, pulls=h > 0)
    if v:
        yield Arrow((x + shift, y), (0, -1 if v > 0 else 1), None if h else label, 10, v < 0)
    if moment:
        yield Moment((x + shift, y), moment < 0, None if h or v else label)


def _distinct(points: Sequence[Point], axis: int) -> list[Point]:
    return list({round(point[axis], 4): point for point in points}.values())


def _chains(system: System) -> Iterator[Item]:
    geometry: Geometry = system.geometry
    base = [(0.0, 0.0), geometry.heel_bottom]
    inner = [geometry.front_foot, geometry.back_foot]
    if not geometry.has_slab:
        inner = [geometry.crest_front, geometry.crest_back]
    across = _distinct([*base, *inner], 0)
    yield Chain(across, "below")
    if len(across) > 2:
        yield Chain(base, "below", 1)
    if geometry.has_slab:
        yield Chain([geometry.crest_front, geometry.crest_back], "above", beside_points=True)
    front = [(0.0, 0.0), geometry.toe_top, (0.0, system.ground.front_level), geometry.crest_front]
    if len(front := _distinct(front, 1)) > 2 or geometry.drop:
        yield Chain(front, "left")
    whole = [geometry.heel_bottom, geometry.crest_back]
    back = [*whole, geometry.back_foot, geometry.heel_top]
    back += [(geometry.width, s.top) for s in system.ground.behind.strata[1:] if s.top > 0]
    if shelf := geometry.shelf:
        back += [(shelf.right, shelf.top), (shelf.right, shelf.bottom)]
        yield Chain(
            [(shelf.left, shelf.bottom), (shelf.right, shelf.bottom)], "below", beside_points=True
        )
    if rib := geometry.shear_key:
        back.append((rib.right, rib.bottom))
    has_parts = len(back := _distinct(back, 1)) > 2
    if has_parts:
        yield Chain(back, "right")
    yield Chain(whole, "right", int(has_parts))
