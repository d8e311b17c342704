"""Checks that faulty designs get the messages that their lines are marked with, and no other error.

A marker is `-- error: TEXT`, `-- warning: TEXT` or `-- run-error: TEXT` (with `#` in a .bench file). A line
may have several, and TEXT is any part of the message.
"""

import re
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from tools.harness import testing
from tools.harness.process import Failure, Outcome, run

MARKER = re.compile(r"(?:--|#) (error|warning|run-error): ")
DIAGNOSTIC = re.compile(r"(?:(.*?):(\d+):\d+|vcomp): (error|warning): (.*)")


@dataclass(frozen=True)
class Message:
    line: int
    kind: str
    text: str

    def covers(self, marker: "Message") -> bool:
        return (self.line, self.kind) == (marker.line, marker.kind) and marker.text in self.text

    def __str__(self) -> str:
        return f"line {self.line}: {self.kind}: {self.text}"


def read_markers(text: str) -> list[Message]:
    markers = []
    for number, line in enumerate(text.split("\n"), 1):
        parts = MARKER.split(line)
        markers += [Message(number, kind, words.strip()) for kind, words in zip(parts[1::2], parts[2::2])]
    return markers


def check_diagnostics(source: Path, markers: list[Message], outcome: Outcome) -> None:
    matches = filter(None, map(DIAGNOSTIC.fullmatch, outcome.stderr.split("\n")))
    found = [Message(int(match[2]) if match[1] == str(source) else 0, match[3], match[4]) for match in matches]
    faults = [f"missing: {marker}" for marker in markers if not any(each.covers(marker) for each in found)]
    faults += [f"unexpected: {each}" for each in found
               if each.kind == "error" and not any(each.covers(marker) for marker in markers)]
    if faults:
        raise Failure("\n".join([*faults, outcome.describe()]))
    outcome.require(1 if any(marker.kind == "error" for marker in markers) else 0)


def check_run_errors(source: Path, markers: list[Message], outcome: Outcome) -> None:
    lines = (outcome.stdout + outcome.stderr).split("\n")
    for marker in markers:
        if not any(f"{source.name}:{marker.line}:" in line and marker.text in line for line in lines):
            raise Failure(f"missing: {marker}\n{outcome.describe()}")
    outcome.require(1)


def check(tools: Path, source: Path, scratch: Path) -> None:
    text = source.read_text(encoding="latin-1")
    markers = read_markers(text)
    if not markers:
        raise Failure("no line is marked")
    options, run_options = testing.file_options(source)
    if not any(option.startswith(("--top", "--check")) for option in options) and source.suffix != ".bench":
        has_top = re.search(rf"\b(entity|configuration)\s+{source.stem}\b", text, re.IGNORECASE)
        options.insert(0, f"--top={source.stem}" if has_top else "--check")
    output = [] if "--check" in options else ["--emit=ivf", "-o", "model.ivf"]
    at_run_time = [marker for marker in markers if marker.kind == "run-error"]
    at_compile_time = [marker for marker in markers if marker.kind != "run-error"]

    check_diagnostics(source, at_compile_time, run([tools / "vcomp", *options, source, *output], scratch))
    if at_run_time:
        for simulate in (testing.interpret, testing.compile_and_run):
            check_run_errors(source, at_run_time, simulate(tools, ["-O0", *options, source], run_options, scratch))


def main() -> None:
    parser = testing.argument_parser(__doc__)
    parser.add_argument("paths", nargs="+", type=testing.absolute, help="test files, or topic folders")
    args = parser.parse_args()
    cases = testing.find_files(args.paths, ".vhd", ".vhdl", ".bench")
    testing.run_cases(cases, partial(check, args.bin), args.jobs)


if __name__ == "__main__":
    main()
