"""The designs that the benchmark runs, and what is measured on each."""

import shutil
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from tools.harness import ROOT
from tools.harness.process import run

DESIGNS = ROOT / "benchmarks/designs"
# What the user supplies: an option's name, the environment variable that stands in for it, and its meaning.
OUTSIDE = {
    "circuits": ("ISCAS", "a folder that holds the ISCAS .bench files"),
    "neorv32": ("NEORV32", "a checkout of neorv32"),
    "osvvm": ("OSVVM_FILES", "a file that lists OSVVM's sources in order of analysis, by paths relative to itself"),
}


class Unavailable(Exception):
    """A workload needs outside material that was not given."""


@dataclass
class Design:
    top: str
    libraries: dict[str, list[Path]]  # files in order of analysis; the last library holds the top
    generics: dict[str, int] = field(default_factory=dict)
    stop_time: str | None = None
    relaxed: bool = False
    edit: Callable[[], None] | None = None  # changes one line of a process

    @property
    def library(self) -> str:
        return list(self.libraries)[-1]

    @property
    def generic_options(self) -> list[str]:
        return [f"-g{name}={value}" for name, value in self.generics.items()]


@dataclass
class Setting:
    tools: Path
    scratch: Path
    paths: dict[str, Path | None]
    scale: float

    def outside(self, name: str) -> Path:
        path = self.paths[name]
        if path is None or not path.exists():
            raise Unavailable(f"neither --{name} nor ${OUTSIDE[name][0]} names {OUTSIDE[name][1]}")
        return path

    def scaled(self, count: int) -> int:
        return max(1, round(count * self.scale))


@dataclass
class Workload:
    name: str
    description: str
    prepare: Callable[[Setting], Design]
    builds: bool = True  # measures vcomp's build and the run of its executable
    from_source: bool = False  # measures `vcomp --run` with an empty cache
    peers: tuple[str, ...] | None = None  # all by default
    build_limit: float = 15  # seconds that a peer's build may take
    repeats: int = 1  # the best time counts
    baseline: str | None = None  # a smaller workload, against which vcomp's growth is shown


def netlist(setting: Setting, vectors: int, *arguments: str | Path) -> Design:
    vhdl = setting.scratch / "circuit.vhd"
    run([setting.tools / "vgen", *arguments, "--name=circuit", "--test-bench",
         f"--vectors={setting.scaled(vectors)}", "-o", vhdl], setting.scratch).require()
    return Design("circuit_tb", {"work": [vhdl]})


def circuit(name: str, vectors: int, *options: str) -> Callable[[Setting], Design]:
    def prepare(setting: Setting) -> Design:
        for path in setting.outside("circuits").rglob(f"{name}.bench"):
            return netlist(setting, vectors, path, *options)
        raise Unavailable(f"there is no {name}.bench in {setting.outside('circuits')}")

    return prepare


def family(name: str, gates: int, vectors: int) -> Callable[[Setting], Design]:
    return lambda setting: netlist(setting, vectors, f"--family={name}", f"--gates={gates}")


def model(name: str, **generics: int) -> Design:
    folder = ROOT / "models" / name
    files = run(["make", "--silent", "--no-print-directory", "sources"], folder).require().stdout.split()
    return Design(f"{name}_tb", {"work": [folder / file for file in files]}, generics)


def small_design(name: str) -> Callable[[Setting], Design]:
    return lambda _: Design(name, {"work": [DESIGNS / f"{name}.vhd"]})


def osvvm(setting: Setting) -> Design:
    listing = setting.outside("osvvm")
    names = [line.strip() for line in listing.read_text().splitlines() if not line.startswith("#")]
    libraries = {"osvvm": [listing.parent / name for name in names if name],
                 "work": [DESIGNS / "packet_buffer.vhd", DESIGNS / "packet_tb.vhd"]}
    return Design("packet_tb", libraries, {"packets": setting.scaled(5000)}, relaxed=True)


def add_assertion(path: Path) -> None:
    """Gives the file's first clocked process one more statement, which changes its code but not its results."""
    text = path.read_text(encoding="latin-1")
    edge = "rising_edge(clk_i) then"
    if edge not in text:
        raise Unavailable(f"{path.name} has no clocked process to edit")
    path.write_text(text.replace(edge, f"{edge} assert rstn_i /= 'W';", 1), encoding="latin-1")


def neorv32(microseconds: int) -> Callable[[Setting], Design]:
    def prepare(setting: Setting) -> Design:
        folder = setting.outside("neorv32")
        core = [folder / "rtl/core" / Path(line).name for line in (folder / "rtl/file_list_core.f").read_text().split()]
        bench = sorted((folder / "sim").glob("*.vhd"), key=lambda path: (path.stem == "neorv32_tb", path))
        files = [Path(shutil.copyfile(path, setting.scratch / path.name)) for path in core + bench]
        return Design("neorv32_tb", {"neorv32": files}, stop_time=f"{setting.scaled(microseconds)}us",
                      edit=lambda: add_assertion(setting.scratch / "neorv32_cpu_control.vhd"))

    return prepare


WORKLOADS = [
    Workload("tiny", "a 20-line numeric_std test bench", small_design("tiny_tb"), from_source=True, repeats=5),
    Workload("s35932", "s35932 as cell instances", circuit("s35932", 1000), from_source=True),
    Workload("s38417", "s38417 as cell instances", circuit("s38417", 1000), from_source=True),
    Workload("chain", "a chain of 10,000 inverters", family("chain", 10_000, 2000), from_source=True),
    Workload("c6288", "c6288 as cell instances", circuit("c6288", 500)),
    Workload("delays", "c7552 with a delay of 1 to 3 ns for each gate",
             circuit("c7552", 2000, "--delay=1ns..3ns", "--delay-step=10ps")),
    Workload("mesh", "a mesh of 16 CPU tiles", lambda setting: model("mesh", cycles=setting.scaled(20_000))),
    Workload("dsp", "a DSP and SHA-256 pipeline", lambda setting: model("dsp", cycles=99 + setting.scaled(20_000))),
    Workload("osvvm", "an OSVVM test bench with randomisation and scoreboards", osvvm, build_limit=40),
    Workload("neorv32", "neorv32_tb for 1 ms", neorv32(1000), build_limit=90),
    Workload("neorv32-run", "neorv32_tb for 2 ms, from source", neorv32(2000), builds=False, from_source=True,
             peers=("nvc",)),
    Workload("memory", "a signal of 4 Mi words of 32 bits", small_design("memory_tb")),
    Workload("gates-100k", "a random netlist of 100,000 gates", family("random", 100_000, 10), peers=()),
    Workload("gates-1m", "a random netlist of a million gates", family("random", 1_000_000, 10), peers=(),
             baseline="gates-100k"),
]
