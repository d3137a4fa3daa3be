"""Writes the manual's generated pages: `python -m tests.manual`."""

from tests.manual.keys import project_file_page
from tests.manual.limits import limits_page
from tests.manual.validation import validation_page

PAGES = {
    "project-file.md": project_file_page,
    "limits.md": limits_page,
    "validation.md": validation_page,
}
