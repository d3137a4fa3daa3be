"""The names of the files that a build writes. They are ASCII, as authorities' portals demand."""

import re
import unicodedata
import zlib
from pathlib import Path

_LONGEST = 90
APPENDICES = "appendices"
_SPELLED_OUT = str.maketrans(
    {"ä": "ae", "ö": "oe", "ü": "ue", "Ä": "Ae", "Ö": "Oe", "Ü": "Ue", "ß": "ss"}
)


def ascii_name(name: str, otherwise: str) -> str:
    spelled = unicodedata.normalize("NFC", name).translate(_SPELLED_OUT)
    letters = unicodedata.normalize("NFKD", spelled)
    plain = re.sub(r"[^A-Za-z0-9_.-]+", "-", letters.encode("ascii", "ignore").decode()).strip("-.")
    if len(plain) > _LONGEST or any(c.isalnum() and not c.isascii() for c in letters):
        # Two names that differ only in what was dropped must not share a file.
        return f"{plain[:_LONGEST] or otherwise}-{zlib.crc32(ascii(letters).encode()):08x}"
    return plain or otherwise


def stem_of(project_file: Path) -> str:
    return ascii_name(project_file.stem, "report")


def appendix_name(stem: str, number: int, id: str) -> str:
    return f"{stem}-A{number}-{ascii_name(id, 'appendix')}.pdf"
