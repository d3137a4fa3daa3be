"""`reportgen diff`."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from reportgen.cli.options import AsJson, Language, language_of
from reportgen.cli.terminal import aligned, complain, show
from reportgen.cli.verdicts import finish, show_json, utilisation_text, verdict_text

if TYPE_CHECKING:
    from reportgen.studies.comparing import CheckChange

_STATE = "A project file or a result JSON."


def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD", help=_STATE)],
    new: Annotated[Path, typer.Argument(metavar="NEW", help=_STATE)],
    as_json: AsJson = False,
    language: Language = None,
) -> None:
    """Print what changed: inputs, utilisations, verdicts, and the appendices to replace."""
    from reportgen.studies.comparing import compare, read_state

    before, after = (read_state(path, language_of(language)) for path in (old, new))
    comparison = compare(before, after)
    if as_json:
        show_json(comparison.to_json())
    elif not (comparison.inputs or comparison.checks or comparison.appendices):
        show("No input, check or appendix changed. The cover and the chapters are not compared.")
    else:
        inputs = [
            (f"{c.calculation}.{c.key}", c.old or "–", "→", c.new or "–") for c in comparison.inputs
        ]
        show_rows("Inputs", inputs)
        show_moved_checks(comparison.checks)
        show_rows(
            "Appendices",
            [(c.action, str(c.number or ""), c.id, c.title) for c in comparison.appendices],
        )
    for warning in comparison.warnings:
        complain(f"warning: {warning}")
    finish({"verdict": comparison.new_verdict, "calculations": {}})


def show_rows(heading: str, rows: Sequence[Sequence[str]]) -> None:
    if rows:
        show(heading)
        for line in aligned(rows):
            show(f"  {line}")


def show_moved_checks(changes: Sequence["CheckChange"]) -> None:
    rows = []
    for change in changes:
        old, new = verdict_text(change.old_verdict), verdict_text(change.new_verdict)
        before, after = map(utilisation_text, (change.old_utilisation, change.new_utilisation))
        verdict = new if old == new else f"{old} → {new}"
        rows.append((f"{change.calculation}.{change.id}", before, "→", after, verdict))
    show_rows("Checks", rows)
