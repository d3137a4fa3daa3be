import pytest
from hypothesis import given
from hypothesis import strategies as st

from reportgen.engine import Value
from reportgen.engine.rounding import fixed, rounded, utilisation_decimals
from reportgen.engine.units import parse_unit
from tests.printed import Calculator


def text(number, unit="kN", **options):
    unit = parse_unit(unit)
    return rounded(Value("x", number * unit.factor, unit, **options)).text(",")


@pytest.mark.parametrize(
    ("number", "printed"),
    [
        (44.7041, "44,70"),
        (0.279384, "0,2794"),
        (40.625, "40,63"),
        (1.0005, "1,001"),
        (-40.625, "−40,63"),
        (12345.6, "12346"),
        (150.0, "150,0"),
        (0.5, "0,50"),
        (0.0, "0,00"),
        (-0.0, "0,00"),
        (1.23456e-7, "1,235·10⁻⁷"),
        (9.99999e-7, "1,000·10⁻⁶"),
        (-2.5e9, "−2,5·10⁹"),
    ],
)
def test_a_result_has_four_significant_digits(number, printed):
    assert text(number) == printed


@pytest.mark.parametrize(
    ("number", "unit", "printed"),
    [
        (30, "°", "30"),
        (32.5, "°", "32,5"),
        (4, "m", "4,00"),
        (146.83, "kNm/m", "146,83"),
        (55, "mm", "55"),
        (1.5, "", "1,50"),
        (2 / 3, "", "0,6667"),
        (1234.5678, "kN", "1234,5678"),
        (412.345, "m", "412,345"),
        (2600123.45, "m", "2600123,45"),
    ],
)
def test_an_input_prints_as_typed(number, unit, printed):
    assert text(number, unit, exact=True) == printed


def test_fixed_decimals_never_print_a_negative_zero():
    assert text(-0.0004, decimals=2) == "0,00"


@given(st.floats(-1e30, 1e30).filter(lambda x: abs(x) > 1e-30), st.booleans())
def test_the_printed_number_is_within_half_a_digit(number, exact):
    shown = rounded(Value("x", number, parse_unit("kN"), exact))
    assert Calculator(shown.text(".")).value == pytest.approx(shown.number, rel=1e-14)
    assert shown.number == pytest.approx(number, rel=5.001e-4, abs=0)


@given(st.integers(1, 12), st.floats(1, 9))
def test_a_utilisation_above_one_never_reads_as_one(digits, excess):
    utilisation = 1 + excess * 10.0**-digits
    assert fixed(utilisation, utilisation_decimals(utilisation)).number > 1
