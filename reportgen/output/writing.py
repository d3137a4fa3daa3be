"""Writes a set of files so that the earlier ones stay whole, whatever goes wrong."""

import os
import shutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from reportgen.engine.errors import BuildError

CACHE = ".reportgen"
_LONGEST_WAIT = 120


@contextmanager
def exclusively(directory: Path) -> Iterator[None]:
    """One writer at a time. The system releases the lock of a process that is killed."""
    from filelock import FileLock, Timeout

    try:
        (directory / CACHE).mkdir(parents=True, exist_ok=True)
        with FileLock(directory / CACHE / "lock", timeout=_LONGEST_WAIT):
            yield
    except Timeout as error:
        raise BuildError(
            f"{directory}: another build has been writing here for too long"
        ) from error
    except OSError as error:
        name = error.filename2 or directory
        raise BuildError(
            f"{name}: cannot be written: {error.strerror}. Earlier output is left as it was."
        ) from error


def holds(path: Path, data: bytes) -> bool:
    try:
        return path.stat().st_size == len(data) and path.read_bytes() == data
    except OSError:
        return False


def replace_files(directory: Path, files: Mapping[str, bytes]) -> None:
    """Nothing is renamed until all is on the disk. Call it inside `exclusively`."""
    stage = directory / CACHE / "stage"
    shutil.rmtree(stage, ignore_errors=True)
    stage.mkdir()
    changed = {
        directory / name: data for name, data in files.items() if not holds(directory / name, data)
    }
    replaced: list[tuple[Path, Path]] = []
    try:
        for number, (target, data) in enumerate(changed.items()):
            target.parent.mkdir(exist_ok=True)
            _write_through(stage / f"{number}.new", data)
            if target.is_file():
                _keep(target, stage / f"{number}.old")
        for number, target in enumerate(changed):
            (stage / f"{number}.new").replace(target)
            replaced.append((target, stage / f"{number}.old"))
    except BaseException:
        # A viewer on Windows that holds one file open must not leave a mix of two builds.
        for target, earlier in replaced:
            with suppress(OSError):
                earlier.replace(target) if earlier.exists() else target.unlink()
        raise
    finally:
        shutil.rmtree(stage, ignore_errors=True)


def _write_through(path: Path, data: bytes) -> None:
    with path.open("wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def _keep(original: Path, copy: Path) -> None:
    try:
        copy.hardlink_to(original)
    except OSError:
        shutil.copy2(original, copy)
