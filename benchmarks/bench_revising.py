"""Building the river walls again, and sweeping a gravity wall."""

import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import ROOT, Figure, reportgen

RIVER_WALLS = ROOT / "fixtures" / "river-walls.yaml"
GRAVITY_WALL = ROOT / "fixtures" / "gravity-wall.yaml"
# The third wall is the base of these two, so a change to it changes all three.
WALLS = ("rail-low", "road")


def run() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as name:
        out = Path(name) / "out"
        build = ("build", RIVER_WALLS, "-o", out)
        cold = reportgen(*build, before=lambda: shutil.rmtree(out, ignore_errors=True))
        same = reportgen(*build, repeats=5)
        yield Figure("river walls, cold build", cold.seconds, "s")
        yield Figure(
            "share of that with nothing changed", same.seconds / cold.seconds, "", at_most=0.1
        )
        for wall in WALLS:
            change = ("--set", f"calculations.{wall}.shape.crest_width=0.42 m")
            one = reportgen(*build, *change, before=lambda: reportgen(*build, repeats=1))
            yield Figure(
                f"share of that with {wall} changed", one.seconds / cold.seconds, "", at_most=0.5
            )
        sweep = reportgen(
            *(
                "sweep",
                GRAVITY_WALL,
                "-o",
                out,
                "--set",
                "calculations.wall.global_stability=false",
            ),
            *("--vary", "shape.base_width=1 m..2,95 m step 5 cm"),
            *("--vary", "shape.height=2,8 m..4 m step 5 cm"),
        )
        yield Figure(
            "sweep of 1,000 gravity walls without slip circles", sweep.seconds, "s", at_most=10
        )
