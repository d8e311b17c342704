"""Checks on seeded random designs that the kernel's fast paths change no value, event or report."""

import json
from functools import partial
from pathlib import Path

from tests.runtime.designs.generator import Design
from tools.harness import testing
from tools.harness.process import Failure, run
from tools.harness.reports import normalise, require_same


def check(tools: Path, with_ghdl: bool, seed: int, scratch: Path) -> None:
    # GHDL 2.0 needs gigabytes for the largest memory, and loses some events of 'delayed and 'stable.
    design = Design(seed, with_attributes=seed % 3 == 0 and not with_ghdl, huge=not with_ghdl)
    (scratch / "top.vhd").write_text(design.text())
    run([tools / "vcomp", "top.vhd", "--emit=ivf", "-o", "top.ivf"], scratch).require()

    def simulate(*options: str) -> list[str]:
        output = run([tools / "vrun", "top.ivf", *options], scratch).require().stdout.splitlines()
        if "--stats=stats.json" in options:
            output.append(f"{json.loads((scratch / 'stats.json').read_text())['events']} events")
        return output

    plain = simulate("--plain-kernel", "--digest", "--stats=stats.json")
    if len(plain) < 150:
        raise Failure("the design stopped early")
    require_same("plain", plain, "tuned", simulate("--digest", "--stats=stats.json"))
    # The kernel takes further short cuts when nothing observes the events.
    require_same("plain", plain[:-2] + plain[-1:], "counted", simulate("--stats=stats.json"))
    require_same("plain", plain[:-2], "unobserved", simulate())
    if with_ghdl:
        require_same("vcomp", normalise("\n".join(plain[:-2])),
                     "ghdl", normalise(testing.run_ghdl(["top.vhd"], "top", scratch)))


def check_kinds(tools: Path, scratch: Path) -> None:
    """The comparisons prove nothing about a fast path that is never taken."""
    design = Path(__file__).with_name("kinds.vhd")
    run([tools / "vcomp", design, "--run", "--interpret", "--", "--stats=stats.json"], scratch).require()
    stats = json.loads((scratch / "stats.json").read_text())
    wanted = {"processes": 10, "gates": 5, "copies": 1, "clocked_processes": 2, "skippable_processes": 1}
    found = {key: stats[key] for key in wanted}
    if found != wanted:
        raise Failure(f"expected {wanted}, found {found}")


def main() -> None:
    parser = testing.argument_parser(__doc__)
    parser.add_argument("--first", type=int, default=1, help="the first seed")
    parser.add_argument("--count", type=int, default=40)
    parser.add_argument("--ghdl", action="store_true", help="compares with GHDL too")
    options = parser.parse_args()
    seeds = range(options.first, options.first + options.count)
    cases = {"kinds": partial(check_kinds, options.bin)}
    cases |= {f"seed {seed}": partial(check, options.bin, options.ghdl, seed) for seed in seeds}
    testing.run_cases(list(cases), lambda name, scratch: cases[name](scratch), options.jobs)


if __name__ == "__main__":
    main()
