import re
from itertools import combinations

import pdfplumber
import pytest
from hypothesis import given
from hypothesis import strategies as st

from reportgen.drawing.rendering import render_figure
from reportgen.drawing.standalone import standalone_svg
from reportgen.engine.figures import Area, Axis, Chain, Chart, Drawing, Label, Series
from reportgen.engine.tree import Figure, walk
from reportgen.locales import locale_for
from tests.support import FIXTURES, build, result_of

GERMAN = locale_for("de-DE")
MM = 72 / 25.4


def block(height, *more):
    corners = [(0, 0), (height / 2, 0), (height / 2, height), (0, height)]
    return Drawing([Area(corners, "concrete"), Chain(corners[::3], "left"), *more])


def assert_labels_are_apart(figure):
    for a, b in combinations(figure.labels, 2):
        assert a.right <= b.left or b.right <= a.left or a.top <= b.bottom or b.top <= a.bottom
    assert max(x.right for x in figure.labels) - min(x.left for x in figure.labels) <= 165


@pytest.mark.parametrize(
    ("height", "scale"), [(0.04, 0.5), (0.5, 5), (2.4, 25), (4, 50), (90, 1000)]
)
def test_the_largest_standard_scale_that_fits_is_taken(height, scale):
    assert render_figure(block(height), GERMAN).scale == pytest.approx(scale)


def test_the_printed_wall_measures_what_its_scale_says(tmp_path):
    path = build(FIXTURES / "gravity-wall.yaml", tmp_path).path
    with pdfplumber.open(path) as pdf:
        page = next(page for page in pdf.pages if "Maßstab" in page.extract_text())
        scale = int(re.search(r"Maßstab 1:(\d+)", page.extract_text())[1])
        sizes = [(shape["width"] / MM, shape["height"] / MM) for shape in page.curves + page.rects]
    assert pytest.approx((1500 / scale, 4000 / scale), abs=0.05) in sizes


@given(st.lists(st.tuples(st.floats(0, 0.3), st.floats(0, 0.3)), min_size=2, max_size=30))
def test_crowded_labels_never_overlap(points):
    labels = [Label(point, f"A label of some length {n}") for n, point in enumerate(points)]
    assert_labels_are_apart(render_figure(block(4, *labels), GERMAN))


@pytest.mark.parametrize("path", sorted(FIXTURES.glob("*.yaml")), ids=lambda path: path.stem)
def test_no_labels_overlap_in_a_fixture(path):
    for calculation in result_of(path).calculations.values():
        for node in walk(calculation.tree):
            if isinstance(node, Figure):
                assert_labels_are_apart(render_figure(node.content, GERMAN))


def test_the_users_text_stays_text_in_a_plot():
    name = "$x^2$ <b>&"
    chart = Chart(Axis(name), Axis("y"), [Series([(0, 1), (1, float("inf")), (2, 1)], name)])
    assert standalone_svg(render_figure(chart, GERMAN)).count(b"$x^2$ &lt;b&gt;&amp;") == 2
