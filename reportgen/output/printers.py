"""The jobs that workers print. Only they load WeasyPrint, so the main process can fork safely."""

from functools import cache
from typing import TYPE_CHECKING

from reportgen.document.jobs import AppendixJob, MainJob, Part

if TYPE_CHECKING:
    from reportgen.document.painting import Layout


@cache
def warm_up() -> None:
    """Load the printing libraries and fonts while the main process still calculates."""
    from importlib import import_module

    from reportgen.document.weasy import Press

    press = Press({})
    press.write(press.render('<link rel="stylesheet" href="report.css"><p>a'))
    import_module("reportgen.document.appendix")


def appendix(job: AppendixJob) -> Part:
    from reportgen.document.appendix import print_appendix

    return print_appendix(job)


def main_part(job: MainJob) -> "Layout":
    from reportgen.document.main_part import lay_out_main

    return lay_out_main(job)
