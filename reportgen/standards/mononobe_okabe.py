"""Earth pressure during an earthquake, with the angles of DIN 4085."""

from reportgen.engine import Expr, Source, Value, atan, cos, sin, sqrt

MONONOBE_OKABE = Source(
    "EN 1998-5",
    "2004",
    "Eurocode 8: Design of structures for earthquake resistance – Part 5: Foundations, "
    "retaining structures and geotechnical aspects",
)


def seismic_angle(k_h: Expr, k_v: Value) -> Expr:
    """ψ, by which the apparent gravity leans. `k_v` is positive where it adds to the weight."""
    return atan(k_h / (1 + k_v))


def active(phi: Value, delta: Value, alpha: Value, beta: Value, psi: Value) -> Expr:
    """The horizontal component of K_AE. The root is dropped where the ground itself slides."""
    tilted = alpha + delta + psi
    above = cos(phi - alpha - psi) ** 2 * cos(alpha + delta)
    below = cos(psi) * cos(alpha) ** 2 * cos(tilted)
    if beta.value + psi.value >= phi.value:
        return above / below
    root = sqrt(sin(phi + delta) * sin(phi - beta - psi) / (cos(tilted) * cos(alpha - beta)))
    return above / (below * (1 + root) ** 2)


def passive(phi: Value, beta: Value, psi: Value) -> Expr:
    """K_PE of a smooth vertical wall; `beta` is negative where the ground falls away."""
    K = cos(phi - psi) ** 2 / cos(psi) ** 2
    if psi.value - beta.value >= phi.value:
        return K
    return K / (1 - sqrt(sin(phi) * sin(phi + beta - psi) / (cos(psi) * cos(beta)))) ** 2
