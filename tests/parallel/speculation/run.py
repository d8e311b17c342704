"""Makes partitions speculate wrongly, and checks that no harm comes of it and that their memory stays bounded."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from tests.parallel.launching import trace
from tools.harness import testing
from tools.harness.process import Command, Failure, run

HERE = Path(__file__).parent
APART = ["--threads=2", "--partitioner=round-robin", "--no-replication"]
BOLD = ["--optimism=unlimited", *APART]
TRAPS = ["error", "finish", "spinning", "printing", "allocating", "file", "deltas"]
# Whether a thread gets ahead is up to the system, so a run that did not speculate is made again.
ATTEMPTS = 20


@dataclass
class Bench:
    tools: Path
    scratch: Path

    def store(self, *arguments: str | Path) -> Command:
        run([self.tools / "vcomp", *arguments, "--emit=ivf", "-o", "model.ivf"], self.scratch).require()
        return [self.tools / "vrun", self.scratch / "model.ivf"]

    def agree(self, model: Command, *options: str, shows: str | None = None) -> dict[str, Any]:
        """Compares a run with the sequential one, and gives its statistics, in which `shows` is not 0."""
        expected = trace([*model, "--digest"], self.scratch)
        for _ in range(ATTEMPTS):
            found = trace([*model, "--digest", *options, f"--stats={self.scratch / 'stats.json'}"], self.scratch)
            expected.require_same(found)
            statistics = dict(json.loads((self.scratch / "stats.json").read_text()))
            if shows is None or statistics[shows] != 0:
                return statistics
        raise Failure(f"no {shows} in {ATTEMPTS} runs\n{found.outcome.describe()}")


def interpreted_trap(trap: str, bench: Bench) -> None:
    model = bench.store(HERE / "traps.vhd", f"-gtrap={trap}")
    for protocol in ("time-warp", "time-buckets"):
        bench.agree(model, f"--protocol={protocol}", *BOLD, shows="rollbacks")


def compiled_traps(bench: Bench) -> None:
    if b"__tsan_init" in (bench.tools / "vrun").read_bytes():
        print("the loops in compiled code are skipped: ThreadSanitizer holds back the signal that interrupts them")
        return
    for trap in ("spinning", "beyond"):
        run([bench.tools / "vcomp", HERE / "traps.vhd", f"-gtrap={trap}", "-geffort=3000000", "-O1", "-o", "model"],
            bench.scratch).require()
        bench.agree([bench.scratch / "model"], "--protocol=time-warp", *BOLD,
                    shows="rollbacks" if trap == "spinning" else None)


def loop_beyond_the_end(bench: Bench) -> None:
    bench.agree(bench.store(HERE / "traps.vhd", "-gtrap=beyond"), "--protocol=time-warp", *APART)


def files_and_memory(bench: Bench) -> None:
    model = bench.store(HERE / "ledger.vhd")
    bench.agree(model, "--protocol=time-buckets", *BOLD, shows="rollbacks")
    bench.agree(model, "--check-rollback", shows="rollbacks")
    statistics = bench.agree(model, "--protocol=time-warp", "--saving-period=1", *BOLD, shows="rollbacks")
    if statistics["saved_bytes"] > 4096 * statistics["state_saves"]:
        raise Failure(f"a few words of a 4 MiB memory should make a small save: {statistics}")
    if bench.agree(model, "--protocol=window", *APART)["state_saves"] != 0:
        raise Failure("a conservative protocol has saved states")


def lazy_reevaluation(bench: Bench) -> None:
    model = bench.store(HERE / "glitches.vhd")
    bench.agree(model, "--protocol=time-warp", "--lazy-reevaluation", "--saving-period=2", *BOLD, shows="jumps")


def lazy_cancellation(bench: Bench) -> None:
    """The counter's events are the same after each rollback."""
    model = bench.store(HERE / "glitches.vhd")
    if bench.agree(model, "--protocol=time-warp", *BOLD, shows="rollbacks")["anti_messages"] != 0:
        raise Failure("lazy cancellation took back events that were right")
    statistics = bench.agree(model, "--protocol=time-warp", "--cancellation=aggressive", *BOLD, shows="anti_messages")
    if statistics["cancelled_messages"] <= statistics["anti_messages"]:
        raise Failure(f"anti-messages should be packed: {statistics}")


def bounded_memory(bench: Bench) -> None:
    limit = 256 << 10
    run([bench.tools / "vgen", "--family=feedback", "--gates=404", "--emit=bench", "-o", "feedback.bench"],
        bench.scratch).require()
    model = bench.store("feedback.bench")
    for vectors in (400, 4000):
        statistics = bench.agree([*model, f"--random-vectors={vectors}"], "--protocol=time-warp", "--threads=2",
                                 "--optimism=unlimited", f"--memory-limit={limit}", shows="rollbacks")
        if not 0 < statistics["peak_history_bytes"] <= limit < statistics["saved_bytes"]:
            raise Failure(f"{vectors} vectors should save more than {limit} bytes, but never hold them: {statistics}")


def main() -> None:
    options = testing.argument_parser(__doc__).parse_args()
    checks: list[Callable[[Bench], None]] = [
        *(partial(interpreted_trap, trap) for trap in TRAPS), compiled_traps, loop_beyond_the_end, files_and_memory,
        lazy_reevaluation, lazy_cancellation, bounded_memory]
    testing.run_cases(checks, lambda check, scratch: check(Bench(options.bin, scratch)), options.jobs)


if __name__ == "__main__":
    main()
