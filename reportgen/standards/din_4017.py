"""DIN 4017: the bearing resistance of a strip footing."""

from functools import reduce
from operator import mul

import numpy as np

from reportgen.engine import (
    Expr,
    Recorder,
    Source,
    Value,
    Vocabulary,
    atan,
    constant,
    cos,
    exp,
    in_unit,
    tan,
)
from reportgen.standards.bearing import (
    Footing,
    cohesion_factor,
    cohesion_inclination,
    depth_factor,
    either,
)

say = Vocabulary("bearing")

DIN_4017 = Source(
    "DIN 4017", "2006-03", "Baugrund – Berechnung des Grundbruchwiderstands von Flachgründungen"
)

# Layers may be averaged while their friction angles lie this close to the mean.
AVERAGING_RANGE = constant(5, "°")


def resistance(sheet: Recorder, footing: Footing) -> Expr:
    """R_k, normal to the base."""
    phi, has_cohesion = footing.phi, bool(np.any(footing.c.value))
    N_d0 = sheet.step("N_d0", depth_factor(phi), label=say("factors"), source=DIN_4017)
    width, depth = [sheet.step("N_b0", (N_d0 - 1) * tan(phi))], [N_d0]
    cohesion = [sheet.step("N_c0", cohesion_factor(N_d0, phi))] if has_cohesion else []
    i_b, i_d = _inclination(sheet, footing)
    width.append(i_b)
    depth.append(i_d)
    if has_cohesion:
        cohesion.append(sheet.step("i_c", cohesion_inclination(i_d, N_d0, footing)))
    if footing.beta.value:
        beta = footing.beta
        width.append(sheet.step("lambda_b", (1 - 0.5 * tan(beta)) ** 6, label=say("ground")))
        lambda_d = either(phi.value > 0, lambda: (1 - tan(beta)) ** 1.9, lambda: constant(1))
        depth.append(sheet.step("lambda_d", lambda_d))
        if has_cohesion:
            cohesion.append(sheet.step("lambda_c", _ground_cohesion(N_d0, footing)))
    if footing.alpha.value:
        alpha = in_unit(footing.alpha, "°")
        xi = sheet.step("xi", exp(-0.045 * alpha * tan(phi)), label=say("base"))
        width.append(xi)
        depth.append(xi)
        if has_cohesion:
            xi_c = either(phi.value > 0, lambda: xi, lambda: 1 - 0.0068 * alpha)
            cohesion.append(sheet.step("xi_c", xi_c))
    N_b = sheet.step("N_b", reduce(mul, width), label=say("products"))
    N_d = sheet.step("N_d", reduce(mul, depth))
    stress = footing.gamma_below * footing.b * N_b + footing.gamma_above * footing.d * N_d
    if has_cohesion:
        stress = stress + footing.c * sheet.step("N_c", reduce(mul, cohesion))
    return footing.b * stress


def _inclination(sheet: Recorder, footing: Footing) -> tuple[Value, Value]:
    delta = sheet.step("delta", atan(footing.T / footing.N), "°", say("inclination"))

    def factor(power: int, slope: float, base: float, rise: float) -> Expr:
        def against() -> Expr:
            exponent = base + rise * in_unit(footing.phi, "°")
            return cos(delta) * (1 - slope * in_unit(delta, "°")) ** exponent

        def drained() -> Expr:
            return either(delta.value >= 0, lambda: (1 - tan(delta)) ** power, against)

        return either(footing.phi.value > 0, drained, lambda: constant(1))

    i_b = sheet.step("i_b", factor(3, 0.04, 0.64, 0.028))
    return i_b, sheet.step("i_d", factor(2, 0.0244, 0.03, 0.04))


def _ground_cohesion(N_d0: Value, footing: Footing) -> Expr:
    phi, beta = footing.phi, footing.beta
    return either(
        phi.value > 0,
        lambda: (N_d0 * exp(-0.0349 * in_unit(beta, "°") * tan(phi)) - 1) / (N_d0 - 1),
        lambda: 1 - 0.4 * tan(beta),
    )
