"""Presents measurements as plain text and as Markdown."""

from collections.abc import Callable
from dataclasses import dataclass

from benchmarks.measure import Comparison, Result, Step

LEGEND = ("A ratio is the other's figure over vcomp's: above 1, vcomp wins. \">\" marks a peer that was stopped, "
          "so its figures are lower bounds. Source to result is build plus run for a peer, and `--run` with an "
          "empty cache for vcomp where that was measured.")


@dataclass
class Table:
    title: str
    rows: list[list[str]]  # the first is the heading
    notes: list[str]

    def text(self) -> str:
        widths = [max(map(len, column)) for column in zip(*self.rows)]
        lines = ["  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]) for row in self.rows]
        return "\n".join([self.title, *(f"  {line}" for line in lines + self.notes)]) + "\n"

    def markdown(self) -> str:
        rule = ["---", *["---:"] * (len(self.rows[0]) - 1)]
        lines = ["| " + " | ".join(row) + " |" for row in [self.rows[0], rule, *self.rows[1:]]]
        return "\n".join([f"### {self.title}", "", *lines, "", *(f"- {note}" for note in self.notes)]) + "\n"


@dataclass(order=True)
class Figure:
    value: float
    is_bound: bool


def seconds(step: Step | None) -> Figure | None:
    return Figure(step.seconds, step.stopped) if step and not step.error else None


def megabytes(step: Step | None) -> Figure | None:
    return Figure(step.bytes / 1e6, step.stopped) if step and not step.error else None


def source_to_result(result: Result) -> Figure | None:
    if result.from_source:
        return seconds(result.from_source)
    steps = [step for step in (result.build, result.run) if step]
    if any(step.error for step in steps):
        return None
    return Figure(sum(step.seconds for step in steps), any(step.stopped for step in steps))


COLUMNS: dict[str, Callable[[Result], Figure | None]] = {
    "build s": lambda result: seconds(result.build),
    "run s": lambda result: seconds(result.run),
    "source to result s": source_to_result,
    "run MB": lambda result: megabytes(result.run),
    "build MB": lambda result: megabytes(result.build),
}


def show(figure: Figure | None) -> str:
    if not figure:
        return "-"
    return (">" if figure.is_bound else "") + (f"{figure.value:.0f}" if figure.value >= 100 else f"{figure.value:.3g}")


def ratio(other: Figure | None, own: Figure | None) -> str:
    return show(Figure(other.value / own.value, other.is_bound)) + "x" if other and own else "-"


def notes(comparison: Comparison, baseline: Comparison | None) -> list[str]:
    own = comparison.own
    lines = [f"{peer.simulator} failed: {step.error}"
             for peer in comparison.peers for step in (peer.build, peer.run) if step and step.error]
    if own.rebuild:
        lines.append(f"rebuild after a one-line edit: {show(seconds(own.rebuild))} s, "
                     f"{ratio(seconds(own.rebuild), seconds(own.build))} the cold build")
    if own.from_source and own.run:
        lines.append(f"vcomp --run: {show(megabytes(own.from_source))} MB")
    if baseline:
        growth = (f"{name} {ratio(column(own), column(baseline.own))}" for name, column in COLUMNS.items())
        lines.append(f"against {baseline.workload.name}: {', '.join(growth)}")
    return [*lines, f"same results as: {', '.join(comparison.agreeing) or 'nothing to compare with'}",
            *(f"FAULT: {fault}" for fault in comparison.faults)]


def workload_table(comparison: Comparison, baseline: Comparison | None) -> Table:
    own = comparison.own
    rows = [["", *COLUMNS], [own.simulator, *(show(column(own)) for column in COLUMNS.values())]]
    for peer in comparison.peers:
        cells = [(column(peer), column(own)) for column in COLUMNS.values()]
        rows.append([peer.simulator, *(f"{show(other)} ({ratio(other, mine)})" if other and mine else show(other)
                                       for other, mine in cells)])
    return Table(f"{comparison.workload.name}: {comparison.workload.description}", rows, notes(comparison, baseline))


def summary_table(comparisons: list[Comparison]) -> Table:
    rows = [["", *(name.removesuffix(" s").replace("MB", "memory") for name in COLUMNS), "results"]]
    for comparison in comparisons:
        if not comparison.peers:
            continue
        row = [comparison.workload.name]
        for column in COLUMNS.values():
            figures = [figure for figure in map(column, comparison.peers) if figure]
            row.append(ratio(min(figures, default=None), column(comparison.own)))
        checked = any(peer.simulator in comparison.agreeing for peer in comparison.peers)
        rows.append([*row, "FAULT" if comparison.faults else "agree" if checked else "unchecked"])
    return Table("The best peer in each column, over vcomp", rows, [LEGEND])
