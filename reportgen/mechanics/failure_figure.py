"""Prandtl's failure body under a strip footing: a wedge, a log spiral and a passive wedge."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

_SPIRAL = np.linspace(0, 1, 25)


class Shares(NamedTuple):
    """Of each layer in the slip line's length and in the body's area, as [layer, combination]."""

    length: Any
    area: Any
    depth: Any


def slip_line(width: Any, phi: Any, delta: Any) -> tuple[Any, Any]:
    """x from the footing's front edge and depth, as [combination, point].

    The load is inclined at `delta`, which must lie between 0 and `phi`.
    """
    width, phi, delta = (np.atleast_1d(each)[:, None] for each in (width, phi, delta))
    ratio = np.sin(delta) / np.maximum(np.sin(phi), 1e-9)
    exit_angle = np.pi / 4 - phi / 2
    entry_angle = np.pi / 4 + phi / 2 - (np.arcsin(ratio) + delta) / 2
    first = np.pi / 2 + phi - entry_angle
    swept = (np.pi - exit_angle - first) * _SPIRAL
    radius = width * np.sin(entry_angle) / np.cos(phi) * np.exp(swept * np.tan(phi))
    x, depth = radius * np.cos(first + swept), radius * np.sin(first + swept)
    return np.hstack([width, x, 2 * x[:, -1:]]), np.pad(depth, ((0, 0), (1, 1)))


def layer_shares(width: Any, phi: Any, delta: Any, bottoms: Sequence[float]) -> Shares:
    """`bottoms` are the depths of the layers' undersides; the last is infinite."""
    x, depth = slip_line(width, phi, delta)
    run, high, low = (
        -np.diff(x),
        np.minimum(depth[:, 1:], depth[:, :-1]),
        np.maximum(depth[:, 1:], depth[:, :-1]),
    )
    lengths = np.hypot(run, low - high)
    length_above, area_above = [], []
    for bottom in np.minimum([0.0, *bottoms], depth.max() + 1):
        share = np.clip((bottom - high) / np.maximum(low - high, 1e-12), 0, 1)
        mean_depth = share * (high + np.minimum(low, bottom)) / 2 + (1 - share) * bottom
        length_above.append((share * lengths).sum(axis=1))
        area_above.append((mean_depth * run).sum(axis=1))
    return Shares(
        np.diff(length_above, axis=0) / length_above[-1],
        np.diff(area_above, axis=0) / area_above[-1],
        depth.max(axis=1),
    )
