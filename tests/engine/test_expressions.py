import math

import numpy as np
import pytest

from reportgen.engine import (
    DimensionError,
    Value,
    acos,
    asin,
    atan,
    constant,
    cos,
    exp,
    fraction,
    in_unit,
    ln,
    maximum,
    minimum,
    sin,
    sqrt,
    tan,
    total,
    where,
    with_unit,
)
from reportgen.engine.expressions import Operation, fault_of
from reportgen.engine.operators import OPERATORS, apply
from reportgen.engine.symbols import split_symbol
from reportgen.engine.units import parse_unit

length, force, angle = constant(50, "cm"), constant(8, "kN"), constant(30, "°")
zero = constant(0.0)


@pytest.mark.parametrize(
    ("expression", "number", "unit"),
    [
        (force / length**2, 32, "kN/m²"),
        (length + constant(20, "mm"), 0.52, "m"),
        (sqrt(length * length), 0.5, "m"),
        ((length ** fraction(1, 3)) ** 3, 0.5, "m"),
        ((length**3) ** fraction(1, 3), 0.5, "m"),
        (length ** fraction(1, 3) * length ** fraction(1, 3) * length ** fraction(1, 3), 0.5, "m"),
        (sin(angle), 0.5, ""),
        (atan(1), 45, "°"),
        (maximum(0, -force), 0, "kN"),
        (minimum(length, constant(40, "cm"), constant(1, "m")), 0.4, "m"),
        (where(length > 0, force, 0), 8, "kN"),
        (total([]) + force, 8, "kN"),
        (np.float64(2) * force, 16, "kN"),
        (in_unit(length + length, "mm"), 1000, ""),
        (with_unit(3, "N/mm²"), 3000, "kN/m²"),
    ],
)
def test_value_and_dimension(expression, number, unit):
    unit = parse_unit(unit)
    assert expression.dimension == unit.dimension
    assert expression.value == pytest.approx(number * unit.factor)


@pytest.mark.parametrize(
    ("build", "words"),
    [
        (lambda: length + force, "cm and kN"),
        (lambda: length - 1, "cm and a plain number"),
        (lambda: maximum(0, length, force), "cm and kN"),
        (lambda: length < force, "cm and kN"),
        (lambda: where(length > 0, length, force), "cm and kN"),
        (lambda: sin(0.5), "takes an angle"),
        (lambda: exp(angle), "takes a plain number"),
        (lambda: 2**length, "exponent"),
        (lambda: in_unit(length, "kN"), "cm cannot be expressed in kN"),
        (lambda: constant(0, "m") + force, "m and kN"),
    ],
)
def test_units_that_do_not_fit_are_named(build, words):
    with pytest.raises(DimensionError, match=words):
        build()


@pytest.mark.parametrize(
    ("expression", "reason"),
    [
        (1 + force / zero / force, "division by zero"),
        (zero**-1, "division by zero"),
        (sqrt(-1), "root of a negative"),
        (constant(-8) ** 0.5, "root of a negative"),
        (ln(0), "logarithm"),
        (asin(1.01), "outside −1 to 1"),
        (tan(constant(90, "°")), "right angle"),
        (constant(9) ** constant(9) ** 9, "too large"),
        (exp(1000), "too large"),
        (minimum(1, sqrt(-1)), "root of a negative"),
        (sqrt(-1) ** 0, "root of a negative"),
        (where(sqrt(-1) > 0, 1, 2), "root of a negative"),
    ],
)
def test_an_undefined_result_is_never_lost_and_says_why(expression, reason):
    assert math.isnan(expression.value)
    assert reason in fault_of(expression)


def test_the_branch_that_is_not_taken_may_be_undefined():
    assert where(zero > 0, 1 / zero, 7).value == 7


def test_rounding_noise_does_not_show_or_decide():
    noisy = constant(0.1) + 0.2
    assert (noisy - 0.3).value == cos(constant(90, "°")).value == acos(noisy / 0.3).value == 0
    assert (noisy <= 0.3).value
    assert Operation("ceil", noisy * 10).value == Operation("floor", constant(0.3) / 0.1).value == 3


def test_an_expression_is_no_python_condition():
    with pytest.raises(TypeError):
        bool(length > 0)


@pytest.mark.parametrize("name", OPERATORS)
def test_arrays_give_what_single_values_give(name):
    """The governing combination is chosen on arrays and traced on floats."""
    rule = OPERATORS[name].rule
    is_binary = rule in ("same", "product", "quotient", "power", "compare")
    count = 3 if name == "if" else 2 if is_binary and name not in ("neg", "abs") else 1
    samples = [-2.0, -0.5, 0.0, 0.3, 0.1 + 0.2, 1.0, 1 + 2e-16, math.pi / 2, 3.0, 1e3, math.nan]
    columns = [grid.ravel() for grid in np.meshgrid(*[samples] * count)]
    singly = [apply(name, list(map(float, row))) for row in zip(*columns, strict=True)]
    np.testing.assert_allclose(apply(name, columns), singly, rtol=1e-12, atol=1e-15)


def test_an_array_has_one_dimension():
    forces = Value("F", np.array([1.0, 2.0]), parse_unit("kN"))
    moments = forces * length
    assert (list(moments.value), moments.dimension) == ([0.5, 1], parse_unit("kNm").dimension)


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("gamma_R,h", "γ_R,h"),
        ("gamma_R_h", "γ_R,h"),
        ("phi'_k", "φ′_k"),
        ("phi_k'", "φ′_k"),
        ("N_gamma", "N_γ"),
        ("Delta_sigma_s", "Δσ_s"),
        ("Delta", "Δ"),
        ("psi0", "ψ0"),
        ("beta", "β"),
        ("metal", "metal"),
        ("d[mm]", "d[mm]"),
    ],
)
def test_symbols(typed, printed):
    assert str(split_symbol(typed)) == printed
