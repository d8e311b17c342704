"""Runs sweeps as a user would, and holds their results against single runs."""

import contextlib
import csv
import os
import shutil
import signal
import subprocess
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from xml.etree import ElementTree

from tests.parallel.launching import MPI_ENVIRONMENT, MPIRUN, mpirun
from tools.harness import ROOT, testing
from tools.harness.process import Command, Failure, Outcome, run

HERE = Path(__file__).parent


def expect(found: object, wanted: object) -> None:
    if found != wanted:
        raise Failure(f"expected {wanted!r}, not {found!r}")


class Bench:
    """bench.vhd as a stored model, in a folder that has its input."""

    def __init__(self, tools: Path, folder: Path) -> None:
        self.tools = tools
        self.folder = folder
        self.command: Command = [tools / "vrun", "model.ivf"]
        shutil.copy(HERE / "bench.vhd", folder)
        (folder / "logs").mkdir()
        (folder / "gate").write_text("shut\n")
        self.compile("--emit=ivf", "-o", "model.ivf").require()

    def compile(self, *options: str) -> Outcome:
        return run([self.tools / "vcomp", "bench.vhd", *options], self.folder)

    def run(self, *options: str | Path) -> Outcome:
        return run([*self.command, *options], self.folder, 120)

    def column(self, name: str) -> list[str]:
        with (self.folder / "sweep/results.csv").open(encoding="utf-8", newline="") as file:
            return [row[name] for row in csv.DictReader(file)]

    def junit(self) -> ElementTree.Element:
        return ElementTree.parse(self.folder / "sweep/results.xml").getroot()[0]

    def require_single_runs(self, seeds: list[int]) -> None:
        """The sweep ran these seeds with --digest."""
        for seed, digest, code in zip(seeds, self.column("digest"), self.column("exit_code"), strict=True):
            self.run(f"-gseed={seed}", "--digest").require(int(code)).require_text(f"digest {digest}\n")
            expect((self.folder / f"sweep/seed={seed}/logs/states.txt").read_text(),
                   (self.folder / "logs/states.txt").read_text())

    @contextlib.contextmanager
    def stalled(self, *options: str) -> Iterator["subprocess.Popen[bytes]"]:
        """A sweep of one job that has finished seeds 5 and 6, and is held in seed 7."""
        with subprocess.Popen([*self.command, "--seeds=5..8", "-gstall=7", "--jobs=1", *options], cwd=self.folder,
                              stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as sweep:
            try:
                deadline = time.monotonic() + 120
                while not (self.folder / "sweep/seed=7/logs/states.txt").exists():
                    if sweep.poll() is not None or time.monotonic() > deadline:
                        raise Failure("the sweep did not reach seed 7")
                    time.sleep(0.005)
                yield sweep
            finally:
                sweep.kill()


def check_results(bench: Bench) -> None:
    outcome = bench.run("--seeds=1..5", "--digest", "--jobs=3", "--wave=run.vcd").require(1)
    outcome.require_text("5 runs: 3 passed, 2 failed").require_text("(assertion failure): plain")
    expect(bench.column("status"), ["passed", "passed", "failed", "failed", "passed"])
    expect(bench.column("exit_code"), ["0", "0", "1", "7", "0"])
    expect(len(set(bench.column("digest"))), 5)
    expect(sorted(os.listdir(bench.folder / "sweep/seed=3")), ["logs", "run.log", "run.vcd"])
    expect(os.listdir(bench.folder / "logs"), [])
    suite = bench.junit()
    expect([suite.get(key) for key in ("tests", "failures", "errors")], ["5", "2", "0"])
    expect([case.get("name") for case in suite if case.find("failure") is not None], ["seed=3", "seed=4"])
    bench.require_single_runs([1, 2, 3, 4, 5])
    bench.run("--seed=3").require().require_text("warning: --seed does not set the generic seed")


def check_product(bench: Bench) -> None:
    bench.run("--sweep=seed=10..30:10,1,10", "--sweep", 'note=a,"b,c"').require()
    expect(bench.column("seed"), ["10", "10", "20", "20", "30", "30", "1", "1"])
    expect(bench.column("note"), ["a", '"b,c"'] * 4)
    expect(bench.column("folder")[1], "seed=10,note=%22b%2Cc%22")


def check_spreadsheet_column(bench: Bench) -> None:
    (bench.folder / "seeds.csv").write_text('1,,\r\n"2",,\r\n,,\r\n5..6;', encoding="utf-16")
    bench.run("--seeds=@seeds.csv").require().require_text("4 runs: 4 passed")
    (bench.folder / "seeds.csv").write_text("1\n#N/A\n")
    bench.run("--seeds=@seeds.csv").require(2).require_text("'#N/A' is unclear")


def check_text_stays_text(bench: Bench) -> None:
    notes = ["<a href='x'>&amp;]]>", "=1+2", "../up", "$(touch x); *", "a,b;c", "grüß", "x" * 300, "x" * 301]
    (bench.folder / "notes").write_text("\r\n".join(["# notes", *notes, "", "bell\a"]), encoding="utf-8-sig")
    bench.run("-gseed=3", "--sweep=note=@notes").require(1)
    expect(bench.column("note"), [*(f"'{note}" if note[0] == "=" else note for note in notes), "bell\\x07"])
    for note, case in zip(notes, bench.junit()):
        expect(case.get("name"), f"note={note}")
        expect(case[0].attrib["message"].split("(assertion failure): ")[1], note)
    expect(sorted(os.listdir(bench.folder / "sweep")),
           sorted([".state", "results.csv", "results.xml", *bench.column("folder")]))


def check_what_is_kept(bench: Bench) -> None:
    bench.run("--seeds=1..3").require(1)
    (bench.folder / "sweep/seed=1/mark").touch()
    bench.run("--seeds", "1..5", "--jobs=1").require(1).require_text("(3 from before)")
    bench.run("--seeds=1..5", "--retry").require(1).require_text("(3 from before)")
    record = bench.folder / "sweep/.state/seed=2"
    record.write_bytes(record.read_bytes()[:-1])
    bench.run("--seeds=1,2").require().require_text("(1 from before)")
    bench.run("--seeds=1,2", "-gnote=other").require(2).require_text("holds a sweep with other options")
    bench.compile("-gwidth=1", "--emit=ivf", "-o", "other.ivf").require()
    run([bench.tools / "vrun", "other.ivf", "--seeds=1"], bench.folder).require(2).require_text("of another model")
    expect((bench.folder / "sweep/seed=1/mark").exists(), True)
    expect(bench.column("seed"), ["1", "2"])

    (bench.folder / "gate").write_text("changed\n")
    bench.run("--seeds=1,2").require().require_text("2 passed; see")
    (bench.folder / "sweep/mine.txt").touch()
    bench.run("--seeds=1", "-gnote=other", "--fresh").require()
    expect(sorted(os.listdir(bench.folder / "sweep")), [".state", "mine.txt", "results.csv", "results.xml", "seed=1"])


def check_interrupt(bench: Bench) -> None:
    with bench.stalled() as sweep:
        sweep.send_signal(signal.SIGTERM)
        expect(sweep.wait(), 128 + signal.SIGTERM)
    expect(bench.column("status"), ["passed", "passed", "not run", "not run"])
    expect(bench.junit().get("skipped"), "2")
    bench.run("--seeds=5,6,8", "-gstall=7").require().require_text("3 passed (2 from before)")


def check_kill(bench: Bench) -> None:
    with bench.stalled("--digest"):
        bench.run("--seeds=5", "--fresh").require(2).require_text("another sweep is running")
        expect((bench.folder / "sweep/seed=5/run.log").exists(), True)
    # The run's own folder comes first, so this frees seed 7 only if its folder is left over.
    (bench.folder / "sweep/seed=7/gate").write_text("open\n")
    bench.run("--seeds=5..8", "-gstall=7", "--digest", "--timeout=1").require(1).require_text("(2 from before)")
    expect(bench.column("status"), ["passed", "passed", "timed out", "passed"])
    expect(bench.junit().get("errors"), "1")


def parent_of(process: Path) -> int:
    with contextlib.suppress(OSError):
        return int((process / "stat").read_bytes().rpartition(b")")[2].split()[1])
    return 0


def check_crash(bench: Bench) -> None:
    with bench.stalled() as sweep:
        children = [path for path in Path("/proc").glob("[0-9]*") if parent_of(path) == sweep.pid]
        expect(len(children), 1)
        os.kill(int(children[0].name), signal.SIGKILL)
        expect(sweep.wait(), 1)
    expect(bench.column("status"), ["passed", "passed", "crashed", "passed"])


def check_checkpoint(bench: Bench) -> None:
    bench.compile("-O0", "--protocol=sequential", "-o", "model").require()
    bench.command = [bench.folder / "model"]
    bench.run("--digest", "--save-at=5ns", "--save=warm").require()
    expect(bench.run("--restore=warm", "--seeds=1..3", "--digest").require(1).stderr, "")
    bench.require_single_runs([1, 2, 3])
    bench.run("--restore=warm", "-gearly=1").require(2).require_text("does not read the generic early after")

    whole = bench.run("-gseed=9", "--digest", "--save-at=12ns", "--save=later").require()
    rest = bench.run("--restore=later", "--digest").require()
    expect(rest.stdout + rest.stderr, whole.stdout)
    bench.run("--restore=later", "-gseed=500").require()
    # The seed 9 has given 40, 240 and 386 by 12 ns.
    expect((bench.folder / "logs/states.txt").read_text().split(), ["0", "40", "240", "386", "358", "499"])
    bench.run("--restore=later", "--seeds=1", "--digest").require(2).require_text("from another checkpoint")


def check_state_from_before(bench: Bench) -> None:
    bench.command = [bench.tools / "vrun", HERE / "version2.ivf"]
    bench.run("--save-at=0ns", "--save=start").require()
    outcome = bench.run("--restore=start", "-gseed=5", "-gname=longer").require().require_text("longer 5 has 1\n")
    outcome.require_text("stored.vhd:7:10: warning: what is declared here started from the generic seed")


def check_from_source(bench: Bench) -> None:
    bench.compile("--run", "--", "--seeds=1,2,5", "-gwidth=3", "--digest").require()
    bench.require_single_runs([1, 2, 5])
    bench.compile("--run", "--", "--sweep=width=1,2").require(1).require_text("it shapes the hardware at bench.vhd:11")


def check_vectors(bench: Bench) -> None:
    run([bench.tools / "vcomp", ROOT / "models/counter/counter.bench", "--emit=ivf", "-o", "model.ivf"],
        bench.folder).require()
    bench.run("--seeds=1,2", "--random-vectors=20", "--threads=2", "--protocol=barrier").require()
    for seed in (1, 2):
        expect((bench.folder / f"sweep/seed={seed}/run.log").read_text(),
               bench.run(f"--seed={seed}", "--random-vectors=20").require().stdout)
    bench.run("--seeds=1").require(2).require_text("needs --random-vectors or a generic named seed")


def check_ranks(bench: Bench) -> None:
    def sweep(*options: str) -> Outcome:
        command = [*mpirun(3), *bench.command, "--seeds=1..12", "--digest", *options]
        return run(command, bench.folder, 120, MPI_ENVIRONMENT).require(1)

    expect(sweep().stdout.count("12 runs: 10 passed, 2 failed; see"), 1)
    sweep().require_text("(12 from before)")
    sweep("--fresh").require_text("2 failed; see")
    bench.require_single_runs(list(range(1, 13)))


def check_stored_versions(bench: Bench) -> None:
    """No release may change version1/, a sweep of version2.ivf over the seeds 1 and 2, of which the second fails."""
    shutil.copytree(HERE / "version1", bench.folder / "sweep")
    bench.command = [bench.tools / "vrun", HERE / "version2.ivf"]
    bench.run("--seeds=1..3").require(1).require_text("3 runs: 2 passed, 1 failed (2 from before)")
    expect(bench.column("message")[1], "stored.vhd:13:5:@1ns:(assertion failure): unlucky")
    expect((bench.folder / "sweep/seed=3/run.log").read_text(), "stored.vhd:12:5:@1ns:(report note): run 3 has 9\n")
    manifest = bench.folder / "sweep/.state/manifest"
    manifest.write_text(manifest.read_text().replace("sweep 1", "sweep 2"))
    bench.run("--seeds=1").require(2).require_text("in version 2 of the format")


def check_refusals(bench: Bench) -> None:
    (bench.folder / "empty").write_text("# nothing\n")
    for text, *options in [
        ["a rising range", "--seeds=5..1"], ["a rising range", "--seeds=1..9:0"], ["an empty value", "--seeds=1,,2"],
        ["a rising range", "--seeds=1...9"], ["a literal of type", "--seeds=1-9"], ["from 0 to", "--seeds=1,-1"],
        ["NAME=VALUES", "--sweep=1,2"], ["has no generic 'sead'", "--sweep=sead=1"],
        ["lists no value", "--seeds=@empty"],
        ["it shapes the hardware", "--sweep=width=1,2"], ["given values twice", "--seeds=1", "-gSEED=2"],
        ["runs at most", "--seeds=1..2000", "--sweep=stall=1..2000"], ["need --seeds or --sweep", "--jobs=2"],
        ["a plain name", "--seeds=1", "--wave=a/../../all.vcd"], ["no console", "--seeds=1", "--console"],
        ["not the folder of a sweep", "--seeds=1", "--sweep-dir=."], ["of seconds", "--seeds=1", "--timeout=0"],
        ["--seeds takes the place of --seed", "--seeds=1", "--seed=2"],
    ]:
        bench.run(*options).require(2).require_text(text)
    bench.run("--seeds=@missing").require(1).require_text("No such file")
    expect(sorted(os.listdir(bench.folder)), ["bench.vhd", "empty", "gate", "logs", "model.ivf"])


def main() -> None:
    options = testing.argument_parser(__doc__).parse_args()
    checks: list[Callable[[Bench], None]] = [
        check_results, check_product, check_spreadsheet_column, check_text_stays_text, check_what_is_kept,
        check_interrupt, check_kill, check_crash, check_checkpoint, check_from_source, check_vectors,
        check_state_from_before, check_stored_versions, check_refusals,
        *([check_ranks] if MPIRUN else [])]
    testing.run_cases(checks, lambda check, scratch: check(Bench(options.bin, scratch)), options.jobs)


if __name__ == "__main__":
    main()
