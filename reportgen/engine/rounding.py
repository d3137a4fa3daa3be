"""How many digits a number is printed with."""

import math
from functools import lru_cache
from typing import NamedTuple

from reportgen.engine.expressions import Value
from reportgen.engine.units import superscript

SIGNIFICANT = 4
_MOST_TYPED_DIGITS = 9
_PLAIN_RANGE = (1e-4, 1e7)
_UTILISATION_DECIMALS = 3


class Rounded(NamedTuple):
    """`digits` · 10^`exponent` is `number`; `step` is the worth of the last digit that counts."""

    digits: str
    exponent: int
    number: float
    step: float

    def text(self, separator: str) -> str:
        digits = self.digits.replace(".", separator).replace("-", "−")
        return f"{digits}·10{superscript(self.exponent)}" if self.exponent else digits


def fixed(number: float, decimals: int) -> Rounded:
    # The nudge rounds a decimal half up, as a pocket calculator does.
    digits = f"{number * (1 + 4e-16):.{decimals}f}"
    if float(digits) == 0:
        digits = digits.lstrip("-")
    return Rounded(digits, 0, float(digits), 10.0**-decimals)


def usual_decimals(number: float) -> int:
    """The decimals that give four significant digits."""
    if number == 0:
        return 2
    return max(0, SIGNIFICANT - 1 - math.floor(math.log10(abs(number)) + 1e-9))


def rounded(value: Value, extra: int = 0) -> Rounded:
    """A value in its own unit, with `extra` digits beyond the usual where it has them."""
    number = value.magnitude
    if value.decimals is not None and abs(number) < 1e15:
        return _trimmed(number, value.decimals + extra, value.decimals)
    if number and not _PLAIN_RANGE[0] <= abs(number) < _PLAIN_RANGE[1]:
        mantissa, _, power = f"{number:.14e}".partition("e")
        digits, _, shown, step = _plain(float(mantissa), value.exact, 0, extra)
        if abs(shown) == 10:  # 9.99996 has rounded up into the next power
            digits, _, shown, step = fixed(shown / 10, SIGNIFICANT - 1 + extra)
            power = str(int(power) + 1)
        scale = float(f"1e{power}")
        return Rounded(digits, int(power), shown * scale, step * scale)
    return _plain(number, value.exact, _fewest_decimals(value), extra)


def _fewest_decimals(value: Value) -> int:
    if isinstance(value.value, int) and not value.unit.text:
        return 0
    if not value.exact:
        return 2
    is_factor = value.symbol and not value.unit.text and not value.symbol.endswith("]")
    return 2 if value.unit.text == "m" or is_factor else 0


@lru_cache(maxsize=4096)  # an operand is printed many times
def _plain(number: float, exact: bool, fewest: int, extra: int) -> Rounded:
    decimals = usual_decimals(number)
    typed = decimals + _MOST_TYPED_DIGITS - SIGNIFICANT
    if exact and _has_no_more_than(number, typed):
        return _trimmed(number, typed, min(fewest, decimals))
    return _trimmed(number, decimals + extra, min(fewest, decimals))


def _has_no_more_than(number: float, decimals: int) -> bool:
    return abs(round(number, decimals) - number) <= 1e-13 * abs(number)


def _trimmed(number: float, decimals: int, fewest: int) -> Rounded:
    step = 10.0**-decimals
    while decimals > fewest and _has_no_more_than(number, decimals - 1):
        decimals -= 1
    return fixed(number, decimals)._replace(step=step)


def utilisation_decimals(utilisation: float) -> int:
    """Enough decimals that a utilisation above 1 does not read as 1."""
    decimals = _UTILISATION_DECIMALS if abs(utilisation) < 100 else 0
    while utilisation > 1 and fixed(utilisation, decimals).number <= 1:
        decimals += 1
    return decimals
