"""Checks that partitions change nothing: not the digest, the output, the waveform, the files or the exit code.

The designs share out every combination of protocol, partitioner and count of partitions, in a seeded order.
All messages are delayed at random.
"""

import itertools
import json
import re
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from random import Random
from typing import Any

from tests.parallel.launching import MPIRUN, PARTITIONERS, mpirun, trace
from tests.runtime.designs.generator import Design
from tools.harness import ROOT, testing
from tools.harness.process import Command, run

PROTOCOLS = ["barrier", "window", "null-message", "null-message --nulls=on-request", "deadlock-recovery",
             "deadlock-recovery --deadlock=local", "interval --interval-batch=1", "interval",
             "interval --interval-batch=all", "time-warp", "time-warp --optimism=unlimited --lazy-reevaluation",
             "time-warp --cancellation=aggressive", "time-buckets"]
# One of each list goes with each run of an optimistic protocol, unless that has the option already.
SPECULATION = [["", "--state-saving=periodic"], ["", "--saving-period=1", "--saving-period=5"],
               ["", "--optimism=unlimited", "--optimism=unlimited", "--optimism=20ns", "--optimism=0ns"],
               ["", "", "--memory-limit=24K"]]
FURTHER = ["", "--no-replication", "--presimulate=30ns", "--memory-limit=4K", "--no-replication --memory-limit=4K",
           "--plain-kernel", "--shuffle", "--shuffle --no-replication"]
# What must have happened in a whole sweep on threads, and under which protocol.
MUST_HAPPEN = [("time-warp", key) for key in ("rollbacks", "anti_messages", "cancelbacks",  "migrations")] + [
    ("time-buckets", "rollbacks"), ("barrier", "migrations"), ("window", "migrations")]
# Ranks, and the threads of each.
THREAD_SHAPES = [(1, 2), (1, 3), (1, 8)]
RANK_SHAPES = [(2, 1), (3, 1), (2, 4), (8, 1)]
MODELS = {"cpu": ["-glimit=12"], "dsp": ["-gcycles=100"], "mesh": ["-gcolumns=2", "-grows=2", "-gcycles=60"],
          "miners": ["-gminers=6", "-gawake=4", "-gzeros=4", "-grounds=2", "-gcycles=150"]}


@dataclass
class Case:
    name: str
    prepare: Callable[[Path, Path], Command]  # from the tools and a scratch folder to vcomp's arguments
    options: list[str] = field(default_factory=list)
    trials: list[tuple[int, list[str]]] = field(default_factory=list)  # ranks, and options

    checks_rollback: bool = False
    statistics: list[dict[str, Any]] = field(default_factory=list)

    def __str__(self) -> str:
        return self.name


def file_case(source: Path) -> Case:
    options, run_options = testing.file_options(source)
    has_top = re.search(rf"\b(entity|configuration)\s+{source.stem}\b", source.read_text("latin-1"), re.IGNORECASE)
    top = [f"--top={source.stem}"] if has_top else []
    return Case(source.name, lambda _, __: [*top, *options, source], run_options)


def model_case(name: str) -> Case:
    def prepare(_: Path, __: Path) -> Command:
        folder = ROOT / "models" / name
        files = run(["make", "--silent", "--no-print-directory", "sources"], folder).require().stdout.split()
        return [f"--top={name}_tb", *MODELS[name], *(folder / file for file in files)]

    return Case(name, prepare)


def design_case(seed: int) -> Case:
    def prepare(_: Path, scratch: Path) -> Command:
        (scratch / "top.vhd").write_text(Design(seed, with_attributes=seed % 3 == 0, huge=False).text())
        return ["top.vhd"]

    return Case(f"design {seed}", prepare)


def circuit_case(family: str, seed: int) -> Case:
    """By turns as a .bench file under vectors, and as VHDL with a test bench and many different delays."""
    as_bench = seed % 2 == 0

    def prepare(tools: Path, scratch: Path) -> Command:
        form = ["--emit=bench"] if as_bench else ["--test-bench", "--vectors=6", "--print-vectors", "--delay=1ns..3ns"]
        path = "circuit.bench" if as_bench else "circuit.vhd"
        run([tools / "vgen", f"--family={family}", f"--gates={150 if family == 'random' else 40}", f"--seed={seed}",
             *form, "-o", path], scratch).require()
        return [path]

    # A short period samples the outputs while they still change.
    vectors = ["--random-vectors=12", f"--seed={seed}", f"--period={Random(seed).choice([7, 100])}ns"]
    return Case(f"{family} {seed}", prepare, vectors + ["--stop-time=651ns"] * (seed % 4 == 0) if as_bench else [])


def all_cases(seed: int) -> list[Case]:
    tests = ROOT / "tests"
    files = [*tests.glob("parallel/agreement/designs/*.vhd"), *tests.glob("language/timing/*.vhd"),
             *tests.glob("language/hierarchy/*.vhd"), *tests.glob("language/objects/*.vhd"),
             *tests.glob("errors/simulation/*.vhd")]
    first = 100 * seed
    return [*map(file_case, sorted(files)), *map(model_case, MODELS), *map(design_case, range(first, first + 12)),
            *(circuit_case(family, first + offset) for family in ("chain", "cycle", "branches", "feedback")
              for offset in (1, 2)),
            *(circuit_case("random", first + offset) for offset in range(8))]


def all_trials(random: Random, shapes: list[tuple[int, int]]) -> Iterator[tuple[int, list[str]]]:
    """Each run of as many trials as there are protocols has them all."""
    orders = [random.sample(list(itertools.product(PARTITIONERS, shapes)), len(PARTITIONERS) * len(shapes))
              for _ in PROTOCOLS]
    for row in itertools.cycle(zip(*orders)):
        for protocol, (partitioner, (ranks, threads)) in zip(PROTOCOLS, row):
            speculation = [random.choice(each) for each in SPECULATION] if protocol.startswith("time-") else []
            words = " ".join([*speculation, f"--protocol={protocol}", random.choice(FURTHER)]).split()
            yield ranks, [*{word.split("=")[0]: word for word in words}.values(), f"--partitioner={partitioner}",
                          f"--threads={threads}", f"--jitter={random.randint(1, 10**9)}"]


def check(tools: Path, case: Case, scratch: Path) -> None:
    run([tools / "vcomp", *case.prepare(tools, scratch), "--emit=ivf", "-o", "model.ivf"], scratch).require()
    command: Command = [tools / "vrun", scratch / "model.ivf", "--stop-delta=300", *case.options]
    # The kernel takes further short cuts when nothing observes the events.
    observers = [["--digest", "--wave=wave.vcd"]] * 3 + [[]]
    sequential = {len(each): trace([*command, *each], scratch) for each in observers[2:]}
    for (ranks, options), observing in zip(case.trials, itertools.cycle(observers)):
        launcher = mpirun(ranks) if ranks > 1 else []
        counting = [f"--stats={scratch / 'stats.json'}"] if observing else []
        sequential[len(observing)].require_same(trace([*launcher, *command, *observing, *options, *counting], scratch))
        if counting and (scratch / "stats.json").exists():
            case.statistics.append(json.loads((scratch / "stats.json").read_text()))
    if case.checks_rollback:
        sequential[2].require_same(trace([*command, *observers[0], "--check-rollback"], scratch))


def require_coverage(cases: list[Case]) -> None:
    def total(protocol: str, key: str) -> int:
        return sum(each[key] for case in cases for each in case.statistics if each["protocol"] == protocol)

    for protocol, key in MUST_HAPPEN:
        print(f"{protocol}: {total(protocol, key)} {key}")
        if total(protocol, key) == 0:
            sys.exit(f"no run of {protocol} had {key}, so the sweep proves too little")
    if total("time-buckets", "anti_messages") != 0:
        sys.exit("time-buckets sent events that were not safe")


def main() -> None:
    parser = testing.argument_parser(__doc__)
    parser.add_argument("names", nargs="*", help="only the designs with one of these in their name")
    parser.add_argument("--ranks", action="store_true", help="on MPI ranks, which are slow to start")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--every", type=int, help="only every Nth design; by default all, or on ranks every third")
    parser.add_argument("--trials", type=int, help="for each design; on threads, enough for every combination")
    args = parser.parse_args()
    if args.ranks and not MPIRUN:
        testing.skip("mpirun is not installed")
    cases = [case for case in all_cases(args.seed) if not args.names or any(name in case.name for name in args.names)]
    combinations = len(PROTOCOLS) * len(PARTITIONERS) * len(THREAD_SHAPES)
    count = args.trials or (1 if args.ranks else max(4, -(-combinations // len(cases))))
    cases = cases[::args.every or (3 if args.ranks and not args.names else 1)]
    trials = all_trials(Random(args.seed), RANK_SHAPES if args.ranks else THREAD_SHAPES)
    for case in cases:
        case.trials = list(itertools.islice(trials, count))
        case.checks_rollback = not args.ranks
    is_whole = not (args.ranks or args.names or args.every or args.trials)
    testing.run_cases(cases, partial(check, args.bin), args.jobs,
                      partial(require_coverage, cases) if is_whole else None)


if __name__ == "__main__":
    main()
