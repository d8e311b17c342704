"""Saves runs at seeded random times, and checks that restoring them gives what an unbroken run gives."""

import random
import shutil
import subprocess
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from tests.parallel.launching import MPI_ENVIRONMENT, MPIRUN, mpirun
from tests.runtime.designs.generator import Design
from tools.harness import ROOT, testing
from tools.harness.process import Command, Failure, Outcome, run
from tools.harness.reports import require_same

HERE = Path(__file__).parent
CALLS = ROOT / "tests/parallel/agreement/designs/waiting_calls.vhd"
KERNELS = [options.split() for options in (
    "", "--plain-kernel", "--threads=2", "--threads=2 --protocol=window --partitioner=round-robin",
    "--threads=3 --protocol=time-warp --partitioner=random --optimism=unlimited --jitter=5",
    "--threads=2 --protocol=interval --shuffle")]


def prepare_stateful(tools: Path, scratch: Path, *options: str) -> None:
    shutil.copy(HERE / "stateful.vhd", scratch)
    (scratch / "numbers.txt").write_text("".join(f"{n * n % 17 + 1}\n" for n in range(40)))
    run([tools / "vcomp", "stateful.vhd", *options, "--emit=ivf", "-o", "model.ivf"], scratch).require()


def simulate(tools: Path, scratch: Path, *options: str) -> Outcome:
    return run([tools / "vrun", "model.ivf", *options], scratch)


def split_runs(tools: Path, scratch: Path, seed: int, end_ns: int, options: list[str], count: int) -> None:
    def lines(*more: str) -> list[str]:
        return simulate(tools, scratch, "--digest", *options, *more).require().stdout.splitlines()

    def written() -> list[str]:
        return [line for path in scratch.glob("log.txt") for line in path.read_text().splitlines()]

    whole = lines() + written()
    chance = random.Random(seed)
    for _ in range(count):
        first, second = sorted(chance.randrange(end_ns) for _ in range(2))
        parts = lines(f"--save-at={first}ns", f"--stop-time={first}ns", "--save=a", *chance.choice(KERNELS))[:-1]
        middle = ["--restore=a", f"--save-at={second}ns", "--save=b", *chance.choice(KERNELS)]
        parts += lines(*middle, f"--stop-time={second}ns")[:-1]
        lines(*middle)
        parts += lines("--restore=b", *chance.choice(KERNELS))
        require_same("unbroken", whole, f"saved at {first} and {second} ns", parts + written())


def check_random_design(seed: int, tools: Path, scratch: Path) -> None:
    (scratch / "top.vhd").write_text(Design(seed, with_attributes=seed % 2 == 0, huge=False).text())
    run([tools / "vcomp", "top.vhd", "--emit=ivf", "-o", "model.ivf"], scratch).require()
    split_runs(tools, scratch, seed, 290, [], 2)


def check_all_state(tools: Path, scratch: Path) -> None:
    prepare_stateful(tools, scratch)
    split_runs(tools, scratch, 1, 900, [], 8)


def prepare_calls(tools: Path, scratch: Path) -> None:
    shutil.copy(CALLS, scratch)
    run([tools / "vcomp", CALLS.name, "--emit=ivf", "-o", "model.ivf"], scratch).require()


def check_waiting_calls(tools: Path, scratch: Path) -> None:
    prepare_calls(tools, scratch)
    split_runs(tools, scratch, 3, 80, [], 8)


def check_ranks(tools: Path, scratch: Path) -> None:
    """Saves on two ranks and restores on one thread, and the other way round."""
    if not MPIRUN:
        print("the check on ranks is skipped: mpirun is not installed")
        return
    prepare_stateful(tools, scratch)
    whole = simulate(tools, scratch, "--digest").require().stdout + (scratch / "log.txt").read_text()
    ranks: Command = [*mpirun(2), tools / "vrun", "model.ivf", "--protocol=time-warp", "--partitioner=round-robin"]
    alone: Command = [tools / "vrun", "model.ivf"]
    for saver, restorer in [(ranks, alone), (alone, ranks)]:
        first = run([*saver, "--digest", "--save-at=412ns", "--stop-time=412ns", "--save=a"], scratch, 120,
                    MPI_ENVIRONMENT).require()
        rest = run([*restorer, "--digest", "--restore=a"], scratch, 120, MPI_ENVIRONMENT).require()
        require_same("unbroken", whole.splitlines(), "restored", first.stdout.splitlines()[:-1] +
                     (rest.stdout + (scratch / "log.txt").read_text()).splitlines())


def check_vectors(tools: Path, scratch: Path) -> None:
    run([tools / "vcomp", ROOT / "models/counter/counter.bench", "--emit=ivf", "-o", "model.ivf"], scratch).require()
    split_runs(tools, scratch, 2, 300, ["--random-vectors=30", "--period=10ns"], 8)


def check_compiled(tools: Path, scratch: Path) -> None:
    prepare_stateful(tools, scratch)
    run([tools / "vcomp", "-O0", "stateful.vhd", "-o", "model"], scratch).require()
    whole = simulate(tools, scratch, "--digest", "--save-at=333ns", "--save=a").require().stdout.splitlines()
    rest = run([scratch / "model", "--digest", "--restore=a"], scratch).require()
    require_same("unbroken", whole[-10:], "compiled", rest.stdout.splitlines()[-10:] + rest.stderr.splitlines())


def check_stored_version(tools: Path, scratch: Path) -> None:
    """version1.checkpoint is stateful.vhd at 333 ns, saved with --digest. No release may change it."""
    prepare_stateful(tools, scratch)
    whole = simulate(tools, scratch, "--digest").require().stdout.splitlines()
    rest = simulate(tools, scratch, "--digest", f"--restore={HERE / 'version1.checkpoint'}").require()
    require_same("unbroken", whole[-20:], "restored", rest.stdout.splitlines()[-20:])


def check_stored_calls(tools: Path, scratch: Path) -> None:
    """These are waiting_calls.vhd at 52 ns, saved with --digest. No release may change them."""
    prepare_calls(tools, scratch)
    whole = simulate(tools, scratch, "--digest").require().stdout.splitlines()
    for name in ("version1_calls", "version2"):
        for kernel in KERNELS:
            rest = simulate(tools, scratch, "--digest", f"--restore={HERE / name}.checkpoint", *kernel).require()
            require_same("unbroken", whole[-30:], name, rest.stdout.splitlines()[-30:])


def check_refusals(tools: Path, scratch: Path) -> None:
    def refuses(reason: str, *options: str) -> None:
        outcome = simulate(tools, scratch, *options)
        if outcome.status not in (1, 2) or reason not in outcome.stderr or outcome.stderr.count("\n") != 1:
            raise Failure(f"expected one line with '{reason}', not status {outcome.status} and {outcome.stderr}")

    prepare_stateful(tools, scratch)
    simulate(tools, scratch, "--save-at=100ns", "--save=a").require()
    good = (scratch / "a").read_bytes()
    for reason, data in [("is empty", b""), ("not a checkpoint", b"entity"), ("truncated", good[:20]),
                         ("truncated", good[:-1]), ("damaged", good + b"\n"),
                         ("damaged", good[:99] + bytes([good[99] ^ 1]) + good[100:]),
                         ("version 9", good[:8] + b"\x09" + good[9:])]:
        (scratch / "bad").write_bytes(data)
        refuses(reason, "--restore=bad")
    refuses("No such file", "--restore=missing")
    refuses("before the checkpoint's time", "--restore=a", "--stop-time=99ns")
    refuses("need --save=FILE", "--save-at=1ns")
    refuses("cannot write", "--save-at=1ns", "--save=no/such/folder")
    (scratch / "numbers.txt").unlink()
    refuses("missing or shorter", "--restore=a")
    prepare_stateful(tools, scratch, "-grounds=39")
    refuses("other sources or generics", "--restore=a")


def check_kill(options: list[str], tools: Path, scratch: Path) -> None:
    """Kills a run as soon as it starts to write its second checkpoint."""
    (scratch / "endless.vhd").write_text(
        "entity endless is end; architecture a of endless is signal memory : integer_vector(0 to 999999); begin "
        "process begin for i in memory'range loop memory(i) <= i * 37; end loop; loop wait for 1 ns; end loop; "
        "end process; end;")
    run([tools / "vcomp", "endless.vhd", "--emit=ivf", "-o", "model.ivf"], scratch).require()
    folder = scratch / "saves"
    folder.mkdir()
    deadline = time.monotonic() + 120
    command: Command = [tools / "vrun", "model.ivf", "--save-every=1", "--save=saves/a", *options]
    with subprocess.Popen(command, cwd=scratch) as child:
        while len(list(folder.iterdir())) < 2 and child.poll() is None and time.monotonic() < deadline:
            time.sleep(0.0005)
        child.kill()
    (scratch / "commands").write_text("show memory(999999)\n")
    shown = simulate(tools, scratch, "--restore=saves/a", "--do=commands").require().stdout
    require_same("expected", ["endless.memory(999999) = 36999963"], "restored", shown.splitlines())


def main() -> None:
    parser = testing.argument_parser(__doc__)
    parser.add_argument("--count", type=int, default=8, help="of random designs")
    options = parser.parse_args()
    checks: list[Callable[[Path, Path], None]] = [
        check_all_state, check_vectors, check_compiled, check_stored_version, check_stored_calls, check_refusals,
        check_waiting_calls, check_ranks, partial(check_kill, []),
        partial(check_kill, ["--threads=2", "--protocol=time-warp"]),
        *(partial(check_random_design, seed) for seed in range(1, options.count + 1))]
    testing.run_cases(checks, lambda check, scratch: check(options.bin, scratch), options.jobs)


if __name__ == "__main__":
    main()
