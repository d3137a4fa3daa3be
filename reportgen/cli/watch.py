"""`reportgen watch`."""

from concurrent.futures import Executor
from contextlib import AbstractContextManager, ExitStack, nullcontext, suppress
from pathlib import Path

from reportgen.cli.build import show_outcome
from reportgen.cli.diff import show_moved_checks
from reportgen.cli.options import Directory, Draft, File, Language, Settings, read_source
from reportgen.cli.terminal import complain, explain_failure, progress, show
from reportgen.cli.verdicts import show_checks, show_warnings
from reportgen.engine.errors import BuildError
from reportgen.inputs.problems import InputError, Problem
from reportgen.project.export import Json

_IDLE_MS = 200


def watch(
    file: File,
    directory: Directory = Path("out"),
    draft: Draft = False,
    settings: Settings = None,
    language: Language = None,
) -> None:
    """Build on every save and print the checks that moved. Ctrl+C stops it."""
    import watchfiles

    if not file.is_file():
        raise InputError([Problem(str(file), None, "", "there is no such file")])
    with ExitStack() as stack, suppress(KeyboardInterrupt):
        session = _Session(file, directory, draft, settings, language, stack)
        # The first, empty round comes once the watcher runs, so no save can slip in before it.
        saves = watchfiles.watch(
            file.resolve().parent,
            watch_filter=lambda _, path: session.may_matter(Path(path)),
            rust_timeout=_IDLE_MS,
            yield_on_timeout=True,
            ignore_permission_denied=True,
        )
        for round, changes in enumerate(saves):
            if changes or round == 0:
                session.build()


class _Session:
    """Keeps the workers, with their libraries loaded, from one build to the next."""

    def __init__(
        self,
        file: Path,
        directory: Path,
        draft: bool,
        settings: list[str] | None,
        language: str | None,
        stack: ExitStack,
    ) -> None:
        self.file, self.directory, self.draft = file, directory, draft
        self.settings, self.language, self.stack = settings, language, stack
        self.pool: Executor | None = None
        self.last: Json | None = None
        self.is_broken = False

    def may_matter(self, path: Path) -> bool:
        from reportgen.output.names import APPENDICES, stem_of

        root, output, stem = (
            self.file.resolve().parent,
            self.directory.resolve(),
            stem_of(self.file),
        )
        ours = (output, output / f"{stem}.pdf", output / f"{stem}.json")
        is_hidden = any(part.startswith(".") for part in path.parts[len(root.parts) :])
        is_ours = path in ours or path.is_relative_to(output / APPENDICES)
        return path == self.file.resolve() or not (is_hidden or is_ours)

    def _workers(self) -> AbstractContextManager[Executor]:
        from reportgen.output.printers import printing_pool

        self.pool = self.pool or self.stack.enter_context(printing_pool(may_spawn=True))
        return nullcontext(self.pool)

    def build(self) -> None:
        from reportgen.output.building import Request, build_report
        from reportgen.studies.comparing import compare

        try:
            with progress() as report:
                source = read_source(self.file, self.settings, self.language)
                outcome = build_report(
                    Request(source, self.directory, self.draft), report, self._workers
                )
        except Exception as error:  # whatever the edit did, the next save gets its chance
            explain_failure(error)
            if isinstance(error, BuildError):
                self.stack.close()
                self.pool = None
            complain("The last report stays as it is. Watching for the next save.")
            self.is_broken = True
            return
        if outcome.is_unchanged and self.last and not self.is_broken:
            return
        if self.last is None:
            show_checks(outcome.data)
        elif moved := compare(self.last, outcome.data).checks:
            show_moved_checks(moved)
        else:
            show("No check moved.")
        show_outcome(outcome)
        show_warnings(outcome.data)
        show(f"Verdict: {outcome.data['verdict']}. Watching {self.file}.")
        self.last, self.is_broken = outcome.data, False
