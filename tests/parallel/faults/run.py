"""Checks how parallel runs end when something goes wrong, and that ranks agree across a network."""

import json
import os
import re
import shutil
import signal
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from tests.parallel.launching import MPI_ENVIRONMENT, MPIRUN, SECONDS, mpirun, trace
from tools.harness import testing
from tools.harness.process import Command, Failure, Outcome, run
from tools.harness.reports import require_same

HERE = Path(__file__).parent
DESIGNS = HERE.parent / "agreement/designs"
NAMESPACE = ["unshare", "--user", "--map-root-user", "--net"]


def require(holds: object, what: str, outcome: Outcome) -> None:
    if not holds:
        raise Failure(f"expected {what}\n{outcome.describe()}")


@dataclass
class Bench:
    tools: Path
    scratch: Path
    on_ranks: bool

    def store(self, source: Path, *options: str) -> Path:
        model = self.scratch / f"{source.stem}{len(options)}.ivf"
        run([self.tools / "vcomp", source, *options, "--emit=ivf", "-o", model], self.scratch).require()
        return model

    def command(self, *arguments: str | Path) -> Command:
        """In two partitions."""
        vrun: Command = [self.tools / "vrun", *arguments]
        return [*mpirun(2), *vrun] if self.on_ranks else [*vrun, "--threads=2"]

    def run(self, *arguments: str | Path) -> Outcome:
        return run(self.command(*arguments), self.scratch, SECONDS, MPI_ENVIRONMENT)

    def disturb(self, model: Path, act: Callable[[int], None], marker: str = "") -> Outcome:
        """Acts on the process once the run has printed its first line, or has made the marker file."""
        words = [str(word) for word in self.command(model, "--wave=wave.vcd", "--partitioner=round-robin")]
        with subprocess.Popen(words, cwd=self.scratch, env={**os.environ, **MPI_ENVIRONMENT}, text=True,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as child:
            assert child.stdout
            first = "" if marker else child.stdout.readline()
            while marker and not (self.scratch / marker).exists() and child.poll() is None:
                time.sleep(0.02)
            time.sleep(0.2)
            act(child.pid)
            try:
                stdout, stderr = child.communicate(timeout=SECONDS)
            except subprocess.TimeoutExpired:
                for pid in [*children_of(child.pid), child.pid]:
                    os.kill(pid, signal.SIGKILL)
                raise Failure(f"it hangs: {' '.join(words)}") from None
        return Outcome(words, child.returncode, first + stdout, stderr, 0)

    def require_valid_wave(self, model: Path, outcome: Outcome) -> None:
        """All but the last time step must be those of a sequential run."""
        steps = (self.scratch / "wave.vcd").read_text().split("\n#")
        require(len(steps) > 2 and steps[-1].endswith("\n"), "a whole waveform", outcome)
        last_whole = int(steps[-2].split("\n")[0])
        run([self.tools / "vrun", model, "--wave=whole.vcd", f"--stop-time={last_whole}fs"], self.scratch).require()
        whole = (self.scratch / "whole.vcd").read_text().removesuffix("\n").split("\n#")
        require_same("sequential", whole, "interrupted", steps[:-1])


def children_of(pid: int) -> list[int]:
    stats = []
    for path in Path("/proc").glob("[0-9]*/stat"):
        try:
            stats.append((int(path.parent.name), path.read_text()))
        except OSError:
            continue
    return sorted(child for child, stat in stats if int(stat.rpartition(")")[2].split()[1]) == pid)


def interrupt(bench: Bench) -> None:
    model = bench.store(HERE / "endless.vhd")
    outcome = bench.disturb(model, lambda pid: os.kill(pid, signal.SIGINT))
    require(outcome.status != 0 if bench.on_ranks else outcome.status == 130, "the status of an interrupt", outcome)
    require(bench.on_ranks or outcome.stderr.count("interrupted at") == 1, "one message", outcome)
    bench.require_valid_wave(model, outcome)


def interrupt_endless_process(bench: Bench) -> None:
    model = bench.store(HERE / "endless.vhd", "-ghangs=true")
    outcome = bench.disturb(model, lambda pid: os.kill(pid, signal.SIGINT), marker="hanging")
    require("endless.source, which does not wait" in outcome.stderr, "the process to be named", outcome)
    require(outcome.status == -signal.SIGINT, "the signal to end it", outcome)


def killed_rank(bench: Bench) -> None:
    model = bench.store(HERE / "endless.vhd")
    for rank in (0, 1):
        outcome = bench.disturb(model, lambda pid: os.kill(children_of(pid)[rank], signal.SIGKILL))
        require(outcome.status != 0, "a failure", outcome)


def one_message(bench: Bench) -> None:
    model = bench.store(DESIGNS / "delta_loops.vhd")
    (bench.scratch / "three.txt").write_text("vcomp-partition 1\npartitions 3\n")
    for option, status, text in [("--protocol=fastest", 2, "--protocol takes one of"),
                                 ("--protocol=sequential", 2, "has one partition"),
                                 ("--partitioner=best", 2, "--partitioner takes one of"),
                                 ("--partitioner=file:three.txt", 1, "three.txt:2: error: the file has 3 partitions"),
                                 ("--partitioner=file:none.txt", 1, "none.txt"),
                                 ("--write-partition=no/folder", 1, "no/folder"),
                                 ("--wave=no/folder.vcd", 1, "cannot write no/folder.vcd"),
                                 ("--stop-delta=5", 1, "does not settle in 5 delta cycles")]:
        outcome = bench.run(model, option).require(status)
        require(text in outcome.stderr and outcome.stderr.count("error: ") == 1, f"'{text}' once", outcome)


def different_models(bench: Bench) -> None:
    vrun = bench.tools / "vrun"
    outcome = run([*mpirun(1), vrun, bench.store(DESIGNS / "delta_loops.vhd"), ":", "-np", "1", vrun,
                   bench.store(DESIGNS / "long_promises.vhd")], bench.scratch, SECONDS, MPI_ENVIRONMENT).require(1)
    require("rank 1 was started with another model" in outcome.stderr, "the reason", outcome)


def full_disk(bench: Bench) -> None:
    (bench.scratch / "full.vcd").symlink_to("/dev/full")
    outcome = bench.run(bench.store(HERE / "endless.vhd"), "--wave=full.vcd").require(1)
    require(outcome.stderr.count("cannot write full.vcd") == 1, "one message", outcome)


def bounded_queues(bench: Bench) -> None:
    """The source needs no input, so only the limit holds it back."""
    model = bench.store(HERE / "endless.vhd", "-gsteps=20000")
    for protocol in ("null-message", "deadlock-recovery", "interval"):
        outcome = bench.run(model, f"--protocol={protocol}", "--partitioner=acyclic", "--memory-limit=64K",
                            "--stats=stats.json").require()
        statistics = json.loads((bench.scratch / "stats.json").read_text())
        require(statistics["stalls"] > 0 and statistics["messages"] == 20001, f"stalls in {statistics}", outcome)


def written_partition(bench: Bench) -> None:
    model = bench.store(DESIGNS / "shared_state.vhd")
    first = bench.run(model, "--partitioner=soccer", "--write-partition=first.txt", "--digest").require()
    second = bench.run(model, "--partitioner=file:first.txt", "--write-partition=second.txt", "--digest").require()
    texts = [(bench.scratch / name).read_text() for name in ("first.txt", "second.txt")]
    require(first.stdout == second.stdout and texts[0] == texts[1], "the same run and file", second)
    require(re.search("^1 ", texts[0], re.MULTILINE), "a second partition", first)


def linked_protocols(bench: Bench) -> None:
    source = DESIGNS / "long_promises.vhd"
    expected = run([bench.tools / "vrun", bench.store(source), "--digest"], bench.scratch).require().stdout
    for protocol in ("auto", "interval", "sequential"):
        model = bench.scratch / protocol
        run([bench.tools / "vcomp", source, "-O0", f"--protocol={protocol}", "-o", model], bench.scratch).require()
        outcome = run([model, "--threads=3", "--digest"], bench.scratch).require(2 if protocol == "sequential" else 0)
        require(protocol == "sequential" or outcome.stdout == expected, "the sequential output", outcome)
        run([model, "--protocol=barrier"], bench.scratch).require(0 if protocol == "auto" else 2)
        require((b"barrier_protocol" in model.read_bytes()) == (protocol == "auto"), "only its own code", outcome)


def two_hosts(bench: Bench) -> None:
    for design, options in [("shared_state", "--protocol=window"), ("delta_loops", "--protocol=barrier --threads=2"),
                            ("long_promises", "--protocol=null-message"), ("failing_relay", "--protocol=interval"),
                            ("ahead_of_finish", "--protocol=deadlock-recovery")]:
        command: Command = [bench.tools / "vrun", bench.store(DESIGNS / f"{design}.vhd", f"--top={design}"),
                            "--digest", "--wave=wave.vcd"]
        far: Command = [*NAMESPACE, HERE / "two_hosts.sh", *command, *options.split(), "--partitioner=round-robin"]
        trace(command, bench.scratch).require_same(trace(far, bench.scratch))


CHECKS = {
    "threads": [interrupt, interrupt_endless_process, one_message, full_disk, bounded_queues, written_partition,
                linked_protocols],
    "ranks": [interrupt, killed_rank, one_message, different_models, written_partition],
    "network": [two_hosts],
}


def has_namespaces() -> bool:
    cable = [*NAMESPACE, "ip", "link", "add", "near", "type", "veth", "peer", "name", "far"]
    return all(map(shutil.which, ("unshare", "nsenter", "ip"))) and run(cable, HERE).status == 0


def main() -> None:
    parser = testing.argument_parser(__doc__)
    parser.add_argument("kind", choices=CHECKS)
    args = parser.parse_args()
    if args.kind != "threads" and not MPIRUN:
        testing.skip("mpirun is not installed")
    if args.kind == "network" and not has_namespaces():
        testing.skip("this machine does not let a user make network namespaces and join them")
    checks = {check.__name__: check for check in CHECKS[args.kind]}
    testing.run_cases(list(checks), lambda name, scratch: checks[name](Bench(args.bin, scratch, args.kind == "ranks")),
                      args.jobs)


if __name__ == "__main__":
    main()
