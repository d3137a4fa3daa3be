"""The `reportgen` command. It loads the program late, so that an early Ctrl+C is quiet too."""

import os

_INTERRUPTED = 130


def main() -> None:
    # Our arrays are small, and idle BLAS threads would take a core from the workers.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        from reportgen.cli import run

        run()
    except KeyboardInterrupt:
        raise SystemExit(_INTERRUPTED) from None


if __name__ == "__main__":
    main()
