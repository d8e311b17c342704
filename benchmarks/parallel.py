"""Times parallel runs against the sequential one, on two partitions, and checks that they print the same."""

import json
import shutil
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import workloads
from benchmarks.simulators import Vcomp
from benchmarks.tables import Table
from benchmarks.workloads import Design, Setting, Unavailable
from tests.parallel.launching import MPI_ENVIRONMENT, PARTITIONERS
from tools.harness.process import Command, Failure, Outcome, run

Prepare = Callable[[Setting], Design]

PROTOCOLS = {"barrier": "barrier", "window": "window", "nulls": "null-message",
             "requests": "null-message --nulls=on-request", "global": "deadlock-recovery",
             "local": "deadlock-recovery --deadlock=local", "interval": "interval",
             "cumulative": "interval --interval-batch=all"}
LEGEND = ("nulls and requests are null-message, eager and on request; global and local are deadlock-recovery; "
          "cumulative is interval with --interval-batch=all")
REPEATS = 3
SLOWEST = 4  # a cell of the matrix is stopped at this many times the sequential time
TIMED_OUT = 124
EVENT_COST = "1us"
WITH_EVENT_COST = 1 / 40  # of the length of a run without


def mesh(side: int, cycles: int) -> Prepare:
    return lambda setting: workloads.model("mesh", columns=side, rows=side, cycles=setting.scaled(cycles))


LONG_RUNS = {"s35932": workloads.circuit("s35932", 60_000), "mesh-256": mesh(16, 15_000),
             "neorv32": workloads.neorv32(4000),
             "islands": lambda setting: workloads.model("miners", cycles=setting.scaled(150_000))}
SHORT_RUNS = {"chain": workloads.family("chain", 10_000, 1500), "cycle": workloads.family("cycle", 10_000, 1500),
              "branches": workloads.family("branches", 10_000, 1500),
              "feedback": workloads.family("feedback", 10_004, 1500),
              "s35932": workloads.circuit("s35932", 1500), "mesh-64": mesh(8, 2000)}
PARTS = ["speed-up", "partitioners", *SHORT_RUNS]


@dataclass
class Model:
    command: Command
    folder: Path

    def time(self, *options: str, launcher: Command = (), repeats: int = 1) -> Outcome:
        return min((run([*launcher, *self.command, *options], self.folder, 900, MPI_ENVIRONMENT)
                    for _ in range(repeats)), key=lambda outcome: outcome.seconds)

    def twice_at_once(self) -> float:
        with ThreadPoolExecutor(2) as pool:
            return max(outcome.seconds for outcome in pool.map(lambda _: self.time(), range(2)))


def build(prepare: Prepare, setting: Setting) -> Model:
    vcomp = Vcomp("vcomp", setting.tools / "vcomp")
    design = prepare(setting)
    for command in vcomp.build(design):
        run(command, setting.scratch, 900).require()
    return Model(vcomp.run(design), setting.scratch)


def speed_up(sequential: Outcome, parallel: Outcome) -> str:
    if parallel.status == TIMED_OUT:
        return f"<{sequential.seconds / parallel.seconds:.2f}"
    if parallel.require(sequential.status).stdout != sequential.stdout:
        raise Failure(f"the output differs from the sequential run's\n{parallel.describe()}")
    return f"{sequential.seconds / parallel.seconds:.2f}"


def speed_up_table(setting: Setting) -> Table:
    table = Table("Speed-up of the whole process on two cores, with the default protocol and partitioner",
                  [["model", "sequential s", "2 threads", "2 ranks", "2 independent runs"]],
                  [f"The best of {REPEATS} runs counts. The independent runs show the machine's ceiling."])
    mpirun = shutil.which("mpirun")
    for name, prepare in LONG_RUNS.items():
        try:
            model = build(prepare, setting)
        except Unavailable as reason:
            table.notes.append(f"{name}: skipped, since {reason}")
            continue
        sequential = model.time(repeats=REPEATS).require()
        threads = speed_up(sequential, model.time("--threads=2", repeats=REPEATS))
        ranks = speed_up(sequential, model.time(launcher=[mpirun, "-np", "2"], repeats=REPEATS)) if mpirun else "-"
        ceiling = 2 * sequential.seconds / min(model.twice_at_once() for _ in range(REPEATS))
        table.rows.append([name, f"{sequential.seconds:.2f}", threads, ranks, f"{ceiling:.2f}"])
    return table


def partitioner_table(setting: Setting) -> Table:
    sizes = [setting.scaled(50_000), setting.scaled(200_000)]
    statistics = []
    for gates in sizes:
        run([setting.tools / "vgen", "--family=random", f"--gates={gates}", "--emit=bench", "-o", "random.bench"],
            setting.scratch).require()
        run([setting.tools / "vcomp", "random.bench", "--emit=ivf", "-o", "random.ivf"], setting.scratch).require()
        model = Model([setting.tools / "vrun", "random.ivf", "--threads=8", "--stop-time=0", "--stats=stats.json"],
                      setting.scratch)

        def measure(partitioner: str) -> dict[str, float]:
            model.time(f"--partitioner={partitioner}").require()
            return dict(json.loads((setting.scratch / "stats.json").read_text()))

        statistics.append({name: min((measure(name) for _ in range(REPEATS)),
                                     key=lambda each: each["partitioner_seconds"]) for name in PARTITIONERS})
    small, large = statistics
    rows = [["partitioner", "ms", "of METIS", f"growth from {sizes[0]:,}", "cut", "imbalance"]]
    for name, figures in large.items():
        seconds = figures["partitioner_seconds"]
        rows.append([name, f"{1000 * seconds:.1f}", f"{seconds / large['multilevel']['partitioner_seconds']:.2f}",
                     f"{seconds / max(small[name]['partitioner_seconds'], 1e-6):.1f}", f"{figures['cut']}",
                     f"{figures['imbalance']:.2f}"])
    return Table(f"A random netlist of {sizes[1]:,} gates in 8 partitions", rows, [])


def matrix_table(name: str, setting: Setting, *options: str) -> Table:
    model = build(SHORT_RUNS[name], setting)
    sequential = model.time(*options, repeats=REPEATS).require()
    limit = ["timeout", "--signal=KILL", "--foreground", f"{SLOWEST * sequential.seconds:.3f}"]

    def cell(partitioner: str, protocol: str) -> str:
        outcome = model.time("--threads=2", f"--partitioner={partitioner}", *f"--protocol={protocol}".split(),
                             *options, launcher=limit)
        stopped = outcome.status != 0 and outcome.seconds >= SLOWEST * sequential.seconds
        return speed_up(sequential, replace(outcome, status=TIMED_OUT) if stopped else outcome)

    rows = [[partitioner, *(cell(partitioner, protocol) for protocol in PROTOCOLS.values())]
            for partitioner in PARTITIONERS]
    title = f"{' '.join([name, *options])}: speed-up on two threads over {sequential.seconds:.2f} s"
    return Table(title, [["partitioner", *PROTOCOLS], *rows], [LEGEND])


def parallel_tables(parts: list[str], tools: Path, outside: dict[str, Path | None],
                    scale: float) -> Iterator[Table | str]:
    for part in parts or PARTS:
        with TemporaryDirectory(prefix="vcomp-bench-") as scratch:
            setting = Setting(tools, Path(scratch), outside, scale)
            try:
                if part in SHORT_RUNS:
                    yield matrix_table(part, setting)
                    yield matrix_table(part, replace(setting, scale=scale * WITH_EVENT_COST),
                                       f"--event-cost={EVENT_COST}")
                else:
                    yield speed_up_table(setting) if part == "speed-up" else partitioner_table(setting)
            except Unavailable as reason:
                yield f"{part}: skipped, since {reason}\n"
