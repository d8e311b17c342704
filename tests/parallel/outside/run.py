"""Checks that compiled third-party designs give the same results under speculation, migration and restoring."""

import os
from functools import partial
from pathlib import Path

from benchmarks import workloads
from benchmarks.simulators import Vcomp
from tests.parallel.launching import MPIRUN, mpirun, trace
from tools.harness import testing
from tools.harness.process import Command, Failure, run

DESIGNS = {"neorv32": (workloads.neorv32(40), 1.0), "osvvm": (workloads.osvvm, 0.02)}
TRIALS = ["--protocol=time-warp --threads=2", "--protocol=time-buckets --threads=3 --jitter=1",
          "--protocol=time-warp --threads=3 --cancellation=aggressive --state-saving=periodic --optimism=50ns",
          "--protocol=time-warp --threads=2 --lazy-reevaluation --optimism=unlimited --memory-limit=1M --shuffle",
          "--protocol=window --threads=3 --shuffle", "--protocol=barrier --threads=2 --balance", "--check-rollback",
          "--threads=2"]


def check(tools: Path, name: str, scratch: Path) -> None:
    prepare, scale = DESIGNS[name]
    design = prepare(workloads.Setting(tools, scratch, {name: Path(os.environ[workloads.OUTSIDE[name][0]])}, scale))
    vcomp = Vcomp("vcomp", tools / "vcomp")
    for step in vcomp.build(design):
        run(step, scratch, 900).require()
    model: Command = [scratch / "model", *vcomp.run(design)[1:], "--digest"]
    expected = trace(model, scratch)
    expected.outcome.require()
    for trial in TRIALS:
        expected.require_same(trace([*model, *trial.split()], scratch))
    if MPIRUN:
        expected.require_same(trace([*mpirun(2), *model, "--protocol=time-warp", "--shuffle"], scratch))
    run([*model, "--protocol=time-warp", "--threads=2", "--save-at=1500ns", "--save=saved"], scratch).require()
    rest = run([*model, "--restore=saved"], scratch).require()
    if not expected.outcome.stdout.endswith(rest.stdout):
        raise Failure(f"the restored run differs from the end of the whole\n{rest.describe()}")


def main() -> None:
    parser = testing.argument_parser(__doc__)
    parser.add_argument("design", choices=DESIGNS)
    options = parser.parse_args()
    variable, meaning = workloads.OUTSIDE[options.design]
    if not os.environ.get(variable):
        testing.skip(f"${variable} does not name {meaning}")
    testing.run_cases([options.design], partial(check, options.bin), options.jobs)


if __name__ == "__main__":
    main()
