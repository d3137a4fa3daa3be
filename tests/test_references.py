import pytest

from tests.references import CASE_NAMES, TOPICS, case_figures, topic_figures

UNEXPLAINED_GAP = 0.15


def is_met(figure):
    gap = abs(figure.ours - figure.published)
    if figure.tolerance is None:
        return bool(figure.remark) or gap <= UNEXPLAINED_GAP * abs(figure.published)
    return gap <= figure.tolerance


@pytest.mark.parametrize(
    ("figures_of", "name"),
    [*((case_figures, name) for name in CASE_NAMES), *((topic_figures, name) for name in TOPICS)],
)
def test_published_figures_are_met(figures_of, name):
    figures = list(figures_of(name))
    assert figures and [figure for figure in figures if not is_met(figure)] == []
