"""The table of a sheet's results in the main part."""

from collections.abc import Container

from reportgen.calculations.sheet.model import FormulaStep, SheetInput, SymbolStep
from reportgen.calculations.sheet.names import identity
from reportgen.engine import Column, PageOf, Sheet, Symbol, Vocabulary

say = Vocabulary("sheet")
shared = Vocabulary("report")

_MOST_UNASKED_ROWS = 12


def write_results(given: SheetInput, sheet: Sheet, used: Container[str]) -> None:
    """The symbols marked `summary`, or else the last results that no later step has `used`."""
    steps = [step for step in given.steps if isinstance(step, SymbolStep)]
    ends = [s for s in steps if isinstance(s, FormulaStep) and identity(s.symbol) not in used]
    listed = [step for step in steps if step.summary] or ends[-_MOST_UNASKED_ROWS:]
    columns = [Column(say("quantity")), Column(say("symbol")), Column(say("value"))]
    rows = [
        [step.label, Symbol(step.symbol), sheet.results[step.symbol], PageOf(step.symbol)]
        for step in listed
    ]
    first = 0 if any(step.label for step in listed) else 1
    caption = say("results_of", title=given.title) if given.title else say("results")
    sheet.chapter.table(
        caption, [*columns, Column(shared("page"))][first:], (row[first:] for row in rows)
    )
