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
    DimensionError,
    Expr,
    Quantity,
    Recorder,
    Sheet,
    Value,
    Vocabulary,
    Words,
    joined,
)
from reportgen.engine.expressions import Operation, is_plain_zero, leaves
from reportgen.engine.tree import Image, Picture, Prose
from reportgen.engine.units import NONE, base_unit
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
        if quote := syntax.QUOTE.fullmatch(step.formula):
            other, id = self.scope.lender(quote[1], at)
            label = step.label or self.scope.label_of(other, id)
            return self.sheet.borrow(step.symbol, other, id, label, step.unit)
        expression, remarks = self._evaluated(step.formula, at)
        unit = step.unit or _unit_of_like_operand(expression)
        is_count = isinstance(expression, Operation) and expression.operator in ("floor", "ceil")
        decimals = 0 if is_count and step.decimals is None else step.decimals
        source = _source(step.reference, remarks)
        return self.sheet.step(step.symbol, expression, unit, step.label, source, decimals=decimals)

    def _check(self, step: model.CheckStep, at: KeyPath) -> None:
        acting = self._evaluated(step.effect, (*at, "effect"))
        resisting = self._evaluated(step.resistance, (*at, "resistance"))
        with _blaming((*at, "effect")):
            effect = self._side("E", shared("effect"), *acting, resisting[0])
        with _blaming((*at, "resistance")):
            resistance = self._side("R", shared("resistance"), *resisting, effect)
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

    def _side(
        self, letter: str, label: Words, expression: Expr, remarks: list[Words], other: Expr
    ) -> Value:
        """The effect or the resistance. One that is no single symbol gets a line of its own."""
        if isinstance(expression, Value) and expression.symbol:
            return expression
        symbol = self.scope.free_symbol(f"{letter}_{len(self.sheet.checks) + 1}", "a")
        if is_plain_zero(expression):
            unit = other.unit if isinstance(other, Value) else base_unit(other.dimension)
            return self.sheet.given(symbol, Quantity(0.0, unit), None, label)
        if isinstance(expression, Value):
            return self.sheet.given(
                symbol, Quantity(expression.value, expression.unit), None, label
            )
        shown = _unit_of_like_operand(expression, other)
        return self.sheet.step(symbol, expression, shown, label, _source(None, remarks))

    def _evaluated(self, text: str, at: KeyPath) -> tuple[Expr, list[Words]]:
        """A formula's expression, and the remarks to print beside it."""
        with _blaming(at):
            formula = syntax.parse(text, self.scope.declared, self.context.style)
            evaluation = Evaluation(self.scope, self.tables, at)
            expression = evaluation.expression(formula)
        if abs(expression.value) > _LARGEST:
            raise Fault(at, because=f"the result is too large: {expression.value:.3g}")
        return expression, evaluation.remarks


@contextmanager
def _blaming(at: KeyPath) -> Iterator[None]:
    try:
        yield
    except CalculationError as error:
        has_root_of_unit = isinstance(error, DimensionError) and "^" in str(error)
        advice = "; an empirical formula takes plain numbers, as in sqrt(f_ck[N/mm²]) * 1 N/mm²"
        raise Fault(at, because=str(error) + advice * has_root_of_unit) from error


def _unit_of_like_operand(expression: Expr, *preferred: Expr) -> str | None:
    """A sum of millimetres stays in millimetres."""
    if expression.dimension == NONE:
        return None
    values = (value for part in (*preferred, expression) for value in leaves(part))
    like = (value for value in values if value.dimension == expression.dimension)
    return next((value.unit.text for value in like if _is_nameable(value)), None)


def _is_nameable(value: Value) -> bool:
    """Whether its unit can be typed, which kN^0.5 cannot."""
    return all(power == int(power) and abs(power) < 10 for power in value.dimension)


def _source(reference: str | None, remarks: list[Words]) -> Words | None:
    parts = [reference, *remarks] if reference else remarks
    return joined(*parts, separator="; ") if parts else None
