"""The user's tables: their cells as values, and the curves that formulas interpolate on."""

from reportgen.calculations.kind import Context
from reportgen.calculations.sheet.interpolation import Curve
from reportgen.calculations.sheet.model import ColumnInput, TableStep
from reportgen.calculations.sheet.names import NAME, identity
from reportgen.calculations.sheet.scope import Scope
from reportgen.calculations.sheet.syntax import QUOTE
from reportgen.engine import CalculationError, Column, Recorder, Value, Vocabulary
from reportgen.engine.errors import UnitError
from reportgen.engine.expressions import unit_name
from reportgen.engine.rounding import rounded
from reportgen.engine.units import parse_unit
from reportgen.inputs import Fault, one_of
from reportgen.inputs.measures import read_quantity
from reportgen.inputs.numbers import AmbiguousNumber, NotANumber
from reportgen.inputs.problems import KeyPath

say = Vocabulary("sheet")


class UserTable:
    def __init__(self, given: TableStep, at: KeyPath, scope: Scope, context: Context) -> None:
        self.caption = given.caption or given.table
        self._given, self._scope, self._context = given, scope, context
        self._curves: dict[tuple[int, int], Curve] = {}
        self._rows = [
            [
                self._cell(text, column, (*at, "rows", row, place))
                for place, (text, column) in enumerate(zip(cells, given.columns, strict=True))
            ]
            for row, cells in enumerate(given.rows)
        ]

    def print_on(self, recorder: Recorder) -> None:
        columns = [
            Column(c.label, c.symbol, parse_unit(c.unit or "").text, self._decimals(place))
            for place, c in enumerate(self._given.columns)
        ]
        reference = self._given.reference
        notes = [say("table_source", reference=reference)] if reference else []
        recorder.table(self.caption, columns, self._rows, notes=notes)

    def curve(self, x_symbol: str, y_symbol: str) -> Curve:
        places = self._place(x_symbol), self._place(y_symbol)
        if places not in self._curves:
            pairs = [(row[places[0]], row[places[1]]) for row in self._rows]
            points = {
                row: (x, y)
                for row, (x, y) in enumerate(pairs)
                if isinstance(x, Value) and isinstance(y, Value)
            }
            if points and max(points) - min(points) >= len(points):
                raise CalculationError(f"interpolate finds a gap in the table {self._given.table}")
            self._curves[places] = Curve(points.values())
        return self._curves[places]

    def _place(self, symbol: str) -> int:
        symbols = [column.symbol or "" for column in self._given.columns]
        for place, known in enumerate(symbols):
            if identity(known) == identity(symbol):
                return place
        raise CalculationError(
            f'the table {self._given.table} has no column "{symbol}"; '
            f"expected {one_of(symbol, filter(None, symbols))}"
        )

    def _decimals(self, place: int) -> int | None:
        """As many as the longest typed number has, so that the column lines up."""
        values = [cell for row in self._rows if isinstance(cell := row[place], Value)]
        numbers = [rounded(value) for value in values]
        if not values or any(n.exponent for n in numbers) or not all(v.exact for v in values):
            return None
        return max(len(number.digits.partition(".")[2]) for number in numbers)

    def _cell(self, text: str, column: ColumnInput, at: KeyPath) -> Value | str | None:
        if text in ("-", "–"):
            return None
        try:
            if quote := QUOTE.fullmatch(text):
                value = self._quoted(quote[1], at)
            elif not column.holds_numbers:
                return text
            elif NAME.fullmatch(text):
                value = self._scope.value_of(text)
            else:
                value = self._typed(text, column)
        except (AmbiguousNumber, CalculationError, UnitError) as error:
            raise Fault(at, because=str(error)) from None
        except NotANumber:
            raise Fault(at, 'a number, a symbol, [[calculation.result]] or "-"') from None
        unit = parse_unit(column.unit or "") if column.holds_numbers else value.unit
        if value.dimension != unit.dimension:
            wanted = unit.text or "plain numbers, since it has no `unit`"
            raise Fault(at, because=f"found {unit_name(value)} in a column of {wanted}")
        return Value(None, value.value, unit, value.exact)

    def _quoted(self, reference: str, at: KeyPath) -> Value:
        if "." in reference:
            return self._scope.borrowed(reference, at)
        return self._scope.value_of(reference)

    def _typed(self, text: str, column: ColumnInput) -> Value:
        typed = read_quantity(text, self._context.style)
        if typed.unit.text:
            return Value(None, typed.value, typed.unit, exact=True)
        unit = parse_unit(column.unit or "")
        return Value(None, typed.value * unit.factor, unit, exact=True)
