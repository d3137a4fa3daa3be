import math

import pytest

from reportgen import InputError
from reportgen.engine.tree import Given, Image, Origin, Prose, Section, Step, Table, walk
from reportgen.locales import locale_for
from tests.support import FIXTURES, calculate, result_of, write_project

ENGLISH = locale_for("en")
FORCE = {"symbol": "F", "value": "10 kN", "label": "Force"}
TABLE = {
    "table": "t",
    "caption": "Factors",
    "columns": [{"symbol": "phi", "unit": "°"}, {"symbol": "N_q"}, "Remark"],
    "rows": [["20", "6.4", "loose"], ["25°", "10.66", ""], ["30", "18.4", "dense"]],
}


def sheet(*steps, **keys):
    return calculate({"kind": "sheet", "steps": list(steps), **keys})


def problems(*steps):
    with pytest.raises(InputError) as raised:
        sheet(*steps)
    return {p.key.removeprefix("calculations.it.steps."): p.message for p in raised.value.problems}


def nodes(tree, kind):
    return [node for node in walk(tree) if isinstance(node, kind)]


def test_the_fixture_agrees_with_plain_arithmetic():
    footing = result_of(FIXTURES / "sheet.yaml").calculations["footing"]
    N = 24 * 1.4**2 * 0.9 + 78.5 * math.pi / 4 * (0.168**2 - 0.158**2) * 8 + 0.6
    H = 1.3 * 0.65 * (0.9 + 0.168 * 4)
    e = H * 8.9 / N
    assert {id: check.utilisation for id, check in footing.checks.items()} == pytest.approx(
        {
            "eccentricity": e / (1.4 / 3),
            "base_pressure": 1.35 * N / (1.4 * (1.4 - 2 * e)) / 236,
            "sliding": 1.5 * H / (N * math.tan(math.radians(32.5)) / 1.1),
        }
    )
    assert [image.width_mm for image in nodes(footing.tree, Image)] == [80]


def test_headings_nest():
    steps = [{"heading": "A"}, {"heading": "A1", "level": 2}, FORCE, {"heading": "B"}]
    first, second = sheet(*steps, {"text": "Words."}).tree
    assert [section.title for section in nodes([first], Section)] == ["A", "A1"]
    assert (second.title, type(second.children[0])) == ("B", Prose)


@pytest.mark.parametrize(("value", "unit"), [("1.6 m", "cm"), ("160", "cm"), ("160 cm", None)])
def test_a_value_is_printed_in_its_unit(value, unit):
    result = sheet({"symbol": "l", "value": value, "unit": unit}).results["l"]
    assert (result.value, result.unit.text) == (pytest.approx(1.6), "cm")


@pytest.mark.parametrize(
    ("effect", "resistance", "utilisation", "verdict"),
    [
        ("F", "20 kN", 0.5, "pass"),
        ("F", "F", 1, "pass"),
        ("1.5 * F", "0.01 MN", 1.5, "fail"),
        ("abs(-F)", "F / 2", 2, "fail"),
        ("max(-F; 0)", "F", 0, "pass"),
        ("0", "F", 0, "pass"),
        ("F", "-F", None, "fail"),
        ("F", "0 kN", None, "fail"),
    ],
)
def test_checks(effect, resistance, utilisation, verdict):
    result = sheet(FORCE, {"check": "it", "effect": effect, "resistance": resistance})
    assert (result.checks["it"].utilisation, result.verdict) == (utilisation, verdict)
    assert list(result.results) == ["F"]


def test_a_failed_check_can_be_waived():
    check = {"check": "it", "effect": "F", "resistance": "1 kN"}
    assert sheet(FORCE, check, waived={"it": "Agreed."}).checks["it"].verdict == "waived"


@pytest.mark.parametrize(
    ("step", "key", "words"),
    [
        ({"check": "it", "effect": "-F", "resistance": "1 kN"}, "1.effect", "negative (-10 kN)"),
        ({"check": "it", "effect": "-F", "resistance": "-2 * F"}, "1.effect", "abs(-F)"),
        ({"check": "it", "effect": "F", "resistance": "20 m"}, "1", "kN with m"),
        ({"check": "it", "effect": "F", "resistance": "20"}, "1", "kN with a plain number"),
        ({"check": "F", "effect": "F", "resistance": "F"}, "1.check", "not also a symbol"),
        ({"symbol": "F", "formula": "2 * F"}, "1.symbol", "steps.0 already defines"),
        ({"symbol": "pi", "value": "3"}, "1.symbol", "constant"),
        ({"symbol": "2x", "value": "3"}, "1.symbol", "such as b"),
        ({"symbol": "l", "value": "3 m", "unit": "kN"}, "1.unit", "m, not in kN"),
        ({"symbol": "l", "value": "3", "formula": "3"}, "1", "a step"),
        ({"symbol": "l", "formla": "3"}, "1", 'did you mean "formula"'),
        ({"symbol": "R_h", "k": "", "value": "3"}, "1.symbol", "put it in quotes"),
        ({"text": "It is [[G]]."}, "1.text", "names no result"),
        ({"image": "../sketch.png"}, "1.image", "outside the project's folder"),
        (TABLE | {"rows": [["20", "6"]]}, "1.rows.0", "3 cells"),
        (TABLE | {"rows": [["20 m", "6", ""]]}, "1.rows.0.0", "m in a column of °"),
        (TABLE | {"rows": [["20", "> 6", ""]]}, "1.rows.0.1", "expected a number"),
    ],
)
def test_a_faulty_step_is_named(step, key, words):
    ((found, message),) = problems(FORCE, step).items()
    assert found == key
    assert words in message


def test_two_spellings_of_one_symbol_are_one_symbol():
    found = problems({"symbol": "phi'_k", "value": "30°"}, {"symbol": "φ_k′", "value": "35°"})
    assert list(found) == ["1.symbol"]


def test_all_faulty_steps_are_reported_but_not_those_that_follow_from_them():
    found = problems(
        FORCE,
        {"symbol": "a", "formula": "F + 1 m"},
        {"symbol": "b", "formula": "2 * a"},
        {"symbol": "c", "formula": "F / 0"},
        {"check": "it", "effect": "b", "resistance": "F"},
        {"symbol": "d", "formula": "(b"},
    )
    assert list(found) == ["1.formula", "3.formula", "5.formula"]


def test_a_dimension_error_names_its_line(tmp_path):
    path = tmp_path / "project.yaml"
    text = (FIXTURES.parent / "templates/starters/sheet.yaml").read_text("utf-8")
    path.write_text(text.replace("M_Ed / W_y", "M_Ed + W_y"), "utf-8")
    line = text[: text.index("M_Ed / W_y")].count("\n") + 1
    with pytest.raises(InputError, match=rf"project.yaml:{line}: .*kNm and cm³"):
        result_of(path)


def looked_up(angle):
    return {"symbol": "N", "formula": f"interpolate({angle}; t.phi; t.N_q)"}


@pytest.mark.parametrize(("angle", "value"), [(20, 6.4), (22.5, 8.53), (25, 10.66), (30, 18.4)])
@pytest.mark.parametrize("order", [1, -1])
def test_interpolation_in_a_table(angle, value, order):
    result = sheet(TABLE | {"rows": TABLE["rows"][::order]}, looked_up(f"{angle}°"))
    assert result.results["N"].value == pytest.approx(value)
    assert "Factors" in ENGLISH.text(nodes(result.tree, Step)[0].source)


@pytest.mark.parametrize("angle", ["19.99°", "30.01°"])
def test_a_table_is_never_extrapolated(angle):
    assert "from 20° to 30°" in problems(TABLE, looked_up(angle))["1.formula"]


def test_a_gap_in_a_table_is_not_bridged():
    table = TABLE | {"rows": [["20", "6", ""], ["25", "-", ""], ["30", "18", ""]]}
    assert "gap" in problems(table, looked_up("22°"))["1.formula"]


def test_a_table_holds_symbols_and_lines_up_its_decimals():
    table = TABLE | {"rows": [*TABLE["rows"], ["alpha", "33", "[[F]]"]]}
    (printed,) = nodes(sheet(FORCE, {"symbol": "alpha", "value": "35°"}, table).tree, Table)
    assert list(map(ENGLISH.text, printed.rows[-1])) == ["35°", "33", "10 kN"]
    assert [column.decimals for column in printed.columns[:2]] == [0, 2]


def test_a_text_quotes_what_is_calculated_further_down():
    check = {"check": "it", "effect": "F", "resistance": "40 kN"}
    quotes = sheet({"text": "[[F]] uses [[it]]."}, FORCE, check).tree[0].quotes
    assert list(map(ENGLISH.text, quotes.values())) == ["10 kN", "0.250"]


def borrowing(folder, *steps):
    lender = [FORCE, {"check": "BS-P/it", "effect": "F", "resistance": "40 kN"}]
    calculations = {
        "own": {"kind": "sheet", "steps": list(steps)},
        "the-mast": {"kind": "sheet", "steps": lender},
    }
    return result_of(write_project(folder, calculations)).calculations["own"]


def test_a_borrowed_result_says_where_it_came_from(tmp_path):
    result = borrowing(tmp_path, {"symbol": "G", "formula": [["the-mast.F"]], "unit": "N"})
    (given,) = result.tree
    assert (given.origin, given.label) == (Origin("the-mast", "F", "F"), "Force")
    assert result.results["G"].magnitude == pytest.approx(10_000)


def test_within_a_formula_it_gets_one_line_and_a_symbol_that_is_free(tmp_path):
    formula = "[[the-mast.F]] + [[the-mast.F]] * [[the-mast.BS-P/it]]"
    result = borrowing(tmp_path, {"symbol": "F", "formula": formula})
    assert [given.value.symbol for given in nodes(result.tree, Given)] == ["F_the-mast", "mu"]
    assert result.results["F"].value == 12.5


@pytest.mark.parametrize(
    ("quote", "words"),
    [("the-mast.G", "names no result"), ("mast.F", '"the-mast"'), ("own.G", "circle")],
)
def test_a_result_that_cannot_be_borrowed(tmp_path, quote, words):
    with pytest.raises(InputError, match=words):
        borrowing(tmp_path, {"symbol": "G", "formula": f"2 * [[{quote}]]"})


def test_the_chapter_lists_the_marked_symbols_or_else_the_end_results():
    def listed(*steps):
        (table,) = nodes(sheet(*steps).chapter, Table)
        return [row[-3].name for row in table.rows]

    chain = [{"symbol": "G", "formula": "2 * F"}, {"symbol": "H", "formula": "2 * G"}]
    assert listed(FORCE, *chain) == ["H"]
    assert listed(FORCE | {"summary": True}, *chain) == ["F"]


def test_a_condition_reaches_the_summary():
    assert sheet(FORCE, {"condition": "Prove it."}).conditions == ("Prove it.",)


def test_a_chain_of_five_thousand_steps():
    steps = [{"symbol": f"F_{n + 1}", "formula": f"F_{n} + 1 kN"} for n in range(5000)]
    assert sheet({"symbol": "F_0", "value": "0 kN"}, *steps).results["F_5000"].value == 5000
