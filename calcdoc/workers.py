"""Sharing work between this process and others, each of which runs this module.

They are started afresh rather than through `multiprocessing`, which would run the caller's script again in each.
They only save time: whatever one of them fails at is done here, where its error can be told.
"""

import gc
import os
import pickle
import subprocess
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Generic, Self, TypeVar

from calcdoc.version import __version__

Item = TypeVar("Item")
Result = TypeVar("Result")

_MOST_WORKERS = 3  # Each takes memory of its own.
_POLL, _TURN = 0.005, 0.0005
# In seconds: the work left that repays starting others, and the most that one of them is handed at a time.
_WORTH_SHARING, _HANDFUL = 1.2, 0.15
_FIRST_IMPRESSION = 0.1


class Workers:
    """All end with the `with` block. `prepare` is run first in each, which takes no work unless it returns true."""

    def __init__(self, prepare: Callable[[], object] | None = None) -> None:
        self._prepare = prepare
        self._workers: list[_Worker] = []
        self._cleanup = ExitStack()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def stop(self) -> None:
        """Which gives back their memory. Others can be started."""
        self._cleanup.close()
        self._workers.clear()

    def start(self, wanted: int = _MOST_WORKERS) -> None:
        """Up to so many in all. They load their libraries while this process goes on."""
        for _ in range(min(_spare_cores(), _MOST_WORKERS, wanted) - len(self._workers)):
            with suppress(OSError):
                folder = self._cleanup.enter_context(TemporaryDirectory(ignore_cleanup_errors=True))
                self._cleanup.callback((worker := _Worker(folder)).stop)
                self._workers.append(worker)
                # Its thread waits for the interpreter several times at each handful, and the worker idles meanwhile.
                self._cleanup.callback(sys.setswitchinterval, sys.getswitchinterval())
                sys.setswitchinterval(_TURN)
                worker.prepare(self._prepare)

    def map(
        self,
        work: Callable[[Item], Result],
        items: Sequence[Item],
        *,
        here: Callable[[Item], Result] | None = None,
        waiting: Callable[[], None] = lambda: None,
    ) -> Iterator[Result]:
        """The results in order. Workers that have been started begin at once, or else some are once it proves long.

        `work` and the items must pickle. `here` does the same work in this process. `waiting` is called while it idles.
        """
        shared, begun = _Shared(work, items), time.perf_counter()
        self._serve(shared)

        def result(index: int) -> Result:
            while index not in shared.done:
                spent, left = time.perf_counter() - begun, len(shared.queue)
                if not self._workers and index and spent > _FIRST_IMPRESSION and spent * left / index > _WORTH_SHARING:
                    self.start(left - 1)
                    self._serve(shared)
                if (mine := shared.take_here()) is None:
                    waiting()
                    time.sleep(_POLL)
                else:
                    shared.done[mine] = (here or work)(items[mine])
            return shared.done.pop(index)

        return (result(index) for index in range(len(items)))

    def _serve(self, shared: "_Shared[Any, Any]") -> None:
        for worker in self._workers:
            worker.serve(shared)


class _Shared(Generic[Item, Result]):
    """The indices of the items that wait, and the results by index."""

    def __init__(self, work: Callable[[Item], Result], items: Sequence[Item]) -> None:
        self.work, self.items = work, items
        self.queue = deque(range(len(items)))
        self.done: dict[int, Result] = {}

    def take_here(self) -> int | None:
        return next(iter(self.take(1)), None)

    def take(self, most: int) -> list[int]:
        taken: list[int] = []
        with suppress(IndexError):
            while len(taken) < most:
                taken.append(self.queue.popleft())
        return taken


class _Worker:
    def __init__(self, folder: str) -> None:
        """`folder` is for its temporary files, which it cannot remove when it is stopped."""
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__],
            env={**os.environ, "TMPDIR": folder, "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
        self._latest: threading.Thread | None = None

    def prepare(self, prepare: Callable[[], object] | None) -> None:
        def check_and_prepare() -> None:
            # A notebook can outlive the release that it imported.
            if self._ask(_version, [None]) != [__version__] or (prepare and not self._ask(_call, [prepare])[0]):
                self._process.kill()

        self._in_turn(check_and_prepare)

    def serve(self, shared: _Shared[Any, Any]) -> None:
        self._in_turn(lambda: self._feed(shared))

    def stop(self) -> None:
        self._process.kill()
        self._process.wait()
        if self._latest:
            self._latest.join()
        for pipe in filter(None, (self._process.stdin, self._process.stdout)):
            with suppress(OSError):
                pipe.close()

    def _in_turn(self, task: Callable[[], None]) -> None:
        earlier = self._latest

        def run() -> None:
            if earlier:
                earlier.join()
            try:
                task()
            except Exception:  # Whatever it was will happen again in the main thread, or does not matter.
                self._process.kill()

        thread = threading.Thread(target=run, daemon=True)
        thread.start()
        self._latest = thread

    def _feed(self, shared: _Shared[Any, Any]) -> None:
        if not shared.queue:
            return
        self._ask(shared.work, [])  # Nothing is handed to a worker that is still starting.
        handful = 1
        while taken := shared.take(handful):
            begun = time.perf_counter()
            try:
                results = self._ask(None, [shared.items[index] for index in taken])
            except BaseException:
                shared.queue.extendleft(reversed(taken))
                raise
            shared.done.update(zip(taken, results, strict=True))
            fitting = int(len(taken) * _HANDFUL / max(time.perf_counter() - begun, _POLL))
            handful = max(min(fitting, 2 * handful, len(shared.queue) // 4), 1)

    def _ask(self, work: Callable[[Any], Any] | None, items: list[Any]) -> list[Any]:
        """The worker keeps the last `work` that it was sent."""
        assert self._process.stdin and self._process.stdout
        self._process.stdin.write(pickle.dumps((work, items)))
        self._process.stdin.flush()
        results: list[Any] = pickle.loads(pickle.load(self._process.stdout))
        return results


def _spare_cores() -> int:
    """None where Python is part of another program, which must not be started again."""
    if getattr(sys, "frozen", False) or not Path(sys.executable or "").name.lower().startswith("python"):
        return 0
    return (len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1) - 1


def _version(_: None) -> str:
    return __version__


def _call(function: Callable[[], object]) -> bool:
    return bool(function())


def _serve() -> None:
    """It ends with an error when the pipes close, so it cannot outlast the process that started it for long."""
    gc.set_threshold(100_000)
    answers, sys.stdout = sys.stdout.buffer, sys.stderr
    work = _version
    while True:
        sent, items = pickle.load(sys.stdin.buffer)
        work = sent or work
        # Wrapped, so that the other end has read it all before it takes the time to unpack it.
        answers.write(pickle.dumps(pickle.dumps(list(map(work, items)))))
        answers.flush()


if __name__ == "__main__":
    _serve()
