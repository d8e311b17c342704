"""How each simulator builds and runs a design. All check ranges, and none prints the IEEE packages' warnings."""

import shutil
from abc import ABC, abstractmethod
from pathlib import Path

from benchmarks.workloads import Design
from tools.harness.process import Command


def stop_option(design: Design) -> list[str]:
    return [f"--stop-time={design.stop_time}"] if design.stop_time else []


class Simulator(ABC):
    def __init__(self, name: str, program: str | Path) -> None:
        self.name = name
        self.program = program

    @abstractmethod
    def build(self, design: Design) -> list[Command]:
        ...

    @abstractmethod
    def run(self, design: Design) -> Command:
        ...


class Vcomp(Simulator):
    def sources(self, design: Design) -> Command:
        words = [self.program, f"--top={design.library}.{design.top}", *design.generic_options]
        for library, files in design.libraries.items():
            words += [f"--work={library}", *files]
        return [*words, *(["--relaxed"] if design.relaxed else [])]

    def build(self, design: Design) -> list[Command]:
        return [[*self.sources(design), "-O2", "-o", "model"]]

    def run(self, design: Design) -> Command:
        return ["./model", "--ieee-asserts=disable", *stop_option(design)]

    def run_from_source(self, design: Design) -> Command:
        return [*self.sources(design), "--run", "--", *self.run(design)[1:]]


class Ghdl(Simulator):
    """The mcode back end generates its code each time it runs, so that is part of its run time."""

    # It can take more memory than the machine has.
    GUARD = ["prlimit", f"--as={4 << 30}", "--core=0"]

    def __init__(self, name: str, program: str, native: bool) -> None:
        super().__init__(name, program)
        self.native = native

    def command(self, action: str, design: Design, library: str) -> list[str | Path]:
        return [self.program, action, "--std=08", f"--work={library}", *(["-O2"] if self.native else []),
                *(["-frelaxed"] if design.relaxed else [])]

    def build(self, design: Design) -> list[Command]:
        steps: list[Command] = [[*self.command("-a", design, library), *files]
                                for library, files in design.libraries.items()]
        if self.native:
            steps.append([*self.command("-e", design, design.library), "-o", "model", design.top])
        return steps

    def run(self, design: Design) -> Command:
        start: Command = ["./model"]
        if not self.native:
            start = [*self.command("-r", design, design.library), design.top]
        return [*self.GUARD, *start, *design.generic_options, "--ieee-asserts=disable", "--max-stack-alloc=0",
                *stop_option(design)]


class Nvc(Simulator):
    def command(self, library: str) -> Command:
        return [self.program, "--std=08", "--messages=compact", "--stderr=none", "--ieee-warnings=off", "-M", "1g",
                "-H", "1g", "-L", ".", f"--work={library}"]

    def build(self, design: Design) -> list[Command]:
        steps: list[Command] = [[*self.command(library), "-a", *(["--relaxed"] if design.relaxed else []), *files]
                                for library, files in design.libraries.items()]
        steps[-1] = [*steps[-1], "-e", "-O3", *design.generic_options, design.top]
        return steps

    def run(self, design: Design) -> Command:
        return [*self.command(design.library), "-r", *stop_option(design), design.top]


def find_peers() -> list[Simulator]:
    """Those on PATH. The one that is most often fastest comes first, since it sets the others' time limit."""
    known = [Nvc("nvc", "nvc"), Ghdl("ghdl-mcode", "ghdl-mcode", native=False),
             Ghdl("ghdl-llvm", "ghdl-llvm", native=True)]
    return [peer for peer in known if shutil.which(peer.program)]
