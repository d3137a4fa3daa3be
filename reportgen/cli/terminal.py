"""Results to standard output; progress and errors to standard error."""

import codecs
import io
import os
import re
import sys
import traceback
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from reportgen.engine.errors import BuildError
from reportgen.engine.symbols import GREEK
from reportgen.inputs.problems import InputError

FAILED, UNUSABLE = 1, 2

_CONTROL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_STAND_INS = {letter: name for name, letter in GREEK.items()} | {
    "−": "-",
    "–": "-",
    "·": "*",
    "√": "sqrt",
    "≤": "<=",
    "≥": ">=",
    "→": "->",
    "′": "'",
    "…": "...",
    "°": " deg",
    "²": "^2",
    "³": "^3",
    "Ø": "d",
    "ß": "ss",
    "‰": " per mille",
    "ä": "ae",
    "ö": "oe",
    "ü": "ue",
    "Ä": "Ae",
    "Ö": "Oe",
    "Ü": "Ue",
}


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    text = "".join(_STAND_INS.get(c, c) for c in error.object[error.start : error.end])
    return unicodedata.normalize("NFKD", text).encode("ascii", "replace").decode(), error.end


def prepare_streams() -> None:
    """On a console that is not UTF-8, spell out what it cannot show."""
    codecs.register_error("stand_in", _stand_in)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="stand_in")


def is_utf8() -> bool:
    return codecs.lookup(sys.stdout.encoding or "ascii").name == "utf-8"


def harmless(text: str) -> str:
    """The user's text cannot steer the terminal."""
    return _CONTROL.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def show(text: str = "") -> None:
    write(harmless(text) + "\n")


def write(text: str) -> None:
    try:
        print(text, end="", flush=True)
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        # A reader that has seen enough, such as `head`, must not change the exit status.
        if not isinstance(error, BrokenPipeError):
            raise BuildError(f"standard output cannot be written: {error.strerror}") from error


def complain(text: str) -> None:
    print(harmless(text), file=sys.stderr, flush=True)


def explain_failure(error: Exception) -> None:
    if isinstance(error, InputError | BuildError):
        complain(str(error))
        return
    if os.environ.get("REPORTGEN_TRACEBACK"):
        traceback.print_exception(error)
    complain(
        f"reportgen stopped on a fault of its own: {type(error).__name__}: {error}\n"
        "Set REPORTGEN_TRACEBACK=1 to see where."
    )


def aligned(rows: Sequence[Sequence[str]], right: Sequence[int] = ()) -> Iterator[str]:
    """Rows as columns; those listed in `right` flush right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (
            cell.rjust(width) if index in right else cell.ljust(width)
            for index, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        yield "  ".join(cells).rstrip()


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """A line that says what is going on, only on a terminal, and gone afterwards."""
    if not sys.stderr.isatty():
        yield lambda text: None
        return
    from rich.console import Console
    from rich.live import Live
    from rich.text import Text

    # No refresh thread: the build forks its workers.
    with Live(console=Console(stderr=True), auto_refresh=False, transient=True) as live:
        yield lambda text: live.update(Text(harmless(text)), refresh=True)
