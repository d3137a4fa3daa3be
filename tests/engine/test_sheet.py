import math
from types import SimpleNamespace

import numpy as np
import pytest

from reportgen.engine import CalculationError, Column, DimensionError, Sheet, quantity
from reportgen.engine.expressions import leaves
from reportgen.engine.tree import Origin


def check(sheet, effect, resistance, id="it"):
    E, R = sheet.found("E", effect, "kN"), sheet.found("R", resistance, "kN")
    return sheet.check(id, "It", effect=E, resistance=R)


def test_a_step_knows_the_nodes_that_it_came_from():
    sheet = Sheet()
    b, h = sheet.given("b", quantity(30, "cm"), "m"), sheet.given("h", 500, "mm")
    A = sheet.step("A", b * h, "cm²", result="area")
    assert (b.magnitude, A.magnitude) == pytest.approx((0.3, 1500))
    assert [leaf.node for leaf in leaves(sheet.nodes[-1].expression)] == [b.node, h.node]
    assert sheet.results == {"area": A}


def test_sections_nest_and_an_empty_one_is_dropped():
    sheet = Sheet()
    with sheet.section("outer"):
        with sheet.section("empty"):
            pass
        with sheet.section("inner"):
            sheet.note("text")
    (outer,) = sheet.nodes
    assert [child.title for child in outer.children] == ["inner"]


def test_a_step_in_the_wrong_unit_names_both():
    sheet = Sheet()
    with pytest.raises(DimensionError, match="A comes out in m², not in kN"):
        sheet.step("A", sheet.given("b", 2, "m") ** 2, "kN")


def test_no_value_that_is_not_finite_is_recorded():
    sheet = Sheet()
    with pytest.raises(CalculationError, match="x cannot be calculated: division by zero"):
        sheet.step("x", 1 / sheet.given("n", 0))
    with pytest.raises(CalculationError, match="no finite value"):
        sheet.found("x", math.inf)


@pytest.mark.parametrize(
    ("effect", "resistance", "verdict"),
    [
        (100, 100, "pass"),
        (0.1 + 0.2, 0.3, "pass"),
        (0, 100, "pass"),
        (100.0001, 100, "fail"),
        (1, 0, "fail"),
        (0, 0, "fail"),
        (1, -100, "fail"),
        (-1, -100, "fail"),
        (1e300, 1e-300, "fail"),
    ],
)
def test_the_verdict_comes_from_the_unrounded_value(effect, resistance, verdict):
    sheet = Sheet()
    utilisation = check(sheet, effect, resistance)
    assert sheet.checks["it"].verdict == verdict
    assert (utilisation <= 1) == (verdict == "pass")


def test_without_resistance_there_is_a_reason_and_no_utilisation():
    sheet = Sheet()
    check(sheet, 1, 0)
    assert sheet.checks["it"].utilisation is None
    assert sheet.checks["it"].reason


def test_a_waived_check_is_still_calculated():
    sheet = Sheet(waived={"bs-p/it": "Agreed."})
    check(sheet, 2, 1, "BS-P/it")
    made = sheet.checks["BS-P/it"]
    assert (made.verdict, made.holds, made.utilisation) == ("waived", False, 2)


def test_a_check_cannot_hide_another_of_its_id():
    sheet = Sheet()
    check(sheet, 2, 1)
    with pytest.raises(CalculationError, match="twice"):
        check(sheet, 1, 2)


def test_a_check_of_unlike_units_is_refused():
    sheet = Sheet()
    with pytest.raises(DimensionError, match="kN with m"):
        sheet.check("it", "", effect=sheet.given("E", 1, "kN"), resistance=sheet.given("R", 2, "m"))


def test_among_combinations_one_without_equilibrium_governs():
    effects, resistances = np.array([1, 1, np.nan, 1, 1]), np.array([2, 0, 1, -1, np.nan])
    assert list(check(Sheet.silent(), effects, resistances)) == [0.5, *[math.inf] * 4]


def test_a_silent_sheet_keeps_results_and_no_nodes():
    sheet = Sheet.silent()
    sheet.given("b", 2, "m", result="width")
    sheet.table("never built", [Column()], ([1 / 0] for _ in range(1)))
    assert (sheet.nodes, list(sheet.results)) == ((), ["width"])


def test_an_array_cannot_be_printed():
    with pytest.raises(TypeError, match="silent"):
        Sheet().found("x", np.ones(2))


def test_a_borrowed_value_names_its_origin():
    other = SimpleNamespace(id="wall", results={"weight": Sheet().given("G", 150, "kN/m")})
    sheet = Sheet()
    assert sheet.borrow("G_w", other, "weight", unit="MN/m").magnitude == pytest.approx(0.15)
    assert sheet.nodes[0].origin == Origin("wall", "weight", "G")
