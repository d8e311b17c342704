"""Checks that `auto` and --balance change course during a run, say what they did, and change no result."""

import json
import os
import re
from collections.abc import Callable
from pathlib import Path

from tests.parallel.launching import MPIRUN, mpirun, trace
from tools.harness import ROOT, testing
from tools.harness.process import Command, Failure, run

MINERS = sorted((ROOT / "models/miners").glob("*.vhd"))
# The cost of an activation makes each run long and coarse, however fast the machine or the build is.
BUSY = ["-gminers=16", "-gspread=0", "-grounds=4", "-gzeros=5"]
COST = "--event-cost=20us"
# What is chosen depends on timing, which other programs disturb.
ATTEMPTS = 5


def store(tools: Path, scratch: Path, *generics: str) -> Command:
    run([tools / "vcomp", "--top=miners_tb", *generics, *MINERS, "--emit=ivf", "-o", "model.ivf"], scratch).require()
    return [tools / "vrun", scratch / "model.ivf", "--digest", "--wave=wave.vcd"]


def agree(model: Command, scratch: Path, options: list[str], wanted: Callable[[dict[str, int]], bool],
          launcher: Command = ()) -> str:
    """Runs until the statistics are as wanted, and gives the standard error."""
    expected = trace(model, scratch)
    expected.outcome.require()
    for _ in range(ATTEMPTS):
        found = trace([*launcher, *model, *options, f"--stats={scratch / 'stats.json'}"], scratch)
        expected.require_same(found)
        statistics = json.loads((scratch / "stats.json").read_text())
        if wanted(statistics):
            return found.outcome.stderr
    raise Failure(f"unexpected statistics: {statistics}\n{found.outcome.describe()}")


def require_one_line(stderr: str, pattern: str) -> None:
    if not re.fullmatch(f"vrun: auto chose {pattern}\n", stderr):
        raise Failure(f"expected one line with '{pattern}', not: {stderr}")


def short_run_stays_alone(tools: Path, scratch: Path) -> None:
    model = store(tools, scratch, "-gminers=2", "-gzeros=1", "-gcycles=9")
    for threads in ("2", "auto", "64"):
        stderr = agree(model, scratch, [f"--threads={threads}"], lambda each: each.get("legs", 0) == 0)
        if threads != "auto":
            require_one_line(stderr, "1 partition, since .*")


def long_run_tries_partitions(tools: Path, scratch: Path) -> None:
    """A named partitioner has the trial made even where there is only one core."""
    model = store(tools, scratch, *BUSY, "-gcycles=800")
    options = ["--threads=2", "--partitioner=hierarchy", COST]
    stderr = agree(model, scratch, options, lambda each: each["legs"] > 0 and each["messages"] > 0)
    require_one_line(stderr, "(2 partitions with .* and hierarchy, .*|1 partition, since the best trial, .*)")


def long_run_tries_ranks(tools: Path, scratch: Path) -> None:
    if not MPIRUN:
        print("the check on ranks is skipped: mpirun is not installed")
        return
    model = store(tools, scratch, *BUSY, "-gcycles=800")
    agree(model, scratch, ["--partitioner=hierarchy", COST], lambda each: each["legs"] > 0, mpirun(2))


def one_core_stays_alone(tools: Path, scratch: Path) -> None:
    model = store(tools, scratch, *BUSY, "-gcycles=300")
    core = ["taskset", "--cpu-list", str(min(os.sched_getaffinity(0)))]
    stderr = agree(model, scratch, ["--threads=2", COST], lambda each: each["legs"] == 0, core)
    require_one_line(stderr, "1 partition, since there is only one core")


def run_ends_during_preparation(tools: Path, scratch: Path) -> None:
    """Some of these lengths end while another thread divides or loads the model. The outputs must be whole."""
    run([tools / "vgen", "--family=random", "--gates=20000", "--emit=bench", "-o", "random.bench"], scratch).require()
    run([tools / "vcomp", "random.bench", "--emit=ivf", "-o", "model.ivf"], scratch).require()
    for vectors in (5, 15, 45):
        model: Command = [tools / "vrun", scratch / "model.ivf", "--digest", "--wave=wave.vcd", "--wave-include=*1",
                          f"--random-vectors={vectors}"]
        require_one_line(agree(model, scratch, ["--threads=2"], lambda each: each["activations"] > 0), ".*")


def balance_follows_activity(tools: Path, scratch: Path) -> None:
    model = store(tools, scratch, *BUSY, "-gawake=4", "-gcycles=1500")
    for protocol in ("time-warp", "barrier", "window"):
        agree(model, scratch, ["--threads=2", f"--protocol={protocol}", "--balance", COST],
              lambda each: each["migrations"] > 0)


def main() -> None:
    options = testing.argument_parser(__doc__).parse_args()
    checks = [short_run_stays_alone, long_run_tries_partitions, long_run_tries_ranks, one_core_stays_alone,
              run_ends_during_preparation, balance_follows_activity]
    testing.run_cases(checks, lambda check, scratch: check(options.bin, scratch), options.jobs)


if __name__ == "__main__":
    main()
