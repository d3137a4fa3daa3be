"""What the bearing capacity formulas share. They take floats, or arrays on a silent sheet."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from reportgen.engine import PI, Expr, Value, constant, exp, sqrt, tan, where
from reportgen.engine.units import parse_unit


class Footing(NamedTuple):
    """A strip of effective width `b`. T is positive towards the side where the soil fails.

    The ground there falls at β and lies `d` above the base, which is tilted by α.
    """

    b: Value
    d: Value
    N: Value
    T: Value
    phi: Value
    c: Value
    gamma_above: Value
    gamma_below: Value
    beta: Value
    alpha: Value


def either(test: Any, then: Callable[[], Expr], otherwise: Callable[[], Expr]) -> Expr:
    """One of two formulas, so that only the one that applies is printed."""
    if isinstance(test, np.ndarray):
        if test.any() and not test.all():
            return where(Value(None, test * 1.0, parse_unit("")), then(), otherwise())
        test = test.all()
    return then() if test else otherwise()


def depth_factor(phi: Value) -> Expr:
    """Prandtl's and Reissner's N_q, which DIN 4017 calls N_d0."""
    return exp(PI * tan(phi)) * tan(constant(45, "°") + phi / 2) ** 2


def cohesion_factor(N_q: Value, phi: Value) -> Expr:
    return either(phi.value > 0, lambda: (N_q - 1) / tan(phi), lambda: 2 + PI)


def undrained_inclination(footing: Footing) -> Expr:
    """i_c for φ = 0. It does not exist where the base slides."""
    return 0.5 + 0.5 * sqrt(1 - abs(footing.T) / (footing.b * footing.c))


def cohesion_inclination(i_q: Value, N_q: Value, footing: Footing) -> Expr:
    return either(
        footing.phi.value > 0,
        lambda: (i_q * N_q - 1) / (N_q - 1),
        lambda: undrained_inclination(footing),
    )
