"""Times a sweep of many seeds on two cores against the same runs in turn, and checks that they print the same."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.parallel import REPEATS, Model, build
from benchmarks.tables import Table
from benchmarks.workloads import DESIGNS, Design, Setting
from tests.parallel.launching import MPIRUN
from tools.harness.process import Command, Failure

SEEDS = range(1, 101)
PACKETS = {"short": 500, "long": 6_000}
GOAL = 1.8


def seeded_bench(_: Setting) -> Design:
    return Design("seeded_tb", {"work": [DESIGNS / "packet_buffer.vhd", DESIGNS / "seeded_tb.vhd"]})


def time_in_turn(model: Model) -> tuple[float, list[str]]:
    """One shell starts all the runs, so the time holds no more of this script's own work than a sweep's does."""
    loop = f'for seed in $(seq {SEEDS[0]} {SEEDS[-1]}); do "$@" -gseed=$seed > $seed.log || exit; done'
    seconds = model.time(launcher=["sh", "-c", loop, "sh"]).require().seconds
    logs = [(model.folder / f"{seed}.log").read_text() for seed in SEEDS]
    if len(set(logs)) != len(logs):
        raise Failure("two seeds gave the same run")
    return seconds, logs


def time_sweep(model: Model, logs: list[str], jobs: int, launcher: Command = ()) -> float:
    outcome = model.time(f"--seeds={SEEDS[0]}..{SEEDS[-1]}", "--fresh", f"--jobs={jobs}", launcher=launcher).require()
    for seed, log in zip(SEEDS, logs):
        if (model.folder / f"sweep/seed={seed}/run.log").read_text() != log:
            raise Failure(f"seed {seed} prints something else in a sweep\n{outcome.describe()}")
    return outcome.seconds


def measure_round(model: Model) -> list[float]:
    in_turn, logs = time_in_turn(model)
    on_ranks = [time_sweep(model, logs, 1, [MPIRUN, "-np", "2"])] if MPIRUN else []
    return [in_turn, time_sweep(model, logs, 1), time_sweep(model, logs, 2), *on_ranks]


def sweep_tables(tools: Path, scale: float) -> Iterator[Table]:
    table = Table(f"{len(SEEDS)} seeds of a random test bench: speed-up of a sweep over the same runs in turn",
                  [["runs", "in turn s", "1 job", "2 jobs", *(["2 ranks"] if MPIRUN else []), f"2 jobs reach {GOAL}"]],
                  [f"The best of {REPEATS} times counts, with start-up, the runs' folders and the reports."])
    with TemporaryDirectory(prefix="vcomp-bench-") as scratch:
        setting = Setting(tools, Path(scratch), {}, scale)
        built = build(seeded_bench, setting)
        for name, packets in PACKETS.items():
            model = Model([*built.command, f"-gpackets={setting.scaled(packets)}"], built.folder)
            rounds = [measure_round(model) for _ in range(REPEATS)]
            in_turn, *sweeps = (float(min(times)) for times in zip(*rounds))
            table.rows.append([name, f"{in_turn:.2f}", *(f"{in_turn / seconds:.2f}" for seconds in sweeps),
                               "met" if in_turn / sweeps[1] >= GOAL else "MISSED"])
    yield table
