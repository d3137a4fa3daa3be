import json
import os
import pty
import signal
import subprocess
import sys
from pathlib import Path

import jsonschema
import pytest
import yaml

import reportgen
from reportgen.calculations.registry import KINDS
from reportgen.output.names import stem_of
from reportgen.project.schema import project_schema
from tests.support import (
    FIXTURES,
    ROOT,
    all_projects,
    beam,
    build,
    files_in,
    run_cli,
    write_project,
)

WALL = FIXTURES / "gravity-wall.yaml"


def test_version_and_the_public_names():
    assert run_cli("--version").stdout == f"reportgen {reportgen.__version__}\n"
    assert sorted(reportgen.__all__) == [
        "BuildError",
        "InputError",
        "Project",
        "Result",
        "__version__",
        "build",
        "calculate",
        "load",
    ]


def test_check_prints_the_json_of_the_api_and_loads_nothing_that_prints():
    command = [sys.executable, "-X", "importtime", "-m", "reportgen", "check", WALL, "--json"]
    run = subprocess.run(command, capture_output=True, encoding="utf-8", check=True)
    assert json.loads(run.stdout) == reportgen.calculate(reportgen.load(WALL)).to_json()
    assert "numpy" in run.stderr
    assert not any(name in run.stderr for name in ("weasyprint", "matplotlib", "pikepdf"))


def test_exit_statuses_and_that_bad_input_leaves_the_output(tmp_path):
    folder = tmp_path / "Stützwand am Fluss"
    folder.mkdir()
    path = write_project(folder, {"a": beam("5 m")}).rename(folder / "Brücke Süd.yaml")
    failed = run_cli("build", path, cwd=folder)
    assert failed.returncode == 1 and "FAIL" in failed.stdout and failed.stderr == ""
    written = files_in(folder / "out")
    assert set(written) == {
        "Bruecke-Sued.pdf",
        "Bruecke-Sued.json",
        "appendices/Bruecke-Sued-A1-a.pdf",
    }
    refused = run_cli("build", path, "--set", "project.titel=x", "--set", "format=9", cwd=folder)
    assert (refused.returncode, refused.stdout, len(refused.stderr.splitlines())) == (2, "", 2)
    assert files_in(folder / "out") == written


def test_set_takes_short_keys_and_lists():
    overrides = {"shape.height": "3,5 m", "wall.situations": "[BS-P, bs-t]"}
    wall = reportgen.calculate(reportgen.load(WALL, overrides=overrides)).to_json()["calculations"][
        "wall"
    ]
    assert wall["inputs"]["shape.height"] == "3.5 m" and "BS-T/sliding" in wall["checks"]


@pytest.mark.parametrize(
    ("key", "value", "message"),
    [
        ("loads.trafic", None, 'no such key to remove (did you mean "traffic"?)'),
        ("calculations.wal.shape.height", "3 m", 'did you mean "wall"'),
        ("soils.snd.cohesion", "0", 'did you mean "sand"'),
        ("situations", "BS-P, BS-T", 'found "BS-P, BS-T"'),
        ("shape.height", "3,000 mm", "it is 0.003 m"),
        ("soils.sand.unit_weight", "2 t/m³", "a mass is not a force"),
        ("wall_friction", "20", "for 20°, write the unit"),
    ],
)
def test_a_slip_in_an_override_is_named(key, value, message):
    with pytest.raises(reportgen.InputError) as caught:
        reportgen.load(WALL, overrides={key: value})
    assert message in str(caught.value)


def test_a_console_that_is_not_utf8_and_text_that_would_steer_it(tmp_path):
    path = write_project(tmp_path, {"a": beam(title="Böschung φ [bold]")})
    ascii_console = {"env": {**os.environ, "PYTHONIOENCODING": "ascii"}, "encoding": "ascii"}
    assert "Boeschung phi [bold]" in run_cli("check", path, **ascii_console).stdout
    data = json.loads(run_cli("check", path, "--json", **ascii_console).stdout)
    assert data["calculations"]["a"]["title"] == "Böschung φ [bold]"
    refused = run_cli("check", path, "--set", "project.\x1b[2J=1").stderr
    assert "\x1b" not in refused and "\\x1b[2J" in refused


def test_a_closed_pipe_does_not_change_the_exit_status(tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "reportgen", "check", write_project(tmp_path, {"a": beam()})]
    run = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE, check=False)
    os.close(writer)
    assert (run.returncode, run.stderr) == (0, b"")


def test_names_in_another_script_do_not_share_a_file():
    stems = {stem_of(Path(name)) for name in ("Стена.yaml", "Опора.yaml")}
    assert len(stems) == 2 and all(map(str.isascii, stems))


def test_progress_shows_on_a_terminal(tmp_path):
    ours, theirs = pty.openpty()
    command = [sys.executable, "-m", "reportgen", "check", write_project(tmp_path, {"a": beam()})]
    environment = {"TERM": "xterm", "PATH": os.environ["PATH"]}
    subprocess.run(command, stderr=theirs, stdout=subprocess.DEVNULL, env=environment, check=True)
    os.close(theirs)
    assert b"Calculating a" in os.read(ours, 10_000)
    os.close(ours)


def test_explain_goes_down_to_the_inputs_of_other_calculations(tmp_path):
    borrower = {
        "kind": "sheet",
        "steps": [{"symbol": "x", "formula": "2 * [[a.M]]", "unit": "kNm"}],
    }
    path = write_project(tmp_path, {"a": beam(), "b": borrower})
    lines = [line.strip() for line in run_cli("explain", path, "b", "x").stdout.splitlines()]
    assert lines[0].endswith("= 2 · 40.00 = 80.00 kNm") and lines[-1] == "l = 4.00 m"
    assert "μ = M / M_R = 40.00 / 50 = 0.800" in run_cli("explain", path, "a", "bending").stdout
    unknown = run_cli("explain", path, "a", "bendin")
    assert unknown.returncode == 2 and 'did you mean "bending"' in unknown.stderr


def test_explain_follows_a_sum_through_its_table():
    text = run_cli("explain", WALL, "wall", "BS-P/sliding", "--language", "en").stdout
    for expected in ("| Sum", "E_agh = ", "K_agh = ", "shape.height = 4 m"):
        assert expected in text


def test_diff_takes_a_result_and_a_project(tmp_path):
    build(write_project(tmp_path, {"a": beam()}), tmp_path / "out")
    run = run_cli(
        "diff", tmp_path / "out/project.json", write_project(tmp_path, {"a": beam("5 m")})
    )
    assert run.returncode == 1 and "pass → FAIL" in run.stdout and "same revision" in run.stderr


def test_a_missing_pango_gets_the_install_commands(tmp_path):
    (tmp_path / "weasyprint.py").write_text("print('noise')\nraise OSError('no libpango')")
    path, environment = (
        write_project(tmp_path, {"a": beam()}),
        {**os.environ, "PYTHONPATH": str(tmp_path)},
    )
    run = run_cli("build", path, cwd=tmp_path, env=environment)
    assert (run.returncode, run.stdout) == (2, "")
    assert all(command in run.stderr for command in ("apt install", "brew install", "pacman -S"))


def test_init_links_the_schema_and_never_overwrites(tmp_path):
    assert run_cli("init", "slope", cwd=tmp_path).returncode == 0
    written = (tmp_path / "project.yaml").read_text("utf-8")
    linked = tmp_path / written.splitlines()[0].partition("$schema=")[2]
    assert json.loads(linked.read_text("utf-8")) == json.loads(run_cli("schema").stdout)
    assert run_cli("init", cwd=tmp_path).returncode == 2
    assert (tmp_path / "project.yaml").read_text("utf-8") == written


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_has_a_start_that_builds_and_passes(kind, tmp_path):
    data = build(ROOT / "templates" / "starters" / f"{kind}.yaml", tmp_path).data
    assert data["verdict"] == "pass"
    assert kind in {calculation["kind"] for calculation in data["calculations"].values()}


def test_the_schema_describes_every_key_and_accepts_every_project():
    schema = project_schema()
    for definition in (schema, *schema["$defs"].values()):
        assert all(entry.get("description") for entry in definition.get("properties", {}).values())
    assert schema["$defs"]["Soil"]["properties"]["unit_weight"]["x-unit"] == "kN/m³"
    jsonschema.Draft202012Validator.check_schema(schema)
    validator = jsonschema.Draft202012Validator(schema)
    for path in all_projects():
        content = json.loads(json.dumps(yaml.safe_load(path.read_text("utf-8")), default=str))
        assert validator.is_valid(content), (
            path.name,
            jsonschema.exceptions.best_match(validator.iter_errors(content)),
        )
    content["calculations"]["x"] = {"kind": "slope", "grund": []}
    assert not validator.is_valid(content)


def test_watch_rebuilds_on_a_save_and_survives_a_bad_edit(tmp_path):
    path = write_project(tmp_path, {"a": beam()})
    command = ["timeout", "-s", "INT", "120", sys.executable, "-m", "reportgen", "watch", path]
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "encoding": "utf-8"}
    with subprocess.Popen(command, cwd=tmp_path, **options) as watcher:

        def next_round():
            lines = []
            while (line := watcher.stdout.readline()) and "Watching" not in line:
                lines.append(line)
            return "".join(lines)

        try:
            assert "0.800" in next_round()
            write_project(tmp_path, {"a": beam("four")})
            assert 'found "four"' in next_round()
            write_project(tmp_path, {"a": beam("5 m")})
            assert "0.800  →  1.250  pass → FAIL" in next_round()
        finally:
            watcher.send_signal(signal.SIGINT)
    assert json.loads((tmp_path / "out" / "project.json").read_text("utf-8"))["verdict"] == "fail"
