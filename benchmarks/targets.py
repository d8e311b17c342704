"""The project's speed and memory targets, and whether the measurements meet them."""

from collections.abc import Iterator
from dataclasses import dataclass

from benchmarks.measure import Comparison
from benchmarks.tables import COLUMNS, Figure, Table, seconds, show

# A workload, a column, the peer (None for the best of them), and the least ratio of its figure to vcomp's.
AGAINST_PEERS: list[tuple[str, str, str | None, float]] = [
    ("tiny", "source to result s", "nvc", 1),
    *((name, "run s", None, 15) for name in ("s35932", "s38417", "chain")),
    *((name, "source to result s", None, 5) for name in ("s35932", "s38417", "chain")),
    *((name, "run s", None, 5) for name in ("c6288", "delays")),
    *((name, "run s", "nvc", 3) for name in ("neorv32", "mesh", "dsp")),
    ("osvvm", "run s", "nvc", 1.5),
    ("neorv32", "build s", "ghdl-llvm", 1),
    ("neorv32-run", "source to result s", "nvc", 1),
]
# A workload, a column, and the most that vcomp's figure may be.
LIMITS = [("memory", "run MB", 300), ("gates-1m", "build MB", 4000)]
# The same, for vcomp's figure over that of the workload's baseline.
GROWTH = [("gates-1m", "build s", 13), ("gates-1m", "build MB", 11), ("gates-1m", "run MB", 11)]
REBUILD_GAIN = 5


@dataclass
class Goal:
    workload: str
    what: str
    figure: Figure | None
    bound: float
    is_least: bool

    def verdict(self) -> str:
        if not self.figure:
            return "not measured"
        if self.figure.value >= self.bound if self.is_least else self.figure.value <= self.bound:
            return "met"
        return "unknown" if self.figure.is_bound else "MISSED"


def quotient(above: Figure | None, below: Figure | None) -> Figure | None:
    return Figure(above.value / below.value, above.is_bound) if above and below else None


def against_peers(comparison: Comparison, column: str, peer: str | None, least: float) -> Goal:
    figures = [COLUMNS[column](each) for each in comparison.peers if peer in (None, each.simulator)]
    figure = quotient(min(filter(None, figures), default=None), COLUMNS[column](comparison.own))
    return Goal(comparison.workload.name, f"{column}, {peer or 'best peer'} over vcomp", figure, least, True)


def goals(comparison: Comparison, baseline: Comparison | None) -> Iterator[Goal]:
    name, own = comparison.workload.name, comparison.own
    yield from (against_peers(comparison, *row[1:]) for row in AGAINST_PEERS if row[0] == name)
    if own.rebuild:
        gain = quotient(seconds(own.build), seconds(own.rebuild))
        yield Goal(name, "cold build over rebuild", gain, REBUILD_GAIN, True)
    if own.run and comparison.peers:
        yield against_peers(comparison, "run MB", None, 1)
    for workload, column, most in LIMITS:
        if workload == name:
            yield Goal(name, column, COLUMNS[column](own), most, False)
    for workload, column, most in GROWTH:
        if workload == name:
            growth = quotient(COLUMNS[column](own), COLUMNS[column](baseline.own) if baseline else None)
            yield Goal(name, f"{column}, over {comparison.workload.baseline}", growth, most, False)


def targets_table(done: dict[str, Comparison]) -> Table:
    rows = [["", "measured", "target", "verdict"]]
    for comparison in done.values():
        for goal in goals(comparison, done.get(comparison.workload.baseline or "")):
            rows.append([f"{goal.workload}: {goal.what}", show(goal.figure),
                         f"at {'least' if goal.is_least else 'most'} {goal.bound:g}",
                         "FAULT" if comparison.faults else goal.verdict()])
    return Table("Targets", rows, [])
