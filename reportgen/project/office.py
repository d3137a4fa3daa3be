"""The office's own templates and styles."""

from reportgen.inputs import Fault, limits
from reportgen.inputs.files import UnreadableFile, decode
from reportgen.project.running import Run

_SUFFIXES = (".html", ".css", ".png", ".jpg", ".jpeg", ".svg", ".ttf", ".otf")
_MOST_FILES = 100


def office_files(run: Run) -> dict[str, bytes]:
    """The files of the folder that `project.templates` names, with text in UTF-8."""
    folder = run.project.file.project.templates
    if folder is None:
        return {}
    files = {}
    with run.located(("project", "templates")):
        names = [name for name in run.folder.listing(folder) if name.lower().endswith(_SUFFIXES)]
        if not any(name.endswith((".html", ".css")) for name in names) or len(names) > _MOST_FILES:
            raise Fault((), f"a folder with .html or .css files, and at most {_MOST_FILES} files")
        for name in names:
            data = run.folder.read(f"{folder}/{name}", limits.IMAGE_BYTES)
            try:
                files[name] = decode(data).encode() if name.endswith((".html", ".css")) else data
            except UnreadableFile as error:
                raise UnreadableFile(f'"{name}": {error}') from error
    return files
