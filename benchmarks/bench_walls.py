"""Checking and building the wall examples, each build into an empty directory."""

import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

import reportgen as api
from benchmarks.measuring import ROOT, Figure, reportgen, seconds
from reportgen.project.running import Run

# The limits of checking in s, building in s, and memory in MB.
WALLS = {"gravity-wall": (1, 5, 400), "river-walls": (3, 20, 600)}


def run() -> Iterator[Figure]:
    for name, (to_check, to_build, megabytes) in WALLS.items():
        file = ROOT / "fixtures" / f"{name}.yaml"
        yield Figure(f"check {name}", reportgen("check", file).seconds, "s", at_most=to_check)
        with tempfile.TemporaryDirectory() as folder:
            out = Path(folder) / "out"
            cost = reportgen(
                "build", file, "-o", out, before=lambda out=out: shutil.rmtree(out, True)
            )
        yield Figure(f"build {name}", cost.seconds, "s", at_most=to_build)
        yield Figure(f"build {name}, largest process", cost.megabytes, "MB", at_most=megabytes)
    no_circles = {"calculations.wall.global_stability": "false"}
    project = api.load(ROOT / "fixtures" / "gravity-wall.yaml", overrides=no_circles)
    each = seconds(lambda: Run(project, prints=False).result("wall"), repeats=200)
    yield Figure("a gravity wall in a sweep, without slip circles", 1000 * each, "ms", at_most=6)
