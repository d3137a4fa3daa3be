"""Every line of every report, keyed into a calculator as printed, gives its printed result."""

import pytest

from reportgen.engine.substitution import step_of
from reportgen.engine.tree import Check, Step, walk
from tests.printed import assert_adds_up, miss_of
from tests.support import all_projects, project_id, result_of


def printed_steps(result):
    for calculation in result.calculations.values():
        for node in walk((*calculation.tree, *calculation.chapter, *calculation.basis)):
            step = step_of(node) if isinstance(node, Check) else node
            if isinstance(step, Step):
                yield step


@pytest.mark.parametrize("path", all_projects(), ids=project_id)
def test_printed_numbers_give_the_printed_result(path):
    steps = list(printed_steps(result_of(path)))
    assert steps
    for step in steps:
        assert_adds_up(step)


@pytest.mark.parametrize(
    ("numbers", "result"),
    [
        ("(1 / 2) · 20 · 4,00^2 · 0,2794", "44,70 kN/m"),
        ("(130 kN) / (2,00 m · 160 cm)", "40,63 kN/m²"),
        ("tan²(45° − 30° / 2)", "0,3333"),
        ("arctan 0,5", "26,57°"),
        ("2·10⁻⁵ · (−3)", "−6·10⁻⁵"),
        ("(435 N/mm²) / (205 GPa)", "2,122 ‰"),
    ],
)
def test_the_calculator_accepts_a_right_line(numbers, result):
    assert miss_of(numbers, result, ",") <= 1


@pytest.mark.parametrize(
    ("numbers", "result"),
    [
        ("(1 / 2) · 20 · 4,00^2 · 0,28", "44,70 kN/m"),
        ("130 / (2,00 · 160)", "40,63 kN/m²"),
        ("5 − 3 − 1", "3,00"),
        ("−2^2", "4,00"),
        ("sin 30", "0,50"),
        ("3 · 7", "21,00 ‰"),
    ],
)
def test_the_calculator_catches_lost_digits_units_and_brackets(numbers, result):
    assert miss_of(numbers, result, ",") > 1
