"""Runs one case on a simulator, and decides whether it did what the case expects."""

import re
import shutil
from abc import ABC, abstractmethod
from dataclasses import dataclass
from pathlib import Path

from tests.conformance.cases import Case, Expect
from tools.harness.process import Command, Failure, Outcome, run

LOCATED_ERROR = re.compile(r"^\S.*?:\d+:\d+:(?! ?(?:warning|note):|@)", re.MULTILINE)
REPORTED_FAILURE = re.compile(r"^.*\((?:assertion|report) \w+\).*(?:FAILED TEST|TEST FAILED).*", re.MULTILINE)
CRASH = re.compile(r"internal error|GHDL Bug occurred|Sanitizer")


@dataclass
class Verdict:
    kind: str = "passed"  # or "failed", "crashed" or "hung"
    message: str = ""
    command: str = ""

    @property
    def passed(self) -> bool:
        return self.kind == "passed"


def top_of(case: Case) -> str:
    return case.top or case.sources[-1].likely_top() or case.path.stem


def run_options(case: Case) -> list[str]:
    return [f"--stop-time={case.stop_time}"] if case.stop_time else []


@dataclass
class Simulator(ABC):
    program: str | Path
    options: list[str]
    limit: float

    @abstractmethod
    def analyse(self, case: Case, folder: Path) -> Outcome:
        ...

    @abstractmethod
    def simulate(self, case: Case, folder: Path) -> Outcome:
        ...


@dataclass
class Vcomp(Simulator):
    compiles: bool

    def start(self, case: Case) -> Command:
        files = [word for source in case.sources for word in (f"--work={source.library}", str(source.path))]
        return [self.program, *self.options, *(files[1:] if files[0] == "--work=work" else files)]

    def analyse(self, case: Case, folder: Path) -> Outcome:
        return run([*self.start(case), "--check"], folder, self.limit)

    def simulate(self, case: Case, folder: Path) -> Outcome:
        command = [*self.start(case), f"--top={top_of(case)}"]
        if not self.compiles:
            return run([*command, "--run", "--interpret", "--", *run_options(case)], folder, self.limit)
        built = run([*command, "-o", "model"], folder)
        return built if built.status else run(["./model", *run_options(case)], folder, self.limit)


class Ghdl(Simulator):
    def analyse(self, case: Case, folder: Path) -> Outcome:
        outcomes = [run([self.program, "-a", *self.options, f"--work={source.library}", source.path], folder,
                        self.limit) for source in case.sources]
        return outcomes[-1]

    def simulate(self, case: Case, folder: Path) -> Outcome:
        analysed = self.analyse(case, folder)
        command = [self.program, "--elab-run", *self.options, top_of(case), *run_options(case)]
        return analysed if analysed.status else run(command, folder, self.limit)


def first_message(outcome: Outcome) -> str:
    lines = (outcome.stderr + outcome.stdout).splitlines()
    errors = (line for line in lines if re.search(r"\b(error|failure)\b[:)]", line))
    return next(errors, lines[0] if lines else f"exit status {outcome.status}")


def fault_of(case: Case, outcome: Outcome) -> str | None:
    if case.expect == Expect.REJECT:
        if outcome.status == 0:
            return "accepted"
        return None if LOCATED_ERROR.search(outcome.stderr) else f"not located: {first_message(outcome)}"
    if case.expect == Expect.FAIL:
        return None if outcome.status else "ran without an error"
    if outcome.status:
        return first_message(outcome)
    if reported := REPORTED_FAILURE.search(outcome.stdout):
        return reported[0]
    if case.expect == Expect.PASS and "PASSED" not in outcome.stdout:
        return "did not report PASSED" if b"***PASSED TEST" in case.path.read_bytes() else None
    return None


def perform(simulator: Simulator, case: Case, folder: Path) -> Outcome:
    for name, file in case.data.items():
        shutil.copyfile(file, folder / name)
    for writer in case.writers:
        perform(simulator, writer, folder)
    has_top = case.top or case.sources[-1].likely_top()
    if case.expect in (Expect.ACCEPT, Expect.REJECT) or not has_top:
        return simulator.analyse(case, folder)
    return simulator.simulate(case, folder)


def judge(simulator: Simulator, case: Case, folder: Path) -> Verdict:
    try:
        outcome = perform(simulator, case, folder)
    except Failure as failure:
        return Verdict("hung", f"still running after {simulator.limit:g} s", str(failure))
    if outcome.status not in (0, 1) or CRASH.search(outcome.stderr):
        return Verdict("crashed", f"exit status {outcome.status}: {first_message(outcome)}", outcome.describe())
    fault = fault_of(case, outcome)
    return Verdict("failed", fault, outcome.describe()) if fault else Verdict()
