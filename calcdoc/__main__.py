"""`python -m calcdoc`, and the `calcdoc` script."""

import atexit
import gc
import os
import signal
import sys


def main() -> None:
    """Ctrl-C ends it with one line even during an import, which may turn the interruption into another error."""
    interrupted = False

    def on_signal(number: int, frame: object) -> None:
        nonlocal interrupted
        interrupted = True
        raise KeyboardInterrupt

    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, on_signal)
    _spare_idle_work()
    try:
        from calcdoc.cli.main import main as run

        run()
    except (KeyboardInterrupt, Exception):
        if not interrupted:
            raise
        print("interrupted", file=sys.stderr)
        sys.exit(128 + signal.SIGINT)


def _spare_idle_work() -> None:
    # Nearly all that a run makes is freed at once or kept to the end, so looking for cycles mostly costs time.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    # NumPy would start a thread for each core, and no matrix here is large enough to share.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


if __name__ == "__main__":
    main()
