"""Checks --predict on designs with a known answer. The stated costs dwarf all that is measured."""

from pathlib import Path
from typing import Any

from tests.analysis.running import Bench, expect, expect_equal, expect_near, run_checks

SHAPES = Path(__file__).parent / "shapes.vhd"
COSTLY = ["--event-cost=1sec", "--thread-latency=100ns"]


def curve_of(bench: Bench, *options: str) -> dict[int, Any]:
    curve = {point["cores"]: point for point in bench.statistics("--predict", *options)["prediction"]["curve"]}
    expect_equal(list(curve), [2**power for power in range(1, 11)], "the counts of cores")
    for medium in ("shared_memory", "network"):
        best = 1
        for cores, point in curve.items():
            figures = point[medium]
            best = max(best, figures["window"], figures["null_message"])
            expect_equal(figures["best"], best, f"the best on {cores} cores")
            expect(figures["best_partitions"] <= cores and figures["long_run"] <= cores * 1.001, "no more than linear")
    return curve


def check_islands(bench: Bench) -> None:
    """The longer run is mostly not watched, and its bursts are thinned out."""
    for ticks in (200, 700_000):
        bench.compile(SHAPES, "--top=islands", f"-gticks={ticks}")
        for cores, point in curve_of(bench, *COSTLY, "--partitioner=round-robin").items():
            expect_near(point["shared_memory"]["window"], min(cores, 8), f"{cores} cores", 0.01)
            expect_equal((point["cut"], point["rounds"]), (0, 0), "the cut and the rounds")
        expect_near(bench.read_json("stats.json")["prediction"]["sequential_seconds"], 8 * ticks, "the work", 0.01)


def check_token_ring(bench: Bench) -> None:
    """Each activation takes a second, and on the network each hop takes three more."""
    bench.compile(SHAPES, "--top=token_ring")
    options = [*COSTLY, "--network-latency=3sec", "--partitioner=round-robin", "--stop-time=1us"]
    for more in ("--predict", "--critical-path"):
        point = curve_of(bench, *options, more)[2]
        expect_near(point["rounds"], 1000, "the rounds", 0.01)
        for protocol in ("window", "null_message"):
            expect_near(point["shared_memory"][protocol], 1, f"{protocol} on threads", 0.01)
            expect_near(point["network"][protocol], 1 / 4, f"{protocol} on the network", 0.01)
        expect_equal((point["network"]["best"], point["network"]["best_partitions"]), (1, 1), "the best")


def check_pipeline(bench: Bench) -> None:
    """Null messages hide the latency, since the first stage never waits. A window pays it in each step."""
    bench.compile(SHAPES, "--top=pipeline")
    point = curve_of(bench, *COSTLY, "--network-latency=3sec", "--partitioner=round-robin", "--no-replication",
                     "--stop-time=1us")[2]
    expect_near(point["network"]["null_message"], 2, "null messages", 0.01)
    expect_near(point["network"]["window"], 2 / (1 + 3), "a window", 0.01)


def check_text(bench: Bench) -> None:
    bench.compile(SHAPES, "--top=islands")
    outcome = bench.run("--predict", "--network-latency=25us", "--threads=4").require()
    outcome.require_text("predicted speed-up").require_text("not a measurement").require_text("network, 25 us")
    expect_equal(bench.statistics("--predict", "--threads=4")["partitions"], 1, "the partitions of the run")
    expect_equal(bench.statistics("--predict")["events"], bench.statistics()["events"], "the events")
    bench.refuses(2, "need --predict or --report", "--network-latency=1us")
    bench.refuses(2, "--network-latency takes a time", "--predict", "--network-latency=10")


def check_nothing_to_do(bench: Bench) -> None:
    bench.compile(SHAPES, "--top=idle")
    expect_equal(curve_of(bench)[1024]["shared_memory"]["best"], 1, "the best")
    bench.run("--predict", "--critical-path", "--report=page.html", "--trace=trace.json").require()


if __name__ == "__main__":
    run_checks(__doc__, [check_islands, check_token_ring, check_pipeline, check_text, check_nothing_to_do])
