"""What the names in a sheet's formulas stand for, as the sheet goes down the page."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import chain, count

from reportgen.calculations.kind import Context
from reportgen.calculations.sheet.names import identity
from reportgen.engine import PI, CalculationError, CalculationResult, Sheet, Value, Words
from reportgen.engine.errors import UnitError
from reportgen.engine.tree import Given, Step, walk
from reportgen.engine.units import parse_unit
from reportgen.inputs import one_of
from reportgen.inputs.problems import KeyPath, nearest


class FollowsFault(Exception):
    """A step needs an earlier one whose fault is already reported."""


class Scope:
    """`declared` maps the identity of every symbol of the sheet, later ones too, to its name."""

    def __init__(self, symbols: Iterable[str], sheet: Sheet, context: Context) -> None:
        self.declared = {identity(symbol): symbol for symbol in symbols}
        self.used: set[str] = set()
        self._sheet, self._context = sheet, context
        self._values: dict[str, Value | None] = {}
        self._taken = set(self.declared)
        self._borrowed: dict[str, Value] = {}
        self._labels: dict[str, dict[int, Words | None]] = {}

    def define(self, symbol: str, value: Value | None) -> None:
        """None stands for a symbol whose step has a fault."""
        self._values[identity(symbol)] = value

    def value_of(self, name: str) -> Value:
        key = identity(name)
        if key == "π":
            return PI
        if key not in self._values:
            raise CalculationError(self._why_unknown(name))
        if (value := self._values[key]) is None:
            raise FollowsFault
        self.used.add(key)
        return value

    def free_symbol(self, symbol: str, index: str) -> str:
        """`symbol`, with `index` added if it is taken: no two values may print alike."""
        indexed = f"{symbol}_{index}"
        candidates = chain((symbol, indexed), (f"{indexed}_{number}" for number in count(2)))
        free = next(name for name in candidates if identity(name) not in self._taken)
        self._taken.add(identity(free))
        return free

    def borrowed(self, reference: str, at: KeyPath) -> Value:
        """A quote within a formula. Its first use prints a line that says where it came from."""
        if reference not in self._borrowed:
            other, id = self.lender(reference, at)
            symbol = self.free_symbol(other.results[id].symbol or "x", other.id)
            self._borrowed[reference] = self._sheet.borrow(
                symbol, other, id, self.label_of(other, id)
            )
        return self._borrowed[reference]

    def lender(self, reference: str, at: KeyPath) -> tuple[CalculationResult, str]:
        """The calculation that `calculation.result` names, and the id among its results."""
        calculation, dot, id = reference.partition(".")
        if not dot:
            raise CalculationError(
                f"write [[calculation.result]] for another calculation's result, "
                f"and {reference} without brackets for a symbol of this sheet"
            )
        other = self._context.result_of(calculation, at)
        if id in other.results:
            return other, id
        if id not in other.checks:
            known = one_of(id, [*other.results, *other.checks])
            raise CalculationError(f"[[{reference}]] names no result or check; expected {known}")
        if (utilisation := other.checks[id].utilisation) is None:
            raise CalculationError(f"[[{reference}]] has no utilisation, since nothing resists")
        return replace(other, results={id: Value("mu", utilisation, parse_unit(""))}), id

    def label_of(self, other: CalculationResult, result: str) -> Words | None:
        """The words that a result has in its own appendix."""
        if result in other.checks:
            return other.checks[result].title
        if other.id not in self._labels:
            named = (node for node in walk(other.tree) if isinstance(node, Given | Step))
            self._labels[other.id] = {id(node.value): node.label for node in named}
        return self._labels[other.id].get(id(other.results[result]))

    def _why_unknown(self, name: str) -> str:
        if identity(name) in self.declared:
            return f'"{name}" has no value yet; define it in an earlier step'
        message = f'unknown symbol "{name}"'
        if match := nearest(name, (self.declared[key] for key in self._values)):
            return f'{message} (did you mean "{match}"?)'
        if name == "e":
            return f"{message}; for a power of Euler's number write exp(…)"
        try:
            parse_unit(name)
        except UnitError:
            return f"{message}; define it in an earlier step"
        return f"{message}; define it in an earlier step, or write a unit as in 2 {name}"
