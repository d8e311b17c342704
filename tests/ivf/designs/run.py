"""Runs VHDL designs with and without the passes: the output, the digest and the exit code must be the same.

By default these are the language tests and the tests of run-time errors. It also builds designs that are long in one
way or another, which passes that take quadratic time or memory would not finish.
"""

import os
import subprocess
from collections.abc import Callable
from functools import partial
from pathlib import Path

from tools.harness import testing
from tools.harness.process import Failure

TESTS = Path(__file__).resolve().parents[2]
LENGTH = 5000
TIME_LIMIT = 300


def process(declarations: str, statements: str) -> str:
    return ("entity long is end;\narchitecture a of long is\n  signal s, t : integer := 3;\nbegin\n  process\n"
            f"    variable v : bit_vector(0 to {LENGTH});\n    variable x : integer := 0;\n"
            f"{declarations}  begin\n{statements}    report integer'image(x);\n    wait;\n  end process;\nend;\n")


def each(line: Callable[[int], str]) -> str:
    return "".join(f"    {line(i)}\n" for i in range(LENGTH))


LONG_DESIGNS: dict[str, Callable[[], str]] = {
    "elsif": lambda: process("", "if s < 0 then\n" + each(lambda i: f"elsif s + x = {i} then x := {i};") + "end if;\n"),
    "case": lambda: process("", "case s is\n" + each(lambda i: f"when {i} => x := t + {i};")
                            + "when others => end case;\n"),
    "waits": lambda: process("", each(lambda i: f"s <= x; x := x + {i} mod 3; wait for 1 ns;")),
    "calls": lambda: process("function f(n : integer) return integer is begin return n mod 7 + 1; end;\n",
                             each(lambda i: "x := f(x + s);")),
    "stores": lambda: process("", each(lambda i: f"v({i}) := v(s); if v({i // 2}) = '0' then x := x + 1; end if;")),
    "loops": lambda: process("", each(lambda i: f"for i in 0 to s loop x := x + i; v(i) := v({i}); end loop;")),
    "variables": lambda: process(each(lambda i: f"variable a{i} : integer := {i};"),
                                 each(lambda i: f"if s > {i} then a{i} := x; end if;")
                                 + each(lambda i: f"x := x + a{i};")),
    "arms": lambda: process(each(lambda i: f"variable a{i} : integer := {i};"),
                            "case s is\n" + each(lambda i: f"when {i} => a{i} := t;") + "when others => end case;\n"
                            + each(lambda i: f"x := x + a{i};")),
}


def check(tools: Path, case: Path | str, scratch: Path) -> None:
    source = case if isinstance(case, Path) else scratch / "long.vhd"
    if isinstance(case, str):
        source.write_text(LONG_DESIGNS[case]())
    options, run_options = testing.file_options(source)
    if "language" in source.parts and not any(option.startswith("--top") for option in options):
        options.insert(0, f"--top={source.stem}")

    def run(passes: str) -> tuple[int, bytes, bytes]:
        folder = scratch / passes
        folder.mkdir()
        command = [str(tools / "vcomp"), *options, str(source), "--run", "--interpret", "--", *run_options, "--digest"]
        done = subprocess.run(command, cwd=folder, env={**os.environ, "VCOMP_PASSES": passes}, capture_output=True,
                              stdin=subprocess.DEVNULL, timeout=TIME_LIMIT, check=False)
        return done.returncode, done.stdout, done.stderr

    plain, optimised = run("none"), run("verify")
    if plain != optimised:
        raise Failure(f"without the passes: {plain}\nwith them: {optimised}")
    if isinstance(case, str) and plain[0] != 0:
        raise Failure(f"it does not run: {plain}")


def usual_cases() -> list[Path | str]:
    failing = [file for file in sorted(TESTS.glob("errors/*/*.vhd")) if b"-- run-error:" in file.read_bytes()]
    # How deep calls can go before the stack overflows depends on inlining.
    failing = [file for file in failing if "recursion" not in file.stem]
    return [*sorted(TESTS.glob("language/*/*.vhd")), *failing, *LONG_DESIGNS]


def main() -> None:
    parser = testing.argument_parser(__doc__)
    parser.add_argument("paths", nargs="*", type=testing.absolute, help="other files or folders to run instead")
    args = parser.parse_args()
    cases: list[Path | str] = [*testing.find_files(args.paths, ".vhd", ".vhdl")] if args.paths else usual_cases()
    testing.run_cases(cases, partial(check, args.bin), args.jobs)


if __name__ == "__main__":
    main()
