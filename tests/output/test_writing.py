"""Whatever happens to a build, the earlier report stays whole."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from reportgen import BuildError
from reportgen.output import writing
from reportgen.output.writing import exclusively, replace_files
from tests.support import beam, build, files_in, run_cli, write_project

OLD = {"appendices/a.pdf": b"old a", "r.json": b"old json", "r.pdf": b"old report"}
NEW = {
    "appendices/a.pdf": b"new a",
    "appendices/b.pdf": b"b",
    "r.json": b"json",
    "r.pdf": b"report",
}


def write(directory, files):
    with exclusively(directory):
        replace_files(directory, files)


def killed_at_line(line, directory):
    """Write in a child that dies, without any clean-up, at that line of the writing module."""
    if child := os.fork():
        return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == 9
    lines = iter(range(line))

    def trace(frame, event, _):
        if frame.f_code.co_filename != writing.__file__:
            return None
        if event == "line" and next(lines, None) is None:
            os._exit(9)
        return trace

    try:
        sys.settrace(trace)
        write(directory, NEW)
    finally:
        os._exit(0)


def test_a_build_killed_at_any_point_of_writing_leaves_whole_files(tmp_path):
    line, reports = 0, set()
    write(tmp_path, OLD)
    while killed_at_line(line, tmp_path):
        found = files_in(tmp_path)
        assert OLD.keys() <= found.keys()
        assert all(data in (OLD.get(name), NEW[name]) for name, data in found.items())
        assert found["r.pdf"] == OLD["r.pdf"] or found == NEW
        reports.add(found["r.pdf"])
        (tmp_path / "appendices" / "b.pdf").unlink(missing_ok=True)
        write(tmp_path, OLD)
        line += 1
    assert len(reports) == 2 and files_in(tmp_path) == NEW


@pytest.mark.parametrize("failing", range(len(NEW)))
@pytest.mark.parametrize(("owner", "name"), [(os, "fsync"), (Path, "replace")])
def test_a_full_disk_or_a_locked_file_leaves_the_earlier_build(
    tmp_path, monkeypatch, owner, name, failing
):
    write(tmp_path, OLD)
    original, calls = getattr(owner, name), iter(range(99))

    def flaky(*arguments):
        if next(calls) == failing:
            raise OSError(errno.ENOSPC, "No space left on device")
        return original(*arguments)

    monkeypatch.setattr(owner, name, flaky)
    with pytest.raises(BuildError, match="No space left"):
        write(tmp_path, NEW)
    assert files_in(tmp_path) == OLD
    assert not (tmp_path / writing.CACHE / "stage").exists()


def test_two_builds_at_once_leave_the_whole_report_of_one(tmp_path):
    path, key = write_project(tmp_path, {"a": beam()}), "calculations.a.steps.0.value"
    command = [sys.executable, "-m", "reportgen", "build", path, "-o", tmp_path / "out", "--set"]
    lengths = ("2 m", "3 m")
    builds = [
        subprocess.Popen([*command, f"{key}={x}"], stdout=subprocess.DEVNULL) for x in lengths
    ]
    for length in lengths:
        build(path, tmp_path / length, {key: length})
    assert [process.wait() for process in builds] == [0, 0]
    assert files_in(tmp_path / "out") in [files_in(tmp_path / length) for length in lengths]


def test_a_build_leaves_no_temporary_files(tmp_path):
    (tmp_path / "tmp").mkdir()
    path, environment = write_project(tmp_path, {"a": beam()}), {"TMPDIR": str(tmp_path / "tmp")}
    assert run_cli("build", path, cwd=tmp_path, env=os.environ | environment).returncode == 0
    assert list((tmp_path / "tmp").iterdir()) == []


def test_an_input_is_never_overwritten(tmp_path):
    path = write_project(tmp_path, {"a": beam()}).rename(tmp_path / "wall.json")
    with pytest.raises(BuildError, match="is an input"):
        build(path, tmp_path)
    assert "calculations:" in path.read_text()
