"""Runs random designs in the interpreter, as compiled code and on GHDL, and compares what they report."""

from functools import partial
from pathlib import Path

from tests.differential.design import TOP, Design
from tools.harness import testing
from tools.harness.process import Command, Failure
from tools.harness.reports import normalise, require_same

PRELUDE = Path(__file__).absolute().with_name("prelude.vhd")
QUIET = ["--ieee-asserts=disable"]


def check(tools: Path, against_ghdl: bool, compiled: bool, seed: int, scratch: Path) -> None:
    source = scratch / "design.vhd"
    source.write_text(Design(seed, against_ghdl).generate())
    arguments: Command = [f"--top={TOP}", "-O2" if seed % 2 else "-O0", PRELUDE, source]
    if compiled:
        output = testing.run_both_ways(tools, arguments, QUIET, scratch)
    else:
        output = testing.interpret(tools, arguments, QUIET, scratch).require().stdout
    if not normalise(output):
        raise Failure("the design reported nothing")
    if against_ghdl:
        expected = testing.run_ghdl([PRELUDE, source], TOP, scratch, QUIET)
        require_same("GHDL", normalise(expected), "vcomp", normalise(output))


def main() -> None:
    parser = testing.argument_parser(__doc__)
    parser.add_argument("--seed", type=int, default=1, help="of the first design")
    parser.add_argument("--count", type=int, default=10, help="how many designs")
    parser.add_argument("--only", choices=["ghdl", "compiled"], help="compare the interpreter only with this")
    parser.add_argument("--print", action="store_true", help="print the first design; it needs prelude.vhd")
    args = parser.parse_args()
    if args.print:
        print(Design(args.seed, args.only != "compiled").generate(), end="")
        return
    if args.only != "compiled" and not testing.GHDL:
        testing.skip("GHDL is not installed")
    seeds = range(args.seed, args.seed + args.count)
    testing.run_cases(seeds, partial(check, args.bin, args.only != "compiled", args.only != "ghdl"), args.jobs)


if __name__ == "__main__":
    main()
