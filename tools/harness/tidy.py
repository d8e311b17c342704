"""Runs clang-tidy on the units of a build that hold the project's own code. Usage: tidy BUILD-FOLDER"""

import json
import re
import sys
from os import cpu_count
from pathlib import Path

from tools.harness import ROOT, testing
from tools.harness.process import run

FOLDERS = ("codegen", "frontend", "ivf", "lib", "runtime", "tests", "tools")
OWN_FILES = f"^{re.escape(str(ROOT))}/({'|'.join(FOLDERS)})/"


def holds_own_code(unit: Path) -> bool:
    """A unity unit only includes other files."""
    included = re.findall(r'#include "(.*)"', unit.read_text()) if unit.parent.name == "Unity" else []
    return any(re.match(OWN_FILES, name) for name in [str(unit), *included])


def main() -> None:
    build = Path(sys.argv[1]).resolve()
    units = {Path(entry["file"]) for entry in json.loads((build / "compile_commands.json").read_text())}

    def check(unit: Path, scratch: Path) -> None:
        outcome = run(["clang-tidy", "--quiet", f"-p={build}", f"--config-file={ROOT / '.clang-tidy'}",
                       f"--header-filter={OWN_FILES}", unit], scratch, limit=900)
        print(outcome.stdout, end="", flush=True)
        outcome.stdout = ""
        outcome.require()

    testing.run_cases(sorted(filter(holds_own_code, units)), check, cpu_count() or 1)


if __name__ == "__main__":
    main()
