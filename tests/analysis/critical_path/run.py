"""Checks --critical-path against a formula, published figures and graphs that are worked out here."""

from pathlib import Path
from typing import Any

from tests.analysis.running import Bench, expect, expect_equal, expect_near, run_checks
from tests.runtime.designs.generator import Design
from tools.harness.process import Command, run

GRAPHS = Path(__file__).parent / "graphs.vhd"
# Table 7.9 of the dissertation on DVSIM: 64 inverters, by the number of vectors.
PUBLISHED = {64: 32.3, 128: 43.0, 256: 51.5, 512: 57.2, 1024: 60.5}


def path_of(bench: Bench, *options: str) -> Any:
    path = bench.statistics("--critical-path", *options)["critical_path"]
    ends = [each["start"] for each in path["profile"][1:]] + [path["length"]]
    area = sum(each["parallelism"] * (end - each["start"]) for each, end in zip(path["profile"], ends))
    expect_near(area, path["work"], "the area under the profile")
    if path["message_cost"] == 0:
        expect_near(sum(each["cost"] for each in path["path"]), path["length"], "the sum along the path")
    return path


def expect_path(bench: Bench, options: str, work: float, length: float, names: dict[str, int] | None = None) -> None:
    path = path_of(bench, *options.split())
    expect_equal((path["work"], path["length"]), (work, length), f"the work and length with '{options}'")
    expect_near(path["speedup"], work / length, "the speed-up")
    if names:
        expect_equal({each["process"].split(".", 1)[-1]: each["activations"] for each in path["path"]}, names,
                     "the path")


def check_chains(bench: Bench) -> None:
    for gates, counts in ((64, list(PUBLISHED)), (5, [1, 2, 7]), (300, [500])):
        bench.generate("--family=chain", f"--gates={gates}")
        for count in counts:
            bench.write("vectors", "".join(f"{index % 2}\n" for index in range(count)))
            for kernel in ("", "--plain-kernel"):
                speedup = path_of(bench, "--vectors=vectors", "--period=1us", *kernel.split())["speedup"]
                expect_near(speedup, count * gates / (count + gates - 1), f"{gates} inverters, {count} vectors")
            if gates == 64:
                expect_near(path_of(bench, "--vectors=vectors")["speedup"], PUBLISHED[count], "Table 7.9", 0.05)


def check_diamond(bench: Bench) -> None:
    """Three waves pass source, then west and east side by side, then sink."""
    bench.compile(GRAPHS, "--top=diamond")
    expect_path(bench, "", 12, 3 + 2)
    expect_path(bench, "--cpa-event-cost=2.5", 30, 12.5)
    expect_path(bench, "--cpa-message-cost=10", 12, 5 + 2 * 10)
    expect_path(bench, "--cpa-event-cost=1us --cpa-message-cost=500ns", 12_000, 5000 + 2 * 500)
    bench.write("costs", "# A later line wins.\n2 diamond.*\n\n7 ns\tDiamond.East\n")
    expect_path(bench, "--cpa-costs=costs", 3 * (2 + 2 + 7 + 2), 2 + 3 * 7 + 2, {"source": 1, "east": 3, "sink": 1})
    bench.run("--critical-path", "--cpa-costs=costs").require_text("speed-up 1.56").require_text(
        "84.0%            3  diamond.east (").require_text("graphs.vhd:12)")
    expect_equal([each["parallelism"] for each in path_of(bench)["profile"]], [1, 3, 4, 3, 1], "the profile")
    expect_equal(path_of(bench, "--cpa-event-cost=0")["speedup"], 1, "the speed-up of no work")


def check_partitions(bench: Bench) -> None:
    def divide(*homes: int) -> str:
        rows = "".join(f"{home} {index} diamond.{name}\n"
                       for index, (home, name) in enumerate(zip(homes, ["source", "west", "east", "sink"])))
        bench.write("parts", f"vcomp-partition 1\npartitions 2\n{rows}")
        return "--threads=2 --partitioner=file:parts"

    bench.compile(GRAPHS, "--top=diamond")
    # The second partition starts east at 1, and has both its causes in time from then on.
    expect_path(bench, divide(0, 0, 1, 1), 12, 1 + 6)
    # Now sink always waits for west, whose message is the later cause though east ends at the same time.
    expect_path(bench, divide(0, 0, 1, 1) + " --cpa-message-cost=4", 12, 1 + 4 + 6)
    # Each wave goes to east and back, and source must wait for sink.
    expect_path(bench, divide(0, 0, 1, 0), 12, 3 * 3)
    expect_path(bench, divide(0, 0, 1, 0) + " --cpa-message-cost=4", 12, 3 * (3 + 2 * 4))
    expect_path(bench, divide(1, 1, 1, 1) + " --cpa-message-cost=4", 12, 12)
    expect_path(bench, "--partitioner=natural", 12, 12)
    expect_equal(path_of(bench, "--threads=3")["processors"], 3, "the processors")
    bench.refuses(1, "parts:2: error: the file has 2 partitions", "--critical-path", "--partitioner=file:parts")


def check_kinds_of_cause(bench: Bench) -> None:
    bench.write("heavy_sink", "10 *.sink\n")
    bench.write("heavy_calm", "10 *.follows_calm\n")
    for top, options, work, length, names in (
            ("ring", "", 10, 10, {"ping": 5, "pong": 5}),
            ("ring", "--cpa-message-cost=2", 10, 10 + 9 * 2, None),
            ("in_flight", "--cpa-costs=heavy_sink", 5 + 10, 1 + 10, {"source": 1, "sink": 1}),
            ("slow_gate", "--cpa-costs=heavy_sink", 3 + 10, 1 + 10, {"gate": 1, "sink": 1}),
            ("sampled", "", 5, 5, {"writer": 4, "reader": 1}),
            ("halves", "--cpa-costs=heavy_calm", 5 + 5 + 1 + 10, 1 + 10, {"calm": 1, "follows_calm": 1}),
            ("sharing", "", 6, 6, None),
            # The resolution and sink run for the weak value too, but early.
            ("resolved_bus", "", 3 + 2 + 2, 3 + 1 + 1, None)):
        bench.compile(GRAPHS, f"--top={top}")
        for kernel in ("", " --plain-kernel"):
            expect_path(bench, options + kernel, work, length, names)


def check_long_run(bench: Bench) -> None:
    """The path is summed up many times on the way, and must lose nothing."""
    bench.compile(GRAPHS, "--top=endless")
    short, long = (bench.statistics("--critical-path", f"--stop-time={steps}ns") for steps in (200_000, 1_200_000))
    counts = {each["process"]: each["activations"] for each in long["critical_path"]["path"]}
    expect_equal(counts, {"endless.ping": 600_000, "endless.pong": 600_000}, "the path")
    growth = long["peak_memory_bytes"] - short["peak_memory_bytes"]
    # A sanitizer holds freed memory back, and takes far more to begin with.
    expect(growth < 2 << 20 or short["peak_memory_bytes"] > 24 << 20, f"no more memory, but it grew by {growth}")


def check_results_stay(bench: Bench) -> None:
    for seed in range(1, 5):
        bench.write("top.vhd", Design(seed, with_attributes=seed % 2 == 0, huge=False).text())
        bench.compile("top.vhd")
        plain = bench.run("--digest").require().stdout
        for options in (["--critical-path"], ["--predict", "--thread-latency=1us"]):
            expect(bench.run("--digest", *options).require().stdout.startswith(plain), f"the same run with {options}")
        own, three = path_of(bench), path_of(bench, "--threads=3")
        expect(1 <= three["speedup"] <= min(3, own["speedup"]), "fewer processors to give no more")
        measured = path_of(bench, "--cpa-event-cost=measured")
        expect_equal((measured["costs"], measured["activations"]), ("measured", own["activations"]), "the count")
        expect(0 < measured["length"] <= measured["work"], "a measured path within the work")


def check_every_program(bench: Bench) -> None:
    line = "critical path: speed-up 2.40 with a processor for each process (4)"
    vcomp: Command = [bench.tools / "vcomp", GRAPHS, "--top=diamond"]
    run([*vcomp, "--run", "--", "--critical-path"], bench.folder).require().require_text(line)
    for protocol in ("auto", "sequential"):
        run([*vcomp, f"--protocol={protocol}", "-o", "model"], bench.folder).require()
        run(["./model", "--critical-path", "--predict"], bench.folder).require().require_text(line)


def check_refusals(bench: Bench) -> None:
    bench.compile(GRAPHS, "--top=diamond")
    for cost in ("-1", "nan", "inf", "1e99", "1,5", "fast"):
        bench.refuses(2, "--cpa-event-cost takes a number", "--critical-path", f"--cpa-event-cost={cost}")
    bench.refuses(2, "--cpa-message-cost takes a number", "--critical-path", "--cpa-message-cost=measured")
    bench.refuses(2, "need --critical-path", "--cpa-message-cost=1")
    bench.refuses(2, "no console", "--critical-path", "--console")
    bench.refuses(2, "--partitioner takes one of", "--critical-path", "--partitioner=best")
    bench.refuses(1, "cannot read costs", "--critical-path", "--cpa-costs=costs")
    for text, message in (("1 diamond.east\n2 diamond.north\n", "costs:2: error: no process matches 'diamond.north'"),
                          ("diamond.east 1\n", "costs:1: error: expected a cost and a process"),
                          ("# None.\n", "costs: error: the file has no costs"),
                          ("3\n", "costs:1: error: expected a cost and a process")):
        bench.write("costs", text)
        bench.refuses(1, message, "--critical-path", "--cpa-costs=costs")


if __name__ == "__main__":
    run_checks(__doc__, [check_chains, check_diamond, check_partitions, check_kinds_of_cause, check_long_run,
                         check_results_stay, check_every_program, check_refusals])
