"""The frame of a test runner, and the ways in which tests run a design."""

import argparse
import os
import re
import shlex
import shutil
import sys
import tempfile
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NoReturn, TypeVar

from tools.harness import ROOT
from tools.harness.process import Command, Failure, Outcome, run
from tools.harness.reports import require_same

Case = TypeVar("Case")

SKIPPED = 77
GHDL = shutil.which("ghdl-mcode") or shutil.which("ghdl")


def absolute(path: str) -> Path:
    return Path(path).absolute()


def argument_parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--bin", type=absolute, default=ROOT / "build/bin", help="the folder of vcomp and vgen")
    parser.add_argument("-j", "--jobs", type=int, default=os.cpu_count(), help="cases to run at a time")
    return parser


def skip(reason: str) -> NoReturn:
    print(f"skipped: {reason}")
    sys.exit(SKIPPED)


def find_files(paths: Sequence[Path], *suffixes: str) -> list[Path]:
    """The files named, and those with one of the suffixes directly in the folders named."""
    files: list[Path] = []
    for path in paths:
        files += sorted(file for file in path.iterdir() if file.suffix in suffixes) if path.is_dir() else [path]
    return files


def run_cases(cases: Sequence[Case], check: Callable[[Case, Path], None], jobs: int,
              then: Callable[[], None] | None = None) -> NoReturn:
    """Checks each case in a scratch folder of its own, and exits with 0 if there were some and all passed.

    `then` may check what the cases have found together.
    """

    def passes(case: Case) -> bool:
        with tempfile.TemporaryDirectory(prefix="vcomp-test-") as scratch:
            try:
                check(case, Path(scratch))
            except Failure as failure:
                print(f"FAILED {case}: {failure}\n", flush=True)
                return False
        return True

    with ThreadPoolExecutor(jobs) as pool:
        passed = sum(pool.map(passes, cases))
    print(f"{passed} of {len(cases)} passed")
    if then:
        then()
    sys.exit(0 if cases and passed == len(cases) else 1)


def file_options(source: Path) -> tuple[list[str], list[str]]:
    """The compile and run options on a first line `-- options: ... [-- RUN-OPTIONS]`.

    A word that names a file beside the source becomes that file's path.
    """
    match = re.match(r"(?:--|#) options:(.*)", source.read_text(encoding="latin-1"))
    words = shlex.split(match[1]) if match else []
    words = [str(source.parent / word) if (source.parent / word).is_file() else word for word in words]
    divide = words.index("--") if "--" in words else len(words)
    return words[:divide], words[divide + 1:]


def interpret(tools: Path, arguments: Command, run_options: Command, scratch: Path) -> Outcome:
    return run([tools / "vcomp", *arguments, "--run", "--interpret", "--", *run_options], scratch)


def compile_and_run(tools: Path, arguments: Command, run_options: Command, scratch: Path) -> Outcome:
    """Runs in a new folder, so that files from another run of the design are out of sight."""
    folder = Path(tempfile.mkdtemp(dir=scratch))
    run([tools / "vcomp", *arguments, "-o", folder / "model"], folder).require()
    return run([folder / "model", *run_options], folder)


def require_same_run(interpreted: Outcome, compiled: Outcome) -> None:
    """Both ran with --digest, and must have succeeded with the same output."""
    if not re.search(r"^digest \w+$", interpreted.require().stdout, re.MULTILINE):
        raise Failure(f"no digest\n{interpreted.describe()}")
    require_same("interpreted", interpreted.stdout.splitlines(), "compiled", compiled.require().stdout.splitlines())


def run_both_ways(tools: Path, arguments: Command, run_options: Command, scratch: Path) -> str:
    """The output of a design, which the interpreter and the compiled code must agree on, digest included."""
    options = [*run_options, "--digest"]
    interpreted = interpret(tools, arguments, options, scratch).require()
    require_same_run(interpreted, compile_and_run(tools, arguments, options, scratch))
    return interpreted.stdout


def run_ghdl(files: Command, top: str, scratch: Path, run_options: Command = ()) -> str:
    assert GHDL
    return run([GHDL, "-c", "--std=08", *files, "-r", top, *run_options], scratch).require().stdout
