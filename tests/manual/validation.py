"""The validation page, from the figures that the tests assert."""

from itertools import groupby

from tests.manual.markdown import table
from tests.references import CASE_NAMES, TOPICS, case_figures, topic_figures

INTRODUCTION = """\
# Validation

Reference figures beside ours. `make docs` writes this page from the test data, and the tests fail
if a figure leaves its tolerance. A row without a tolerance is for comparison only. Where a source
says "computed here", that figure is our own hand calculation and not an independent one.

Agreement here does not make a result right for your structure: the engineer who signs a report
stays responsible for it. The [method pages](methods/README.md) say which formulas rest on secondary
sources or on none."""

ERRATA = """\
## Slips in the published calculations

These published figures are not reproduced, because they are wrong. The tests hold the right ones.

| published | right |
|---|---|
| Gravity wall: the surcharge's lever arm in overturning is h/3, μ = 0.491 | h/2, so μ = 0.597 |
| Gravity wall: "0.931 > 1, not satisfied" | satisfied |
| Gravity wall: no check of the first kern | e = 0.255 m > b/6, μ = 1.020 |
| Spreading: the text gives φ_k = 30° | its figures come from 35° |
| Shear test: a negative intercept is set to 0 and the angle, 30.4°, kept | refitted through the origin: 29.79° |
| Nosing pressure 50 / (5.70 · 3.97) = 2.37 kN/m² | 2.21 kN/m² |
| Footing: 1026 mm²/m chosen where the minimum is above 1100 | the check fails |"""  # noqa: E501


def _sections(heading, figures):
    yield heading
    for source, group in groupby(figures, lambda figure: figure.source):
        listed = list(group)
        with_remarks = any(figure.remark for figure in listed)
        head = ("figure", "reference", "ours", "tolerance", "unit", "remark")[: 5 + with_remarks]
        yield f"Source: {source.removesuffix(', see docs/validation.md').rstrip('.')}."
        yield table(head, (_row(figure)[: len(head)] for figure in listed))


def _row(figure):
    tolerance = "" if figure.tolerance is None else f"± {figure.tolerance:.3g}"
    digits = max(4, len(f"{figure.published:.6g}".replace(".", "").lstrip("-0")))
    ours = f"{float(f'{round(figure.ours, 9):.{digits}g}') + 0:g}"
    return figure.what, f"{figure.published:.6g}", ours, tolerance, figure.unit, figure.remark


def validation_page():
    parts = [INTRODUCTION, "## Whole projects"]
    for name in CASE_NAMES:
        parts += _sections(f"### [{name}](../tests/cases/{name}.yaml)", case_figures(name))
    parts.append("## Single figures")
    for topic in TOPICS:
        parts += _sections(f"### {topic.replace('_', ' ').capitalize()}", topic_figures(topic))
    return "\n\n".join([*parts, ERRATA]) + "\n"
