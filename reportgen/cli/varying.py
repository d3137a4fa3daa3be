"""What `sweep` and `size` share."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from reportgen.cli.terminal import complain
from reportgen.cli.verdicts import utilisation_text
from reportgen.engine import Quantity
from reportgen.engine.errors import UnitError
from reportgen.inputs import Fault
from reportgen.inputs.files import UnreadableFile
from reportgen.inputs.measures import read_quantity
from reportgen.inputs.numbers import AmbiguousNumber, NotANumber, NumberStyle
from reportgen.inputs.problems import InputError, Problem
from reportgen.locales import locale_for

if TYPE_CHECKING:
    from reportgen.calculations.sweep.overview import Trial

Calculation = Annotated[
    str | None,
    typer.Option(
        "--calculation", metavar="ID", help="Check this one only, and take keys as its own."
    ),
]
_MOST_REMARKS = 10


@contextmanager
def blaming(option: str) -> Iterator[None]:
    """Name the option in whatever is wrong with its value."""
    try:
        yield
    except Fault as fault:
        raise InputError([Problem(option, None, "", fault.because)]) from fault
    except NotANumber as error:
        message = f'found "{error}", expected a number with its unit'
        raise InputError([Problem(option, None, "", message)]) from error
    except (AmbiguousNumber, UnitError, UnreadableFile) as error:
        raise InputError([Problem(option, None, "", str(error))]) from error


def quantity_of(option: str, text: str, style: NumberStyle) -> Quantity:
    with blaming(option):
        return read_quantity(text, style)


def counted(
    trials: Iterable["Trial"], total: int, report: Callable[[str], None]
) -> Iterator["Trial"]:
    for number, trial in enumerate(trials, 1):
        if total < 200 or number % 10 == 0:
            report(f"Variant {number} of {total}")
        yield trial


def governing_text(trial: "Trial") -> str:
    if trial.governing is None:
        return trial.error or "every check is waived"
    return f"{trial.governing} at {utilisation_text(trial.checks[trial.governing].utilisation)}"


def refusal(file: Path, trial: "Trial") -> InputError:
    return InputError(
        [Problem(str(file), None, "", f"no variant can be calculated: {trial.error}")]
    )


def show_remarks(trials: Sequence["Trial"], language: str) -> None:
    texts = (locale_for(language).text(remark) for trial in trials for remark in trial.remarks)
    remarks = list(dict.fromkeys(texts))
    for remark in remarks[:_MOST_REMARKS]:
        complain(f"warning: {remark}")
    if len(remarks) > _MOST_REMARKS:
        complain(f"warning: and {len(remarks) - _MOST_REMARKS} more")
