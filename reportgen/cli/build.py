"""`reportgen build`."""

from pathlib import Path
from typing import Annotated

import typer

from reportgen.cli.check import finish, show_checks
from reportgen.cli.options import File, Language, Settings, load_project
from reportgen.cli.terminal import progress, show


def build(
    file: File,
    directory: Annotated[
        Path, typer.Option("--output", "-o", metavar="DIR", help="Where to write.")
    ] = Path("out"),
    settings: Settings = None,
    language: Language = None,
) -> None:
    """Write the report as DIR/STEM.pdf, with its JSON and each appendix as a file."""
    from reportgen.output.building import build_report, report_path

    project = load_project(file, settings, language)
    with progress() as report:
        result = build_report(project, directory, report)
    show_checks(result)
    show(f"Wrote {report_path(project, directory)}")
    finish(result)
