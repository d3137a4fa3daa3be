"""A step as it is printed: numbers with enough digits and units to give the printed result."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from reportgen.engine.expressions import Expr, Operation, Value, leaves, taken_operands
from reportgen.engine.notation import Name, Number, Term, notate
from reportgen.engine.operators import apply
from reportgen.engine.rounding import Rounded, rounded, utilisation_decimals
from reportgen.engine.tree import Check, Step
from reportgen.engine.units import ANGLE, NONE, Unit, parse_unit

_MOST_EXTRA_DIGITS = 12
# Force and length units that need not be written out where every operand uses them.
_CONSISTENT_SETS = ((1.0, 1.0), (1e-3, 1e-3), (1e3, 1.0), (1.0, 1e-2))
_OPPOSITES = {"<": "≥", "≤": ">", ">": "≤", "≥": "<", "=": "≠", "≠": "="}


@dataclass(frozen=True, slots=True)
class Equation:
    """symbol = formula = numbers = result. `tests` are the comparisons that chose a branch."""

    symbol: Name
    formula: Term | None
    numbers: Term | None
    result: Number
    tests: tuple[Term, ...] = ()


def equation_of(step: Step) -> Equation:
    value, expression = step.value, _without_own_unit(step.expression, step.value.unit)
    result = rounded(value)
    extra = _extra_digits(step.expression, result, value.unit)
    has_symbols = any(leaf.symbol for leaf in leaves(expression))
    # Without symbols no other line says which unit each number has.
    is_plain = has_symbols and _is_consistent(expression, value.unit)
    with_units = expression is step.expression and not is_plain

    def number(leaf: Value, with_unit: bool = with_units) -> Term:
        if leaf.symbol == "π" and leaf.value == math.pi:
            return Name("π")
        shown = with_unit or leaf.dimension in (ANGLE, NONE)
        return Number(rounded(leaf, extra), leaf.unit.text if shown else "")

    formula = notate(expression, _symbol)
    numbers = notate(expression, number, decided=True)
    tests = tuple(
        notate(test, lambda leaf: number(leaf, True), decided=True) for test in _tests(expression)
    )
    return Equation(
        Name(value.symbol or ""),
        formula if has_symbols else None,
        None if isinstance(numbers, Number) else numbers,
        Number(result, value.unit.text),
        tests,
    )


def step_of(check: Check) -> Step | None:
    """The utilisation of a check as a step, or None where it has none."""
    if check.effect is None or check.resistance is None or check.utilisation is None:
        return None
    decimals = utilisation_decimals(check.utilisation)
    utilisation = Value("mu", check.utilisation, parse_unit(""), decimals=decimals)
    return Step(utilisation, check.effect / check.resistance)


def _symbol(leaf: Value) -> Term:
    return Name(leaf.symbol) if leaf.symbol else Number(rounded(leaf), leaf.unit.text)


def _without_own_unit(expression: Expr, unit: Unit) -> Expr:
    """Drop the "· 1 N/mm²" of an empirical formula where the result shows that unit anyway."""
    if isinstance(expression, Operation) and expression.operator == "*":
        left, right = expression.operands
        is_unit = isinstance(right, Value) and not right.symbol and right.magnitude == 1
        if not is_unit or getattr(right, "unit", None) != unit:
            return expression
        # Beside °, % or written-out units the line would read as a true equation, and be false.
        if unit.dimension not in (NONE, ANGLE) and _is_consistent(left, parse_unit("")):
            return left
    return expression


def _is_consistent(expression: Expr, result: Unit) -> bool:
    units = {leaf.unit for leaf in leaves(expression)}
    units = {unit for unit in units if unit.dimension not in (NONE, ANGLE)}
    if result.dimension not in (NONE, ANGLE):
        units.add(result)
    return any(
        all(
            math.isclose(unit.factor, force**unit.dimension.force * length**unit.dimension.length)
            for unit in units
        )
        for force, length in _CONSISTENT_SETS
    )


def _extra_digits(expression: Expr, result: Rounded, unit: Unit) -> int:
    for extra in range(_MOST_EXTRA_DIGITS):
        miss = abs(_as_printed(expression, extra) / unit.factor - result.number)
        # A utilisation just above 1 differs from 1 by one step, which the numbers must show.
        near_one = abs(result.number - 1) < 2 * result.step
        decided = all(_as_printed(test, extra) == 1 for test in _tests(expression))
        if decided and miss < (0.51 if near_one else 0.99) * result.step:
            return extra
    return _MOST_EXTRA_DIGITS


def _as_printed(expression: Expr, extra: int) -> float:
    if isinstance(expression, Operation):
        if expression.operator == "if":
            return _as_printed(taken_operands(expression)[1], extra)
        operands = [_as_printed(operand, extra) for operand in expression.operands]
        return float(apply(expression.operator, operands))
    assert isinstance(expression, Value)
    if expression.value == math.pi and expression.symbol == "π":
        return math.pi
    return rounded(expression, extra).number * expression.unit.factor


def _tests(expression: Expr) -> Iterator[Expr]:
    """The comparisons on the way to the result, each turned so that it is true."""
    if not isinstance(expression, Operation):
        return
    if expression.operator == "if":
        test = expression.operands[0]
        if isinstance(test, Operation) and test.operator in _OPPOSITES:
            yield test if test.value else Operation(_OPPOSITES[test.operator], *test.operands)
    for operand in taken_operands(expression):
        yield from _tests(operand)
