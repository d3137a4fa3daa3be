"""The jobs that workers print. Only they load WeasyPrint, so the main process can fork safely."""

from concurrent.futures import Executor
from contextlib import AbstractContextManager
from importlib import import_module
from typing import TYPE_CHECKING

from reportgen.document.jobs import AppendixJob, MainJob, Part
from reportgen.project.workers import workers

if TYPE_CHECKING:
    from reportgen.document.painting import Layout


def printing_pool(may_spawn: bool = False) -> AbstractContextManager[Executor]:
    return workers(may_spawn, warm_up)


def warm_up() -> None:
    """Load the printing libraries and fonts while the main process still calculates."""
    from reportgen.document.weasy import Press

    press = Press({})
    press.write(press.render('<link rel="stylesheet" href="report.css"><p>a'))
    import_module("reportgen.document.appendix")


def warm_up_drawing() -> None:
    import_module("reportgen.drawing.rendering")


def appendix(job: AppendixJob) -> Part:
    from reportgen.document.appendix import print_appendix

    return print_appendix(job)


def main_part(job: MainJob) -> "Layout":
    from reportgen.document.main_part import lay_out_main

    return lay_out_main(job)
