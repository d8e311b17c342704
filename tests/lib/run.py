"""Calls every subprogram of the built-in packages on vcomp and on GHDL, and compares all they print."""

import argparse
import math
import random
import re
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from tests.lib import calls
from tools.harness import testing
from tools.harness.process import Command, Failure, Outcome, run

PACKAGES = {
    "08": ["standard", "textio", "std_logic_1164", "numeric_std", "numeric_bit", "numeric_std_unsigned",
           "numeric_bit_unsigned", "math_real", "math_complex", *calls.SYNOPSYS, "std_logic_misc"],
    "93": ["textio", "std_logic_1164", "numeric_std", "numeric_bit", "std_logic_textio", "std_logic_arith",
           "std_logic_unsigned", "std_logic_misc"],
}
STATIC_LENGTHS = [(32, 32), (12, 5), (65, 64)]
LENGTHS = [0, 1, 1, 2, 3, 4, 4, 5, 7, 8, 8, 12, 16, 24, 31, 32, 33, 63, 64, 65, 100, 130]
# Elements are written as their positions in std_ulogic.
ALPHABETS = ["23"] * 6 + ["2", "3", "2367", "238", "012345678"]
REALS = [0.0, 1.0, -1.0, 0.5, -0.5, 2.0, 2.5, -2.5, 10.0, math.e, math.pi, -math.pi, math.pi / 2, 1e-7]
TEXTS = ["", "   ", "TRUE x", " False", "Tru", "-17,", "+214748364", " -0 1", "12.5e-1x", "-0.25",
         "3.", "1.5 ns;", " 20 US ", "2 min", "1.25e2 ps", "5ns", "7 parsec", "two words", "_1", "1__0"]


def any_vector(rng: random.Random, length: int) -> str:
    alphabet = rng.choice(ALPHABETS)
    elements = [rng.choice(alphabet) for _ in range(length)]
    if length and rng.random() < 0.3:
        repeats = rng.randrange(length)
        elements[:repeats] = elements[0] * repeats
    if length and rng.random() < 0.1:
        elements[rng.randrange(length)] = rng.choice("01458")
    return "".join(elements)


def any_text(rng: random.Random, package: str, length: int) -> str:
    if package != "std_logic_textio" and rng.random() < (0.6 if package == "textio" else 0.15):
        return rng.choice(TEXTS)
    alphabet, bits = rng.choice([("01", 1), ("UX01ZWLH-", 1), ("01234567", 3), ("0123456789abcDEF", 4)])
    digits = [rng.choice(alphabet) for _ in range(-(-length // bits))]
    if digits and rng.random() < 0.5:
        digits[0] = "0"
    if digits and rng.random() < 0.3:
        digits.insert(rng.randrange(len(digits)), rng.choice("_XZ?"))
    # The Synopsys procedures stop the run at the end of a line.
    tail = " " + "." * 130 if package == "std_logic_textio" else rng.choice(["", " rest"])
    return rng.choice(["", " \t"]) + "".join(digits) + tail


def any_case(rng: random.Random, package: str, number: int, static_count: int) -> str:
    shape = rng.randint(1, static_count) if static_count and rng.random() < 0.4 else 0
    left = rng.choice(LENGTHS)
    left, right = STATIC_LENGTHS[shape - 1] if shape else (left, rng.choice([left, rng.choice(LENGTHS)]))
    first = any_vector(rng, left)
    second = first if left == right and rng.random() < 0.2 else any_vector(rng, right)
    integer = rng.randint(-2**31, 2**31 - 1) >> rng.choice([0, rng.randrange(32), rng.randrange(26, 32)])
    natural = rng.randrange(2**31) >> rng.choice([0, rng.randrange(32), rng.randrange(26, 32)])
    reals = [rng.choice([rng.choice(REALS), rng.uniform(-1, 1), rng.uniform(-9, 9)]) for _ in range(2)]
    # Any 81 cases in a row hold every pair of scalars.
    numbers = [shape, number % 9, number // 9 % 9, integer, natural, rng.randint(-left - 1, left + 1),
               rng.choice(LENGTHS), *(f"{real:.17e}" for real in reals)]
    return "\n".join([" ".join(map(str, numbers)), first, second, any_text(rng, package, left)]) + "\n"


def plain_message(line: str) -> str:
    """A message's severity and text, without its place, its letter case and one misspelling of the reference."""
    match = re.fullmatch(r".*?:@\w+:\((?:report|assertion) (.*)", line)
    return "(" + match[1].lower().replace("math_p in", "math_pi in") if match else line


def lines_of(outcome: Outcome) -> list[str]:
    if "end = of the cases" not in outcome.stdout:
        raise Failure(f"did not finish\n{outcome.describe()}")
    return [plain_message(line) for line in outcome.stdout.splitlines()]


def agree(package: str, ours: str, theirs: str) -> bool:
    our_label, _, our_real = ours.partition(" = real ")
    their_label, _, their_real = theirs.partition(" = real ")
    if not package.startswith("math_") or not our_real or not their_real:
        return ours == theirs
    # The reference's circular functions are good to about eight digits.
    return our_label == their_label and math.isclose(float(our_real), float(their_real), rel_tol=1e-5,
                                                     abs_tol=1e-6)


def calls_in(lines: list[str]) -> Iterator[list[str]]:
    """Each result, after the messages that its call printed."""
    call: list[str] = []
    for line in lines:
        call.append(line)
        if not line.startswith("("):
            yield call
            call = []


def compare(package: str, ours: list[str], theirs: list[str]) -> None:
    """Names the first difference of each subprogram."""
    case = ""
    differences: dict[str, str] = {}
    for our_call, their_call in zip(calls_in(ours), calls_in(theirs)):
        label = their_call[-1].partition(" = ")[0]
        case = their_call[-1] if label == "case" else case
        if len(our_call) != len(their_call) or not all(map(partial(agree, package), our_call, their_call)):
            differences.setdefault(label, f"{case}\n  vcomp: {our_call}\n  GHDL:  {their_call}")
        if label != our_call[-1].partition(" = ")[0]:
            break
    if differences:
        raise Failure("\n".join(differences.values()))
    print(f"{package}: {len(ours)} lines agree")


def check(options: argparse.Namespace, package: str, folder: Path) -> None:
    rng = random.Random(f"{options.seed} {package}")
    shapes = [(f"{left - 1} downto 0", f"1 to {right}") for left, right in STATIC_LENGTHS[:options.static]]
    (folder / "bench.vhd").write_text(calls.bench(package, options.std, shapes))
    cases = [any_case(rng, package, number, len(shapes)) for number in range(options.cases)]
    (folder / "cases.txt").write_text("".join(cases))
    std = f"--std={options.std}"
    assert testing.GHDL
    theirs = lines_of(run([testing.GHDL, "-c", std, "-fsynopsys", "-fexplicit", "bench.vhd", "-r", "bench"], folder))
    vcomp: Command = [options.bin / "vcomp", std, "bench.vhd"]
    if options.compile:
        run([*vcomp, "-o", "bench"], folder).require()
    ours = lines_of(run(["./bench"] if options.compile else [*vcomp, "--run", "--interpret"], folder))
    compare(package, ours, theirs)


def main() -> None:
    parser = testing.argument_parser(__doc__)
    parser.add_argument("--std", choices=sorted(PACKAGES), default="08")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--cases", type=int, default=81, help="operand sets for each package")
    parser.add_argument("--static", type=int, default=2, help="how many operand shapes get static bounds")
    parser.add_argument("--compile", action="store_true", help="run generated code, not the interpreter")
    parser.add_argument("packages", nargs="*", help="all by default")
    options = parser.parse_args()
    if not testing.GHDL:
        testing.skip("GHDL is not installed")
    testing.run_cases(options.packages or PACKAGES[options.std], partial(check, options), options.jobs)


if __name__ == "__main__":
    main()
