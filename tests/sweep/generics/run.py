"""Checks that a generic which a run sets has just the effect of one that vcomp compiles in, or is refused.

A design's opening comments are its cases: `-- set: OPTIONS` must agree, `-- fail: OPTIONS => TEXT` is a failed run,
and `-- refuse: OPTIONS => TEXT` is wrong usage.
"""

import re
import shlex
import shutil
import tempfile
from functools import partial
from pathlib import Path

from tools.harness import testing
from tools.harness.process import Command, Failure, Outcome, run
from tools.harness.reports import require_same

HERE = Path(__file__).parent
CASE = re.compile(r"^-- (set|fail|refuse): (.*?)(?: => (.*))?$", re.MULTILINE)
INPUTS = {"first.txt": "1\n2\n", "second.txt": "30\n40\n50\n"}


def simulate(command: Command, source: Path, scratch: Path) -> tuple[Outcome, list[str]]:
    """Also gives all that the run prints and writes."""
    folder = Path(tempfile.mkdtemp(dir=scratch))
    shutil.copy(source, folder)
    for name, text in INPUTS.items():
        (folder / name).write_text(text)
    outcome = run([*command, "--digest"], folder, env={"VCOMP_CXX": "false"})
    files = [f"{path.name}: {path.read_text()}" for path in sorted(folder.iterdir()) if path.name != source.name]
    return outcome, outcome.stdout.splitlines() + files


def check(tools: Path, source: Path, scratch: Path) -> None:
    options, _ = testing.file_options(source)
    vcomp: Command = [tools / "vcomp", f"--top={source.stem}", *options, source.name]
    shutil.copy(source, scratch)
    for name, text in INPUTS.items():
        (scratch / name).write_text(text)
    run([*vcomp, "--emit=ivf", "-o", "model.ivf"], scratch).require()
    run([*vcomp, "-O0", "--protocol=sequential", "-o", "model"], scratch).require()
    stored: Command = [tools / "vrun", scratch / "model.ivf"]
    seen = []
    for kind, words, text in [("set", "", ""), *CASE.findall(source.read_text())]:
        generics = shlex.split(words)
        if kind == "refuse":
            simulate([*stored, *generics], source, scratch)[0].require(2).require_text(text)
            continue
        reference, expected = simulate([*vcomp, "--runtime-generics=none", *generics, "--run", "--interpret", "--"],
                                       source, scratch)
        models: list[Command] = [stored, [scratch / "model"], [*stored, "--threads=2", "--protocol=barrier"]]
        for model in models:
            outcome, found = simulate([*model, *generics], source, scratch)
            if kind == "fail":
                outcome.require(1).require_text(text)
            else:
                reference.require()
                require_same("compiled in", expected, shlex.join(outcome.require().command), found)
        if expected in seen:
            raise Failure(f"{words} changes nothing")
        seen.append(expected if kind == "set" else [words])


def main() -> None:
    parser = testing.argument_parser(__doc__)
    parser.add_argument("paths", nargs="*", type=testing.absolute, default=[HERE])
    args = parser.parse_args()
    testing.run_cases(testing.find_files(args.paths, ".vhd"), partial(check, args.bin), args.jobs)


if __name__ == "__main__":
    main()
