"""Drives the console from a pipe, from command files and from a terminal."""

import os
import pty
import select
import shutil
import subprocess
from collections.abc import Callable
from pathlib import Path

from tools.harness import testing
from tools.harness.process import Failure, run
from tools.harness.reports import require_same

HERE = Path(__file__).parent


def prepare(tools: Path, scratch: Path) -> list[str | Path]:
    shutil.copy(HERE / "bench.vhd", scratch)
    run([tools / "vcomp", "--variables", "bench.vhd", "--emit=ivf", "-o", "model.ivf"], scratch).require()
    return [tools / "vrun", "model.ivf"]


def check_session(tools: Path, scratch: Path) -> None:
    (scratch / "vectors.txt").write_text("1\n0\n")
    done = subprocess.run([*prepare(tools, scratch), "--console", "--period=10ns"], cwd=scratch, timeout=120,
                          input=(HERE / "session.commands").read_text(), text=True, check=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    require_same("expected", (HERE / "session.expected").read_text().splitlines(), "console", done.stdout.splitlines())


def check_files(tools: Path, scratch: Path) -> None:
    model = prepare(tools, scratch)
    text = "# a comment\r\n\r\nRUN\t15 ns  # another\r\nshow count"
    for encoding in "utf-8-sig", "utf-16":
        (scratch / "my commands").write_bytes(text.encode(encoding))
        shown = run([*model, "--do=my commands"], scratch).require().stdout.splitlines()
        require_same("expected", ['bench.count = "00000010" (x"02")'], encoding, shown)
    for commands, message in ("time\nshow nothing\nrun", "do:2:1: error: bench has no signal"), ("run", "assertion"):
        (scratch / "do").write_text(commands)
        outcome = run([*model, "--do=do"], scratch)
        if outcome.status != 1 or message not in outcome.stderr:
            raise Failure(f"expected status 1 and '{message}', not {outcome.status} and {outcome.stderr}")


def check_replay(tools: Path, scratch: Path) -> None:
    """Going back, even over a force, leaves no trace in the digest."""
    model = prepare(tools, scratch)
    (scratch / "do").write_text("run 60ns\nforce enable 0\nrun 50ns\nback 55ns\nuntil 150ns\n")
    straight = run([*model, "--digest", "--stop-time=150ns"], scratch).require().stdout.splitlines()
    replayed = run([*model, "--digest", "--do=do", "--wave=wave.vcd"], scratch).require().stdout.splitlines()
    require_same("straight", straight[-1:], "replayed", replayed[-1:])
    if "edges" not in (scratch / "wave.vcd").read_text():
        raise Failure("the waveform lacks the variable")


def check_terminal(tools: Path, scratch: Path) -> None:
    command = [*prepare(tools, scratch), "--console", "--assert-level=none"]
    master, slave = pty.openpty()
    with subprocess.Popen(["setsid", "--ctty", "--wait", *command], cwd=scratch, stdin=slave, stdout=slave,
                          stderr=slave, env={**os.environ, "TERM": "xterm"}) as child:
        def exchange(keys: str, answer: str) -> None:
            os.write(master, keys.encode())
            seen = ""
            while answer not in seen:
                if not select.select([master], [], [], 60)[0]:
                    child.kill()
                    raise Failure(f"after {keys!r}, expected {answer!r} in {seen[-300:]!r}")
                seen += os.read(master, 65536).decode()

        exchange("", "bench 0ms> ")
        exchange("sho\tdut.ena\t\n", "enable = '1'\r\nbench 0ms> ")
        exchange("\x1b[A\n", "enable = '1'\r\nbench 0ms> ")
        exchange("run\n", "forty-two")
        exchange("\x03", "s> ")
        exchange("show info.load\n", "load = 3")
        os.write(master, b"quit\n")
        if child.wait(60) != 0:
            raise Failure(f"exit status {child.returncode}")


def main() -> None:
    options = testing.argument_parser(__doc__).parse_args()
    checks: list[Callable[[Path, Path], None]] = [check_session, check_files, check_replay, check_terminal]
    testing.run_cases(checks, lambda check, scratch: check(options.bin, scratch), options.jobs)


if __name__ == "__main__":
    main()
