"""Builds each example model with its own Makefile, at a small size, and checks what it prints.

The interpreter and the compiled code must give the same digest. The expected output is what GHDL prints.
"""

from functools import partial
from pathlib import Path

from tools.harness import ROOT, testing
from tools.harness.process import Outcome, run
from tools.harness.reports import normalise, require_same

GENERICS = {
    "counter": "",
    "cpu": "-glimit=300",
    "dsp": "-gcycles=120",
    "miners": "-gminers=4 -gawake=3 -gzeros=5 -gcycles=200",
    "mesh": "-gcolumns=3 -grows=2 -gcycles=400",
}


def check(tools: Path, model: str, scratch: Path) -> None:
    def make(target: str) -> Outcome:
        return run(["make", "--silent", "--no-print-directory", target, f"BIN={tools}", f"OUT={scratch}",
                    f"GENERICS={GENERICS[model]}", "RUN=--digest"], ROOT / "models" / model)

    interpreted = make("interpret").require()
    expected = Path(__file__).with_name(f"{model}.expected").read_text().splitlines()
    require_same("expected", expected, "interpreted", normalise(interpreted.stdout))
    testing.require_same_run(interpreted, make("run"))


def main() -> None:
    parser = testing.argument_parser(__doc__)
    parser.add_argument("models", nargs="+", choices=GENERICS)
    args = parser.parse_args()
    testing.run_cases(args.models, partial(check, args.bin), args.jobs)


if __name__ == "__main__":
    main()
