"""Records oracle logs and runs by them, on threads and on ranks; and checks that a wrong log is refused."""

import shutil
from pathlib import Path
from random import Random

from tests.analysis.running import Bench, expect, expect_equal, run_checks
from tests.parallel.agreement.run import all_cases
from tests.parallel.launching import MPI_ENVIRONMENT, MPIRUN, PARTITIONERS, mpirun, trace
from tools.harness.process import Command, run

HERE = Path(__file__).parent
APART = ["--threads=2", "--partitioner=round-robin", "--no-replication"]
RECORDERS = ["auto", "barrier", "window", "null-message", "deadlock-recovery", "interval"]
FIRST = "log/partition-0.oracle"


def files_in(folder: Path) -> dict[str, bytes]:
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def take_sample(bench: Bench, form: str) -> bytes:
    """Gives the log of partition 0."""
    bench.compile(HERE / "exchange.vhd")
    shutil.copytree(HERE / f"{form}-v1", bench.folder / "log", dirs_exist_ok=True)
    return (bench.folder / FIRST).read_bytes()


def refuses_log(bench: Bench, content: bytes, message: str) -> None:
    (bench.folder / FIRST).write_bytes(content)
    bench.refuses(1, message, *APART, "--oracle=log")


def check_samples(bench: Bench) -> None:
    for form, other in (("binary", "text"), ("text", "binary")):
        take_sample(bench, form)
        wanted = bench.run("--digest").require().require_text("answer 30").stdout
        replay = bench.run(*APART, "--digest", "--protocol=oracle", "--oracle=log", "--record-oracle=new/log",
                           f"--oracle-format={other}")
        expect_equal(replay.require().stdout, wanted, "the output")
        expect_equal(files_in(bench.folder / "new/log"), files_in(HERE / f"{other}-v1"), f"the {other} logs")
    statistics = bench.statistics(*APART, "--oracle=log")
    expect_equal([statistics[key] for key in ("protocol", "messages", "null_messages", "rounds", "deadlocks")],
                 ["oracle", 8, 0, 0, 0], "the protocol and its traffic")


def check_text_as_saved(bench: Bench) -> None:
    text = take_sample(bench, "text").decode()
    for saved in (text.replace("\n", "\r\n").encode("utf-8-sig"), text.replace("\n", "\r").encode(),
                  text.encode("utf-16"), text.upper().replace(" ", " \t").replace("\n", " # seen\n\n").encode(),
                  text.rstrip().encode()):
        (bench.folder / FIRST).write_bytes(saved)
        bench.run(*APART, "--oracle=log").require().require_text("answer 30")


def check_agreement(bench: Bench) -> None:
    """Some of the designs end by `finish` or by an error."""
    random = Random(1)
    for case in all_cases(1)[::3]:
        bench.compile(*case.prepare(bench.tools, bench.folder))
        command: Command = [bench.tools / "vrun", bench.folder / "model.ivf", "--stop-delta=300", *case.options,
                            "--digest", "--wave=wave.vcd"]
        sequential = trace(command, bench.folder)
        division = [f"--threads={random.choice([2, 3, 8])}", f"--partitioner={random.choice(PARTITIONERS)}",
                    *random.choice(["", "--no-replication", "--no-replication --memory-limit=4K"]).split(),
                    f"--oracle-format={random.choice(['binary', 'text'])}"]
        log, again = bench.folder / "log", bench.folder / "again"
        for options in ([f"--record-oracle={log}", f"--protocol={random.choice(RECORDERS)}"],
                        [f"--record-oracle={again}", f"--oracle={log}"]):
            jitter = f"--jitter={random.randint(1, 10**9)}"
            sequential.require_same(trace([*command, *division, *options, jitter], bench.folder))
        expect(files_in(log) == files_in(again), f"the logs of {case} not to depend on the protocol")
        shutil.rmtree(log)
        shutil.rmtree(again)


def check_ranks(bench: Bench) -> None:
    """The logs take several blocks."""
    if not MPIRUN:
        return print("mpirun is not installed, so ranks are not checked")
    bench.generate("--family=random", "--gates=200")
    options = ["--random-vectors=1500"]
    wanted = bench.run(*options, "--digest").require().stdout
    options.append("--partitioner=random")
    bench.run(*options, "--threads=4", "--record-oracle=log").require()
    logs = files_in(bench.folder / "log")
    expect(min(map(len, logs.values())) > 64 << 10, "long logs")
    command: Command = [*mpirun(2), bench.tools / "vrun", "model.ivf", *options, "--threads=2", "--oracle=log"]
    outcome = run([*command, "--digest", "--record-oracle=again"], bench.folder, 120, MPI_ENVIRONMENT).require()
    expect(outcome.stdout == wanted, "the same output on ranks")
    expect(files_in(bench.folder / "again") == logs, "the same logs on ranks")
    (bench.folder / "log/partition-3.oracle").write_bytes(logs["partition-3.oracle"][:-1])
    bench.write("wave.vcd", "precious")
    outcome = run([*command, "--wave=wave.vcd"], bench.folder, 120, MPI_ENVIRONMENT).require(1)
    expect_equal((bench.folder / "wave.vcd").read_text(), "precious", "an older waveform")
    expect_equal((outcome.stdout, outcome.stderr), ("", "log/partition-3.oracle: error: the oracle log is truncated\n"),
                 "the refusal")


def check_other_runs(bench: Bench) -> None:
    bench.generate("--family=random", "--gates=60")
    options = [*APART, "--random-vectors=40"]
    bench.run(*options, "--record-oracle=log", "--stop-time=3us").require()
    logs = files_in(bench.folder / "log")
    expect_equal(bench.run(*options, "--oracle=log", "--stop-time=1234ns").require().stdout,
                 bench.run("--random-vectors=40", "--stop-time=1234ns").stdout, "a shorter run")
    changes = [("--stop-time=4us", "where the one in the oracle log had ended"), ("--period=50ns", "the run departs"),
               *((f"--seed={seed}", "the run departs from the oracle log at ") for seed in range(2, 8))]
    for number, (change, message) in enumerate(changes):
        outcome = bench.run(*options, change, "--oracle=log", "--record-oracle=log", f"--jitter={number + 1}")
        outcome.require(1).require_text(message)
        expect(bench.run("--random-vectors=40", change).stdout.startswith(outcome.stdout), "no wrong output")
        expect(files_in(bench.folder / "log") == logs, "a failed run to leave the logs alone")


def check_restored(bench: Bench) -> None:
    bench.compile(HERE / "exchange.vhd")
    bench.run("--save=saved", "--save-at=11ns").require()
    wanted = bench.run("--restore=saved").require().stdout
    for option in ("--record-oracle=log", "--oracle=log"):
        expect_equal(bench.run(*APART, "--restore=saved", option).require().stdout, wanted, f"the output with {option}")
    bench.refuses(1, "that the log lacks", *APART, "--oracle=log")


def check_silence(bench: Bench) -> None:
    """One message more or fewer, with no later one to give that away."""
    bench.write("gate.bench", "INPUT(a)\nOUTPUT(c)\nb = NOT(a)\nc = NOT(b)\n")
    bench.compile("gate.bench")
    bench.write("calm", "0\n0\n0\n")
    bench.write("lively", "0\n0\n1\n")
    for recorded, given, fault in (("calm", "lively", "that the log lacks"), ("lively", "calm", "that did not come")):
        bench.run(*APART, f"--vectors={recorded}", "--record-oracle=log").require()
        bench.run(*APART, f"--vectors={given}", "--oracle=log").require(1).require_text("at 202ns").require_text(fault)


def check_other_models(bench: Bench) -> None:
    take_sample(bench, "binary")
    bench.write("wave.vcd", "precious")
    bench.write("parts", "vcomp-partition 1\npartitions 2\n1 0 exchange.asker\n0 1 exchange\n")
    for message, options in (("a run in 2 partitions, but this run has 1", "--threads=1"),
                             ("is of another partitioning", "--threads=2 --partitioner=file:parts")):
        bench.refuses(1, message, *options.split(), "--oracle=log", "--wave=wave.vcd")
    expect_equal((bench.folder / "wave.vcd").read_text(), "precious", "an older waveform")
    refuses_log(bench, (bench.folder / "log/partition-1.oracle").read_bytes(), "the oracle log is of partition 1")
    take_sample(bench, "text")
    bench.write("other.vhd", (HERE / "exchange.vhd").read_text().replace("2 ns", "3 ns"))
    bench.compile("other.vhd")
    bench.refuses(1, "the oracle log is of another design", *APART, "--oracle=log")


def check_damage(bench: Bench) -> None:
    binary = take_sample(bench, "binary")
    for place, byte in enumerate(binary):
        refuses_log(bench, binary[:place], "is truncated" if place else "the file is empty")
        refuses_log(bench, binary[:place] + bytes([byte ^ 1 << place % 8]) + binary[place + 1:], f"{FIRST}:")
    refuses_log(bench, binary + b"\0", "more follows its end")
    refuses_log(bench, binary[:8] + b"\2" + binary[9:], "has version 2, and this program reads version 1")
    refuses_log(bench, binary[:9] + b"\xff" * 20, "a number is too large")
    text = take_sample(bench, "text")
    for old, new, message in ((b"oracle 1", b"oracle 2", ":1: error: the oracle log has version 2"),
                              (b"vcomp-oracle", b"vcomp-partition", ":1: error: this is not an oracle log"),
                              (b"0 of 2", b"0", ":4: error: expected 'partition NUMBER of COUNT', not 'partition 0'"),
                              (b"\n2000000 0", b"\n2ns 0", ":7: error: expected 'FEMTOSECONDS DELTA SENDER"),
                              (b"\n2000000 0 1", b"\n2000000 0 0", ":7: error: the oracle log is damaged: partition 0"),
                              (b"\n12000000", b"\n1000000", ":8: error: the oracle log is damaged: its messages are"),
                              (b"\n12000000", b"\n13000000", "its checksum does not match"),
                              (b"\nend", b"\n#", "is truncated")):
        refuses_log(bench, text.replace(old, new), message)


def check_usage(bench: Bench) -> None:
    take_sample(bench, "binary")
    for status, message, options in (
            (2, "--protocol=oracle needs --oracle=DIR", "--protocol=oracle"),
            (2, "is for --protocol=oracle, not for window", "--oracle=log --protocol=window"),
            (2, "--oracle-format needs --record-oracle", "--oracle-format=text"),
            (2, "one of binary, text", "--record-oracle=new --oracle-format=csv"),
            (2, "have no oracle log", "--record-oracle=new --critical-path"),
            (2, "a conservative protocol, not time-warp", "--record-oracle=new --protocol=time-warp"),
            (2, "one unbroken run", "--record-oracle=new --save=saved --save-at=1ns"),
            (1, "cannot read missing/partition-", "--oracle=missing"),
            (1, "cannot write 'model.ivf/partition-", "--record-oracle=model.ivf")):
        bench.refuses(status, message, *APART, *options.split())
    for protocol, status, message in (("oracle", 0, "answer 30"), ("window", 2, "compiled with --protocol=window")):
        run([bench.tools / "vcomp", "model.ivf", f"--protocol={protocol}", "-o", protocol], bench.folder).require()
        run([f"./{protocol}", *APART, "--oracle=log"], bench.folder).require(status).require_text(message)
    run(["./oracle", *APART], bench.folder).require(2).require_text("needs --oracle=DIR")


if __name__ == "__main__":
    run_checks(__doc__, [check_samples, check_text_as_saved, check_agreement, check_ranks, check_other_runs,
                         check_restored, check_silence, check_other_models, check_damage, check_usage])
