"""Measures one workload on vcomp and its peers."""

from dataclasses import dataclass, field
from pathlib import Path
from tempfile import mkdtemp

from benchmarks.simulators import Simulator, Vcomp
from benchmarks.workloads import Design, Workload
from tools.harness.process import Command, Failure, run
from tools.harness.reports import normalise, require_same

LONGEST_STEP = 900.0
SHORTEST_LIMIT = 3.0
PATIENCE = 1.3  # a peer is stopped when it has run this much longer than a peer that finished
TIMED_OUT = 124


@dataclass
class Step:
    """Elapsed time and the peak resident memory of the largest process. If stopped, both are lower bounds."""

    seconds: float = 0
    bytes: int = 0
    stopped: bool = False
    error: str = ""
    output: str = ""

    @property
    def finished(self) -> bool:
        return not self.stopped and not self.error


@dataclass
class Result:
    simulator: str
    build: Step | None = None
    run: Step | None = None
    rebuild: Step | None = None
    from_source: Step | None = None


@dataclass
class Comparison:
    workload: Workload
    own: Result
    peers: list[Result]
    agreeing: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)


def measure(commands: list[Command], folder: Path, limit: float = LONGEST_STEP) -> Step:
    """The kernel would count this script's own memory in a direct child's peak, hence GNU time in between."""
    step = Step()
    for command in commands:
        left = max(0.1, limit - step.seconds)
        outcome = run(["time", "--quiet", "--format=%M", "--output=peak", "timeout", f"{left:.1f}", *command],
                      folder, left + 30, {"VCOMP_CACHE": str(folder / "cache")})
        step.seconds += outcome.seconds
        step.bytes = max(step.bytes, int((folder / "peak").read_text()) * 1024)
        step.output = outcome.stdout
        step.stopped = outcome.status == TIMED_OUT
        if outcome.status not in (0, TIMED_OUT):
            lines = (outcome.stderr.strip() or outcome.stdout.strip()).splitlines()
            reason = next((line for line in lines if "error" in line.lower()), lines[0] if lines else "")
            step.error = f"exit status {outcome.status}: {reason[:160]}"
        if not step.finished:
            break
    return step


def best(steps: list[Step]) -> Step:
    return min(steps, key=lambda step: (step.finished, step.seconds))


def build_and_run(simulator: Simulator, design: Design, folders: list[Path], build_limit: float,
                  run_limit: float) -> Result:
    build = best([measure(simulator.build(design), folder, build_limit) for folder in folders])
    if not build.finished:
        return Result(simulator.name, build)
    return Result(simulator.name, build, best([measure([simulator.run(design)], each, run_limit) for each in folders]))


def compare(workload: Workload, design: Design, vcomp: Vcomp, peers: list[Simulator], scratch: Path,
            patient: bool) -> Comparison:
    def new_folders() -> list[Path]:
        return [Path(mkdtemp(dir=scratch)) for _ in range(workload.repeats)]

    results = []
    run_limit = LONGEST_STEP
    for peer in peers:
        if workload.peers is None or peer.name in workload.peers:
            build_limit = LONGEST_STEP if patient or run_limit == LONGEST_STEP else workload.build_limit
            results.append(build_and_run(peer, design, new_folders(), build_limit, run_limit))
            ran = results[-1].run
            if ran and ran.finished and not patient:
                run_limit = min(run_limit, max(SHORTEST_LIMIT, PATIENCE * ran.seconds))

    folders = new_folders()
    own = build_and_run(vcomp, design, folders, LONGEST_STEP, LONGEST_STEP) if workload.builds else Result(vcomp.name)
    if workload.from_source:
        own.from_source = best([measure([vcomp.run_from_source(design)], folder) for folder in new_folders()])
    if design.edit and own.run:
        design.edit()
        own.rebuild = measure(vcomp.build(design), folders[0])
    comparison = Comparison(workload, own, results)
    check_results(comparison)
    return comparison


def check_results(comparison: Comparison) -> None:
    own = comparison.own
    for step in (own.build, own.run, own.rebuild, own.from_source):
        if step and not step.finished:
            comparison.faults.append(f"vcomp failed: {step.error or 'time is up'}")
    reference = own.run or own.from_source
    if comparison.faults or not reference:
        return
    expected = normalise(reference.output)
    if not expected:
        comparison.faults.append("vcomp printed nothing")
    others = [(peer.simulator, peer.run) for peer in comparison.peers]
    for name, step in [*others, ("vcomp --run", own.run and own.from_source)]:
        if step and step.finished:
            try:
                require_same("vcomp", expected, name, normalise(step.output))
                comparison.agreeing.append(name)
            except Failure as failure:
                comparison.faults.append(str(failure))
