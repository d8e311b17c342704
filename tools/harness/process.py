"""Runs commands under a time limit."""

import contextlib
import os
import shlex
import signal
import subprocess
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]


class Failure(Exception):
    """A command or a check did not give what it should."""


@dataclass
class Outcome:
    command: list[str]
    status: int
    stdout: str
    stderr: str
    seconds: float

    def describe(self) -> str:
        tail = (self.stdout.splitlines()[-15:] + self.stderr.splitlines()[-25:])
        return "\n".join([f"$ {shlex.join(self.command)}", *tail, f"(exit status {self.status})"])

    def require(self, status: int = 0) -> "Outcome":
        if self.status != status:
            raise Failure(f"expected exit status {status}\n{self.describe()}")
        return self

    def require_text(self, text: str) -> "Outcome":
        if text not in self.stdout + self.stderr:
            raise Failure(f"expected {text!r}\n{self.describe()}")
        return self


def run(command: Command, folder: Path, limit: float = 300, env: Mapping[str, str] | None = None) -> Outcome:
    """Runs `command` in `folder`. At the limit, ends it and its children, and raises Failure."""
    words = [str(word) for word in command]
    start = time.perf_counter()
    with subprocess.Popen(words, cwd=folder, env={**os.environ, **(env or {})}, stdin=subprocess.DEVNULL,
                          stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="latin-1",
                          start_new_session=True) as child:
        try:
            stdout, stderr = child.communicate(timeout=limit)
        except (subprocess.TimeoutExpired, KeyboardInterrupt) as reason:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(child.pid, signal.SIGKILL)
            if isinstance(reason, KeyboardInterrupt):
                raise
            raise Failure(f"still running after {limit:g} s: {shlex.join(words)}") from None
    return Outcome(words, child.returncode, stdout, stderr, time.perf_counter() - start)
