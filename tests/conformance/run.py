"""Runs a conformance suite, such as VESTS, and prints the cases that fail and the counts for each folder."""

import argparse
import re
import sys
import tempfile
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tests.conformance.cases import Case, Expect, find_cases
from tests.conformance.judge import Ghdl, Simulator, Vcomp, Verdict, judge
from tools.harness import testing


def parse_arguments() -> argparse.Namespace:
    parser = testing.argument_parser(__doc__)
    parser.prog = "./dev conform"
    parser.add_argument("folder", type=testing.absolute, help="searched for .exp and VHDL files")
    parser.add_argument("names", nargs="*", metavar="NAME", help="only the files with these names or stems")
    parser.add_argument("--std", choices=["93", "02", "08"], default="93")
    parser.add_argument("--relaxed", action="store_true", help="pass --relaxed to vcomp")
    parser.add_argument("--expect", choices=[each.value for each in Expect], help="of files that no .exp file lists")
    parser.add_argument("--listed", action="store_true", help="leave out the files that an .exp file leaves out")
    parser.add_argument("--analyse", action="store_true", help="only analyse the cases that should run")
    parser.add_argument("--compile", action="store_true", help="run generated code, not the interpreter")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="only every Nth case")
    parser.add_argument("--ghdl", choices=["failures", "all"], help="also run these cases on GHDL")
    parser.add_argument("--limit", type=float, default=20, metavar="SECONDS", help="after which a case hangs")
    parser.add_argument("-v", "--verbose", action="store_true", help="print each failing command and its output")
    args = parser.parse_intermixed_args()
    if not args.folder.is_dir():
        parser.error(f"{args.folder} is not a folder")
    if not (args.bin / "vcomp").is_file():
        parser.error(f"there is no vcomp in {args.bin}")
    if args.ghdl and not testing.GHDL:
        parser.error("GHDL is not installed")
    if args.every < 1:
        parser.error("--every must be at least 1")
    return args


def select_cases(args: argparse.Namespace) -> list[Case]:
    cases = [case for case in find_cases(args.folder, args.expect and Expect(args.expect))
             if not args.names or {case.path.name, case.path.stem} & set(args.names)
             if not (args.listed and case.group.endswith("(unlisted)"))]
    for case in cases:
        if args.analyse and case.expect in (Expect.PASS, Expect.FAIL):
            case.expect, case.writers = Expect.ACCEPT, []
    return cases[::args.every]


def judge_apart(simulator: Simulator, case: Case) -> Verdict:
    with tempfile.TemporaryDirectory(prefix="vcomp-conform-") as scratch:
        return judge(simulator, case, Path(scratch))


def print_failure(args: argparse.Namespace, case: Case, own: Verdict, peer: Verdict | None) -> None:
    message = re.sub(r"^/\S*/", "", own.message)
    remark = " [GHDL too]" if peer and not peer.passed else ""
    print(f"{own.kind} {case.path.relative_to(args.folder)}{remark}: {message[:200]}", flush=True)
    if args.verbose:
        print(own.command + "\n")


def print_counts(counts: dict[str, Counter[str]], with_ghdl: bool) -> None:
    width = max(map(len, counts))
    print(f"\n{'':{width}}  cases  passed          failed  crashed  hung" + ("    GHDL" if with_ghdl else ""))
    for group, count in sorted(counts.items()):
        peer = f"  {count['ghdl'] / count['all']:6.1%}" if with_ghdl else ""
        print(f"{group:{width}}  {count['all']:5}  {count['passed']:6}  {count['passed'] / count['all']:6.1%}"
              f"  {count['failed']:6}  {count['crashed']:7}  {count['hung']:4}{peer}")


def main() -> int:
    args = parse_arguments()
    options = [f"--std={args.std}", *(["--relaxed"] if args.relaxed else [])]
    vcomp = Vcomp(args.bin / "vcomp", [*options, *(["-O0"] if args.compile else [])], args.limit, args.compile)
    ghdl = Ghdl(testing.GHDL or "", [f"--std={args.std}", *(["-frelaxed"] if args.relaxed else [])], args.limit)

    def judge_both(case: Case) -> tuple[Verdict, Verdict | None]:
        own = judge_apart(vcomp, case)
        compares = args.ghdl == "all" or (args.ghdl and not own.passed)
        return own, judge_apart(ghdl, case) if compares else None

    cases = select_cases(args)
    if not cases:
        sys.exit(f"no cases in {args.folder}")
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    with ThreadPoolExecutor(args.jobs) as pool:
        for case, (own, peer) in zip(cases, pool.map(judge_both, cases)):
            counts[case.group].update(["all", own.kind, *(["ghdl"] if peer and peer.passed else [])])
            if not own.passed:
                print_failure(args, case, own, peer)
    print_counts(counts, args.ghdl == "all")
    return 0 if all(count["passed"] == count["all"] for count in counts.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
