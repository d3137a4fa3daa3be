"""`reportgen explain`."""

from collections.abc import Iterator
from typing import Annotated

import typer

from reportgen.cli.options import File, Language, Settings, load_project
from reportgen.cli.terminal import show
from reportgen.engine import CalculationResult, Utilisation, Value, Words
from reportgen.engine.expressions import leaves
from reportgen.engine.notation import linear
from reportgen.engine.substitution import equation_of, step_of
from reportgen.engine.tree import Check, Given, Step, walk
from reportgen.engine.words import equation
from reportgen.inputs.fields import match_word
from reportgen.inputs.problems import InputError, Problem, one_of
from reportgen.locales import Locale, locale_for
from reportgen.project.running import Run

_DEEPEST_INDENT = 12


def explain(
    file: File,
    calculation: Annotated[str, typer.Argument(metavar="CALCULATION", help="Its id.")],
    id: Annotated[str, typer.Argument(metavar="ID", help="The id of a check or a result.")],
    settings: Settings = None,
    language: Language = None,
) -> None:
    """Print how a check or a result arises, down to the inputs."""
    project = load_project(file, settings, language)
    if calculation not in project.calculations:
        message = f'found "{calculation}", expected {one_of(calculation, project.calculations)}'
        raise InputError([Problem(str(file), None, "CALCULATION", message)])
    run = Run(project)
    result = run.result(calculation)
    known = (*result.checks, *result.results)
    if (matched := id if id in known else match_word(id, known)) is None:
        message = f'found "{id}", expected {one_of(id, known)}'
        raise InputError([Problem(str(file), None, "ID", message)])
    tracer = _Tracer(run, locale_for(project.file.language))
    if matched in result.checks:
        lines = tracer.check(result, result.checks[matched])
    else:
        lines = tracer.trace(result, [result.results[matched]], 0)
    for line in lines:
        show(line)


class _Tracer:
    def __init__(self, run: Run, locale: Locale) -> None:
        self.run, self.locale = run, locale
        self.nodes: dict[str, dict[int | None, Given | Step]] = {}

    def check(self, result: CalculationResult, check: Check) -> Iterator[str]:
        utilisation = self.locale.text(Utilisation(check.utilisation))
        yield f"{check.id}: {self.locale.text(check.title)}: {utilisation}, {check.verdict}"
        yield from (self.locale.text(text) for text in (check.reason, check.waiver) if text)
        if step := step_of(check):
            yield self._line(step)
        operands = [value for value in (check.effect, check.resistance) if value is not None]
        yield from self.trace(result, operands, 1)

    def trace(self, result: CalculationResult, values: list[Value], depth: int) -> Iterator[str]:
        """Depth first, each value once; a stack, since a sheet's chain of steps can be long."""
        stack, seen = [(result, value, depth) for value in reversed(values)], set()
        while stack:
            result, value, depth = stack.pop()
            identity = (result.id, value.node or value.symbol)
            if identity in seen:
                continue
            seen.add(identity)
            node = self._nodes_of(result).get(value.node, Given(value))
            yield "  " * min(depth, _DEEPEST_INDENT) + self._line(node)
            if isinstance(node, Step):
                operands = [leaf for leaf in leaves(node.expression) if leaf.symbol]
                stack += [(result, operand, depth + 1) for operand in reversed(operands)]
            elif node.origin:
                other = self.run.result(node.origin.calculation)
                stack.append((other, other.results[node.origin.result], depth + 1))

    def _nodes_of(self, result: CalculationResult) -> dict[int | None, Given | Step]:
        if result.id not in self.nodes:
            named = (node for node in walk(result.tree) if isinstance(node, Given | Step))
            self.nodes[result.id] = {node.value.node: node for node in named}
        return self.nodes[result.id]

    def _line(self, node: Given | Step) -> str:
        remarks: list[Words | None] = [node.label, node.source]
        if isinstance(node, Step):
            printed = equation_of(node)
            terms = (printed.symbol, printed.formula, printed.numbers, printed.result)
            line = " = ".join(linear(term, self.locale.decimal_mark) for term in terms if term)
        else:
            line = self.locale.text(equation(node.value))
            remarks.append("default" if node.is_default else None)
            if node.origin:
                remarks.append(f"from {node.origin.calculation}.{node.origin.result}")
        remark = "; ".join(self.locale.text(words) for words in remarks if words)
        return f"{line}   [{remark}]" if remark else line
