import csv
import json
from xml.etree import ElementTree

import openpyxl
import pytest

from reportgen import InputError, load
from reportgen.calculations.sweep.variants import Variant, spanned, stepped
from reportgen.engine import quantity
from reportgen.studies.trying import Study
from tests.pdfs import Printed
from tests.support import FIXTURES, beam, build, result_of, run_cli, write_project

LENGTH = "steps.0.value"


def test_steps_are_the_numbers_that_a_user_would_type():
    values = stepped(quantity(0.1, "m"), quantity(0.5, "m"), quantity(10, "cm"))
    assert [value.value for value in values] == [0.1, 0.2, 0.3, 0.4, 0.5]


def test_a_range_includes_an_end_that_its_steps_miss():
    values = spanned(quantity(2, "m"), quantity(3, "m"), quantity(40, "cm"))
    assert [value.value for value in values] == [2, 2.4, 2.8, 3]


def test_a_variant_equals_a_check_with_that_value_set():
    wall, key = FIXTURES / "gravity-wall.yaml", "soils.sand.friction_angle"
    trial = Study.of(load(wall), [key], None).trial(Variant({key: "27°"}))
    checks = result_of(wall, {key: "27°"}).calculations["wall"].checks
    assert {id: c.utilisation for id, c in trial.checks.items()} == {
        id: c.utilisation for id, c in checks.items()
    }
    assert trial.verdict == "fail"


def test_a_study_covers_heirs_and_borrowers_but_no_bystander(tmp_path):
    borrower = {"kind": "sheet", "steps": [{"symbol": "M", "formula": "[[heir.M]]"}]}
    path = write_project(
        tmp_path, {"a": beam(), "other": beam("9 m"), "user": borrower, "heir": {"based_on": "a"}}
    )
    assert Study.of(load(path), [f"a.{LENGTH}"], None).calculations == ("a", "user", "heir")
    with pytest.raises(InputError, match="must start with its calculation"):
        Study.of(load(path), [LENGTH], None)


def test_sweep_writes_a_table_csv_and_plot_and_leaves_the_project(tmp_path):
    path = write_project(tmp_path, {"a": beam()}, language="de-DE")
    before = path.read_bytes()
    book = openpyxl.Workbook()
    for row in (
        ["Stations"],
        [],
        ["station", f"{LENGTH} [m]"],
        ["0+010", 2.5],
        ["-2+3<b>", "5"],
        ["x", "1 kN"],
    ):
        book.active.append(row)
    book.save(tmp_path / "rows.xlsx")
    run = run_cli("sweep", path, "--rows", "rows.xlsx", cwd=tmp_path)
    assert run.returncode == 1 and "1 of 3 variants pass" in run.stdout
    text = (tmp_path / "out" / "project-sweep.csv").read_text("utf-8-sig")
    rows = list(csv.DictReader(text.splitlines(), delimiter=";"))
    assert [(row["name"], row["verdict"], row["bending"]) for row in rows] == [
        ("0+010", "pass", "0,3125"),
        ("'-2+3<b>", "fail", "1,25"),
        ("x", "error", ""),
    ]
    assert "bending" in "".join(
        ElementTree.parse(tmp_path / "out" / "project-sweep.svg").getroot().itertext()
    )
    assert path.read_bytes() == before and not list(tmp_path.rglob("*.pdf"))


def test_sweep_combines_ranges_and_lists(tmp_path):
    path = write_project(tmp_path, {"a": beam()})
    options = ("--vary", f"{LENGTH}=1 m..2 m step 50 cm", "--vary", "steps.1.value=8 kN/m; 16 kN/m")
    run = run_cli("sweep", path, *options, "--json", cwd=tmp_path)
    utilisations = [variant["utilisation"] for variant in json.loads(run.stdout)["variants"]]
    assert (run.returncode, utilisations) == (0, [0.02, 0.04, 0.045, 0.09, 0.08, 0.16])


@pytest.mark.parametrize(
    ("option", "message"),
    [
        (f"{LENGTH}=1 m..9000 m step 1 mm", "more than the limit"),
        (f"{LENGTH}=1 m..2 m", "expected"),
        ("steps.0.valeu=1 m", 'did you mean "value"'),
    ],
)
def test_an_unusable_sweep_writes_nothing(tmp_path, option, message):
    run = run_cli("sweep", write_project(tmp_path, {"a": beam()}), "--vary", option, cwd=tmp_path)
    assert run.returncode == 2 and message in run.stderr and not (tmp_path / "out").exists()


def test_size_finds_the_smallest_step_that_passes_or_says_that_none_does(tmp_path):
    path = write_project(tmp_path, {"a": beam()})
    options = ("size", path, "steps.3.value", "--step", "3 kNm")
    found = json.loads(run_cli(*options, "--json").stdout)
    assert (found["value"], found["governing"], found["below"]["verdict"]) == (
        "42 kNm",
        "bending",
        "fail",
    )
    none = run_cli(*options, "--to", "30 kNm")
    assert none.returncode == 1 and "closest: 30 kNm, with bending at 1.333" in none.stdout


def test_a_sweep_as_an_appendix_lists_all_stations_and_traces_the_worst(tmp_path):
    (tmp_path / "rows.csv").write_text(f"Station;{LENGTH} [m]\nWest;2,5\nMitte;4,5\nOst;3\n")
    path = write_project(
        tmp_path, {"a": beam(), "all": {"kind": "sweep", "of": "a", "rows": "rows.csv"}}
    )
    outcome = build(path, tmp_path / "out")
    assert outcome.data["calculations"]["all"]["checks"]["bending"]["utilisation"] == 1.0125
    assert outcome.data["verdict"] == "fail"
    text = Printed(outcome.path.read_bytes()).text
    assert (
        "West 2.50 m Bending 0.313 satisfied" in text and "Governing variant No. 2 (Mitte)" in text
    )
    (tmp_path / "rows.csv").write_text(f"Station;{LENGTH} [m]\nWest;2,5\n")
    assert build(path, tmp_path / "out").data["verdict"] == "pass"


def test_a_check_that_fails_only_at_another_station_fails_the_sweep_too(tmp_path):
    both = beam()
    both["steps"].append({"check": "short", "effect": "2 m", "resistance": "l"})
    sweep = {"kind": "sweep", "of": "a", "vary": {LENGTH: {"values": ["1.9 m", "6 m"]}}}
    checks = result_of(write_project(tmp_path, {"a": both, "s": sweep})).calculations["s"].checks
    assert {id for id, check in checks.items() if not check.holds} == {"bending", "1/short"}


@pytest.mark.parametrize(
    ("of", "value", "message"),
    [
        ("s", "1 m", "circle"),
        ("a", "1 kN", "with steps.0.value = 1 kN"),
        ("inner", "1 m", "unknown key"),
    ],
)
def test_a_sweep_that_cannot_be_calculated_is_an_error(tmp_path, of, value, message):
    def sweep(of, value):
        return {"kind": "sweep", "of": of, "vary": {LENGTH: {"values": [value]}}}

    path = write_project(tmp_path, {"a": beam(), "inner": sweep("a", "1 m"), "s": sweep(of, value)})
    with pytest.raises(InputError, match=message):
        result_of(path)
