"""`reportgen schema`."""

from reportgen.cli.verdicts import show_json
from reportgen.project.schema import project_schema


def schema() -> None:
    """Print the JSON Schema of the project file, for an editor to complete and explain keys."""
    show_json(project_schema())
