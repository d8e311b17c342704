"""Times several ways of running one model side by side: speculation, balancing, and `auto` against the rest."""

import json
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import workloads
from benchmarks.parallel import LONG_RUNS, PROTOCOLS, SHORT_RUNS, Model, Prepare, build, mesh
from benchmarks.tables import Table
from benchmarks.workloads import WORKLOADS, Setting, Unavailable
from tools.harness.process import Failure

ROUNDS = 5
SHORT_SECONDS = 0.5  # a model that takes less has three times the rounds
SLOWEST = 3  # a run is stopped at this many times the sequential time
OUTSIDER = 1.4  # a hand-picked pair that is this much slower than the best is not run again
PAIRS = [f"--protocol={protocol} --partitioner={partitioner}" for partitioner in ("multilevel", "acyclic", "hierarchy")
         for protocol in ("barrier", "window", "null-message", "interval", "time-warp")]
FINALISTS = 2  # of the pairs, for a long run
HEAT = 1 / 8  # of its length, in which they are chosen
MEMORY_LIMIT = 1 << 20
SEQUENTIAL = ""


def moving(miners: int, awake: int, rounds: int) -> Prepare:
    return lambda setting: workloads.model("miners", miners=miners, awake=awake, spread=0, rounds=rounds,
                                           cycles=setting.scaled(50_000))


def race(model: Model, ways: list[str], outsiders: list[str] | None = None, rounds: int = ROUNDS) -> dict[str, float]:
    """The least seconds of the sequential run and of each way on two threads. They take turns, to share any noise."""
    first = model.time().require()
    limit = SLOWEST * first.seconds + 0.05
    least = {SEQUENTIAL: first.seconds}
    running = [SEQUENTIAL, *ways, *(outsiders or [])]
    for _ in range(rounds * (3 if first.seconds < SHORT_SECONDS else 1)):
        for way in running:
            outcome = model.time(*(["--threads=2", *way.split()] if way else []),
                                 launcher=["timeout", "--signal=KILL", "--foreground", f"{limit:.3f}"])
            if outcome.seconds < limit and outcome.require().stdout != first.stdout:
                raise Failure(f"the output differs from the sequential run's\n{outcome.describe()}")
            least[way] = min(least.get(way, limit), outcome.seconds)
        best = min((least[way] for way in outsiders or []), default=0)
        running = [way for way in running
                   if least[way] < limit and not (way in (outsiders or []) and least[way] > OUTSIDER * best)]
    return least


def built(models: dict[str, Prepare], setting: Setting, table: Table) -> Iterator[tuple[str, Model]]:
    for name, prepare in models.items():
        try:
            yield name, build(prepare, setting)
        except Unavailable as reason:
            table.notes.append(f"{name}: skipped, since {reason}")


def ratio(seconds: dict[str, float], way: str) -> str:
    stopped = seconds[way] >= SLOWEST * seconds[SEQUENTIAL]
    return f"{'<' * stopped}{seconds[SEQUENTIAL] / seconds[way]:.2f}"


def optimism_table(setting: Setting) -> Table:
    protocols = {**PROTOCOLS, "time-warp": "time-warp", "time-buckets": "time-buckets"}
    table = Table("Speed-up of each protocol on two threads", [["model", "sequential s", *protocols]], [])
    for name, model in built({name: LONG_RUNS[name] for name in ("s35932", "islands")}, replace(
            setting, scale=setting.scale / 2), table):
        ways = [f"--protocol={protocol}" for protocol in protocols.values()]
        seconds = race(model, ways[-2:], ways[:-2])
        table.rows.append([name, f"{seconds[SEQUENTIAL]:.2f}", *(ratio(seconds, way) for way in ways)])
    return table


def memory_table(setting: Setting) -> Table:
    table = Table(f"Time Warp with unlimited optimism and --memory-limit={MEMORY_LIMIT >> 20}M on the feedback family",
                  [["vectors", "rollbacks", "cancelbacks", "saved MiB", "most held MiB", "process MiB"]], [])
    for vectors in (1500, 15_000):
        model = build(workloads.family("feedback", 10_004, vectors), setting)
        model.time("--threads=2", "--protocol=time-warp", "--optimism=unlimited", f"--memory-limit={MEMORY_LIMIT}",
                   "--stats=stats.json").require()
        figures = json.loads((model.folder / "stats.json").read_text())
        table.rows.append([f"{setting.scaled(vectors)}", f"{figures['rollbacks']}", f"{figures['cancelbacks']}",
                           *(f"{figures[key] / 2**20:.2f}"
                             for key in ("saved_bytes", "peak_history_bytes", "peak_memory_bytes"))])
    return table


def balance_table(setting: Setting) -> Table:
    table = Table("--balance against the static partition, on two threads",
                  [["model", "protocol", "sequential s", "static s", "balanced s", "gain"]], [])
    protocols = ["time-warp", "barrier", "window"]
    models = {"16 of 128 miners": moving(128, 16, 256), "64 of 256 miners": moving(256, 64, 64),
              "mesh-256": mesh(16, 4000)}
    for name, model in built(models, setting, table):
        seconds = race(model, [f"--protocol={protocol}{more}" for protocol in protocols for more in ("", " --balance")])
        for protocol in protocols:
            static, balanced = seconds[f"--protocol={protocol}"], seconds[f"--protocol={protocol} --balance"]
            table.rows.append([name, protocol, f"{seconds[SEQUENTIAL]:.2f}", f"{static:.2f}", f"{balanced:.2f}",
                               f"{static / balanced:.2f}"])
    return table


def auto_table(setting: Setting) -> Table:
    table = Table("The time of --threads=2 with auto, over that of the sequential run and of the best hand-picked pair",
                  [["model", "sequential s", "over sequential", "over best", "best pair", "its speed-up"]], [])
    models = {each.name: each.prepare for each in WORKLOADS if each.builds and each.baseline is None}
    models |= {name: prepare for name, prepare in SHORT_RUNS.items() if name not in models}
    pairs = {}
    for name, model in built(LONG_RUNS, replace(setting, scale=setting.scale * HEAT), Table("", [], [])):
        pairs[f"{name}, long"] = sorted(PAIRS, key=race(model, [], PAIRS, rounds=2).__getitem__)[:FINALISTS]
    models |= {f"{name}, long": prepare for name, prepare in LONG_RUNS.items()}
    for name, model in built(models, setting, table):
        seconds = race(model, ["--protocol=auto"], pairs.get(name, PAIRS))
        auto, best = seconds["--protocol=auto"], min(pairs.get(name, PAIRS), key=seconds.__getitem__)
        table.rows.append([name, f"{seconds[SEQUENTIAL]:.3f}", f"{auto / seconds[SEQUENTIAL]:.2f}",
                           f"{auto / seconds[best]:.2f}", " ".join(word.split("=")[1] for word in best.split()),
                           ratio(seconds, best)])
    return table


RACES: dict[str, Callable[[Setting], Table]] = {"optimism": optimism_table, "memory": memory_table,
                                                "balance": balance_table, "auto": auto_table}


def race_tables(name: str, tools: Path, outside: dict[str, Path | None], scale: float) -> Iterator[Table]:
    with TemporaryDirectory(prefix="vcomp-bench-") as scratch:
        yield RACES[name](Setting(tools, Path(scratch), outside, scale))
