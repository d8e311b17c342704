"""Holds --predict against measured runs on two threads, and shows its curve for a large mesh."""

import json
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from benchmarks import workloads
from benchmarks.parallel import LONG_RUNS, REPEATS, Model, build, mesh, speed_up
from benchmarks.tables import Table
from benchmarks.workloads import Setting, Unavailable

CHECKED = {**LONG_RUNS, "mesh-64": mesh(8, 20_000), "chain": workloads.family("chain", 10_000, 15_000),
           "branches": workloads.family("branches", 10_000, 15_000)}
# What is predicted, and the protocol of the run that it is held against.
RUNS = {"window": "window", "null_message": "null-message", "best": "auto"}
LARGE_SIDE = 32
LARGE_CYCLES = 3000


def predict(model: Model) -> dict[str, Any]:
    model.time("--predict", "--stats=stats.json").require()
    return dict(json.loads((model.folder / "stats.json").read_text())["prediction"])


def check_table(setting: Setting) -> Table:
    table = Table("Speed-up of the whole process on two threads: predicted, measured, and the prediction's error",
                  [["model", "sequential s", "window", "null-message", "best, against auto"]],
                  [f"Each is the best of {REPEATS} runs."])
    for name, prepare in CHECKED.items():
        try:
            model = build(prepare, setting)
        except Unavailable as reason:
            table.notes.append(f"{name}: skipped, since {reason}")
            continue
        # In turns, since the latency between two virtual cores changes from second to second.
        turns = [(model.time().require(), predict(model)["curve"][0]["shared_memory"],
                  {key: model.time("--threads=2", f"--protocol={protocol}") for key, protocol in RUNS.items()})
                 for _ in range(REPEATS)]
        sequential = min((turn[0] for turn in turns), key=lambda outcome: outcome.seconds)
        row = [name, f"{sequential.seconds:.2f}"]
        for key in RUNS:
            predicted = max(turn[1][key] for turn in turns)
            measured = speed_up(sequential, min((turn[2][key] for turn in turns), key=lambda outcome: outcome.seconds))
            row.append(f"{predicted:.2f} / {measured} ({predicted / float(measured) - 1:+.0%})")
        table.rows.append(row)
    return table


def curve_table(setting: Setting) -> Table:
    prediction = predict(build(mesh(LARGE_SIDE, LARGE_CYCLES), setting))
    rows = [["cores", "cut", "threads: window", "null-message", "long run", "network: window", "null-message",
             "long run"]]
    for point in prediction["curve"]:
        figures = (point[medium][key] for medium in ("shared_memory", "network")
                   for key in ("window", "null_message", "long_run"))
        rows.append([f"{point['cores']}", f"{point['cut']}", *(f"{figure:.2f}" for figure in figures)])
    return Table(f"Predicted, not measured: the speed-up of a mesh of {LARGE_SIDE**2:,} tiles", rows,
                 [f"From a sequential run of {setting.scaled(LARGE_CYCLES):,} cycles and "
                  f"{prediction['sequential_seconds']:.1f} s. A message takes "
                  f"{1e9 * prediction['thread_latency_seconds']:.0f} ns between threads and "
                  f"{1e6 * prediction['network_latency_seconds']:.0f} us on the network. "
                  "The long run leaves out loading and partitioning."])


def prediction_tables(tools: Path, outside: dict[str, Path | None], scale: float) -> Iterator[Table]:
    for table in (check_table, curve_table):
        with TemporaryDirectory(prefix="vcomp-bench-") as scratch:
            yield table(Setting(tools, Path(scratch), outside, scale))
