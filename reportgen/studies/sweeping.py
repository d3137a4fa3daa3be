"""The outcome of a sweep as CSV and JSON."""

import csv
import io
from collections.abc import Sequence
from typing import Any

from reportgen.calculations.sweep.overview import Trial, as_quantity, check_ids, keys_of
from reportgen.engine.units import Unit
from reportgen.project.export import FORMAT, Json

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def trial_json(trial: Trial) -> Json:
    governing = trial.governing
    return {
        "name": trial.variant.name,
        "values": {key: str(value) for key, value in trial.variant.values.items()},
        "verdict": trial.verdict,
        "governing": governing,
        "utilisation": trial.checks[governing].utilisation if governing else None,
        "checks": {
            id: {"utilisation": check.utilisation, "verdict": check.verdict}
            for id, check in trial.checks.items()
        },
        "error": trial.error,
    }


def sweep_json(trials: Sequence[Trial]) -> Json:
    verdict = "pass" if all(trial.verdict == "pass" for trial in trials) else "fail"
    return {"format": FORMAT, "verdict": verdict, "variants": list(map(trial_json, trials))}


def sweep_csv(trials: Sequence[Trial], decimal_mark: str) -> bytes:
    """As a spreadsheet of that language opens it: with a byte-order mark, and ; beside commas."""
    keys, ids = keys_of(trials), check_ids(trials)
    units = {key: _shared_unit(trials, key) for key in keys}
    is_named = any(trial.variant.name for trial in trials)
    headings = [
        f"{key} [{unit.text}]" if unit and unit.text else key for key, unit in units.items()
    ]
    rows: list[list[Any]] = [
        [*["name"] * is_named, *headings, "verdict", "governing", "utilisation", *ids, "error"]
    ]
    for trial in trials:
        entry = trial_json(trial)
        row = [trial.variant.name] * is_named
        values: list[Any] = []
        for key, unit in units.items():
            setting = trial.variant.values.get(key)
            number = as_quantity(setting)
            values.append(number.value / unit.factor if number and unit else setting)
        checks = [entry["checks"].get(id, {}).get("utilisation") for id in ids]
        rows.append(
            [
                *row,
                *values,
                trial.verdict,
                entry["governing"],
                entry["utilisation"],
                *checks,
                trial.error,
            ]
        )
    stream = io.StringIO()
    writer = csv.writer(stream, delimiter=";" if decimal_mark == "," else ",")
    writer.writerows([_cell(value, decimal_mark) for value in row] for row in rows)
    return stream.getvalue().encode("utf-8-sig")


def _shared_unit(trials: Sequence[Trial], key: str) -> Unit | None:
    numbers = [as_quantity(t.variant.values[key]) for t in trials if key in t.variant.values]
    units = [number.unit for number in numbers if number]
    is_shared = len(units) == len(numbers) and len({unit.dimension for unit in units}) == 1
    return units[0] if is_shared else None


def _cell(value: Any, decimal_mark: str) -> str:
    if isinstance(value, float):
        return f"{value:.12g}".replace(".", decimal_mark)
    text = "" if value is None else str(value)
    # The apostrophe keeps a spreadsheet from running the user's text as a formula.
    return "'" + text if text.lstrip(" ").startswith(_FORMULA_STARTS) else text
