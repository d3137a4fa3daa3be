"""The smallest value of an input that passes every check."""

from collections.abc import Iterable
from dataclasses import dataclass

from reportgen.calculations.sweep.overview import Trial
from reportgen.project.export import FORMAT, Json
from reportgen.studies.sweeping import trial_json


@dataclass(frozen=True)
class Sizing:
    """`below` is the trial just before the one `found`; `closest` the best of those that fail."""

    found: Trial | None
    below: Trial | None
    closest: Trial | None

    def to_json(self, key: str) -> Json:
        governing = self.found and self.found.governing
        if self.found and self.below and self.below.governing:
            governing = self.below.governing
        return {
            "format": FORMAT,
            "verdict": "pass" if self.found else "fail",
            "key": key,
            "value": str(self.found.variant.values[key]) if self.found else None,
            "governing": governing or (self.closest and self.closest.governing),
            **{
                name: trial_json(trial) if trial else None
                for name, trial in (
                    ("found", self.found),
                    ("below", self.below),
                    ("closest", self.closest),
                )
            },
        }


def first_to_pass(trials: Iterable[Trial]) -> Sizing:
    """Every step is tried in turn: a wider wall can fail where a narrower one holds."""
    below, closest, least = None, None, 0.0
    for trial in trials:
        if trial.verdict == "pass":
            return Sizing(trial, below, None)
        if trial.governing:
            utilisation = trial.checks[trial.governing].severity
            if closest is None or utilisation < least:
                closest, least = trial, utilisation
        below = trial
    return Sizing(None, below, closest)
