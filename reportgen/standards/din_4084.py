"""DIN 4084: the method of slices, after Bishop, Krey and Janbu.

ϑ is positive where the base of a slice falls in the direction of sliding. `vertical` is a slice's
total weight with its loads, per metre of slope, and μ the utilisation of the design strength.
"""

from reportgen.engine import Expr, Source, atan, cos, maximum, sin, tan

DIN_4084 = Source("DIN 4084", "2021-11", "Baugrund – Geländebruchberechnungen")
BISHOP = Source(
    "Bishop",
    "1955",
    "The use of the slip circle in the stability analysis of slopes. Géotechnique 5(1)",
    is_standard=False,
)
JANBU = Source(
    "Janbu",
    "1954",
    "Application of composite slip surfaces for stability analysis. European Conference on "
    "Stability of Earth Slopes, Stockholm",
    is_standard=False,
)


def design_friction_angle(phi_k: Expr, gamma_phi: Expr) -> Expr:
    return atan(tan(phi_k) / gamma_phi)


def design_cohesion(c_k: Expr, gamma_c: Expr) -> Expr:
    return c_k / gamma_c


def denominator(theta: Expr, phi: Expr, mu: Expr) -> Expr:
    """m, from the vertical equilibrium of a slice without shear on its sides."""
    return cos(theta) + mu * tan(phi) * sin(theta)


def krey_denominator(theta: Expr, phi: Expr) -> Expr:
    return cos(theta) + tan(phi) * sin(theta)


def strength(vertical: Expr, u: Expr, b: Expr, phi: Expr, c: Expr) -> Expr:
    """The numerator of a slice's resistance. Uplift takes its friction, and no more."""
    return maximum(vertical - u * b, 0) * tan(phi) + c * b


def tangential_terms(vertical: Expr, strength: Expr, theta: Expr, m: Expr) -> tuple[Expr, Expr]:
    """What drives and what resists along the base, for the moments about a circle's centre."""
    return vertical * sin(theta), strength / m


def horizontal_terms(vertical: Expr, strength: Expr, theta: Expr, m: Expr) -> tuple[Expr, Expr]:
    """What drives and what resists in Janbu's horizontal equilibrium, without his correction."""
    return vertical * tan(theta), strength / (m * cos(theta))
