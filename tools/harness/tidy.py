"""Runs clang-tidy on the project's own code.

Most of its time goes on system headers, so all the sources of a target are checked as one unit.
"""

import argparse
import json
import os
import re
import shlex
from pathlib import Path

from tools.harness import ROOT, testing
from tools.harness.process import Failure, run

FOLDERS = ("codegen", "frontend", "ivf", "lib", "runtime", "support", "tests", "tools")
OWN_FILES = f"^{re.escape(str(ROOT))}/({'|'.join(FOLDERS)})/"


def own_sources(unit: Path) -> list[str]:
    """A unity unit only includes other files."""
    names = re.findall(r'#include "(.*)"', unit.read_text()) if unit.parent.name == "Unity" else [str(unit)]
    return [name for name in names if re.match(OWN_FILES, name)]


def read_targets(build: Path) -> dict[str, tuple[list[str], list[str]]]:
    """The flags and the sources of each target. A source that several compile belongs to the first."""
    targets: dict[str, tuple[list[str], list[str]]] = {}
    seen: set[str] = set()
    for entry in json.loads((build / "compile_commands.json").read_text()):
        # Without the precompiled header, which need not be built, and which could hide a missing include.
        words = shlex.split(re.sub(r"-Xclang -include(-pch)? -Xclang \S+", "", entry["command"]))
        sources = [name for name in own_sources(Path(entry["file"])) if name not in seen]
        seen.update(sources)
        if sources:
            output = words.index("-o")
            name = re.findall(r"([^/]+)\.dir/", words[output + 1])[0]
            flags, files = targets.setdefault(name, (words[1:output], []))
            flags.extend(word for word in words if word.startswith("-D") and word not in flags)
            files.extend(sources)
    return targets


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=testing.absolute, help="a configured build folder")
    parser.add_argument("targets", nargs="*", help="all by default")
    parser.add_argument("-j", "--jobs", type=int, default=os.cpu_count())
    args = parser.parse_args()
    targets = read_targets(args.build)

    def check(name: str, scratch: Path) -> None:
        flags, sources = targets[name]
        (scratch / "unit.cpp").write_text("".join(f'#include "{source}"\n' for source in sources))
        outcome = run(["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}",
                       f"--header-filter={OWN_FILES}", "unit.cpp", "--", *flags], scratch, limit=1800)
        if outcome.status != 0:
            raise Failure(f"\n{outcome.stdout or outcome.stderr}")

    largest_first = sorted(targets, key=lambda name: -len(targets[name][1]))
    testing.run_cases(args.targets or largest_first, check, args.jobs)


if __name__ == "__main__":
    main()
