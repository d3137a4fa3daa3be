"""The partial factors of a wall's code, with those that the user has replaced."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from reportgen.engine import (
    Cell,
    Column,
    Quantity,
    Recorder,
    Sheet,
    Source,
    Symbol,
    Value,
    Vocabulary,
    Words,
    measured,
)
from reportgen.standards import din_1054, sia_260, sia_267

say = Vocabulary("wall")
report = Vocabulary("report")


class _Entry(NamedTuple):
    symbol: str
    values: Mapping[str, float]
    label: Words
    source: Source


_DIN_NAMES = {
    "destabilising": "equ.destabilising",
    "stabilising": "equ.stabilising",
    "variable_overturning": "equ.variable",
    "permanent": "geo2.permanent",
    "at_rest": "geo2.at_rest",
    "variable": "geo2.variable",
    "passive": "geo2.passive",
    "bearing": "geo2.bearing",
    "sliding": "geo2.sliding",
    "permanent_global": "geo3.permanent",
    "variable_global": "geo3.variable",
    "friction": "geo3.friction",
    "cohesion": "geo3.cohesion",
}


def _din_entries() -> Iterator[tuple[str, _Entry]]:
    for name, own in _DIN_NAMES.items():
        symbol, values = din_1054.FACTORS[own]
        by_situation = dict[str, float](zip(din_1054.SITUATIONS, values, strict=True))
        yield name, _Entry(symbol, by_situation, din_1054.say(own), din_1054.DIN_1054)


def _sia_entries() -> Iterator[tuple[str, _Entry]]:
    states = sia_260.LIMIT_STATES
    for name, (symbol, values) in sia_260.FACTORS.items():
        by_state = dict[str, float](zip(states, values, strict=True))
        yield name, _Entry(symbol, by_state, say(f"factor.{name}"), sia_260.SIA_260)
    for name, symbol, value in (
        ("friction", "gamma_phi", sia_267.GAMMA_PHI),
        ("cohesion", "gamma_c", sia_267.GAMMA_C),
        ("passive", "gamma_R", sia_267.GAMMA_PASSIVE),
    ):
        label = say(f"factor.{name}")
        yield name, _Entry(symbol, dict.fromkeys(states, value), label, sia_267.SIA_267)


_ENTRIES = {"DIN": dict(_din_entries()), "SIA": dict(_sia_entries())}


def factor_names(code: str) -> list[str]:
    return list(_ENTRIES[code])


@dataclass
class Factors:
    """A `state` is a DIN situation or a SIA limit state type. It notes which factors are used."""

    code: str
    replaced: Mapping[Any, Mapping[str, Quantity]]
    _used: set[tuple[str, str]] = field(default_factory=set)

    def number(self, state: str, name: str) -> float:
        self._used.add((state, name))
        own = self.replaced.get(state, {}).get(name)
        return own.value if own else _ENTRIES[self.code][name].values[state]

    def given(self, sheet: Recorder, state: str, name: str) -> Value:
        entry = _ENTRIES[self.code][name]
        source = say("factor.own") if name in self.replaced.get(state, {}) else entry.source
        label = say("factor.partial", name=entry.label) if self.code == "SIA" else entry.label
        return sheet.given(entry.symbol, self.number(state, name), label=label, source=source)

    def record(self, sheet: Sheet, situations: Sequence[str]) -> None:
        """The code's factors in the basis, and a warning for each that was replaced."""
        entries, used = _ENTRIES[self.code], {name for _, name in self._used}
        for state, factors in self.replaced.items():
            for name, value in factors.items():
                entry = entries[name]
                sheet.warn(
                    say(
                        "factor.replaced" if (state, name) in self._used else "factor.unused",
                        symbol=Symbol(entry.symbol),
                        label=entry.label,
                        state=state if self.code == "DIN" else say(f"set.{state}"),
                        value=Value("gamma", value.value, value.unit, exact=True),
                        usual=measured(entry.values[state], decimals=2),
                        source=entry.source,
                    )
                )
        if self.code == "DIN":
            checked = [name for name in din_1054.SITUATIONS if name in situations]
            din_1054.record_factors(sheet.basis, [_DIN_NAMES[name] for name in used], checked)
        else:
            _record_sia(sheet.basis, used)


def _record_sia(basis: Recorder, used: set[str]) -> None:
    states = sia_260.LIMIT_STATES

    def row(entry: _Entry) -> list[Cell]:
        return [entry.label, Symbol(entry.symbol), *(entry.values[state] for state in states)]

    with basis.section(report("factors")):
        basis.note(say("factor.limit_states"))
        basis.table(
            say("factor.caption", loads=sia_260.SIA_260, ground=sia_267.SIA_267),
            [Column(din_1054.say("applies_to")), Column(din_1054.say("symbol"))]
            + [Column(say(f"set.{state}"), decimals=2) for state in states],
            (row(entry) for name, entry in _ENTRIES["SIA"].items() if name in used),
        )
