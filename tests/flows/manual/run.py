"""Follows the manual: each page's examples run in order, in one shell and one empty folder.

A code block with title="NAME" is a file. In a `console` block, a line that starts with `$ ` is a command, which must
succeed. The lines after it must be among those that it prints, in that order.
"""

import os
import re
from functools import partial
from pathlib import Path

from tools.harness import ROOT, testing
from tools.harness.process import Failure, run

BLOCK = re.compile(r"^```(.*)\n((?:.*\n)*?)```$", re.MULTILINE)
SEPARATOR = "=== the next command ===\n"


def check(tools: Path, page: Path, scratch: Path) -> None:
    script = "exec 2>&1\n"
    commands: list[list[str]] = []
    for label, text in BLOCK.findall(page.read_text("utf-8")):
        if title := re.search(r'title="(.+)"', label):
            script += f"cat > '{title[1]}' <<'END OF FILE'\n{text}END OF FILE\n"
        elif label == "console":
            for command in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
                commands.append(command.splitlines())
                script += f"printf '{SEPARATOR}'\n{commands[-1][0]}\n[ $? = 0 ] || exit 1\n"
    outcome = run(["bash", "-c", script], scratch, env={"PATH": f"{tools}:{os.environ['PATH']}"})
    if outcome.status != 0:
        raise Failure(f"$ {commands[outcome.stdout.count(SEPARATOR) - 1][0]}\n{outcome.stdout.split(SEPARATOR)[-1]}")
    for (command, *expected), output in zip(commands, outcome.stdout.split(SEPARATOR)[1:], strict=True):
        lines = iter(output.splitlines())
        if missing := [line for line in expected if line not in lines]:
            raise Failure(f"$ {command}\n{output}does not print: {missing[0]}")


def main() -> None:
    parser = testing.argument_parser(__doc__)
    parser.add_argument("pages", nargs="*", type=testing.absolute, default=[ROOT, ROOT / "docs"])
    args = parser.parse_args()
    pages = [page for page in testing.find_files(args.pages, ".md") if "```console" in page.read_text("utf-8")]
    testing.run_cases(pages, partial(check, args.bin), args.jobs)


if __name__ == "__main__":
    main()
