"""Runs self-checking VHDL files, interpreted and compiled: both must report PASSED and give the same output.

A message of severity error fails a test, unless its file has the comment `-- expects failed assertions`.
"""

import re
import zlib
from functools import partial
from pathlib import Path

from tools.harness import testing
from tools.harness.process import Failure

OPTIMISED_ONE_IN = 6


def check(tools: Path, optimise_all: bool, source: Path, scratch: Path) -> None:
    options, run_options = testing.file_options(source)
    if not any(option.startswith("--top") for option in options):
        options.insert(0, f"--top={source.stem}")
    optimised = optimise_all or zlib.crc32(source.name.encode()) % OPTIMISED_ONE_IN == 0
    if optimise_all:
        options.append("--debug")  # leaves nothing to the interpreter
    output = testing.run_both_ways(tools, ["-O2" if optimised else "-O0", *options, source], run_options, scratch)
    expects_errors = b"-- expects failed assertions" in source.read_bytes()
    if re.search(r"\((assertion|report) (error|failure)\)", output) and not expects_errors:
        raise Failure(f"an assertion failed\n{output}")
    if not re.search(r"\(report note\): PASSED$", output, re.MULTILINE):
        raise Failure(f"did not report PASSED\n{output}")


def main() -> None:
    parser = testing.argument_parser(__doc__)
    parser.add_argument("--optimise-all", action="store_true", help="compile every file with -O2, not just some")
    parser.add_argument("paths", nargs="+", type=testing.absolute, help="test files, or topic folders")
    args = parser.parse_args()
    cases = testing.find_files(args.paths, ".vhd", ".vhdl")
    testing.run_cases(cases, partial(check, args.bin, args.optimise_all), args.jobs)


if __name__ == "__main__":
    main()
