"""Times vcomp beside the simulators on PATH (nvc, ghdl-mcode, ghdl-llvm), and checks that their results agree."""

import argparse
import os
import re
import sys
import tempfile
from pathlib import Path

from benchmarks import tables
from benchmarks.measure import Comparison, compare
from benchmarks.parallel import PARTS, parallel_tables
from benchmarks.prediction import prediction_tables
from benchmarks.races import RACES, race_tables
from benchmarks.simulators import Simulator, Vcomp, find_peers
from benchmarks.sweep import sweep_tables
from benchmarks.targets import targets_table
from benchmarks.workloads import OUTSIDE, WORKLOADS, Setting, Unavailable
from tools.harness import ROOT
from tools.harness.process import Failure, run
from tools.harness.testing import absolute

PARALLEL = [*PARTS, *RACES, "prediction", "sweep"]


def parse_arguments() -> argparse.Namespace:
    listing = "\n".join(f"  {workload.name:12} {workload.description}" for workload in WORKLOADS)
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__, epilog=f"workloads:\n{listing}",
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("workloads", nargs="*", metavar="WORKLOAD", help="all by default")
    parser.add_argument("--bin", type=absolute, default=ROOT / "build/bin", help="the folder of vcomp and vgen")
    for name, (variable, meaning) in OUTSIDE.items():
        parser.add_argument(f"--{name}", type=absolute, default=os.environ.get(variable), metavar="PATH",
                            help=f"{meaning}; ${variable} by default")
    parser.add_argument("--peers", metavar="LIST", help="only these, separated by commas; may be empty")
    parser.add_argument("--scale", type=float, default=1, help="multiplies vectors, cycles and simulated time")
    parser.add_argument("--patient", action="store_true", help="lets slow peers finish instead of stopping them")
    parser.add_argument("--parallel", action="store_true",
                        help=f"times parallel runs instead; the workloads are then {', '.join(PARALLEL)}")
    parser.add_argument("--markdown", type=absolute, metavar="FILE", help="also writes the results there")
    args = parser.parse_args()
    for name in set(args.workloads) - set(PARALLEL if args.parallel else (workload.name for workload in WORKLOADS)):
        parser.error(f"there is no workload {name}")
    if not args.scale > 0:
        parser.error("--scale must be above 0")
    found = {peer.name: peer for peer in find_peers()}
    wanted = list(found) if args.peers is None else list(filter(None, args.peers.split(",")))
    for name in set(wanted) - set(found):
        parser.error(f"{name} is not a peer on PATH")
    args.peers = [found[name] for name in wanted]
    return args


def describe_machine(peers: list[Simulator], scale: float) -> str:
    names = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text()) or ["unknown processor"]
    versions = [f"{peer.name}: {run([peer.program, '--version'], ROOT).stdout.splitlines()[0]}" for peer in peers]
    return "; ".join([f"{names[0]}, {os.cpu_count()} cores", *versions, f"scale {scale:g}"]) + "\n"


class Report:
    """Writes each part at once, so that an interrupted benchmark keeps what it has measured."""

    def __init__(self, markdown: Path | None) -> None:
        self.markdown = markdown
        self.parts: list[str] = []

    def add(self, part: tables.Table | str) -> None:
        print(part if isinstance(part, str) else part.text(), flush=True)
        self.parts.append(part if isinstance(part, str) else part.markdown())
        if self.markdown:
            self.markdown.write_text("\n".join(self.parts))


def main() -> int:
    args = parse_arguments()
    vcomp = Vcomp("vcomp", args.bin / "vcomp")
    outside = {name: getattr(args, name) for name in OUTSIDE}
    report = Report(args.markdown)
    if args.parallel:
        report.add(describe_machine([], args.scale))
        for name in args.workloads or PARALLEL:
            for part in (prediction_tables(args.bin, outside, args.scale) if name == "prediction"
                         else sweep_tables(args.bin, args.scale) if name == "sweep"
                         else race_tables(name, args.bin, outside, args.scale) if name in RACES
                         else parallel_tables([name], args.bin, outside, args.scale)):
                report.add(part)
        return 0
    report.add(describe_machine(args.peers, args.scale))
    done: dict[str, Comparison] = {}
    for workload in WORKLOADS:
        if args.workloads and workload.name not in args.workloads:
            continue
        with tempfile.TemporaryDirectory(prefix="vcomp-bench-") as scratch:
            try:
                design = workload.prepare(Setting(args.bin, Path(scratch), outside, args.scale))
                done[workload.name] = compare(workload, design, vcomp, args.peers, Path(scratch), args.patient)
            except Unavailable as reason:
                report.add(f"{workload.name}: skipped, since {reason}\n")
                continue
        report.add(tables.workload_table(done[workload.name], done.get(workload.baseline or "")))
    report.add(tables.summary_table(list(done.values())))
    report.add(targets_table(done))
    return 1 if any(comparison.faults for comparison in done.values()) else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (Failure, OSError) as error:
        sys.exit(f"bench: error: {error}")
