"""The bytes of a CSV or XLSX file as rows of cells. `tables` finds the table in them."""

import csv
import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from reportgen.inputs import limits
from reportgen.inputs.files import UnreadableFile, decode

SEPARATORS = (";", "\t", ",", "|")
MOST_ROWS = limits.SWEEP_ROWS + 1_000
MOST_COLUMNS = 1_000
MOST_CELLS = 2_000_000

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_DECLARED_SEPARATOR = re.compile(r'"?sep=(.)"?[;,\t]*\n', re.IGNORECASE)
_INVISIBLE = re.compile("[\u200b-\u200f\u2060\ufeff]")


class TableError(UnreadableFile):
    """The message names the file and, where there are any, the row and the column."""


@dataclass(frozen=True, slots=True)
class Cell:
    """`is_number` marks a spreadsheet's own number, whose text has a decimal point beyond doubt."""

    row: int
    text: str = ""
    is_number: bool = False
    is_uncalculated: bool = False


@dataclass(frozen=True, slots=True)
class Grid:
    """The rows that are not empty: of one worksheet, or of a text split at one separator."""

    rows: tuple[tuple[Cell, ...], ...]
    worksheet: str | None = None
    separator: str | None = None


def read_grids(data: bytes, name: str) -> list[Grid]:
    """The ways to read a file. Its content decides the format, since names often mislead."""
    if len(data) > limits.TABLE_BYTES:
        raise TableError(f'"{name}" is larger than the limit of {limits.TABLE_BYTES / 1e6:g} MB')
    if data.startswith(_OLD_OFFICE):
        raise TableError(
            f'"{name}" is an old XLS file or has a password; save it as XLSX or CSV without one'
        )
    return _worksheets(data, name) if data.startswith(_ZIP) else _splittings(data, name)


def _tidy(text: str) -> str:
    return " ".join(_INVISIBLE.sub("", text).split())


def _filled(rows: Iterable[tuple[Cell, ...]], name: str) -> tuple[tuple[Cell, ...], ...]:
    kept, cells = [], 0
    for row in rows:
        cells += len(row) or 1
        if any(cell.text for cell in row):
            kept.append(row)
        if len(kept) > MOST_ROWS or cells > MOST_CELLS or any(c.text for c in row[MOST_COLUMNS:]):
            raise TableError(
                f'"{name}" exceeds the limit of {MOST_ROWS} rows, {MOST_COLUMNS} columns '
                f"or {MOST_CELLS} cells"
            )
    return tuple(kept)


def _splittings(data: bytes, name: str) -> list[Grid]:
    try:
        text = decode(data)
    except UnreadableFile as error:
        raise TableError(f'"{name}": {error}') from error
    if "\0" in text:
        raise TableError(f'"{name}" is neither a CSV nor an XLSX file')
    separators = [separator for separator in SEPARATORS if separator in text or separator == ";"]
    if declared := _DECLARED_SEPARATOR.match(text):
        separators, text = [declared[1]], "\n" + text[declared.end() :]
    return [Grid(_filled(_split(text, x, name), name), separator=x) for x in separators]


def _split(text: str, separator: str, name: str) -> Iterator[tuple[Cell, ...]]:
    number = 0
    try:
        reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
        for number, fields in enumerate(reader, 1):
            # An unclosed quote swallows the rest of the file, whose rows would be lost unseen.
            if fields and fields[-1].endswith("\n") and text.count('"') % 2:
                raise TableError(f'"{name}", row {number}: a quotation mark is not closed')
            yield tuple(Cell(number, _tidy(field)) for field in fields)
    except (csv.Error, ValueError) as error:
        raise TableError(f'"{name}", row {number + 1}: {error}') from error


def _worksheets(data: bytes, name: str) -> list[Grid]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(entry.file_size for entry in archive.infolist())
        if unpacked > limits.TABLE_UNPACKED_BYTES:
            limit = limits.TABLE_UNPACKED_BYTES / 1e6
            raise TableError(f'"{name}" unpacks to more than the limit of {limit:g} MB')
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions that are not read
            return _visible_worksheets(data, name)
    except TableError:
        raise
    except Exception as error:  # openpyxl passes on whatever its parsers raise
        raise TableError(f'"{name}" is damaged or no XLSX file; save it as XLSX or CSV') from error


def _visible_worksheets(data: bytes, name: str) -> list[Grid]:
    import openpyxl

    # openpyxl gives either a formula or its stored value, so the file is opened for each.
    stored, typed = (
        openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=only, keep_links=False)
        for only in (True, False)
    )
    return [
        Grid(_filled(_worksheet_rows(values, formulas), name), worksheet=values.title)
        for values, formulas in zip(stored.worksheets, typed.worksheets, strict=True)
        if values.sheet_state == "visible"
    ]


def _worksheet_rows(values: Any, formulas: Any) -> Iterator[tuple[Cell, ...]]:
    # Some programs state too small an extent, and the rows beyond it would be dropped.
    values.reset_dimensions()
    formulas.reset_dimensions()
    for number, rows in enumerate(zip(values.rows, formulas.rows, strict=True), 1):
        yield tuple(_cell(number, *pair) for pair in zip(*rows, strict=True))


def _cell(row: int, stored: Any, typed: Any) -> Cell:
    value = stored.value
    if value is None:
        is_uncalculated = typed.data_type == "f" and stored.data_type == "n"
        return Cell(row, "=" if is_uncalculated else "", is_uncalculated=is_uncalculated)
    if isinstance(value, bool):
        return Cell(row, str(value).lower())
    if isinstance(value, int | float):
        is_percentage = "%" in re.sub(r'"[^"]*"|\\.', "", stored.number_format or "")
        return Cell(row, f"{value * 100:.15g} %" if is_percentage else f"{value:.15g}", True)
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        value = value.date()
    return Cell(row, _tidy(str(value)))
