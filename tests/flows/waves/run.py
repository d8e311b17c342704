"""Writes waveforms, and reads them back with GTKWave's tools."""

import re
import shutil
from collections.abc import Callable
from pathlib import Path

from tools.harness import testing
from tools.harness.process import Failure, run

DESIGN = Path(__file__).with_name("design.vhd")

# For each variable, its changes as (nanoseconds, value).
Waves = dict[str, list[tuple[int, str]]]

WHOLE: Waves = {
    "tb.clk": [(0, "0"), (10, "1"), (20, "0"), (30, "1"), (40, "0")],
    "tb.sent.state": [(0, "idle"), (10, "\\Busy Now\\"), (30, "done")],
    "tb.sent.data": [(0, "uxz-"), (10, "01lh"), (30, "1111")],
    "tb.sent.sizes(1)": [(0, "0"), (10, "5")],
    "tb.sent.sizes(2)": [(0, "-1"), (30, "7")],
    "tb.gain": [(0, "0.5"), (20, "-2.25")],
    "tb.inner.copy": [(0, "idle"), (11, "\\Busy Now\\"), (31, "done")],
}


def decode(kind: str, text: str) -> str:
    if kind == "integer":
        return str((int(text, 2) + 2**31) % 2**32 - 2**31)
    return text.encode().decode("unicode_escape") if kind == "string" else text


def read_fst(path: Path) -> Waves:
    header, changes = run(["fst2vcd", path], path.parent).require().stdout.split("$enddefinitions $end")
    scopes: list[str] = []
    variables: dict[str, list[tuple[str, str]]] = {}
    for words in map(str.split, header.split("$end")):
        if words[:1] == ["$scope"]:
            scopes.append(words[2])
        elif words[:1] == ["$upscope"]:
            scopes.pop()
        elif words[:1] == ["$var"]:
            variables.setdefault(words[3], []).append((words[1], ".".join([*scopes, words[4]])))
    waves: Waves = {}
    time = 0
    for line in changes.splitlines():
        if line.startswith("#"):
            time = int(line[1:]) // 10**6
        elif match := re.fullmatch(r"[brs](\S+) (\S+)|([^$])(\S+)", line):
            for kind, name in variables[match[2] or match[4]]:
                waves.setdefault(name, []).append((time, decode(kind, match[1] or match[3])))
    return waves


def check(tools: Path, scratch: Path, options: list[str], expected: Waves) -> None:
    testing.interpret(tools, [DESIGN], ["--wave=w.fst", *options], scratch).require()
    require_equal(read_fst(scratch / "w.fst"), expected)


def require_equal(actual: Waves, expected: Waves) -> None:
    if actual != expected:
        raise Failure(f"expected {expected}\nread {actual}")


def everything(tools: Path, scratch: Path) -> None:
    check(tools, scratch, [], WHOLE)
    check(tools, scratch, ["--threads=2", "--protocol=null-message"], WHOLE)


def by_glob(tools: Path, scratch: Path) -> None:
    check(tools, scratch, ["--wave-include=*.c?k", "--wave-include=/tb/inner"],
          {name: WHOLE[name] for name in ("tb.clk", "tb.inner.copy")})


def by_time(tools: Path, scratch: Path) -> None:
    for start, end in ((15, 30), (10, 10), (0, 9)):
        expected = {name: [(start, [value for time, value in changes if time <= start][-1]),
                           *(change for change in changes if start < change[0] <= end)]
                    for name, changes in WHOLE.items()}
        check(tools, scratch, [f"--wave-from={start}ns", f"--wave-to={end}ns"], expected)


def vcd(tools: Path, scratch: Path) -> None:
    """VCD has four states, and no names for values."""
    testing.interpret(tools, [DESIGN], ["--wave=w.txt", "--wave-format=vcd"], scratch).require()
    run(["vcd2fst", "w.txt", "w.fst"], scratch).require()
    require_equal(read_fst(scratch / "w.fst"), WHOLE | {
        "tb.sent.state": [(0, "0"), (10, "1"), (30, "2")],
        "tb.inner.copy": [(0, "0"), (11, "1"), (31, "2")],
        "tb.sent.data": [(0, "xxzx"), (10, "0101"), (30, "1111")]})


def main() -> None:
    args = testing.argument_parser(__doc__).parse_args()
    if not shutil.which("fst2vcd"):
        testing.skip("GTKWave is not installed")
    cases: list[Callable[[Path, Path], None]] = [everything, by_glob, by_time, vcd]
    testing.run_cases(cases, lambda case, scratch: case(args.bin, scratch), args.jobs)


if __name__ == "__main__":
    main()
