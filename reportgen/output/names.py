"""The names of the files that a build writes. They are ASCII, as authorities' portals demand."""

import re
import unicodedata
from pathlib import Path

APPENDICES = "appendices"
_SPELLED_OUT = str.maketrans(
    {"ä": "ae", "ö": "oe", "ü": "ue", "Ä": "Ae", "Ö": "Oe", "Ü": "Ue", "ß": "ss"}
)


def ascii_name(name: str, otherwise: str) -> str:
    spelled = unicodedata.normalize("NFC", name).translate(_SPELLED_OUT)
    plain = unicodedata.normalize("NFKD", spelled).encode("ascii", "ignore").decode()
    return re.sub(r"[^A-Za-z0-9_.-]+", "-", plain).strip("-.")[:100] or otherwise


def stem_of(project_file: Path) -> str:
    return ascii_name(project_file.stem, "report")


def appendix_name(stem: str, number: int, id: str) -> str:
    return f"{stem}-A{number}-{ascii_name(id, 'appendix')}.pdf"
