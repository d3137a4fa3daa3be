"""What the tests share."""

import subprocess
import sys
import tempfile
from pathlib import Path

import yaml

import reportgen
from reportgen.project.compiling import compile_result
from reportgen.project.running import Run

ROOT = Path(__file__).parent.parent
FIXTURES = ROOT / "fixtures"
CASES = ROOT / "tests" / "cases"


def all_projects():
    """Every fixture, starter and reference case."""
    folders = (FIXTURES, ROOT / "templates" / "starters", CASES)
    return [path for folder in folders for path in sorted(folder.glob("*.yaml"))]


def project_id(path):
    return f"{path.parent.name}/{path.stem}"


def result_of(path, overrides=None, language=None):
    """The ProjectResult of a file, with dotted keys overridden."""
    return compile_result(Run(reportgen.load(path, overrides=overrides, language=language)))


def write_project(folder, calculations, **top):
    path = Path(folder) / "project.yaml"
    content = {"language": "en", "project": {"title": "Test"}, **top, "calculations": calculations}
    path.write_text(yaml.safe_dump(content, allow_unicode=True, sort_keys=False), "utf-8")
    return path


def calculate(calculation, **top):
    """The CalculationResult of one calculation given as a dict; `top` takes soils and the like."""
    with tempfile.TemporaryDirectory() as folder:
        return result_of(write_project(folder, {"it": calculation}, **top)).calculations["it"]


def run_cli(*arguments, **options):
    command = [sys.executable, "-m", "reportgen", *map(str, arguments)]
    options.setdefault("encoding", "utf-8")
    return subprocess.run(command, capture_output=True, check=False, **options)
