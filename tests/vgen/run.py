"""Tests vgen: the shape of its circuits, how they behave, and how it treats wrong usage."""

import re
from collections import Counter
from collections.abc import Callable
from pathlib import Path

from tools.harness import ROOT, testing
from tools.harness.process import Command, Failure, run
from tools.harness.reports import normalise, require_same

COUNTER = ROOT / "models/counter/counter.bench"


def require(condition: object, what: str) -> None:
    if not condition:
        raise Failure(what)


class Checks:
    def __init__(self, tools: Path, scratch: Path) -> None:
        self.tools = tools
        self.scratch = scratch

    def vgen(self, *arguments: str | Path) -> str:
        return run([self.tools / "vgen", *arguments], self.scratch).require().stdout

    def simulate(self, arguments: Command, *more_files: str) -> list[list[str]]:
        """The inputs and outputs of each vector, as VHDL-93."""
        self.vgen(*arguments, "--name=dut", "--test-bench", "--print-vectors", "-o", "dut.vhd")
        outcome = testing.interpret(self.tools, ["--std=93", "--top=dut_tb", *more_files, "dut.vhd"], [], self.scratch)
        return [line.split() for line in normalise(outcome.require().stdout)[:-1]]

    def check_family_sizes(self) -> None:
        for family, kinds in {"chain": {"NOT": 50}, "cycle": {"NOT": 49, "AND": 1},
                              "branches": {"NOT": 47, "OR": 3}, "feedback": {"NOT": 42, "OR": 3, "AND": 5}}.items():
            found = Counter(re.findall(r"= (\w+)", self.vgen(f"--family={family}", "--gates=50", "--emit=bench")))
            require(found == kinds, f"{family} has {found}")
        for gates in (2, 19, 999, 2503):
            text = self.vgen("--family=random", f"--gates={gates}", "--emit=bench")
            require(text.count("=") == gates, f"a random circuit of {gates} gates has {text.count('=')}")

    def check_seeds(self) -> None:
        first, again, other = (self.vgen("--family=random", "--gates=300", f"--seed={seed}") for seed in (4, 4, 5))
        require(first == again and first != other, "the seed does not decide the circuit")

    def check_chain_is_a_pipeline(self) -> None:
        outputs = "".join(row[1] for row in self.simulate(["--family=chain", "--gates=251", "--vectors=6"]))
        require(outputs == "UU0101", f"251 inverters gave {outputs}")

    def check_rings_start_defined(self) -> None:
        for family in ("cycle", "feedback"):
            outputs = {row[1] for row in self.simulate([f"--family={family}", "--gates=330", "--vectors=20"])}
            require(outputs and outputs <= {"0", "1"}, f"{family} gave {outputs}")

    def check_counter_counts_in_every_style(self) -> None:
        for options in (["--flip-flops=edge"], ["--flip-flops=process"], ["--flip-flops=gates"],
                        ["--flip-flops=gates", "--delay=1ns..30ns"]):
            rows = self.simulate([COUNTER, "--vectors=60", *options])
            count = 0
            expected = []
            for inputs, _ in rows:
                count = 0 if inputs[1] == "1" else (count + int(inputs[0])) % 16
                expected.append(f"{count:04b}")
            require(len(set(expected)) > 2, "the vectors never let the counter count")
            require_same("a counter", expected, str(options), [outputs[:4] for _, outputs in rows])

    def check_cells_can_be_replaced(self) -> None:
        chain = ["--family=chain", "--gates=3"]
        (self.scratch / "cells.vhd").write_text(self.vgen(*chain, "--emit=cells").replace("not a1", "a1"))
        rows = self.simulate([*chain, "--emit=circuit", "--vectors=2"], "cells.vhd")
        require(rows == [["1", "1"], ["0", "0"]], f"a chain of buffers gave {rows}")

    def check_delay_range(self) -> None:
        text = self.vgen("--family=chain", "--gates=99", "--delay=0.5ns..1.5ns", "--delay-step=500ps")
        delays = set(re.findall(r"generic map \((.*?)\)", text))
        require(delays == {"500 ps", "1 ns", "1500 ps"}, f"the delays are {delays}")

    def check_wrong_usage(self) -> None:
        for arguments in ("", "--family=chain", "--family=ring --gates=3", "--family=chain --gates=-1",
                          "--family=cycle --gates=1", "--family=branches --gates=9 --branches=0", "--frob",
                          "x.bench --delay=ns", "x.bench --delay=3ns..1ns", "x.bench --vectors=3"):
            outcome = run([self.tools / "vgen", *arguments.split()], self.scratch).require(2)
            require(outcome.stderr.count("\n") == 1 and not outcome.stdout, outcome.describe())

    def check_failure_keeps_files(self) -> None:
        files = {"good.bench": "INPUT(a)\n", "bad.bench": "y = \n", "out.vhd": "old"}
        for name, text in files.items():
            (self.scratch / name).write_text(text)
        for source, output, status in (("bad.bench", "out.vhd", 1), ("none.bench", "out.vhd", 1),
                                       ("good.bench", "none/out.vhd", 1), ("good.bench", "./good.bench", 2)):
            run([self.tools / "vgen", source, "-o", output], self.scratch).require(status)
        require({path.name: path.read_text() for path in self.scratch.iterdir()} == files, "a file has changed")


def main() -> None:
    args = testing.argument_parser(__doc__).parse_args()

    def check(name: str, scratch: Path) -> None:
        method: Callable[[], None] = getattr(Checks(args.bin, scratch), name)
        method()

    testing.run_cases([name for name in vars(Checks) if name.startswith("check_")], check, args.jobs)


if __name__ == "__main__":
    main()
