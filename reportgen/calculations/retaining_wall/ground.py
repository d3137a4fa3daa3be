"""Level strata with a water table, and the effective stress in them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import inf, tan
from typing import NamedTuple

from reportgen.calculations.retaining_wall.geometry import Geometry
from reportgen.calculations.retaining_wall.model import WallInput
from reportgen.calculations.retaining_wall.model.site import Layer
from reportgen.inputs import Fault, Soil
from reportgen.inputs.problems import KeyPath
from reportgen.mechanics.polygons import TINY


class Stratum(NamedTuple):
    """`path` is the key that names its soil."""

    soil: Soil
    top: float
    bottom: float
    path: KeyPath
    is_submerged: bool = False

    @property
    def unit_weight(self) -> float:
        """The effective one."""
        if not self.is_submerged:
            return self.soil.unit_weight.value
        if self.soil.buoyant_unit_weight is None:
            because = "this soil lies below water, so it needs a `buoyant_unit_weight`"
            raise Fault(self.path, because=because)
        return self.soil.buoyant_unit_weight.value


@dataclass(frozen=True)
class Profile:
    """The first stratum has no top, the last no bottom."""

    strata: Sequence[Stratum]
    water: float

    def between(self, top: float, bottom: float) -> Iterator[Stratum]:
        """The strata cut to these levels and at the water table."""
        for soil, upper, lower, path, _ in self.strata:
            upper, lower = min(upper, top), max(lower, bottom)
            if upper - max(lower, self.water) > TINY:
                yield Stratum(soil, upper, max(lower, self.water), path)
            if min(upper, self.water) - lower > TINY:
                yield Stratum(soil, min(upper, self.water), lower, path, True)

    def stress(self, top: float, bottom: float) -> float:
        """The effective weight of a column between two levels."""
        return sum(s.unit_weight * (s.top - s.bottom) for s in self.between(top, bottom))

    def dry(self) -> "Profile":
        return replace(self, water=-inf)


@dataclass(frozen=True)
class Ground:
    """`beneath` is the subsoil alone, with the higher of the two water tables."""

    behind: Profile
    front: Profile
    beneath: Profile
    crest: tuple[float, float]
    slope: float
    front_level: float
    front_slope: float
    water_unit_weight: float

    def surface(self, x: float) -> float:
        return self.crest[1] + (x - self.crest[0]) * tan(self.slope)

    def dry(self) -> "Ground":
        return replace(self, behind=self.behind.dry(), front=self.front.dry())

    def total_unit_weight(self, stratum: Stratum) -> float:
        return stratum.unit_weight + stratum.is_submerged * self.water_unit_weight


def _strata(name: str, layers: Sequence[Layer], top: float, end: float) -> list[Stratum]:
    strata: list[Stratum] = []
    for index, layer in enumerate(layers):
        is_last = index == len(layers) - 1
        bottom = end if is_last or not layer.thickness else max(top - layer.thickness.value, end)
        if top - bottom > TINY:
            strata.append(Stratum(layer.soil, top, bottom, (name, "layers", index, "soil")))
        top = bottom
    return strata


def _stacked(upper: Sequence[Stratum], subsoil: Sequence[Stratum]) -> list[Stratum]:
    strata = [*upper, subsoil[0]._replace(top=upper[-1].bottom), *subsoil[1:]] if upper else subsoil
    return [strata[0]._replace(top=inf), *strata[1:]]


def ground_of(wall: WallInput, geometry: Geometry) -> Ground:
    behind = in_front = -inf
    if water := wall.water:
        if water.in_front:
            behind = in_front = geometry.top - water.in_front.value
        if water.behind:
            behind = geometry.top - water.behind.value
            in_front = in_front if water.in_front else min(behind, 0.0)
    subsoil = _strata("subsoil", wall.subsoil.layers, -geometry.drop, -inf)
    backfill = _strata("backfill", wall.backfill.layers, geometry.top, -geometry.drop)
    front = [Stratum(wall.front.soil, inf, 0.0, ("front", "soil"))] if wall.front else []
    return Ground(
        Profile(_stacked(backfill, subsoil), behind),
        Profile(_stacked(front, subsoil), in_front),
        Profile(_stacked([], subsoil), max(behind, in_front)),
        geometry.crest_back,
        wall.backfill.slope.value,
        wall.front.embedment.value if wall.front else 0.0,
        wall.front.slope.value if wall.front else 0.0,
        water.unit_weight.value if water else 0.0,
    )
