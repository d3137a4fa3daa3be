"""`reportgen explain`."""

from typing import Annotated

import typer

from reportgen.cli.options import File, Language, Settings, load_project
from reportgen.cli.terminal import show
from reportgen.inputs.fields import match_word
from reportgen.inputs.problems import InputError, Problem, one_of
from reportgen.locales import locale_for
from reportgen.project.running import Run
from reportgen.studies.tracing import Tracer


def explain(
    file: File,
    calculation: Annotated[str, typer.Argument(metavar="CALCULATION", help="Its id.")],
    id: Annotated[str, typer.Argument(metavar="ID", help="The id of a check or a result.")],
    settings: Settings = None,
    language: Language = None,
) -> None:
    """Print how a check or a result arises, down to the inputs."""
    project = load_project(file, settings, language)
    if calculation not in project.calculations:
        message = f'found "{calculation}", expected {one_of(calculation, project.calculations)}'
        raise InputError([Problem(str(file), None, "CALCULATION", message)])
    run = Run(project)
    result = run.result(calculation)
    known = (*result.checks, *result.results)
    if (matched := id if id in known else match_word(id, known)) is None:
        message = f'found "{id}", expected {one_of(id, known)}'
        raise InputError([Problem(str(file), None, "ID", message)])
    for line in Tracer(run, locale_for(project.file.language)).explain(result, matched):
        show(line)
