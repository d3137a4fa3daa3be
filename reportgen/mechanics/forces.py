"""Forces on a plane body, per metre of its length, that can be summed and cut.

x points to the right and y up. `h` is positive to the left, `v` downwards, and a moment
counter-clockwise: on a wall with its backfill on the right, these are the directions of the loads.
"""

from collections.abc import Iterable
from typing import Any, NamedTuple, TypeAlias

from reportgen.mechanics.polygons import (
    TINY,
    Axis,
    Point,
    Polygon,
    area_and_centroid,
    between,
    clipped,
)


class Resultant(NamedTuple):
    """Floats or arrays. `m` is the moment about the origin."""

    h: Any = 0.0
    v: Any = 0.0
    m: Any = 0.0

    def about(self, point: Point) -> Any:
        return self.m - self.h * point[1] + self.v * point[0]


class Force(NamedTuple):
    at: Point
    h: float = 0.0
    v: float = 0.0
    moment: float = 0.0

    def resultant(self) -> Resultant:
        return Resultant(self.h, self.v, self.moment + self.h * self.at[1] - self.v * self.at[0])

    def within(self, axis: Axis, low: float, high: float) -> "Force | None":
        return self if low - TINY <= self.at[axis] <= high + TINY else None

    def scaled(self, factor: float) -> "Force":
        return Force(self.at, self.h * factor, self.v * factor, self.moment * factor)


class Spread(NamedTuple):
    """A load that varies linearly along a line. An ordinate is the total if it held throughout."""

    start: Point
    end: Point
    h: tuple[float, float] = (0.0, 0.0)
    v: tuple[float, float] = (0.0, 0.0)

    def resultant(self) -> Resultant:
        (x0, y0), (x1, y1), (h0, h1), (v0, v1) = self
        moment = h0 * (2 * y0 + y1) + h1 * (y0 + 2 * y1) - v0 * (2 * x0 + x1) - v1 * (x0 + 2 * x1)
        return Resultant((h0 + h1) / 2, (v0 + v1) / 2, moment / 6)

    def within(self, axis: Axis, low: float, high: float) -> "Spread | None":
        origin, run = self.start[axis], self.end[axis] - self.start[axis]
        if abs(run) < TINY:
            return self if low < origin < high else None
        first, last = sorted(((low - origin) / run, (high - origin) / run))
        first, last = max(first, 0.0), min(last, 1.0)
        if last - first < TINY:
            return None

        def part(ends: tuple[float, float]) -> tuple[float, float]:
            rise, share = ends[1] - ends[0], last - first
            return (ends[0] + rise * first) * share, (ends[0] + rise * last) * share

        start, end = between(self.start, self.end, first), between(self.start, self.end, last)
        return Spread(start, end, part(self.h), part(self.v))

    def scaled(self, factor: float) -> "Spread":
        (h0, h1), (v0, v1) = self.h, self.v
        return Spread(self.start, self.end, (h0 * factor, h1 * factor), (v0 * factor, v1 * factor))


class Body(NamedTuple):
    """Weight and inertia: `h` and `v` act on each unit of the polygon's area."""

    polygon: Polygon
    h: float = 0.0
    v: float = 0.0

    def resultant(self) -> Resultant:
        area, centroid = area_and_centroid(self.polygon)
        return Force(centroid, self.h * area, self.v * area).resultant()

    def within(self, axis: Axis, low: float, high: float) -> "Body | None":
        part = clipped(self.polygon, axis, low, high)
        return Body(part, self.h, self.v) if len(part) > 2 else None

    def scaled(self, factor: float) -> "Body":
        return Body(self.polygon, self.h * factor, self.v * factor)


Load: TypeAlias = Force | Spread | Body


def resultant_of(loads: Iterable[Load | None]) -> Resultant:
    h = v = m = 0.0
    for load in loads:
        if load is not None:
            part = load.resultant()
            h, v, m = h + part.h, v + part.v, m + part.m
    return Resultant(h, v, m)


def lever_arms(loads: Iterable[Load]) -> tuple[float | None, float | None]:
    """The x of the vertical and the y of the horizontal resultant; None where there is none."""
    listed = list(loads)
    whole = resultant_of(listed)
    zero = (0.0, 0.0)
    horizontal = resultant_of(
        load._replace(v=zero) if isinstance(load, Spread) else load._replace(v=0.0)
        for load in listed
    )
    couples = sum(load.moment for load in listed if isinstance(load, Force))
    x = (horizontal.m - whole.m) / whole.v if abs(whole.v) > TINY else None
    y = (horizontal.m - couples) / whole.h if abs(whole.h) > TINY else None
    return x, y


def spread_over(start: Point, end: Point, total: Resultant) -> Spread:
    """The linear load with this resultant on a line that is not vertical; `h` is uniform."""
    couple = 6 * total.about(between(start, end, 0.5)) / (end[0] - start[0])
    return Spread(start, end, (total.h, total.h), (total.v + couple, total.v - couple))
