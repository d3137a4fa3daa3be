"""Calculates variants of a project, side by side and without printing."""

from collections.abc import Generator, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from reportgen.calculations.sweep.overview import Trial
from reportgen.calculations.sweep.variants import Variant
from reportgen.engine import Vocabulary, Words, joined
from reportgen.inputs import Soil, one_of
from reportgen.inputs.flatten import flatten
from reportgen.inputs.problems import InputError, Problem
from reportgen.project.loading import Project, validate
from reportgen.project.overrides import resolved_key, with_overrides
from reportgen.project.running import Run
from reportgen.project.workers import worker_count, workers

say = Vocabulary("sweep")

_LARGEST_BATCH = 25


@dataclass(frozen=True)
class Study:
    """`keys` maps each key as typed to its full path; `calculations` are those it affects."""

    project: Project
    keys: dict[str, str]
    calculations: tuple[str, ...]

    @staticmethod
    def of(project: Project, typed: Iterable[str], calculation: str | None) -> "Study":
        if calculation is not None and calculation not in project.calculations:
            message = f'found "{calculation}", expected {one_of(calculation, project.calculations)}'
            raise InputError([Problem("--calculation", None, "", message)])
        keys = {key: resolved_key(key, project.source, calculation) for key in typed}
        if len(set(keys.values())) < len(keys):
            raise InputError([Problem(str(project.source.path), None, "", "a key is varied twice")])
        affected = (calculation,) if calculation else _affected(project, keys.values())
        if not affected:
            raise InputError(
                [Problem(str(project.source.path), None, ", ".join(keys), "no calculation uses it")]
            )
        return Study(project, keys, affected)

    def trials(
        self, variants: Sequence[Variant], may_spawn: bool = False
    ) -> Generator[Trial, None, None]:
        """In order. Closing the iterator stops the workers."""
        size = max(1, min(_LARGEST_BATCH, len(variants) // (8 * worker_count())))
        batches = [variants[first : first + size] for first in range(0, len(variants), size)]
        with workers(may_spawn) as pool:
            for batch in pool.map(partial(_batch, self), batches):
                yield from batch

    def trial(self, variant: Variant) -> Trial:
        overrides = {self.keys[key]: value for key, value in variant.values.items()}
        try:
            run = Run(
                validate(self.project.source.overridden(overrides), self.project), prints=False
            )
            results = [run.result(id) for id in self.calculations]
        except InputError as error:
            return Trial(variant, {}, "; ".join(f"{p.key}: {p.message}" for p in error.problems))
        prefixed = len(results) > 1
        checks = {
            f"{result.id}." * prefixed + id: replace(check, effect=None, resistance=None)
            for result in results
            for id, check in result.checks.items()
        }
        remarks: list[Words] = [
            joined(r.id, ": ", warning) for r in results for warning in r.warnings
        ]
        remarks += [
            joined(r.id, ": ", say("not_verified", title=o.title))
            for r in results
            for o in r.omissions
        ]
        return Trial(variant, checks, None if checks else "no check is made", tuple(remarks))


def _batch(study: Study, variants: Sequence[Variant]) -> list[Trial]:
    return list(map(study.trial, variants))


def _affected(project: Project, keys: Iterable[str]) -> tuple[str, ...]:
    """Those that hold a varied key, inherit it or use its soil, and those that use them."""
    probe = with_overrides(project.source, dict.fromkeys(keys, "\0")).written_out()
    if probe.problems:
        raise InputError(probe.problems)
    before, after = project.written_out.content, probe.content
    soils = [
        soil for id, soil in project.soils.items() if before["soils"][id] != after["soils"][id]
    ]
    affected = {
        id
        for id, given in project.calculations.items()
        if before["calculations"][id] != after["calculations"][id]
        or any(isinstance(node, Soil) and node in soils for _, node in flatten(given))
    }
    run = Run(project, prints=False)
    for id in project.calculations.keys() - affected:
        run.result(id)
    for _ in project.calculations:
        affected |= {id for id in project.calculations if run.usage[id].calculations & affected}
    return tuple(id for id in project.calculations if id in affected)
