import os
import subprocess
import sys
import zipfile

from tests.support import ROOT


def test_the_wheel_runs_init_and_build_outside_the_checkout(tmp_path):
    command = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(command, cwd=ROOT, check=True, capture_output=True)
    (wheel,) = tmp_path.glob("*.whl")
    site = tmp_path / "site"
    zipfile.ZipFile(wheel).extractall(site)

    def python(*arguments):
        environment = {**os.environ, "PYTHONPATH": str(site)}
        options = {"cwd": tmp_path, "env": environment, "check": True, "encoding": "utf-8"}
        return subprocess.run([sys.executable, *arguments], capture_output=True, **options).stdout

    assert python("-c", "from reportgen.assets import STYLES; print(STYLES)").startswith(str(site))
    python("-m", "reportgen", "init")
    python("-m", "reportgen", "build", "project.yaml")
    assert (tmp_path / "out" / "project.pdf").read_bytes().startswith(b"%PDF-1.7")
    assert (site / "reportgen" / "bundled" / "fixtures" / "gravity-wall.yaml").exists()
