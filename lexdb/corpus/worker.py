"""A child process for the libraries that read documents, since only a process can be stopped when one of them hangs."""

import os
import pickle
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from typing import IO, cast

from lexdb.corpus.extraction import Extraction, Job
from lexdb.errors import Error, SourceError

SECONDS = 30.0
SECONDS_PER_MB = 10.0
MAX_SECONDS = 600.0
MAX_MEMORY = 1 << 31

# Not `multiprocessing`, which would run the caller's script again, or fork its threads.
_PROGRAM = "import sys; sys.path[:] = sys.argv[1:]; from lexdb.corpus.worker import serve; serve()"
_GRACE = 10


class Worker:
    """One process serves file after file. It starts with the first, and again after a file that ends it."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None

    def extract(self, job: Job, size: int) -> Extraction:
        """`size` is that of the file as it is stored. Raises `SourceError` if it passes a limit, or is damaged."""
        seconds = min(SECONDS + SECONDS_PER_MB * size / 1e6, MAX_SECONDS)
        if self._process is None or self._process.poll() is not None:
            self._start()
        try:
            answer = self._ask((job, seconds), seconds)
        except TimeoutError:
            raise SourceError(
                f"reading it took over {seconds:.0f} seconds, the limit for its size", job.shown
            ) from None
        except EOFError:
            raise SourceError("the library that reads it crashed, or ran out of memory", job.shown) from None
        if isinstance(answer, Exception):
            raise answer
        return cast(Extraction, answer)

    def close(self) -> None:
        process, self._process = self._process, None
        if process:
            process.kill()
            # Leaving the block closes the pipes, of which one may hold half a job.
            with suppress(OSError), process:
                pass

    def _start(self) -> None:
        self.close()
        # openpyxl imports numpy if it is there, whose threads would each take a share of the memory.
        environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
        command = [sys.executable or "python3", "-c", _PROGRAM, *map(str, sys.path)]
        try:
            self._process = subprocess.Popen(
                command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, env=environment
            )
            self._ask(None, MAX_SECONDS)
        except (OSError, EOFError) as error:
            raise Error(f"cannot start {command[0]} to read documents: {error}") from error

    def _ask(self, request: object, seconds: float) -> object:
        process, is_late = cast("subprocess.Popen[bytes]", self._process), threading.Event()

        def stop() -> None:
            is_late.set()
            process.kill()

        timer = threading.Timer(seconds, stop)
        timer.start()
        try:
            _send(request, cast(IO[bytes], process.stdin))
            return pickle.load(cast(IO[bytes], process.stdout))
        except (OSError, EOFError, pickle.UnpicklingError):
            self.close()
            raise (TimeoutError("it does not answer") if is_late.is_set() else EOFError("it has ended")) from None
        finally:
            timer.cancel()


def _send(value: object, pipe: IO[bytes]) -> None:
    pipe.write(pickle.dumps(value))
    pipe.flush()


def serve() -> None:
    """Answer jobs until the parent goes."""
    answers = os.fdopen(os.dup(1), "wb")
    # What a library prints must not get among the answers.
    os.dup2(2, 1)
    _limit_memory()
    pickle.load(sys.stdin.buffer)
    _send(None, answers)
    while True:
        job, seconds = pickle.load(sys.stdin.buffer)
        _end_after(int(seconds) + _GRACE)
        try:
            _send(Extraction(job), answers)
        except Error as error:
            _send(error, answers)
        except MemoryError:
            _send(SourceError(f"reading it takes over {MAX_MEMORY:,} bytes of memory", job.shown), answers)
        _end_after(0)


def _limit_memory() -> None:
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        # A lower limit may hold already.
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_DATA, (MAX_MEMORY, MAX_MEMORY))


def _end_after(seconds: int) -> None:
    """A parent that is killed cannot stop a process that hangs, so the system does. 0 calls it off."""
    if sys.platform != "win32":
        signal.alarm(seconds)
