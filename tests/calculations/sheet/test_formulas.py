"""What a typed formula means, and what is said about one that has no clear meaning."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reportgen import InputError
from reportgen.engine.tree import Step
from tests.printed import assert_adds_up
from tests.support import calculate

GIVEN = {
    "a": "2",
    "b": "3",
    "c": "4",
    "l": "5 m",
    "d": "160 mm",
    "F": "10 kN",
    "zero": "0",
    "phi'_k": "30°",
    "gamma_G": "1.35",
    "R_h,k": "7",
    "R_h": "1",
    "E_a,h": "6",
    "x_1": "8",
}


def sheet_with(formula, unit=None):
    steps = [{"symbol": symbol, "value": value} for symbol, value in GIVEN.items()]
    last = {"symbol": "y", "formula": formula} | ({"unit": unit} if unit else {})
    return calculate({"kind": "sheet", "steps": [*steps, last]})


@pytest.mark.parametrize(
    ("formula", "number", "unit"),
    [
        ("a + b * c", 14, ""),
        ("a - b - c", -5, ""),
        ("c / a / a", 1, ""),
        ("c / a * b", 6, ""),
        ("-a^2", -4, ""),
        ("-2^2", -4, ""),
        ("(-2)^2", 4, ""),
        ("a^b^a", 512, ""),
        ("a ** -1 * c", 2, ""),
        ("a * -b", -6, ""),
        ("b² · a − 1 × c⁻¹", 17.75, ""),
        ("√(c) + √c + sqrt(c) + root(x_1; 3)", 8, ""),
        ("|a - b| + abs(a - c)", 3, ""),
        ("sin(phi'_k) + Sin(φ′_k) + SIN(ϕ_k’)", 1.5, ""),
        ("tan(45° - phi'_k / 2)^2", 1 / 3, ""),
        ("cot(45 Grad) + cos(0)", 2, ""),
        ("atan(1) + arcsin(0.5) + acos(0.5)", 135, "°"),
        ("ln(exp(a)) + lg(100) + log10(1e3) + log(x_1; 2)", 10, ""),
        ("cosh(a)^2 - sinh(a)^2 + tanh(0)", 1, ""),
        ("ceil(l / d) - floor(l / d)", 1, ""),
        ("2 * pi - π", math.pi, ""),
        ("1,5 * a + 1.5 * a + 1'250 + 1 250", 2506, ""),
        ("max(1,5; a) + min(a, b, 1.5) + max(0,a) + sqrt(2,25)", 7, ""),
        ("max((2,5), a)", 2.5, ""),
        ("R_h,k + R_h_k + R_h", 15, ""),
        ("max(R_h,k; a) + max(x_1,a) + max(E_a,h,a)", 21, ""),
        ("F / (2 m * 50 cm)", 10, "kN/m²"),
        ("25 kN/m³ * l", 125, "kN/m²"),
        ("25 kN/m^3*2m", 50, "kN/m²"),
        ("2 m^2 + 1 m2", 3, "m²"),
        ("6 kN/b", 2, "kN"),
        ("10 kN / l", 2, "kN/m"),
        ("2 [l] / 1 dm³", 2, ""),
        ("5 % * F", 0.5, "kN"),
        ("d + 4 cm", 200, "mm"),
        ("1 + sqrt(640 / d[mm])", 3, ""),
        ("(d + d)[cm] * 1 kN", 32, "kN"),
        ("l * phi'_k[rad]", 5 * math.pi / 6, "m"),
        ("if(a < b; F; 0)", 10, "kN"),
        ("if(d >= 16 cm, 1, 2) + if(a = b; 10; 20) + if(a <> b; 100; 200)", 121, ""),
        ("if(zero > 0; 1 / zero; if(a ≤ 1; sqrt(-1); 9))", 9, ""),
        ("interpolate(d; 10 cm; 1; 0.2 m; 2; 1 m; 0)", 1.6, ""),
        ("interpolate(b; c; F; 0; 0)", 7.5, "kN"),
        ("if(a > 1; 0; interpolate(a; 0; 5; 1; 6))", 0, ""),
    ],
)
def test_meaning(formula, number, unit):
    result = sheet_with(formula)
    assert (result.results["y"].magnitude, result.results["y"].unit.text) == (
        pytest.approx(number),
        unit,
    )
    assert_adds_up(result.tree[-1])


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ("F + l", "kN and m"),
        ("sqrt(F) + F", "an empirical formula takes plain numbers"),
        ("sin(a)", "takes an angle"),
        ("gama_G * a", 'did you mean "gamma_G"'),
        ("f * a", 'did you mean "F"'),
        ("y + 1", "has no value yet"),
        ("e^a", "exp("),
        ("F / m", "write a unit as in 2 m"),
        ("sqr(a)", 'did you mean "sqrt"'),
        ("a(b + c)", "a * (…)"),
        ("2 (a + b)", 'write "*" to multiply'),
        ("2 b", 'write "*" to multiply'),
        ("2 l", "both a unit and a symbol"),
        ("10 kN/l", "both a unit and a symbol"),
        ("2 [ton]", "unknown unit"),
        ("log(a)", "does not say its base"),
        ("max(1,5)", "one argument or two"),
        ("max(a^2,3, b)", "one argument or two"),
        ("max(R_h,k, a)", "one argument or two"),
        ("if(a>1,2,3)", 'separate arguments with ";"'),
        ("max(1, 5; 2)", "mixes"),
        ("1,500 * a", "ambiguous"),
        ("min(a)", "at least two"),
        ("sqrt(a; b)", "one argument"),
        ("if(a; b; c)", "expected a comparison"),
        ("if(a < b; c)", "then; otherwise"),
        ("if(a < b < c; 1; 2)", "alone at the start of if"),
        ("a < b", "belongs in a check"),
        ("(a + b", 'an operator or ")"'),
        ("a +", "the formula ends"),
        ("a / zero", "division by zero"),
        ("sqrt(a - b)", "root of a negative"),
        ("9^9^9", "too large"),
        ("2^1000", "too large"),
        ("1e999", "not a number"),
        ("l^1000", "power beyond"),
        ("phi'_k^1e308", "power beyond"),
        ("(" * 200 + "a" + ")" * 200, "nested deeper"),
        ("-" * 400 + "a", "nested deeper"),
        ("/".join("a" * 200), "nested deeper"),
        ("+".join("a" * 400), "at most 500 characters"),
        ("interpolate(c; 1; 5; 2; 6)", "4 lies outside the points from 1 to 2"),
        ("interpolate(a; 1; 5; 3; 6; 2; 7)", "rises or falls"),
        ("interpolate(F; 1 m; 5; 3 m; 6)", "kN among points in m"),
        ("interpolate(a; 1; F; 3; F; 4; l)", "mix kN and m"),
        ("interpolate(a; 1; 5; 3)", "write interpolate("),
        ("wall.weight", "[[wall.weight]]"),
        ("[[a]] * 2", "without brackets"),
        ("__import__('os').getcwd()", "expected a number"),
        ("eval(a)", "unknown function"),
        ("a.__class__", "expected the symbol"),
    ],
    ids=lambda text: text[:30],
)
def test_refusal(formula, words):
    with pytest.raises(InputError) as raised:
        sheet_with(formula)
    (problem,) = raised.value.problems
    assert words in problem.message
    assert problem.key == f"calculations.it.steps.{len(GIVEN)}.formula"


def test_the_longest_sum_can_be_printed():
    result = sheet_with("+".join("a" * 250))
    assert result.results["y"].value == 500
    assert_adds_up(result.tree[-1])


def test_a_result_in_the_wrong_unit_names_both():
    with pytest.raises(InputError, match="y comes out in kNm, not in kN/m²"):
        sheet_with("F * l", "kN/m²")


def joined(parts):
    return st.one_of(
        st.tuples(parts, st.sampled_from([" + ", " - ", "*", " / "]), parts).map("".join),
        parts.map("({})".format),
        parts.map("-{}".format),
        parts.map("({})**2".format),
    )


@given(st.recursive(st.sampled_from(["a", "b", "c", "1.5", "a**b"]), joined, max_leaves=8))
def test_precedence_is_that_of_python(formula):
    try:
        expected = eval(formula, {"a": 2.0, "b": 3.0, "c": 4.0})
    except ZeroDivisionError:
        return
    assert sheet_with(formula).results["y"].value == pytest.approx(expected, abs=1e-9)


PIECES = "a l F zero 0 2 1,5 1e300 m kN ° + - * / ^ ( ) ( ) ; , < | [ ] [mm] . √ ² ' if( max( ln("


@settings(max_examples=200)
@given(st.lists(st.sampled_from([*PIECES.split(), " ", "interpolate("]), min_size=1, max_size=7))
def test_any_text_gives_a_number_or_a_message(pieces):
    try:
        result = sheet_with("".join(pieces))
    except InputError as error:
        assert all(problem.message for problem in error.problems)
    else:
        assert isinstance(result.tree[-1], Step)
        assert math.isfinite(result.results["y"].value)
