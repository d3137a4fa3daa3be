"""The symbols that a user may define, and when two spellings are the same symbol."""

import re
from functools import lru_cache

from reportgen.engine.symbols import split_symbol

_LETTER = r"[^\W\d_⁰¹²³⁴⁵⁶⁷⁸⁹½⅓⅔¼¾]"
_PART = rf"(?:{_LETTER}|[0-9'′’″])"
# An index after a comma, as in R_h,k, needs a subscript before it.
NAME = re.compile(rf"{_LETTER}{_PART}*(?:_{_PART}+(?:[_,]{_PART}+)*)?")
_LOOKALIKES = str.maketrans({"’": "'", "″": "''", "ϕ": "φ", "ϵ": "ε", "µ": "μ"})


def spelled(name: str) -> str:
    """With one character for each of the letters and primes that keyboards have twice."""
    return name.translate(_LOOKALIKES)


@lru_cache(maxsize=4096)
def identity(name: str) -> str:
    """Names that print alike are one symbol: phi'_k, phi_k' and φ′_k."""
    return str(split_symbol(spelled(name)))
