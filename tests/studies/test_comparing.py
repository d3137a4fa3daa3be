import json

import pytest

from reportgen import InputError
from reportgen.studies.comparing import compare, read_state
from tests.support import ROOT, beam, write_project


def state(folder, calculations, **top):
    return read_state(write_project(folder, calculations, **top))


def test_inputs_utilisations_verdicts_and_appendices(tmp_path):
    old = state(tmp_path, {"a": beam(), "b": beam(), "gone": beam()})
    new = state(tmp_path, {"a": beam(), "b": beam("5 m"), "c": beam()})
    changes = compare(old, new).to_json()
    assert changes["verdict"] == {"old": "pass", "new": "fail"}
    assert [tuple(c.values()) for c in changes["inputs"]] == [("b", "steps.0.value", "4 m", "5 m")]
    moved = changes["checks"][0]
    assert (moved["old_utilisation"], moved["new_utilisation"], moved["flipped"]) == (
        0.8,
        1.25,
        True,
    )
    actions = [(change["id"], change["action"]) for change in changes["appendices"]]
    assert actions == [("b", "replace"), ("c", "add"), ("gone", "remove")]
    assert changes["warnings"] == ["appendix 2 (b) changed under the same revision"]


def test_a_new_revision_needs_no_warning_and_a_new_title_replaces_all(tmp_path):
    old = state(tmp_path, {"a": beam(), "b": beam()})
    assert (
        compare(old, state(tmp_path, {"a": beam(), "b": beam("3 m", revision="B")})).warnings == []
    )
    renamed = state(tmp_path, {"a": beam(), "b": beam()}, project={"title": "Other"})
    assert [change.action for change in compare(old, renamed).appendices] == ["replace"] * 2


@pytest.mark.parametrize(
    "text",
    [
        "{",
        "[]",
        '{"format": 1}',
        '{"format": 2}',
        '{"format": 1, "verdict": "pass", "calculations": {"a": 1}}',
    ],
)
def test_other_json_is_refused(tmp_path, text):
    (tmp_path / "a.json").write_text(text)
    with pytest.raises(InputError, match=r"expected the JSON|newer reportgen"):
        read_state(tmp_path / "a.json")


def test_format_1_still_opens_and_means_the_same():
    """These two files stand for what users hold. They are never edited."""
    folder = ROOT / "tests" / "formats"
    stored, fresh = read_state(folder / "1.json"), read_state(folder / "1.yaml")
    assert compare(stored, fresh).checks == ()

    def assert_kept(old, new):
        for key, value in old.items():
            assert key in new
            if isinstance(value, dict) and key not in ("tree", "inputs"):
                assert_kept(value, new[key])

    assert_kept(json.loads((folder / "1.json").read_text("utf-8")), fresh)
