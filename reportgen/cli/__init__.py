"""The command line."""

import os
import traceback

import typer

from reportgen.cli import build, check, explain, init
from reportgen.cli.terminal import UNUSABLE, complain, prepare_streams
from reportgen.engine.errors import BuildError
from reportgen.inputs.problems import InputError
from reportgen.version import __version__

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (init.init, check.check, build.build, explain.explain):
    app.command()(command)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"reportgen {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: bool = typer.Option(
        False, "--version", callback=_show_version, is_eager=True, help="Print the version."
    ),
) -> None:
    """Geotechnical and structural verifications, from one project file to a PDF report.

    Exit status: 0 all checks hold or are waived, 1 a check fails, 2 unusable input.
    """


def main() -> None:
    prepare_streams()
    try:
        app(prog_name="reportgen")
    except (InputError, BuildError) as error:
        complain(str(error))
        raise SystemExit(UNUSABLE) from None
    except Exception as error:
        # Python would exit with 1, which means "a check fails, the report is written".
        if os.environ.get("REPORTGEN_TRACEBACK"):
            traceback.print_exc()
        complain(
            f"reportgen stopped on a fault of its own: {type(error).__name__}: {error}\n"
            "Set REPORTGEN_TRACEBACK=1 to see where."
        )
        raise SystemExit(UNUSABLE) from None
