import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reportgen.engine.errors import UnitError
from reportgen.engine.units import ANGLE, NONE, Dimension, base_unit, parse_unit, quantity
from tests.printed import unit_size


@pytest.mark.parametrize(
    ("spellings", "printed", "factor"),
    [
        (["kN/m2", "kN/m^2", "kN/m²", "kN/m**2", " kN / m² ", "KN/m2"], "kN/m²", 1),
        (["kPa", "KPa"], "kPa", 1),
        (["MN/m²", "MN/m2"], "MN/m²", 1000),
        (["N/mm²", "N/mm^2"], "N/mm²", 1000),
        (["kNm/m", "kNm/m'", "kNm/m’", "kNm/lfm"], "kNm/m", 1),
        (["kN*m", "kN·m", "kN m"], "kN·m", 1),
        (["t", "to"], "t", 1),
        (["°", "º", "Grad", "grad", "deg"], "°", math.pi / 180),
        (["%"], "%", 0.01),
        (["‰"], "‰", 0.001),
        (["km/h"], "km/h", 1 / 3.6),
        (["1/m"], "1/m", 1),
        (["kN/(m*s)"], "kN/(m·s)", 1),
        (["", "-", "1"], "", 1),
    ],
)
def test_spellings(spellings, printed, factor):
    for spelling in spellings:
        unit = parse_unit(spelling)
        assert (unit.text, unit.factor) == (printed, pytest.approx(factor, rel=1e-14))


@pytest.mark.parametrize(
    "text", ["ton", "mN", "Mm", "mpa", "kN/m s", "kN/", "/m", "m^0", "m^99", "2 m", "m" * 99, "()"]
)
def test_what_could_be_misread_is_refused(text):
    with pytest.raises(UnitError):
        parse_unit(text)


def test_an_angle_is_a_dimension_and_a_share_is_none():
    assert parse_unit("°").dimension == parse_unit("rad").dimension == ANGLE
    assert parse_unit("%").dimension == parse_unit("mm/m").dimension == NONE


def test_a_tonne_under_gravity_weighs_its_kilonewtons():
    assert parse_unit("t·m/s²").dimension == parse_unit("kN").dimension
    assert quantity(1000, "kg·m/s²").to("kN") == pytest.approx(1)


@pytest.mark.parametrize(
    "text",
    "N MN mm cm dm km l Nmm Nm kNcm MNm Pa MPa GPa bar min h d a kg g cm²/m kg/m³ mm⁴".split(),  # noqa: SIM905
)
def test_sizes_agree_with_an_independent_table(text):
    unit = parse_unit(text)
    assert unit.factor == pytest.approx(unit_size(text) / unit_size(base_unit(unit.dimension).text))


@given(st.builds(Dimension, *[st.integers(-4, 4)] * 4))
def test_the_name_of_a_base_unit_reads_back(dimension):
    unit = base_unit(dimension)
    read = parse_unit(unit.text)
    assert (read.dimension, read.factor) == (dimension, pytest.approx(unit.factor))


@given(st.text("kNm/²^-*() °'12", max_size=10))
def test_any_text_is_a_unit_that_reads_back_or_a_unit_error(text):
    try:
        unit = parse_unit(text)
    except UnitError:
        return
    assert parse_unit(unit.text) == unit
