"""The whitelist of operators: what each computes and which dimensions it takes.

A result that does not exist is NaN here. The sheet turns it into an error when it is recorded,
so that the branch of a conditional that is not taken may be undefined.
"""

import math
import operator
from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any, Literal, NamedTuple

import numpy as np

Rule = Literal["same", "product", "quotient", "power", "root", "trig", "arc", "pure", "compare"]

# Differences below this share of their terms are rounding noise, and would print as 1·10⁻¹⁶.
_NOISE = 1e-13


class Operator(NamedTuple):
    scalar: Callable[..., float]
    array: Callable[..., Any]
    rule: Rule | Literal["choose"]


def _add(a: float, b: float) -> float:
    return 0.0 if abs(a + b) < _NOISE * abs(a) else a + b


def _denoised(function: Callable[[float], float]) -> Callable[[float], float]:
    return lambda x: y if abs(y := function(x)) > _NOISE * min(abs(x), 1) else 0.0


_sin, _cos = _denoised(math.sin), _denoised(math.cos)


def _arc(scalar: Callable[[float], float], array: Callable[[Any], Any]) -> Operator:
    """An argument that noise has pushed just beyond ±1 counts as ±1."""
    return Operator(
        lambda x: scalar(math.copysign(1, x) if 1 < abs(x) < 1 + _NOISE else x),
        lambda x: array(np.where(abs(x) < 1 + _NOISE, np.clip(x, -1, 1), x)),
        "arc",
    )


def _below(limit: float, function: Callable[..., Any]) -> Callable[..., Any]:
    """On arrays too a pole is NaN: an infinity would vanish in the next division or minimum."""
    return lambda *xs: np.where(abs(y := function(*xs)) < limit, y, np.nan)


def _power(base: Any, exponent: Any) -> Any:
    return np.where(np.isnan(base + exponent), np.nan, np.float_power(base, exponent))


def _comparison(function: Callable[[Any, Any], Any]) -> Operator:
    def on_arrays(a: Any, b: Any) -> Any:
        difference = np.where(abs(a - b) < _NOISE * abs(a), 0, a - b)
        return np.where(np.isnan(difference), np.nan, function(difference, 0))

    return Operator(lambda a, b: float(function(_add(a, -b), 0)), on_arrays, "compare")


def _whole(function: Callable[[Any], Any], side: int) -> Operator:
    """Noise must not turn 0.3 / 0.1 into 2 or 4."""

    def denoised(x: Any) -> Any:
        return function(x + side * np.minimum(_NOISE * abs(x), 1e-6)) + 0.0

    return Operator(lambda x: float(denoised(x)), denoised, "pure")


def _where(test: Any, then: Any, otherwise: Any) -> Any:
    return np.where(np.isnan(test), np.nan, np.where(test, then, otherwise))


OPERATORS: dict[str, Operator] = {
    "+": Operator(_add, np.add, "same"),
    "-": Operator(lambda a, b: _add(a, -b), np.subtract, "same"),
    "*": Operator(operator.mul, np.multiply, "product"),
    "/": Operator(operator.truediv, _below(math.inf, np.divide), "quotient"),
    "^": Operator(math.pow, _below(math.inf, _power), "power"),
    "neg": Operator(operator.neg, np.negative, "same"),
    "abs": Operator(abs, np.abs, "same"),
    "min": Operator(lambda *xs: min(xs), lambda *xs: reduce(np.minimum, xs), "same"),
    "max": Operator(lambda *xs: max(xs), lambda *xs: reduce(np.maximum, xs), "same"),
    "sqrt": Operator(math.sqrt, np.sqrt, "root"),
    "sin": Operator(_sin, np.sin, "trig"),
    "cos": Operator(_cos, np.cos, "trig"),
    "tan": Operator(lambda x: _sin(x) / _cos(x), _below(1 / _NOISE, np.tan), "trig"),
    "cot": Operator(
        lambda x: _cos(x) / _sin(x), _below(1 / _NOISE, lambda x: 1 / np.tan(x)), "trig"
    ),
    "arcsin": _arc(math.asin, np.arcsin),
    "arccos": _arc(math.acos, np.arccos),
    "arctan": Operator(math.atan, np.arctan, "arc"),
    "exp": Operator(math.exp, _below(math.inf, np.exp), "pure"),
    "ln": Operator(math.log, _below(math.inf, np.log), "pure"),
    "lg": Operator(math.log10, _below(math.inf, np.log10), "pure"),
    "sinh": Operator(math.sinh, _below(math.inf, np.sinh), "pure"),
    "cosh": Operator(math.cosh, _below(math.inf, np.cosh), "pure"),
    "tanh": Operator(math.tanh, np.tanh, "pure"),
    "floor": _whole(np.floor, 1),
    "ceil": _whole(np.ceil, -1),
    "<": _comparison(operator.lt),
    "≤": _comparison(operator.le),
    ">": _comparison(operator.gt),
    "≥": _comparison(operator.ge),
    "=": _comparison(operator.eq),
    "≠": _comparison(operator.ne),
    "if": Operator(lambda test, then, otherwise: then if test else otherwise, _where, "choose"),
}


def apply(name: str, values: Sequence[Any]) -> Any:
    """One operator on floats or arrays; NaN where the result is undefined."""
    undefined = False
    for value in values:
        if type(value) is np.ndarray:
            with np.errstate(all="ignore"):
                return OPERATORS[name].array(*values)
        undefined = undefined or math.isnan(value)
    if undefined and (name != "if" or math.isnan(values[0])):
        return math.nan
    try:
        result = OPERATORS[name].scalar(*values)
    except (ArithmeticError, ValueError):
        return math.nan
    return math.nan if math.isinf(result) else result


def why_undefined(name: str, values: Sequence[float]) -> str:
    """The reason why `apply` gave NaN for defined operands."""
    if (name == "/" and values[1] == 0) or (name in ("^", "cot") and values[0] == 0):
        return "division by zero"
    if name == "sqrt" or (name == "^" and values[0] < 0 and values[1] % 1):
        return "the root of a negative number"
    if name in ("ln", "lg"):
        return "the logarithm of a number that is not positive"
    if name in ("arcsin", "arccos"):
        return f"{name} of {values[0]:.4g}, which lies outside −1 to 1"
    if name == "tan":
        return "the tangent of a right angle"
    if name == "cot":
        return "the cotangent of a straight angle"
    return "a number too large to calculate with"
