"""Linear interpolation between points. It never extrapolates."""

from bisect import bisect_left
from collections.abc import Iterable
from itertools import pairwise

from reportgen.engine import CalculationError, DimensionError, Expr, Quantity, Value
from reportgen.engine.expressions import is_plain_zero, unit_name

_NOISE = 1e-12


class Curve:
    """Points (x, y) whose x rises or falls throughout."""

    def __init__(self, points: Iterable[tuple[Value, Value]]) -> None:
        self._points = list(points)
        if len(self._points) < 2:
            raise CalculationError("interpolate needs at least two points")
        if self._points[0][0].value > self._points[-1][0].value:
            self._points.reverse()
        self._xs = [x.value for x, _ in self._points]
        if any(left >= right for left, right in pairwise(self._xs)):
            raise CalculationError("interpolate needs points whose x rises or falls throughout")
        self._x, _ = (_representative(values) for values in zip(*self._points, strict=True))

    def at(self, x: Expr) -> Expr:
        """The straight line between the two points around x, written out."""
        self._require_fitting(x)
        index = min(max(bisect_left(self._xs, x.value), 1), len(self._xs) - 1)
        (x_1, y_1), (x_2, y_2) = self._points[index - 1 : index + 1]
        return y_1 + (x - x_1) / (x_2 - x_1) * (y_2 - y_1)

    def require_within(self, x: Expr) -> None:
        self._require_fitting(x)
        low, high = self._xs[0], self._xs[-1]
        slack = _NOISE * (high - low)
        if x.value < low - slack or x.value > high + slack:
            found, start, end = (Quantity(value, self._x.unit) for value in (x.value, low, high))
            raise CalculationError(
                f"{found} lies outside the points from {start} to {end}, and interpolate does not "
                "extrapolate; add a point, or limit the argument with min or max"
            )

    def _require_fitting(self, x: Expr) -> None:
        if x.dimension != self._x.dimension and not is_plain_zero(x):
            raise DimensionError(
                f"interpolate looks up {unit_name(x)} among points in {unit_name(self._x)}"
            )


def _representative(values: tuple[Value, ...]) -> Value:
    """One of the values, which must all have its dimension."""
    first, *others = [value for value in values if not is_plain_zero(value)] or values
    for other in others:
        if other.dimension != first.dimension:
            raise DimensionError(
                f"the points of interpolate mix {unit_name(first)} and {unit_name(other)}"
            )
    return first
