"""What is wrong with an input, and where."""

import difflib
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeAlias

KeyPath: TypeAlias = tuple[str | int, ...]

_LONGEST_QUOTE = 60


@dataclass(frozen=True, slots=True)
class Problem:
    file: str
    line: int | None
    key: str
    message: str

    def __str__(self) -> str:
        place = self.file + (f":{self.line}" if self.line else "")
        return ": ".join(part for part in (place, self.key, self.message) if part)


class InputError(Exception):
    """The input is unusable. `problems` holds every fault that was found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(dict.fromkeys(problems))
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class Fault(Exception):
    """A value that cannot be used, at `path` below the model or calculation that complains.

    The message reads "found <what the file has there>, expected <expected>". `because` replaces
    that form with a sentence of its own.
    """

    def __init__(self, path: KeyPath | str, expected: str = "", *, because: str = "") -> None:
        super().__init__(path, expected)
        self.path: KeyPath = tuple(path.split(".")) if isinstance(path, str) else path
        self.expected, self.because = expected, because


def dotted(path: KeyPath) -> str:
    return ".".join(map(str, path))


def describe(found: object) -> str:
    if isinstance(found, dict):
        return "a block of keys" if found else "an empty block"
    if isinstance(found, list):
        if not found or len(found) > 4 or not all(isinstance(entry, str) for entry in found):
            return f"a list of {len(found)}"
        found = f"[{', '.join(found)}]"
    if found is None or found == "":
        return "nothing"
    text = " ".join(str(found).split())
    return f'"{text[:_LONGEST_QUOTE]}…"' if len(text) > _LONGEST_QUOTE else f'"{text}"'


def nearest(name: str, known: Iterable[str]) -> str | None:
    folded = {candidate.casefold(): candidate for candidate in known}
    matches = difflib.get_close_matches(name.casefold()[:100], folded, n=1)
    return folded[matches[0]] if matches else None


def one_of(name: str, known: Iterable[str]) -> str:
    """ "one of a, b, c", with the nearest match to `name` where there is one."""
    names = list(known)
    listed = ", ".join(names[:20]) + (", …" if len(names) > 20 else "")
    match = nearest(name, names)
    hint = f' (did you mean "{match}"?)' if match else ""
    return f"one of {listed}{hint}" if names else "one that exists, and there is none"
