"""A project file as editors save it, its faults with their places, and its limits."""

import codecs
import datetime
import json
import os
import unicodedata

import pytest

import reportgen
from reportgen import InputError
from reportgen.engine.tree import Note, walk
from reportgen.inputs import limits
from reportgen.locales import locale_for
from tests.support import CASES, beam, calculate, result_of, run_cli, write_project

PROJECT = """\
language: de-DE
project:
  title: Stützmauer Süd
  date: 2026-12-18
soils:
  sand:
    unit_weight: 18,5 kN/m³
    friction_angle: 30°
calculations:
  first:
    kind: sheet
    title: Größen
    steps:
      - symbol: b
        value: 1,5 m
      - {symbol: A, formula: b * b}
"""


@pytest.fixture
def saved(tmp_path):
    def save(content=PROJECT, old="", new="", name="project.yaml"):
        if isinstance(content, str):
            assert old in content
            content = content.replace(old, new).encode()
        (tmp_path / name).write_bytes(content)
        return tmp_path / name

    return save


def area(path, id="first", **options):
    return result_of(path, **options).calculations[id].results["A"].value


def problems(path, **options):
    with pytest.raises(InputError) as raised:
        result_of(path, **options)
    return raised.value.problems


@pytest.mark.parametrize(
    "content",
    [
        codecs.BOM_UTF8 + PROJECT.encode(),
        *(PROJECT.encode(name) for name in ("utf-16", "utf-16-le", "utf-16-be", "cp1252")),
        codecs.BOM_UTF16_BE + PROJECT.encode("utf-16-be"),
        PROJECT.replace("\n", "\r\n"),
        PROJECT.replace("\n", "\r"),
        PROJECT.replace("\n", " \t\n\n"),
        PROJECT.replace("  ", "\t"),
        PROJECT.replace("  ", "\u00a0\u00a0"),
        PROJECT.replace(": ", ":\t"),
        PROJECT.replace(": ", ":\u00a0"),
        PROJECT.replace("- ", "-\t"),
        PROJECT.replace("- ", "-\u00a0"),
        unicodedata.normalize("NFD", PROJECT),
        f"---\n{PROJECT}...\n",
        PROJECT.rstrip(),
        PROJECT.replace("2026-12-18", "18.12.2026"),
        PROJECT.replace("2026-12-18", "18. Dezember 2026"),
        PROJECT.replace("de-DE", "DE-de").replace("sheet", "Sheet"),
    ],
    ids=lambda _: "form",
)
def test_however_it_is_saved_it_reads_the_same(saved, content):
    result = result_of(saved(content))
    assert (result.cover.title, result.cover.date) == (
        "Stützmauer Süd",
        datetime.date(2026, 12, 18),
    )
    assert (result.language, result.calculations["first"].results["A"].value) == ("de-DE", 2.25)


@pytest.mark.parametrize("text", ["1:3", "1.10", "no", "007", "2026-01-01", "<b>$x$ {{ 1 }}</b>"])
def test_text_stays_as_typed(saved, text):
    assert result_of(saved(old="Größen", new=text)).calculations["first"].title == text


@pytest.mark.parametrize(
    ("old", "new", "line", "key", "words"),
    [
        ("1,5 m", "1.500 m", 15, "steps.0.value", "ambiguous"),
        ("formula: b * b", "value: 1,5 m", 16, "steps.1.value", "decimal comma"),
        ("formula: b * b", '"formula": 1,5 * b', 16, "steps.1.formula", "decimal comma"),
        ("title: Größen", "notes: [1,5 m]", 12, "first.notes", "decimal comma"),
        ("30°", "30", 8, "sand.friction_angle", 'found "30", expected an angle'),
        ("kN/m³", "kN/m²", 7, "sand.unit_weight", "such as kN/m³"),
        ("    title:", "    titel:", 12, "first.titel", 'did you mean "title"'),
        ("kind: sheet", "kind: shet", 11, "first.kind", 'did you mean "sheet"'),
        ("title: Größen", "kind: sheet", 12, "first.kind", "twice, first in line 11"),
        ("    friction_angle: 30°\n", "", 6, "sand.friction_angle", "found nothing"),
        ("2026-12-18", "12/18/2026", 4, "project.date", "such as 2026-12-18"),
        ("2026-12-18", "18.12.26", 4, "project.date", "such as 2026-12-18"),
        ("2026-12-18", "31.02.2026", 4, "project.date", "such as 2026-12-18"),
        ("language: de-DE", "format: 2", 1, "format", "newer reportgen"),
        ("title: Größen", "waived: {it: Agreed.}", 12, "waived.it", "no such check"),
        ("title: Größen", "title: Teil 1: Größen", 12, "", "put text in quotes"),
        ("title: Größen", "title: *name", 12, "first.title", "no earlier anchor"),
        ("title: Größen", "title: Grö\x07ßen", 12, "", "U+0007"),
        ("    title: Größen", "\ttitle: Größen", 12, "", "tab"),
        ("calculations:", "---\ncalculations:", 9, "", "second YAML document"),
    ],
)
def test_a_fault_is_named_with_file_line_and_key(saved, old, new, line, key, words):
    path = saved(old=old, new=new)
    (problem,) = problems(path)
    assert (problem.file, problem.line) == (str(path), line)
    assert problem.key.endswith(key)
    assert words in problem.message


def test_every_fault_comes_at_once_in_the_order_of_the_file(saved):
    text = PROJECT.replace("30°", "300°").replace("1,5 m", "x").replace("date", "datum")
    text += "  second: {kind: nothing}\n  third: {based_on: fourth}\n"
    assert [problem.line for problem in problems(saved(text))] == [4, 8, 15, 17, 18]


@pytest.mark.parametrize("content", [b"", b"# nothing\n", b"- 1\n", b"text", b"PK\x03\x04\0\0\x81"])
def test_what_is_no_project_is_refused(saved, content):
    assert len(problems(saved(content))) == 1


def test_one_stray_byte_does_not_garble_the_other_umlauts(saved):
    (problem,) = problems(saved(PROJECT.encode() + "# Größe\n".encode("cp1252")))
    assert "line 17" in problem.message


@pytest.mark.parametrize("text", ["5.3.2026", "05. 03. 2026", "5. März 2026", "5 Mar 2026"])
def test_dates(saved, text):
    assert result_of(saved(old="2026-12-18", new=text)).cover.date == datetime.date(2026, 3, 5)


def test_an_implausible_value_is_used_with_a_warning_in_the_report():
    path = CASES / "gravity-wall.yaml"
    soil = next(iter(reportgen.load(path).soils))
    (wall,) = result_of(path, {f"soils.{soil}.unit_weight": "200 kN/m³"}).calculations.values()
    printed = [node.text for node in walk(wall.tree) if isinstance(node, Note) and node.is_warning]
    assert any("200 kN/m³" in locale_for("en").text(text) for text in printed)


def test_a_missing_file_or_a_folder_is_refused(tmp_path):
    assert "cannot be read" in problems(tmp_path / "none.yaml")[0].message
    assert "not a file" in problems(tmp_path)[0].message


def test_a_yaml_tag_runs_nothing(saved):
    path = saved(old="Größen", new="!!python/name:os.getcwd words")
    assert result_of(path).calculations["first"].title == "words"


def test_anchors_and_merge_keys_work(saved):
    text = PROJECT.replace("first:", "first: &first") + "  second: {<<: *first, title: Other}\n"
    assert area(saved(text), "second") == 2.25


def test_a_path_with_umlauts_on_a_console_that_is_not_utf8(saved):
    path = saved(old="symbol: A", new="symbol: φ′", name="Stützmauer Süd.yaml")
    options = {"env": {**os.environ, "PYTHONIOENCODING": "cp1252"}, "encoding": "cp1252"}
    table, data = run_cli("check", path, **options), run_cli("check", path, "--json", **options)
    assert (table.returncode, "Größen" in table.stdout) == (0, True)
    assert "φ′" in json.loads(data.stdout)["calculations"]["first"]["results"]


ALIASES = "a0: &a0 [x, x]\n" + "".join(
    f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(9)
)
TOO_MUCH = {
    "2 MB": PROJECT + "#" * limits.PROJECT_BYTES,
    f"limit of {limits.NESTING}": PROJECT + "deep: " + "[" * 5000 + "]" * 5000,
    "aliases written out": PROJECT + ALIASES,
    f"at most {limits.CALCULATIONS}": PROJECT
    + "".join(f"  c{n}: {{based_on: first}}\n" for n in range(limits.CALCULATIONS)),
    f"at most {limits.STEPS}": PROJECT + "      - {text: x}\n" * limits.STEPS,
    "based_on written out": PROJECT
    + "      - {text: x}\n" * 2000
    + "".join(f"  c{n}: {{based_on: first}}\n" for n in range(150)),
    f"at most {limits.LINE_CHARACTERS}": PROJECT.replace("Größen", "x" * 501),
}


@pytest.mark.parametrize("words", TOO_MUCH)
def test_past_a_limit_the_file_is_refused(saved, words):
    (problem,) = problems(saved(TOO_MUCH[words]))
    assert words in problem.message


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("../outside.md", "outside the project's folder"),
        ("..\\outside.md", "outside the project's folder"),
        ("link.md", "outside the project's folder"),
        ("https://example.invalid/text.md", "is an address"),
        ("none.md", "cannot be read"),
    ],
)
def test_only_the_projects_folder_is_read(saved, tmp_path, name, words):
    (tmp_path / "outside.md").write_text("Not the project's.")
    (tmp_path / "project").mkdir()
    (tmp_path / "project/link.md").symlink_to(tmp_path / "outside.md")
    path = saved(f"{PROJECT}chapters:\n  - title: T\n    file: {name}\n", name="project/p.yaml")
    (problem,) = problems(path)
    assert problem.key == "chapters.0.file"
    assert words in problem.message


WIDTH = "calculations.first.steps.0.value"
DERIVED = PROJECT + "  second:\n    based_on: first\n"


def test_an_override_is_read_like_the_file_and_is_recorded(saved):
    result = result_of(saved(), {WIDTH: "200 cm", "project.version": "1.10"})
    assert (result.calculations["first"].results["A"].value, result.cover.version) == (4, "1.10")
    assert (WIDTH, "200 cm") in result.overrides


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        (WIDTH, "wide", 'found "wide"'),
        (WIDTH, "1.500 m", "ambiguous"),
        ("calculations.first.titel", "x", 'did you mean "title"'),
        ("calculations.frist.title", "x", 'did you mean "first"'),
        ("calculations.first.steps.7.value", "1 m", "no position from 0 to 1"),
        ("calculations.first.steps.-1.value", "1 m", "no position"),
        ("calculations.first.title.text", "x", "has no keys"),
        ("calculations..title", "x", "expected a key"),
    ],
)
def test_a_faulty_override_is_blamed_and_not_the_file(saved, key, value, words):
    (problem,) = problems(saved(), overrides={key: value})
    assert problem.file == "--set"
    assert words in str(problem)


def test_an_override_does_not_leak_through_an_alias(saved):
    path = saved(PROJECT.replace("first:", "first: &first") + "  second: *first\n")
    assert [area(path, id, overrides={WIDTH: "2 m"}) for id in ("first", "second")] == [4, 2.25]


def test_an_override_of_the_base_reaches_what_is_based_on_it_but_not_the_reverse(saved):
    path, own = saved(DERIVED), WIDTH.replace("first", "second")
    assert area(path, "second", overrides={WIDTH: "2 m"}) == 4
    assert [area(path, id, overrides={own: "2 m"}) for id in ("first", "second")] == [2.25, 4]


def test_based_on_replaces_a_list_and_null_removes_a_key(saved):
    text = DERIVED + "    title: null\n    steps: [{symbol: A, value: 3}]\n"
    second = result_of(saved(text)).calculations["second"]
    assert (second.title, list(second.results)) == ("second", ["A"])


def test_based_on_merges_blocks_and_may_point_forward(saved):
    text = PROJECT.replace("title: Größen", "based_on: last\n    waived: {a: Own.}")
    text += "  last: {kind: sheet, steps: [{text: x}], waived: {a: Base., b: Base.}}\n"
    assert reportgen.load(saved(text)).calculations["first"].waived == {"a": "Own.", "b": "Base."}


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("based_on: first", "based_on: frist", 'did you mean "first"'),
        ("based_on: first", "based_on: second", "second → second"),
        ("title: Größen", "based_on: second", "first → second → first"),
    ],
)
def test_a_base_that_cannot_be_used(saved, old, new, words):
    assert any(words in problem.message for problem in problems(saved(DERIVED, old, new)))


def test_an_inherited_fault_points_at_the_line_where_it_is_typed(saved):
    assert {problem.line for problem in problems(saved(DERIVED, "1,5 m", "wide"))} == {15}


def test_a_point_in_a_formula_makes_a_comma_before_three_digits_ambiguous():
    steps = [{"symbol": "F", "value": "1,500 kN"}, {"symbol": "G", "formula": "0.5 * F"}]
    with pytest.raises(reportgen.InputError, match="ambiguous"):
        calculate({"kind": "sheet", "steps": steps}, language="de-DE")


def test_a_misspelt_null_under_based_on_is_an_error(tmp_path):
    heir = {"based_on": "a", "waved": None}
    path = write_project(tmp_path, {"a": beam(waived={"bending": "x"}), "b": heir})
    with pytest.raises(reportgen.InputError, match='did you mean "waived"'):
        reportgen.load(path)
