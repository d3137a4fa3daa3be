"""All published figures beside ours: of whole projects in cases/, and of single formulas."""

import json
from importlib import import_module

import reportgen
from tests.published import Published
from tests.support import CASES, ROOT

CASE_NAMES = sorted(path.stem for path in CASES.glob("*.json"))
TOPICS = sorted(path.stem for path in (ROOT / "tests" / "published").glob("[!_]*.py"))


def case_figures(name):
    reference = json.loads((CASES / f"{name}.json").read_text("utf-8"))
    data = reportgen.calculate(reportgen.load(CASES / f"{name}.yaml")).to_json()
    if "exit" in reference:
        assert data["verdict"] == ("pass", "fail")[reference["exit"]]
    for id, figures in reference["expect"].items():
        calculation = data["calculations"][id]
        for key, (published, tolerance, *unit) in figures.items():
            if unit:
                assert calculation["results"][key]["unit"] == unit[0]
            ours = (
                calculation["results"][key]["value"]
                if unit
                else calculation["checks"][key]["utilisation"]
            )
            yield Published(reference["source"], f"`{id}.{key}`", published, ours, tolerance, *unit)


def topic_figures(topic):
    return import_module(f"tests.published.{topic}").figures()
