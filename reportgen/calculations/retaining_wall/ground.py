"""Level strata with a water table, and the effective stress in them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import inf, tan
from typing import NamedTuple

from reportgen.calculations.retaining_wall.geometry import Geometry
from reportgen.calculations.retaining_wall.model import WallInput
from reportgen.calculations.retaining_wall.model.site import Layer
from reportgen.engine import Expr, Value
from reportgen.inputs import Fault, Soil
from reportgen.inputs.problems import KeyPath
from reportgen.mechanics.polygons import TINY


class Stratum(NamedTuple):
    """`path` is the key that names its soil."""

    soil: Soil
    top: float
    bottom: float
    path: KeyPath
    water_unit_weight: float
    is_submerged: bool = False

    @property
    def unit_weight(self) -> float:
        """The effective one."""
        if not self.is_submerged:
            return self.soil.unit_weight.value
        return float(buoyant_weight(self.soil, self.water_unit_weight).value)


def buoyant_weight(soil: Soil, water_unit_weight: float) -> Expr:
    """Where the soil has no γ′, its moist weight stands in for the saturated one."""
    unit = soil.unit_weight.unit
    if given := soil.buoyant_unit_weight:
        return Value("gamma'", given.value, given.unit, exact=True)
    gamma = Value("gamma", soil.unit_weight.value, unit, exact=True)
    return gamma - Value("gamma_w", water_unit_weight, unit, exact=True)


@dataclass(frozen=True)
class Profile:
    """The first stratum has no top, the last no bottom."""

    strata: Sequence[Stratum]
    water: float

    def between(self, top: float, bottom: float) -> Iterator[Stratum]:
        """The strata cut to these levels and at the water table."""
        for stratum in self.strata:
            upper, lower = min(stratum.top, top), max(stratum.bottom, bottom)
            if upper - max(lower, self.water) > TINY:
                yield stratum._replace(top=upper, bottom=max(lower, self.water))
            if min(upper, self.water) - lower > TINY:
                yield stratum._replace(top=min(upper, self.water), bottom=lower, is_submerged=True)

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

    def without_buoyant_weight(self) -> list[Stratum]:
        """A stratum for each soil that lies below water and has no γ′."""
        strata = [
            *self.behind.between(self.crest[1], -inf),
            *self.front.between(self.front_level, -inf),
        ]
        wet = (s for s in strata if s.is_submerged and not s.soil.buoyant_unit_weight)
        return list({id(stratum.soil): stratum for stratum in wet}.values())

    def total_unit_weight(self, stratum: Stratum) -> float:
        return stratum.unit_weight + stratum.is_submerged * self.water_unit_weight


def _strata(
    name: str, layers: Sequence[Layer], top: float, end: float, water: float
) -> list[Stratum]:
    strata: list[Stratum] = []
    for index, layer in enumerate(layers):
        is_last = index == len(layers) - 1
        bottom = end if is_last or not layer.thickness else max(top - layer.thickness.value, end)
        if top - bottom > TINY:
            strata.append(Stratum(layer.soil, top, bottom, (name, "layers", index, "soil"), water))
        top = bottom
    return strata


def _stacked(upper: Sequence[Stratum], subsoil: Sequence[Stratum]) -> list[Stratum]:
    strata = [*upper, subsoil[0]._replace(top=upper[-1].bottom), *subsoil[1:]] if upper else subsoil
    return [strata[0]._replace(top=inf), *strata[1:]]


def ground_of(wall: WallInput, geometry: Geometry) -> Ground:
    behind = in_front = -inf
    gamma_w = wall.water.unit_weight.value if wall.water else 0.0
    if water := wall.water:
        if water.in_front:
            behind = in_front = geometry.top - water.in_front.value
        if water.behind:
            behind = geometry.top - water.behind.value
            in_front = in_front if water.in_front else min(behind, 0.0)
    subsoil = _strata("subsoil", wall.subsoil.layers, -geometry.drop, -inf, gamma_w)
    backfill = _strata("backfill", wall.backfill.layers, geometry.top, -geometry.drop, gamma_w)
    front = [Stratum(wall.front.soil, inf, 0.0, ("front", "soil"), gamma_w)] if wall.front else []
    ground = Ground(
        Profile(_stacked(backfill, subsoil), behind),
        Profile(_stacked(front, subsoil), in_front),
        Profile(_stacked([], subsoil), max(behind, in_front)),
        geometry.crest_back,
        wall.backfill.slope.value,
        wall.front.embedment.value if wall.front else 0.0,
        wall.front.slope.value if wall.front else 0.0,
        gamma_w,
    )
    for stratum in ground.without_buoyant_weight():
        if stratum.unit_weight <= 0:
            because = "this soil lies below water and is no heavier; give its `buoyant_unit_weight`"
            raise Fault(stratum.path, because=because)
    return ground
