"""The page on limits and safety, with the limits that the program holds."""

from reportgen.inputs import limits
from tests.manual.markdown import table

MEANINGS = {
    "PROJECT_BYTES": "size of a project file or a chapter's file",
    "NESTING": "depth of blocks and lists",
    "VALUES": "values in a project, with YAML aliases and `based_on` written out",
    "CALCULATIONS": "calculations",
    "LAYERS": "layers in one list",
    "LOADS": "loads on one wall or slope",
    "POINTS": "points of a line or a shear test",
    "COMBINATIONS": "load combinations",
    "STEPS": "steps of a sheet",
    "SWEEP_ROWS": "variants of a sweep or of `size`",
    "LINE_CHARACTERS": "characters of a title, name or formula",
    "TEXT_CHARACTERS": "characters of a text",
    "TABLE_BYTES": "size of a CSV or XLSX file",
    "TABLE_UNPACKED_BYTES": "size of an XLSX file when unpacked",
    "IMAGE_BYTES": "size of an image, style or template",
    "IMAGE_PIXELS": "pixels of an image",
    "ATTACHMENT_BYTES": "size of an attached PDF",
}

PAGE = """\
# Limits and safety

Past a limit the input is refused at once, with the limit in the message. `make docs` writes this
page from `reportgen/inputs/limits.py`.

{}

## What a project can and cannot do

- **It reads only its own folder.** An image, logo, table, template or attachment outside it is
  refused, whether by `..`, an absolute path or a link. So is an SVG that refers to another file.
  Files that you name on the command line (`--rows`, `--since`) may lie anywhere.
- **It never uses the network.** A Markdown link in a chapter is printed as a link and not fetched.
- **Text stays text.** HTML, Jinja, `$…$` and spreadsheet formulas in a title, name or note print as
  they were typed, in drawings too. In a CSV that `sweep` writes, text that starts like a formula
  gets an apostrophe in front. Control characters never reach the terminal.
- **It runs no code.** Formulas are parsed into a fixed set of operators. An office's templates run
  in Jinja's sandbox; that keeps them from files and from Python, but not from looping for long.
- **Characters** are those of STIX General and DejaVu Sans, which cover Latin, Greek and Cyrillic.
  Any other is an error that names it and its line.
"""


def limits_page():
    rows = [
        (MEANINGS[name], f"{value / 1e6:g} MB" if name.endswith("BYTES") else f"{value:,}")
        for name, value in vars(limits).items()
        if name.isupper()
    ]
    return PAGE.format(table(("what", "at most"), rows))
