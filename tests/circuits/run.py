"""Runs circuits as .bench files and as the VHDL that vgen writes, and compares their outputs with GHDL's."""

import os
import re
from functools import partial
from pathlib import Path

from tools.harness import testing
from tools.harness.process import Failure, run
from tools.harness.reports import normalise, require_same

QUICK_COUNT = 8
QUICK_BYTES = 100_000


def check(tools: Path, vectors: int, circuit: Path, scratch: Path) -> None:
    vhdl = scratch / "circuit.vhd"
    run([tools / "vgen", circuit, "--name=circuit", "--test-bench", "--print-vectors", f"--vectors={vectors}",
         "-o", vhdl], scratch).require()
    expected = testing.run_ghdl([vhdl], "circuit_tb", scratch).splitlines()
    if len(expected) != vectors + 1:
        raise Failure(f"GHDL printed {len(expected)} lines for {vectors} vectors")
    output = testing.run_both_ways(tools, ["--top=circuit_tb", vhdl], [], scratch)
    require_same("GHDL", expected, "vcomp on VHDL", normalise(output))

    inputs, outputs = zip(*(line.split(" ") for line in expected[:-1]))
    stimulus = scratch / "vectors"
    stimulus.write_text("\n".join(inputs))
    period = re.findall(r"period : time := (\d+) (\w+);", vhdl.read_text())[0]
    output = testing.run_both_ways(tools, [circuit], ["--vectors", stimulus, "--period", "".join(period)], scratch)
    require_same("GHDL", outputs, "vcomp on .bench", [line.replace(" ", "") for line in normalise(output)])


def quick_subset(circuits: list[Path]) -> list[Path]:
    """An even spread of sizes, leaving out the large circuits."""
    by_size = sorted(((path.stat().st_size, path) for path in circuits), reverse=True)
    small = [path for size, path in by_size if size < QUICK_BYTES]
    return small[::max(1, len(small) // QUICK_COUNT)]


def main() -> None:
    parser = testing.argument_parser(__doc__)
    parser.add_argument("folder", nargs="?", type=testing.absolute, default=os.environ.get("ISCAS"),
                        help="searched for .bench files; by default the environment variable ISCAS names it")
    parser.add_argument("--all", action="store_true", help="every circuit, not a quick subset")
    parser.add_argument("--vectors", type=int, default=40)
    args = parser.parse_args()
    if not args.folder:
        testing.skip("the environment variable ISCAS does not name a folder of circuits")
    circuits = sorted(args.folder.rglob("*.bench"))
    if not testing.GHDL:
        testing.skip("GHDL is not installed")
    cases = circuits if args.all else quick_subset(circuits)
    testing.run_cases(cases, partial(check, args.bin, args.vectors), args.jobs)


if __name__ == "__main__":
    main()
