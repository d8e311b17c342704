"""Holds --predict against measured runs on two threads, and shows its curve for a large mesh."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks import workloads
from benchmarks.parallel import LONG_RUNS, REPEATS, Model, build, mesh, speed_up
from benchmarks.tables import Table
from benchmarks.workloads import WORKLOADS, Setting, Unavailable
from tools.harness.process import Outcome

CHECKED = {**LONG_RUNS, "mesh-64": mesh(8, 15_000),
           **{name: workloads.family(name, 10_004, 8000) for name in ("chain", "cycle", "branches", "feedback")},
           "s38417": workloads.circuit("s38417", 10_000), "c6288": workloads.circuit("c6288", 2000),
           "dsp": lambda setting: workloads.model("dsp", cycles=99 + setting.scaled(100_000)),
           **{each.name: each.prepare for each in WORKLOADS
              if each.name in ("delays", "mesh", "osvvm", "memory", "gates-100k", "tiny")}}
COLUMNS = ["cores", "cut", *(f"{medium} {figure}" for medium in ("threads", "network")
                             for figure in ("window", "nulls", "best", "long run"))]
# Each protocol that is measured, and the column that predicts it.
RUNS = {"auto": "threads best", "window": "threads window", "null-message": "threads nulls"}
LARGE_SIDE = 32
LARGE_CYCLES = 3000


@dataclass
class Forecast:
    heading: str
    rows: list[dict[str, str]]


def predict(model: Model) -> Forecast:
    """Reads what is printed, since --stats would slow the very run that is sampled."""
    output = model.time("--predict").require().stdout
    lines = output[output.rindex("predicted speed-up over"):].splitlines()
    rows = [line.split() for line in lines if line.split()[0][0].isdigit()]
    heading = "; ".join(part.strip() for line in lines[:3] for part in line.split("  ") if part.strip())
    return Forecast(heading, [dict(zip(COLUMNS, row, strict=True)) for row in rows])


def check_row(model: Model) -> list[str]:
    recorded = model.time("--threads=2", "--protocol=window", "--record-oracle=log").require()
    ways = {protocol: f"--protocol={protocol}" for protocol in RUNS} | {"oracle": "--oracle=log"}
    sequential, forecasts = [], []
    outcomes: dict[str, list[Outcome]] = {name: [] for name in ways}
    # In turns, since the latency between two virtual cores changes from second to second.
    for _ in range(REPEATS * (3 if recorded.seconds < 1 else 1)):
        sequential.append(model.time().require())
        forecasts.append(predict(model).rows[0])
        for name, option in ways.items():
            outcomes[name].append(model.time("--threads=2", option))
    quickest = min(sequential, key=lambda outcome: outcome.seconds)
    measured = {name: max(float(speed_up(quickest, each)) for each in outcomes[name]) for name in ways}
    pairs = ((median(float(each[column]) for each in forecasts), measured[name]) for name, column in RUNS.items())
    return [f"{quickest.seconds:.2f}", *(f"{guess:.2f} / {found:.2f} ({guess / max(found, 0.01) - 1:+.0%})"
                                         for guess, found in pairs), f"{measured['oracle']:.2f}"]


def check_table(setting: Setting) -> Table:
    table = Table("Speed-up of the whole process on two threads: predicted / measured (the prediction's error)",
                  [["model", "sequential s", *RUNS, "oracle, measured"]],
                  [f"The median prediction and the best time of {REPEATS} runs, or {3 * REPEATS} of a short model."])
    for name, prepare in CHECKED.items():
        try:
            table.rows.append([name, *check_row(build(prepare, setting))])
        except Unavailable as reason:
            table.notes.append(f"{name}: skipped, since {reason}")
    return table


def curve_table(setting: Setting) -> Table:
    forecast = predict(build(mesh(LARGE_SIDE, LARGE_CYCLES), setting))
    return Table(f"Predicted, not measured: the speed-up of a mesh of {LARGE_SIDE**2:,} tiles",
                 [COLUMNS, *(list(row.values()) for row in forecast.rows)],
                 [f"{setting.scaled(LARGE_CYCLES):,} clock cycles: {forecast.heading}.",
                  "best uses as many of the cores as pays, and long run also leaves out loading and partitioning."])


def prediction_tables(tools: Path, outside: dict[str, Path | None], scale: float) -> Iterator[Table]:
    for table in (check_table, curve_table):
        with TemporaryDirectory(prefix="vcomp-bench-") as scratch:
            yield table(Setting(tools, Path(scratch), outside, scale))
