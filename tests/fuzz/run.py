"""Gives a fuzz target its seeds, which are the project's own test files; with --corpus, goes on to fuzz it."""

import os
import shutil
import sys
from pathlib import Path

from tools.harness import ROOT, testing
from tools.harness.process import run

SUFFIXES = {"bench": ".bench", "ivf": ".ivf", "vectors": ".vectors", "vhdl": ".vhd"}
STORED_MODELS = ["models/counter/counter.bench", "tests/codegen/design.vhd", "tests/language/hierarchy/resolution.vhd",
                 "tests/language/objects/packages.vhd", "tests/language/subprograms/waiting_procedures.vhd"]
# The tests of limits take too long to be worth mutating.
SLOW_PREFIXES = ("endless_", "huge_", "too_many_")


def write_seeds(tools: Path, target: str, folder: Path) -> list[Path]:
    for top in ("models", "tests"):
        for path in (ROOT / top).rglob(f"*{SUFFIXES[target]}"):
            if not path.name.startswith(SLOW_PREFIXES):
                shutil.copyfile(path, folder / f"{path.parent.name}-{path.name}")
    if target == "ivf":
        for source in STORED_MODELS:
            run([tools / "vcomp", ROOT / source, "--emit=ivf", "-o", f"{Path(source).stem}.ivf"], folder).require()
    return sorted(folder.iterdir())


def main() -> None:
    parser = testing.argument_parser(__doc__)
    parser.add_argument("target", choices=SUFFIXES)
    parser.add_argument("program", type=testing.absolute)
    parser.add_argument("--corpus", type=testing.absolute, help="keeps the inputs, and the findings, between runs")
    parser.add_argument("--options", nargs="...", default=[], help="for libFuzzer")
    args = parser.parse_args()

    def replay(target: str, scratch: Path) -> None:
        run([args.program, *write_seeds(args.bin, target, scratch)], scratch).require()

    if not args.corpus:
        testing.run_cases([args.target], replay, 1)
    inputs = args.corpus / "inputs"
    inputs.mkdir(parents=True, exist_ok=True)
    write_seeds(args.bin, args.target, inputs)
    os.chdir(args.corpus)
    print(f"findings go to {args.corpus}", file=sys.stderr)
    os.execv(args.program, [args.program, "-max_total_time=600", "-max_len=6000", "-timeout=25", "-rss_limit_mb=6000",
                            "-print_final_stats=1", "-print_funcs=0", *args.options, inputs])


if __name__ == "__main__":
    main()
