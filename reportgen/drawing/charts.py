"""A chart on paper."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from matplotlib.ticker import MaxNLocator

from reportgen.drawing.scene import LABEL, PENS, SOLID, Key, Pen, Scene, Wish, towards
from reportgen.drawing.sections import DIRECTIONS
from reportgen.engine import Words, joined, measured
from reportgen.engine.figures import Axis, Chart, Point
from reportgen.engine.units import parse_unit
from reportgen.locales import Locale
from reportgen.typesetting.boxes import MM, turned
from reportgen.typesetting.text import paragraph

_PLOT_WIDTH = 130.0
_GRID = Pen(0.1, (0.78, 0.78, 0.78))


@dataclass(frozen=True)
class _Scale:
    """Maps values in base units to millimetres."""

    axis: Axis
    low: float
    high: float
    ticks: list[float]
    length: float

    @staticmethod
    def of(axis: Axis, values: Sequence[float], length: float) -> "_Scale":
        factor = parse_unit(axis.unit).factor
        low = min(values, default=0) if axis.low is None else axis.low
        high = max(values, default=1) if axis.high is None else axis.high
        if high - low <= 1e-9 * abs(low):
            high = low + (abs(low) or factor)
        locator = MaxNLocator(max(3, int(length / 11)), steps=[1, 2, 5, 10], integer=axis.counts)
        ticks = [float(tick) * factor for tick in locator.tick_values(low / factor, high / factor)]
        low, high = ticks[0] if axis.low is None else low, ticks[-1] if axis.high is None else high
        slack = 1e-9 * (high - low)
        return _Scale(
            axis, low, high, [t for t in ticks if low - slack <= t <= high + slack], length
        )

    def __call__(self, value: float) -> float:
        return float((value - self.low) / (self.high - self.low) * self.length)

    @property
    def title(self) -> Words:
        unit = parse_unit(self.axis.unit).text
        return joined(self.axis.label, f" [{unit}]") if unit else self.axis.label

    def tick_labels(self, locale: Locale) -> Iterator[tuple[float, str]]:
        step = self.ticks[1] - self.ticks[0] if len(self.ticks) > 1 else self.high - self.low
        decimals = max(0, -math.floor(math.log10(step / parse_unit(self.axis.unit).factor) + 1e-9))
        for tick in self.ticks:
            yield self(tick), locale.number(measured(tick, self.axis.unit, decimals))


def draw_chart(chart: Chart, locale: Locale) -> Scene:
    scene, width, height = Scene(locale), _PLOT_WIDTH, chart.height_mm
    points = [point for series in chart.series for point in series.points if _is_finite(point)]
    xs = [x for x, _ in points] + [limit.value for limit in chart.limits if limit.axis == "x"]
    ys = [y for _, y in points] + [limit.value for limit in chart.limits if limit.axis == "y"]
    x_of, y_of = _Scale.of(chart.x, xs, width), _Scale.of(chart.y, ys, height)
    _frame(scene, x_of, y_of)
    for limit in chart.limits:
        upright = limit.axis == "x"
        at = (x_of if upright else y_of)(limit.value)
        ends = ((at, 0.0), (at, height)) if upright else ((0.0, at), (width, at))
        if _is_inside(ends[0], width, height):
            scene.line(*ends, pen=PENS["accent_dashed"])
            if limit.label is not None:
                anchor, side = ((at, 4.0), (-1, 0)) if upright else ((width / 2, at), (0, 1))
                scene.wishes.append(Wish(scene.text(limit.label), anchor, side))
    for series in chart.series:
        on_paper = [(x_of(x), y_of(y)) for x, y in series.points]
        for run in _clipped(on_paper, width, height):
            scene.line(*run, pen=PENS[series.stroke], clutter=2 if PENS[series.stroke] else 0)
        for point in on_paper:
            if series.marker and _is_inside(point, width, height):
                scene.marker(point, series.marker)
        if series.label is not None:
            scene.keys.append(Key(series.label, PENS[series.stroke], marker=series.marker))
    for label in chart.labels:
        if _is_inside(point := (x_of(label.at[0]), y_of(label.at[1])), width, height):
            box, distance = scene.text(label.text), 5 if label.leader else 1.4
            scene.wishes.append(Wish(box, point, DIRECTIONS[label.side], 2, label.leader, distance))
    return scene


def _frame(scene: Scene, x_of: _Scale, y_of: _Scale) -> None:
    width, height, widest = x_of.length, y_of.length, 0.0
    for x, text in x_of.tick_labels(scene.locale):
        scene.line((x, -1), (x, height), pen=_GRID, clutter=0)
        scene.wishes.append(Wish(scene.text(text), (x, -1), (0, -1), 0, fixed=True))
    for y, text in y_of.tick_labels(scene.locale):
        scene.line((-1, y), (width, y), pen=_GRID, clutter=0)
        scene.wishes.append(Wish(scene.text(text), (-1, y), (-1, 0), 0, fixed=True))
        widest = max(widest, scene.wishes[-1].box.width / MM)
    scene.line((0, 0), (width, 0), (width, height), (0, height), (0, 0), pen=SOLID, clutter=3)
    x_title = paragraph(scene.locale.spans(x_of.title), LABEL, width * MM, 0.5)
    y_title = turned(paragraph(scene.locale.spans(y_of.title), LABEL, height * MM, 0.5))
    scene.wishes.append(Wish(x_title, (width / 2, -5.5), (0, -1), 0, fixed=True))
    scene.wishes.append(Wish(y_title, (-3 - widest, height / 2), (-1, 0), 0, fixed=True))
    scene.line((-4 - widest - y_title.width / MM, 0), (0, 0), pen=None, clutter=0)


def _is_finite(point: Point) -> bool:
    return math.isfinite(point[0] + point[1])


def _is_inside(point: Point, width: float, height: float) -> bool:
    return -1e-6 <= point[0] <= width + 1e-6 and -1e-6 <= point[1] <= height + 1e-6


def _clipped(points: Sequence[Point], width: float, height: float) -> list[list[Point]]:
    """The parts of a line inside the frame. A point that is not finite interrupts it."""
    runs: list[list[Point]] = []
    for start, end in pairwise(points):
        if not (_is_finite(start) and _is_finite(end)):
            continue
        span, enter, leave = (end[0] - start[0], end[1] - start[1]), 0.0, 1.0
        for origin, change, size in zip(start, span, (width, height), strict=True):
            if change:
                near, far = sorted((-origin / change, (size - origin) / change))
                enter, leave = max(enter, near), min(leave, far)
            elif not -1e-6 <= origin <= size + 1e-6:
                leave = -1
        if enter < leave:
            first, last = towards(start, span, enter), towards(start, span, leave)
            if not runs or math.dist(runs[-1][-1], first) > 1e-6:
                runs.append([first])
            runs[-1].append(last)
    return runs
