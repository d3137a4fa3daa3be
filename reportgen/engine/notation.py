"""The printed form of an expression: its brackets, fractions and roots, before any layout."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

from reportgen.engine.expressions import Expr, Operation, Value, taken_operands
from reportgen.engine.rounding import Rounded
from reportgen.engine.symbols import split_symbol
from reportgen.engine.units import join_unit


@dataclass(frozen=True, slots=True)
class Number:
    rounded: Rounded
    unit: str = ""


@dataclass(frozen=True, slots=True)
class Name:
    symbol: str


@dataclass(frozen=True, slots=True)
class Row:
    """Terms with an operator between each two. A leading "−" is a sign."""

    items: tuple[Term | str, ...]


@dataclass(frozen=True, slots=True)
class Fraction:
    numerator: Term
    denominator: Term


@dataclass(frozen=True, slots=True)
class Power:
    base: Term
    exponent: Term


@dataclass(frozen=True, slots=True)
class Root:
    radicand: Term


@dataclass(frozen=True, slots=True)
class Fenced:
    inner: Term
    fences: str = "()"


@dataclass(frozen=True, slots=True)
class Function:
    """`squared` is the 2 of tan² x."""

    name: str
    argument: Term
    squared: bool = False


@dataclass(frozen=True, slots=True)
class Cases:
    test: Term
    then: Term
    otherwise: Term


Term: TypeAlias = Number | Name | Row | Fraction | Power | Root | Fenced | Function | Cases

_SIGNS = {"+": "+", "-": "−", "*": "·"}
_TRIGONOMETRIC = ("sin", "cos", "tan", "cot")


def notate(expression: Expr, leaf: Callable[[Value], Term], decided: bool = False) -> Term:
    """With `decided`, a conditional shows only the branch that was taken."""
    if not isinstance(expression, Operation):
        assert isinstance(expression, Value)
        return leaf(expression)
    if decided and expression.operator == "if":
        return notate(taken_operands(expression)[1], leaf, decided)
    return _compose(expression.operator, [notate(x, leaf, decided) for x in expression.operands])


def _compose(operator: str, terms: list[Term]) -> Term:
    first = terms[0]
    match operator:
        case "+" | "-":
            loose = _is_negative(terms[1]) or (operator == "-" and _is_sum(terms[1]))
            return _row(_closed(first), _SIGNS[operator], _fence_if(loose, _closed(terms[1])))
        case "*":
            left = _fence_if(_is_sum(first), _closed(first))
            loose = _is_sum(terms[1]) or _is_negative(terms[1])
            return _row(left, "·", _fence_if(loose, _closed(terms[1])))
        case "neg":
            return _row("−", _fence_if(_is_sum(first) or _is_negative(first), _closed(first)))
        case "/":
            return Fraction(first, terms[1])
        case "^":
            return _power(first, terms[1])
        case "sqrt":
            return Root(first)
        case "exp":
            return Power(Name("e"), first) if _is_flat(first) else Function("exp", Fenced(first))
        case "abs":
            return Fenced(first, "||")
        case "floor" | "ceil":
            return Function(operator, Fenced(first))
        case "if":
            return Cases(*terms)
        case "min" | "max":
            items = [item for term in terms for item in (";", term)][1:]
            return Function(operator, Fenced(Row(tuple(items))))
        case _ if len(terms) == 2:
            right = _fence_if(_is_negative(terms[1]), _closed(terms[1]))
            return _row(_closed(first), operator, right)
        case _:
            return Function(operator, _fence_if(not _is_atom(first), first))


def _power(base: Term, exponent: Term) -> Term:
    is_two = isinstance(exponent, Number) and (exponent.rounded.digits, exponent.unit) == ("2", "")
    if is_two and isinstance(base, Function) and base.name in _TRIGONOMETRIC and not base.squared:
        return Function(base.name, base.argument, squared=True)
    bare = isinstance(base, Fenced) or (_is_atom(base) and not getattr(base, "unit", ""))
    return Power(_fence_if(not bare, base), exponent)


def _row(*items: Term | str) -> Row:
    return Row(
        tuple(x for item in items for x in (item.items if isinstance(item, Row) else [item]))
    )


def _fence_if(needed: bool, term: Term) -> Term:
    return Fenced(term) if needed and not isinstance(term, Fenced) else term


def _closed(term: Term) -> Term:
    """A negative number, and a conditional, stand in brackets beside any operator."""
    loose = isinstance(term, Cases) or (isinstance(term, Number) and _is_negative(term))
    return _fence_if(loose, term)


def _is_sum(term: Term) -> bool:
    return isinstance(term, Row) and any(
        isinstance(item, str) and item != "·" for item in term.items[1:]
    )


def _is_negative(term: Term) -> bool:
    if isinstance(term, Number):
        return term.rounded.number < 0
    return isinstance(term, Row) and term.items[0] == "−"


def _is_atom(term: Term) -> bool:
    if isinstance(term, Number):
        return not (_is_negative(term) or term.rounded.exponent or term.unit not in ("", "°"))
    return isinstance(term, Name)


def _is_flat(term: Term) -> bool:
    if isinstance(term, Row):
        return all(isinstance(item, str) or _is_flat(item) for item in term.items)
    return not isinstance(term, Fraction | Root | Cases | Power)


def slashed(fraction: Fraction) -> Row:
    """A fraction on one line. Beside other factors it needs brackets of its own."""

    def enclosed(term: Term) -> Term:
        tight = _is_atom(term) or isinstance(term, Power | Root | Fenced)
        return _fence_if(not tight, term)

    return Row((enclosed(fraction.numerator), "/", enclosed(fraction.denominator)))


def linear(term: Term, separator: str = ".") -> str:
    """A term as one line of plain text."""

    def show(term: Term | str) -> str:
        match term:
            case str():
                return "; " if term == ";" else f" {term} "
            case Number(number, unit):
                return join_unit(number.text(separator), unit)
            case Name(symbol):
                return str(split_symbol(symbol))
            case Row(items):
                sign, rest = ("−", items[1:]) if items[0] == "−" else ("", items)
                inner = [
                    Fenced(item) if isinstance(item, Fraction) and "·" in items else item
                    for item in rest
                ]
                return sign + "".join(map(show, inner))
            case Fraction():
                return show(slashed(term))
            case Power(base, exponent):
                return f"{show(base)}^{show(_fence_if(not _is_atom(exponent), exponent))}"
            case Root(radicand):
                return f"√({show(radicand)})"
            case Fenced(inner_term, fences):
                return fences[0] + show(inner_term) + fences[1]
            case Function(name, argument, squared):
                gap = "" if isinstance(argument, Fenced) else " "
                return name + "²" * squared + gap + show(argument)
            case Cases(test, then, otherwise):
                return f"if({show(test)}; {show(then)}; {show(otherwise)})"

    return show(term)
