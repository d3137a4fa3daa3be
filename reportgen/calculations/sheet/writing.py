"""Writes the user's steps on the sheet, and gathers the faults of all of them."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from reportgen.calculations.kind import Context
from reportgen.calculations.sheet import model, syntax
from reportgen.calculations.sheet.chapter import write_results
from reportgen.calculations.sheet.evaluation import Evaluation
from reportgen.calculations.sheet.scope import FollowsFault, Scope
from reportgen.calculations.sheet.tables import UserTable
from reportgen.engine import (
    CalculationError,
    Expr,
    Quantity,
    Recorder,
    Sheet,
    Value,
    Vocabulary,
    Words,
    joined,
)
from reportgen.engine.expressions import is_plain_zero, leaves
from reportgen.engine.tree import Image, Picture, Prose
from reportgen.engine.units import NONE
from reportgen.inputs import Fault
from reportgen.inputs.problems import KeyPath

say = Vocabulary("sheet")
shared = Vocabulary("report")

_MOST_FAULTS = 50
_LARGEST = 1e30


def calculate(given: model.SheetInput, sheet: Sheet, context: Context) -> None:
    writer = _Writer(given, sheet, context)
    sheet.chapter.note(say("method"))
    writer.write_steps()
    if not writer.faults:
        writer.resolve_quotes()
    if len(writer.faults) > 1:
        raise ExceptionGroup("faulty steps", writer.faults)
    if writer.faults:
        raise writer.faults[0]
    write_results(given, sheet, writer.scope.used)


class _Writer:
    def __init__(self, given: model.SheetInput, sheet: Sheet, context: Context) -> None:
        self.steps, self.sheet, self.context = given.steps, sheet, context
        symbols = (step.symbol for step in given.steps if isinstance(step, model.SymbolStep))
        self.scope = Scope(symbols, sheet, context)
        self.tables: dict[str, UserTable | None] = {}
        self.faults: list[Fault] = []
        self._texts: list[tuple[str, KeyPath, dict[str, Words], dict[str, Picture]]] = []

    def write_steps(self) -> None:
        with ExitStack() as section, ExitStack() as subsection:
            for index, step in enumerate(self.steps):
                if isinstance(step, model.HeadingStep):
                    subsection.close()
                    if step.level == 1:
                        section.close()
                    opened = section if step.level == 1 else subsection
                    opened.enter_context(self.sheet.section(step.heading))
                else:
                    with self._collecting():
                        self._write(step, ("steps", index))
                if len(self.faults) >= _MOST_FAULTS:
                    return

    def resolve_quotes(self) -> None:
        """Last of all, so that a text may quote what is calculated further down."""
        for markdown, at, quotes, pictures in self._texts:
            with self._collecting():
                prose = self.context.prose(markdown, at, self.sheet)
                quotes.update(prose.quotes)
                pictures.update(prose.pictures)
            if len(self.faults) >= _MOST_FAULTS:
                return

    @contextmanager
    def _collecting(self) -> Iterator[None]:
        try:
            yield
        except Fault as fault:
            self.faults.append(fault)
        except FollowsFault:
            pass

    def _write(self, step: model.Step, at: KeyPath) -> None:
        match step:
            case model.ValueStep() | model.FormulaStep():
                self._define(step, at)
            case model.CheckStep():
                self._check(step, at)
            case model.TextStep():
                self._text(step, (*at, "text"))
            case model.TableStep():
                self.tables[step.table] = None
                table = self.tables[step.table] = UserTable(step, at, self.scope, self.context)
                for recorder in self._places(step.summary):
                    table.print_on(recorder)
            case model.ImageStep():
                picture = self.context.picture(step.image, (*at, "image"))
                for recorder in self._places(step.summary):
                    width = step.width.to("mm") if step.width else None
                    recorder.add(Image(picture, step.caption, width))
            case model.ConditionStep():
                self.sheet.condition(step.condition)

    def _places(self, summary: bool) -> list[Recorder]:
        return [self.sheet, self.sheet.chapter] if summary else [self.sheet]

    def _text(self, step: model.TextStep, at: KeyPath) -> None:
        quotes: dict[str, Words] = {}
        pictures: dict[str, Picture] = {}
        self._texts.append((step.text, at, quotes, pictures))
        for recorder in self._places(step.summary):
            recorder.add(Prose(step.text, quotes, pictures))

    def _define(self, step: model.ValueStep | model.FormulaStep, at: KeyPath) -> None:
        value = None
        try:
            if isinstance(step, model.ValueStep):
                with _blaming((*at, "unit")):
                    value = self._given(step)
            else:
                with _blaming((*at, "formula")):
                    value = self._calculated(step, (*at, "formula"))
            self.sheet.publish(step.symbol, value)
        finally:
            self.scope.define(step.symbol, value)

    def _given(self, step: model.ValueStep) -> Value:
        value = step.value if step.value.unit.text or not step.unit else step.value.value
        return self.sheet.given(step.symbol, value, step.unit, step.label, step.reference)

    def _calculated(self, step: model.FormulaStep, at: KeyPath) -> Value:
        formula = syntax.parse(step.formula, self.scope.declared, self.context.style)
        if isinstance(formula, syntax.Quote):
            other, id = self.scope.lender(formula.reference, at)
            label = step.label or self.scope.label_of(other, id)
            return self.sheet.borrow(step.symbol, other, id, label, step.unit)
        evaluation = Evaluation(self.scope, self.tables, at)
        expression = _in_range(evaluation.expression(formula))
        unit = step.unit or _unit_of_like_operand(expression)
        source = _source(step.reference, evaluation.remarks)
        return self.sheet.step(
            step.symbol, expression, unit, step.label, source, decimals=step.decimals
        )

    def _check(self, step: model.CheckStep, at: KeyPath) -> None:
        with _blaming((*at, "resistance")):
            resistance = self._side("R", step.resistance, (*at, "resistance"), None)
        with _blaming((*at, "effect")):
            effect = self._side("E", step.effect, (*at, "effect"), resistance)
        with _blaming(at):
            self.sheet.check(
                step.check,
                step.label or step.check,
                effect=effect,
                resistance=resistance,
                situation=step.situation,
                source=step.reference,
            )
        if effect.value < 0:  # it would pass whatever its size
            because = (
                f"the effect is negative ({Quantity(effect.value, effect.unit)}); write "
                f"abs({step.effect}) if either sign counts, or max({step.effect}; 0) if not"
            )
            raise Fault((*at, "effect"), because=because)

    def _side(self, letter: str, text: str, at: KeyPath, other: Value | None) -> Value:
        """The effect or the resistance. One that is no single symbol gets a line of its own."""
        evaluation = Evaluation(self.scope, self.tables, at)
        formula = syntax.parse(text, self.scope.declared, self.context.style)
        expression = _in_range(evaluation.expression(formula))
        if isinstance(expression, Value) and expression.symbol:
            return expression
        symbol = self.scope.free_symbol(f"{letter}_{len(self.sheet.checks) + 1}", "a")
        label = shared("effect" if letter == "E" else "resistance")
        if isinstance(expression, Value):
            like = other if other is not None and is_plain_zero(expression) else expression
            return self.sheet.given(symbol, Quantity(expression.value, like.unit), None, label)
        unit = _unit_of_like_operand(expression, other)
        return self.sheet.step(symbol, expression, unit, label, _source(None, evaluation.remarks))


@contextmanager
def _blaming(at: KeyPath) -> Iterator[None]:
    try:
        yield
    except CalculationError as error:
        raise Fault(at, because=str(error)) from error


def _in_range(expression: Expr) -> Expr:
    if abs(expression.value) > _LARGEST:
        raise CalculationError(f"the result is too large: {expression.value:.3g}")
    return expression


def _unit_of_like_operand(expression: Expr, preferred: Value | None = None) -> str | None:
    """A sum of millimetres stays in millimetres."""
    if expression.dimension == NONE:
        return None
    values = (value for value in (preferred, *leaves(expression)) if value is not None)
    like = (value for value in values if value.dimension == expression.dimension)
    return next((value.unit.text for value in like if _is_nameable(value)), None)


def _is_nameable(value: Value) -> bool:
    """Whether its unit can be typed, which kN^0.5 cannot."""
    return all(power == int(power) and abs(power) < 10 for power in value.dimension)


def _source(reference: str | None, remarks: list[Words]) -> Words | None:
    parts = [reference, *remarks] if reference else remarks
    return joined(*parts, separator="; ") if parts else None
