"""What the tests of the analyses share."""

import json
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NoReturn

from tools.harness import testing
from tools.harness.process import Failure, Outcome, run


@dataclass
class Bench:
    """Holds one model at a time, in a scratch folder."""

    tools: Path
    folder: Path

    def compile(self, *arguments: str | Path) -> None:
        run([self.tools / "vcomp", *arguments, "--emit=ivf", "-o", "model.ivf"], self.folder).require()

    def generate(self, *arguments: str) -> None:
        run([self.tools / "vgen", *arguments, "--emit=bench", "-o", "circuit.bench"], self.folder).require()
        self.compile("circuit.bench")

    def write(self, name: str, text: str) -> None:
        (self.folder / name).write_text(text, encoding="utf-8")

    def run(self, *options: str) -> Outcome:
        return run([self.tools / "vrun", "model.ivf", *options], self.folder, 120)

    def read_json(self, name: str) -> Any:
        return json.loads((self.folder / name).read_text(encoding="utf-8"))

    def statistics(self, *options: str) -> Any:
        self.run(*options, "--stats=stats.json").require()
        return self.read_json("stats.json")

    def refuses(self, status: int, text: str, *options: str) -> None:
        outcome = self.run(*options).require(status).require_text(text)
        expect(not outcome.stdout, f"nothing to run before the refusal\n{outcome.describe()}")


def expect(condition: object, what: str) -> None:
    if not condition:
        raise Failure(f"expected {what}")


def expect_equal(found: object, wanted: object, what: str) -> None:
    expect(found == wanted, f"{what} to be {wanted!r}, not {found!r}")


def expect_near(found: float, wanted: float, what: str, tolerance: float = 1e-9) -> None:
    expect(math.isclose(found, wanted, rel_tol=tolerance), f"{what} within {tolerance:g} of {wanted}, not {found}")


def run_checks(description: str | None, checks: Sequence[Callable[[Bench], None]]) -> NoReturn:
    options = testing.argument_parser(description).parse_args()
    testing.run_cases(checks, lambda check, scratch: check(Bench(options.bin, scratch)), options.jobs)
