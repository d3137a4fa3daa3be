"""The printed brackets keep the meaning, and the printed digits and units give the result."""

import math

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from reportgen.engine import Sheet, Value, constant, in_unit, sqrt, tan, where, with_unit
from reportgen.engine.expressions import Operation
from reportgen.engine.notation import Name, linear, notate
from reportgen.engine.substitution import equation_of, step_of
from reportgen.engine.units import parse_unit
from tests.printed import Calculator, assert_adds_up

NAMES = {"a": 1.7, "b": -2.3, "c": 0.61, "x": 3.0}
a, b, c, x = (Value(name, value, parse_unit("")) for name, value in NAMES.items())


def in_symbols(expression):
    return linear(notate(expression, lambda leaf: Name(leaf.symbol or f"{leaf.value:g}")))


def step(expression, unit=None):
    sheet = Sheet()
    sheet.step("y", expression, unit)
    return sheet.nodes[0]


def named(symbol, number, unit=""):
    return Sheet().found(symbol, number * parse_unit(unit).factor, unit)


@pytest.mark.parametrize(
    ("expression", "printed"),
    [
        (a - (b - c), "a − (b − c)"),
        (a - b - c, "a − b − c"),
        (a + (b - c), "a + b − c"),
        (a / (b * c), "a / (b · c)"),
        (a / b * c, "(a / b) · c"),
        (a / (b / c), "a / (b / c)"),
        ((-a) ** 2, "(−a)^2"),
        (-(a**2), "−a^2"),
        ((a + b) * c, "(a + b) · c"),
        (-(a + b), "−(a + b)"),
        (a * -b, "a · (−b)"),
        (a - -b, "a − (−b)"),
        ((a**c) ** x, "(a^c)^x"),
        (a ** (c**x), "a^(c^x)"),
        (sqrt(a + c), "√(a + c)"),
    ],
)
def test_brackets_stand_where_they_are_needed(expression, printed):
    assert in_symbols(expression) == printed


def through_an_angle(name, operand):
    return Operation(name, Operation("arctan", operand))


def plain_operations(operands):
    def of(names, *arguments):
        return st.builds(Operation, st.sampled_from(names), *arguments)

    test = of(["<", "≤", ">", "≥"], operands, operands)
    return st.one_of(
        of(["+", "-", "*", "/"], operands, operands),
        of(["-", "*", "^", "min", "max"], operands, operands),
        of(["neg", "neg", "abs", "sqrt", "exp", "ln", "lg", "tanh", "ceil"], operands),
        of(["^"], operands, st.sampled_from([2, 3])),
        st.builds(through_an_angle, st.sampled_from(["sin", "cos", "tan"]), operands),
        st.builds(where, test, operands, operands),
    )


def is_tame(expression):
    operands = getattr(expression, "operands", ())
    size = abs(expression.value)
    return (size == 0 or 1e-6 < size < 1e6) and all(map(is_tame, operands))


EXPRESSIONS = st.recursive(st.sampled_from([a, b, c, x]), plain_operations, max_leaves=10)


@settings(max_examples=400)
@given(EXPRESSIONS)
def test_a_formula_in_symbols_means_what_was_calculated(expression):
    assume(is_tame(expression))
    read = Calculator(in_symbols(expression), names=NAMES).value
    assert read == pytest.approx(expression.value, rel=1e-7, abs=1e-8)


NUMBERS = st.integers(-9_999_999, 9_999_999).filter(bool).map(lambda n: n / 70_001)


@settings(max_examples=300)
@given(st.recursive(NUMBERS.map(lambda n: named("v", n)), plain_operations, max_leaves=8))
def test_a_formula_in_numbers_gives_its_result(expression):
    assume(is_tame(expression))
    assert_adds_up(step(expression))


FORCES, LENGTHS = ("N", "kN", "MN"), ("mm", "cm", "m")
STRESSES = ("kN/m²", "N/mm²", "MN/m²", "kN/cm²", "kPa")


def values_in(units):
    return st.builds(named, st.just("v"), NUMBERS, st.sampled_from(units))


@settings(max_examples=150)
@given(
    values_in(FORCES),
    values_in(LENGTHS),
    values_in(LENGTHS),
    values_in(STRESSES),
    values_in(("", "%", "‰")),
    st.sampled_from(STRESSES),
)
def test_units_are_shown_wherever_the_bare_numbers_would_mislead(F, b, h, sigma, share, unit):
    assert_adds_up(step(F / (b * h) - share * sigma, unit))
    assert_adds_up(step(b / h, share.unit.text))
    assert_adds_up(step(sigma * b**2 / F))


def printed(expression, unit=None):
    equation = equation_of(step(expression, unit))
    terms = (equation.formula, equation.numbers, equation.result)
    return " = ".join(linear(term) for term in terms if term is not None)


def test_one_consistent_set_of_units_is_left_out():
    assert printed(named("q", 5, "kN/m") * named("l", 2, "m"), "kN") == (
        "q · l = 5.00 · 2.00 = 10.00 kN"
    )


def test_a_formula_without_symbols_shows_its_units():
    assert printed(constant(5, "kN/m") * constant(2, "m")) == "5 kN/m · 2.00 m = 10.00 kN"


def test_a_negative_value_stands_in_brackets():
    assert printed(a - b**2) == "a − b^2 = 1.70 − (−2.30)^2 = −3.59"


def test_a_small_difference_gets_the_digits_that_it_needs():
    assert_adds_up(step(named("u", 1000.123456) - named("v", 1000.1)))


@pytest.mark.parametrize(
    "build",
    [
        lambda: (with_unit(0.3 * in_unit(named("f", 30, "N/mm²"), "N/mm²") ** 0.5, "N/mm²"), None),
        lambda: (with_unit(sqrt(in_unit(named("f", 30, "MPa"), "N/mm²")), "N/mm²"), "N/mm²"),
        lambda: (with_unit(named("u", 3, "cm") / named("v", 7, "m"), "kN"), "kN"),
        lambda: (with_unit(named("u", 3, "%") * named("v", 7), "m"), "m"),
        lambda: (with_unit(named("u", 3) * named("v", 7), "°"), "°"),
        lambda: (with_unit(named("u", 3) * named("v", 7), "‰"), "‰"),
        lambda: (named("alpha", 20, "°") / constant(147, "°"), None),
        lambda: (named("r", 2, "m") * named("alpha", 20, "°"), None),
        lambda: (named("M", 2, "kNm") / named("alpha", 3, "°"), "kNm/rad"),
        lambda: (named("s", 2, "km") / named("t", 3, "h"), "km/h"),
        lambda: (named("m", 2, "t") * named("a", 9.81, "m/s²"), "kN"),
        lambda: (tan(named("phi", 89.99123, "°")), None),
        lambda: (named("u", math.e * 1e-9) * named("v", math.pi * 1e12), None),
    ],
)
def test_awkward_units_add_up(build):
    assert_adds_up(step(*build()))


def test_a_conditional_shows_the_comparison_that_holds():
    equation = equation_of(step(where(named("u", 1.00001) <= 1, a, a * c)))
    assert [linear(test) for test in equation.tests] == ["1.00001 > 1"]
    assert linear(equation.numbers) == "1.70 · 0.61"


@pytest.mark.parametrize("effect", [100.4, 100.004, 100.0000004, 99.9996, 100])
def test_a_utilisation_near_one_reads_as_its_verdict(effect):
    sheet = Sheet()
    sheet.check("it", "It", effect=named("E", effect, "kN"), resistance=named("R", 100, "kN"))
    equation = equation_of(step_of(sheet.checks["it"]))
    for term in (equation.numbers, equation.result):
        assert (Calculator(linear(term)).value <= 1) == (effect <= 100)
