"""A slab or a member of a wall, its bars, and one place of it that is being checked."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from reportgen.calculations.concrete_section.bars import Layer, area_of
from reportgen.calculations.concrete_section.forces import Array, Forces, Points
from reportgen.calculations.concrete_section.model import ConcreteInput
from reportgen.engine import Expr, Recorder, Value, Vocabulary, Words
from reportgen.engine.units import parse_unit
from reportgen.mechanics.strain_planes import (
    ConcreteLaw,
    Plane,
    SteelLaw,
    Strip,
    ultimate_plane,
)
from reportgen.standards.concrete import ConcreteCode, Cut, Strengths

say = Vocabulary("concrete")


class Layout(NamedTuple):
    """The main bars of the two faces, and the crossing bars of each."""

    main: Layer | None
    other: Layer | None
    crossing: Layer | None


@dataclass(frozen=True)
class Slab:
    """What is to be checked, whatever its bars. `thickness` has an entry for each station.

    `stress` holds the forces of the code's `stress_situation`. A member of a wall has the
    `distances` of its stations and a `prefix` for its ids; a single section has neither.
    """

    code: ConcreteCode
    given: ConcreteInput
    cover: Value
    ductility_limit: Value
    thickness: Array
    face_names: tuple[Words, Words]
    design: Sequence[Forces]
    quasi_permanent: Sequence[Forces]
    stress: Sequence[Forces]
    fatigue: Forces | None
    has_shear: bool = True
    has_cyclic_shear: bool = True
    distances: Array | None = None
    prefix: str = ""
    titled: Callable[[Words], Words] = lambda title: title

    @property
    def is_member(self) -> bool:
        return self.distances is not None

    def edge_distance(self, layout: Layout, face: int) -> float:
        """From a face to the centre of its main bars."""
        return float(self._edge_distance(layout, face, "Ø").value)

    def has_room_for(self, layout: Layout) -> bool:
        across = 2 * layout.crossing.diameter if layout.crossing else 0
        bars = sum(layer.diameter for layer in layout[:2] if layer) + across
        return bool(2 * self.cover.value + bars / 1000 < self.thickness.min())

    def cut(self, sheet: Recorder, layout: Layout, face: int, station: Any) -> Cut:
        """The section with `face` in tension. A member prints only what changes along it."""
        detail = Recorder(False) if self.is_member else sheet
        h = self.thickness_at(sheet, station)
        edge = self._edge_distance(layout, face, "Ø")
        d = sheet.step("d", h - edge, "mm", say("effective_depth"))
        a_s = self.area(detail, "a_s", layout[face], "", say("tension_area"))
        second = detail if layout[1 - face] else Recorder(False)
        edge = self._edge_distance(layout, 1 - face, "Ø_2")
        d_2 = second.step("d_2", edge, "mm", say("second_depth"))
        a_s2 = self.area(second, "a_s2", layout[1 - face], "_2", None)
        return Cut(h, d, a_s, diameter_of(layout[face], "Ø"), d_2, a_s2)

    def thickness_at(self, sheet: Recorder, station: Any) -> Value:
        if self.is_member:
            return sheet.found("h", self.thickness[station], "mm", say("thickness"))
        return Value("h", self.thickness[station], parse_unit("mm"), exact=True)

    def area(
        self, sheet: Recorder, symbol: str, layer: Layer | None, index: str, label: Words | None
    ) -> Value:
        if layer is None:
            return Value(symbol, 0.0, parse_unit(self.code.area_unit))
        area = area_of(diameter_of(layer, f"Ø{index}"), _millimetres(f"s{index}", layer.spacing))
        return sheet.step(symbol, area, self.code.area_unit, label)

    def _edge_distance(self, layout: Layout, face: int, symbol: str) -> Expr:
        edge: Expr = self.cover
        if layout.crossing and self.given.outer_layer == "crossing":
            edge = edge + diameter_of(layout.crossing, "Ø_q")
        return edge + diameter_of(layout[face], symbol) / 2


def diameter_of(layer: Layer | None, symbol: str) -> Value:
    return _millimetres(symbol, layer.diameter if layer else 0)


def _millimetres(symbol: str, number: float) -> Value:
    return Value(symbol, number / 1000, parse_unit("mm"), exact=True)


@dataclass(frozen=True)
class Spot:
    """One face under the forces of `points`: arrays while searching, floats when traced."""

    slab: Slab
    layout: Layout
    face: int
    points: Points
    cut: Cut

    @property
    def code(self) -> ConcreteCode:
        return self.slab.code

    @property
    def is_traced(self) -> bool:
        return not isinstance(self.points.station, np.ndarray)

    @property
    def strengths(self) -> Strengths:
        return self.code.accidental if self.points.accidental else self.code.persistent

    @property
    def laws(self) -> tuple[ConcreteLaw, SteelLaw]:
        return self.code.ultimate_laws(self.strengths)

    @property
    def strip(self) -> Strip:
        h, d, a_s, _, d_2, a_s2 = (value.value for value in self.cut)
        return Strip(h, d, a_s, d_2, a_s2)

    @cached_property
    def ultimate(self) -> Plane:
        strip, normal = self.strip, self.points.normal
        if self.is_traced:
            return ultimate_plane(strip, normal, *self.laws)
        # Most combinations differ in their moment alone, and so share a plane.
        pairs = strip.thickness + 1j * normal
        _, first, back = np.unique(pairs, return_index=True, return_inverse=True)
        h, d = strip.thickness[first], strip.depth[first]
        distinct = Strip(h, d, strip.area, strip.second_depth, strip.second_area)
        plane = ultimate_plane(distinct, normal[first], *self.laws)
        return Plane(plane.edge_strain[back], plane.bar_strain[back])

    def publish(self, sheet: Recorder, result: str, value: Value) -> Value:
        sheet.publish(self.slab.prefix + result, value)
        return value
