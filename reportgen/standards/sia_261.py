"""SIA 261: narrow gauge rail traffic."""

from typing import NamedTuple

from reportgen.engine import Expr, Source, Value, constant

SIA_261 = Source("SIA 261", "2014", "Einwirkungen auf Tragwerke")
NARROW_GAUGE = SIA_261.at("12.2")

GRAVITY = Value("g", 9.81, constant(1, "m/s²").unit, exact=True)


class LoadModel(NamedTuple):
    """In kN and kN/m."""

    axle_load: float
    line_load: float
    nosing_force: float


LOAD_MODELS = {
    "4": LoadModel(130, 25, 50),
    "5": LoadModel(160, 50, 60),
    "6": LoadModel(160, 70, 80),
    "7": LoadModel(200, 0, 80),
}


def nosing_length(a: Value) -> Expr:
    """The length of wall that takes the nosing force, at the clear distance `a` from the load."""
    return 2 * a + constant(4, "m")


def centrifugal(v: Value, load: Value, r: Value) -> Expr:
    return v**2 * load / (r * GRAVITY)
