"""What SIA 262 and EN 1992-1-1 share: the classes of concrete and steel, and some formulas."""

from typing import Literal, NamedTuple

from reportgen.engine import Expr, minimum, where

ConcreteClass = Literal[
    "C12/15", "C16/20", "C20/25", "C25/30", "C30/37", "C35/45", "C40/50", "C45/55", "C50/60"
]
SteelGrade = Literal["B500A", "B500B", "B500C"]

YIELD_STRENGTH = 500
LEVER_ARM = 0.9
CROSSING_SHARE = 0.2


class Strength(NamedTuple):
    """Characteristic cylinder strength and mean tensile strength, in N/mm²."""

    compressive: float
    tensile: float


def strength_of(concrete: ConcreteClass) -> Strength:
    f_ck = int(concrete[1:3])
    return Strength(f_ck, round(0.3 * f_ck ** (2 / 3), 1))


def chord_moment(m: Expr, n: Expr | None, h: Expr, d: Expr) -> Expr:
    """The moment about the compression chord, which lies 0.9 d from the bars."""
    return m if n is None else m + n * (h / 2 - 0.1 * d)


def cyclic_stress(m: Expr, h: Expr, d: Expr, a_s: Expr, modular_ratio: Expr) -> Expr:
    """The bars' stress under a chord moment; in compression, that of the uncracked edge."""
    return where(m >= 0, m / (LEVER_ARM * d * a_s), modular_ratio * 6 * m / h**2)


def fatigue_shear_resistance(v_Rd: Expr, v_min: Expr, changes_sign: Expr) -> Expr:
    return where(
        changes_sign,
        0.5 * v_Rd - abs(v_min),
        minimum(0.5 * v_Rd + 0.45 * abs(v_min), 0.9 * v_Rd),
    )
