"""`reportgen check`."""

import sys

import typer

from reportgen.cli.options import AsJson, File, Language, Settings, load_project
from reportgen.cli.terminal import FAILED, aligned, complain, is_utf8, progress, show
from reportgen.engine import Utilisation
from reportgen.engine.results import ProjectResult
from reportgen.locales import locale_for
from reportgen.project.compiling import compile_result
from reportgen.project.export import dumps, to_json
from reportgen.project.running import Run

_ENGLISH = locale_for("en")


def check(
    file: File, as_json: AsJson = False, settings: Settings = None, language: Language = None
) -> None:
    """Calculate, and print every check."""
    project = load_project(file, settings, language)
    with progress() as report:
        result = compile_result(Run(project), lambda id: report(f"Calculating {id}"))
    if as_json:
        sys.stdout.write(dumps(to_json(result), ascii_only=not is_utf8()))
    else:
        show_checks(result)
    finish(result)


def show_checks(result: ProjectResult) -> None:
    verdicts = []
    for id, calculation in result.calculations.items():
        show(f"{id}: {calculation.title}")
        rows = [
            (
                check.id,
                _ENGLISH.text(Utilisation(check.utilisation)),
                "FAIL" if check.verdict == "fail" else check.verdict,
                _ENGLISH.text(check.reason or ""),
            )
            for check in calculation.checks.values()
        ]
        values = [(name, _ENGLISH.text(value)) for name, value in calculation.results.items()]
        for line in aligned(rows, right=[1]) if rows else aligned(values):
            show(f"  {line}")
        for omission in calculation.omissions:
            show(f"  not verified: {_ENGLISH.text(omission.title)}")
        verdicts += [check.verdict for check in calculation.checks.values()]
    omitted = sum(len(calculation.omissions) for calculation in result.calculations.values())
    counts = [f"{verdicts.count(verdict)} {verdict}" for verdict in ("pass", "fail", "waived")]
    show(", ".join([*counts, f"{omitted} not verified"]))


def show_warnings(result: ProjectResult) -> None:
    for id, calculation in result.calculations.items():
        for warning in calculation.warnings:
            complain(f"warning: {id}: {_ENGLISH.text(warning)}")


def finish(result: ProjectResult) -> None:
    """Print the warnings, and exit with the status of the verdict."""
    show_warnings(result)
    if result.verdict == "fail":
        raise typer.Exit(FAILED)
