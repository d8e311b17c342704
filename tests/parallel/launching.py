"""Runs a stored model on threads or on ranks, and gathers all that it leaves behind."""

import os
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path

from tools.harness.process import Command, Failure, Outcome, run
from tools.harness.reports import require_same

MPIRUN = shutil.which("mpirun")
# Only the user's own ranks run, whoever that is, and they need no network hardware.
MPI_ENVIRONMENT = {"OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1", "OMPI_MCA_pml": "ob1",
                   "OMPI_MCA_btl": "self,vader", "OMPI_MCA_oob_tcp_if_include": "lo",
                   "ASAN_OPTIONS": "detect_leaks=0"}  # Open MPI leaks, from modules that it has unloaded by then
SECONDS = 120
PARTITIONERS = ["natural", "random", "round-robin", "string", "fan-in-cones", "fan-in-cones:unlimited", "fan-out-cones",
                "fan-out-cones:unlimited", "acyclic", "kernighan-lin", "fiduccia-mattheyses", "soccer", "hierarchy",
                "multilevel"]


def mpirun(ranks: int) -> list[str]:
    assert MPIRUN
    return [MPIRUN, "--quiet", "--oversubscribe", "--bind-to", "none", "-np", str(ranks)]


@dataclass
class Trace:
    outcome: Outcome
    files: dict[str, bytes]

    def require_same(self, other: "Trace") -> None:
        try:
            other.outcome.require(self.outcome.status)
            require_same("sequential", self.outcome.stdout.split("\n"), "parallel", other.outcome.stdout.split("\n"))
            require_same("sequential errors", errors(self.outcome), "parallel", errors(other.outcome))
            require_same("sequential files", sorted(self.files), "parallel", sorted(other.files))
            for name, content in self.files.items():
                require_same(name, content.decode("latin-1").split("\n"),
                             "parallel", other.files[name].decode("latin-1").split("\n"))
        except Failure as failure:
            raise Failure(f"{failure}\nin {' '.join(other.outcome.command)}") from None


def errors(outcome: Outcome) -> list[str]:
    """Which signals and processes an endless delta loop names is a sample, and depends on the partitions."""
    return [line.split(": error: ")[-1] if "does not settle" in line else line for line in outcome.stderr.splitlines()
            if not line.endswith(("still changes", "still resumes")) and ": auto chose " not in line]


def trace(command: Command, scratch: Path) -> Trace:
    """Runs in a new folder, and reads every file that appears there."""
    folder = Path(tempfile.mkdtemp(dir=scratch))
    # A run without Open MPI keeps its leak check.
    is_direct = Path(command[0]).name == "vrun"
    outcome = run(command, folder, SECONDS, None if is_direct else MPI_ENVIRONMENT)
    files = {name: (folder / name).read_bytes() for name in os.listdir(folder)}
    shutil.rmtree(folder)
    return Trace(outcome, files)
