"""SIA 260: load factors of the limit state types."""

from typing import Literal, NamedTuple

from reportgen.engine import Source

SIA_260 = Source("SIA 260", "2013", "Grundlagen der Projektierung von Tragwerken")

# Type 2a is type 2 as it is applied to sliding and bearing.
LimitState = Literal["type-1", "type-2", "type-2a", "type-3"]
LIMIT_STATES: tuple[LimitState, ...] = ("type-1", "type-2", "type-2a", "type-3")


class LoadFactor(NamedTuple):
    symbol: str
    values: tuple[float, float, float, float]

    def of(self, state: LimitState) -> float:
        return self.values[LIMIT_STATES.index(state)]


FACTORS = {
    "self_weight": LoadFactor("gamma_G,sup", (1.10, 1.35, 1.35, 1.0)),
    "self_weight_favourable": LoadFactor("gamma_G,inf", (0.90, 0.80, 1.00, 1.0)),
    "imposed": LoadFactor("gamma_G,sup", (1.10, 1.35, 1.35, 1.0)),
    "imposed_favourable": LoadFactor("gamma_G,inf", (0.90, 0.80, 0.80, 1.0)),
    "earth_pressure": LoadFactor("gamma_G,sup", (1.35, 1.35, 1.35, 1.0)),
    "earth_pressure_favourable": LoadFactor("gamma_G,inf", (0.80, 0.70, 0.70, 1.0)),
    "water": LoadFactor("gamma_W,sup", (1.05, 1.20, 1.20, 1.0)),
    "water_favourable": LoadFactor("gamma_W,inf", (0.95, 0.90, 0.90, 1.0)),
    "rail": LoadFactor("gamma_Q", (1.35, 1.35, 1.35, 1.25)),
    "through_soil": LoadFactor("gamma_Q", (1.35, 1.35, 1.35, 1.30)),
    "variable": LoadFactor("gamma_Q", (1.50, 1.50, 1.50, 1.30)),
}

# ψ0, ψ1, ψ2
TRAFFIC_REDUCTION = (0.7, 0.7, 0.7)
WATER_REDUCTION = (0.7, 0.7, 0.7)
RAILING_REDUCTION = (1.0, 0.0, 0.0)
