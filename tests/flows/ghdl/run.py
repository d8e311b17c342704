"""Sends vcomp-ghdl the commands that GHDL's users and their tools send."""

import os
import re
import shlex
import shutil
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tools.harness import testing
from tools.harness.process import Failure, Outcome, run

PACKAGE = "package numbers is constant answer : integer; end;"
BODY = "package body numbers is constant answer : integer := 42; end;"
BENCH = """library lib; use lib.numbers.all;
entity tb is generic (config : string := "none"; level : severity_level := note); end;
architecture test of tb is
  signal s, other : bit;
begin
  s <= not s after 5 ns when now < 20 ns;
  process begin
    wait for 10 ns;
    assert false report config & " " & integer'image(answer) severity level;
    wait;
  end process;
end;
"""


def saying(entity: str, architecture: str, text: str) -> str:
    return f'architecture {architecture} of {entity} is begin assert false report "{text}" severity note; end;\n'


class Project:
    def __init__(self, tools: Path, folder: Path) -> None:
        self.program = tools / "vcomp-ghdl"
        self.folder = folder

    def write(self, **files: str) -> None:
        for name, text in files.items():
            (self.folder / f"{name}.vhd").write_text(text)

    def ghdl(self, arguments: str, status: int = 0) -> Outcome:
        return run([self.program, *shlex.split(arguments)], self.folder).require(status)

    def prepare(self) -> None:
        self.write(package=PACKAGE, body=BODY, tb=BENCH)
        self.ghdl("-a --work=lib package.vhd body.vhd")
        self.ghdl("-a tb.vhd")


def require(holds: object, what: str) -> None:
    if not holds:
        raise Failure(f"expected: {what}")


def version(project: Project) -> None:
    text = project.ghdl("--version").require_text("vcomp").require_text("mcode code generator").stdout
    require(re.match(r"GHDL \d+\.\d+\S* .*\(.*\) \[Dunoon edition\]", text), "the line that VUnit and OSVVM match")


def as_vunit(project: Project) -> None:
    project.write(package=PACKAGE, body=BODY, tb=BENCH)
    for folder in ("lib", "tb lib"):
        (project.folder / folder).mkdir()
    paths = "--std=08 -Plib '-Ptb lib'"
    for file in ("package", "body"):
        project.ghdl(f"-a --workdir=lib --work=lib {paths} -frelaxed -fsynopsys --ieee=synopsys {file}.vhd")
    project.ghdl(f"-a '--workdir=tb lib' --work=tb_lib {paths} tb.vhd")
    command = f"--elab-run --work=tb_lib '--workdir=tb lib' {paths} tb test --assert-level=error --ieee-asserts=disable"
    project.ghdl(f"{command} '-gconfig=a : b,, c'").require_text("tb.vhd:9:5:@10ns:(assertion note): a : b,, c 42")
    project.ghdl(f"{command} -glevel=error", 1)
    project.ghdl(f"{command} -glevel=error --expect-failure")
    require(not project.ghdl(f"{command} -glevel=error --no-run").stdout, "no output from --no-run")
    require(not project.ghdl(f"{command} -glevel=error --asserts=disable").stdout, "no assertions")


def as_osvvm(project: Project) -> None:
    project.write(package=PACKAGE + BODY, tb=BENCH)
    for name, file in (("lib", "package"), ("bench", "tb")):
        (project.folder / "libs" / name / "v08").mkdir(parents=True)
        outcome = project.ghdl(f"-a --std=08 -Wno-library -Wno-hide --work={name} --workdir=libs/{name}/v08 -Plibs "
                               f"{file}.vhd")
        require(not outcome.stderr, "silence, since Tcl takes any message for a failure")
    (project.folder / "tb.ghdl").write_text("$ version 1.1\n# The clock\n/tb/**/s\n")
    project.ghdl("--elab-run --std=08 --syn-binding --work=bench --workdir=libs/bench/v08 -Plibs tb --wave=tb.ghw "
                 "--read-wave-opt=tb.ghdl").require_text("none 42").require_text("writing tb.fst instead")
    require((project.folder / "tb.fst").exists(), "the waveforms")


def as_edalize(project: Project) -> None:
    project.write(package=PACKAGE, body=BODY, tb=BENCH, unused="entity u is end; architecture a of u is begin x; end;")
    (project.folder / "lib").mkdir()
    project.ghdl("-i --std=93c -P./lib tb.vhd unused.vhd")
    project.ghdl("-i --std=93c -P./lib --work=lib --workdir=./lib body.vhd package.vhd")
    require((project.folder / "lib/lib-obj93.cf").exists(), "the file that Edalize's makefiles depend on")
    project.ghdl("-m --std=93c -P./lib tb")
    run([project.folder / "tb", "-gconfig=x"], project.folder / "lib").require().require_text("x 42")
    project.ghdl("-m --std=93c u", 1).require_text("unused.vhd:1:")
    project.ghdl("--remove")
    require(not any((project.folder / name).exists() for name in ("tb", "work-obj93.cf")), "no output left")


def through_path(project: Project) -> None:
    project.prepare()
    folder = project.ghdl("--path-folder").stdout.strip()
    path = {"PATH": f"{folder}:{os.environ['PATH']}"}
    run(["sh", "-c", "ghdl -r tb"], project.folder, env=path).require().require_text("none 42")


def run_options(project: Project) -> None:
    project.prepare()
    require(not project.ghdl("-r tb --stop-time=9ns --max-stack-alloc=0 --unbuffered").stdout, "an early end")
    project.ghdl("-r tb --vcd=-").require_text("$var reg 1 % s $end")
    project.ghdl("-r work.tb --fst=waves --threads=2")
    require((project.folder / "waves").read_bytes()[0] == 0, "an FST header")
    project.ghdl("-r tb --vpi=x.so", 2).require_text("--vpi is not supported")
    project.ghdl("-r tb --stop-tiem=1ns", 2).require_text("--stop-time")
    project.ghdl("-c tb.vhd -r tb").require_text("none 42")


def latest_analysis_wins(project: Project) -> None:
    project.write(e="entity e is end;", a=saying("e", "a", "first"), b=saying("e", "b", "second"))
    project.ghdl("-a e.vhd a.vhd b.vhd")
    project.ghdl("-r e").require_text("second")
    project.ghdl("-r e a").require_text("first")
    project.ghdl("-a a.vhd")
    project.ghdl("-r e").require_text("first")
    (project.folder / "a.vhd").unlink()
    project.write(b=saying("e", "c", "edited") + "entity f is end;" + saying("f", "a", "added"))
    project.ghdl("-r e").require_text("edited")
    project.ghdl("-r f").require_text("added")


def indirect_names(project: Project) -> None:
    project.write(
        cell="entity cell is end;" + saying("cell", "a", "bound"), package=PACKAGE + BODY,
        context="context all_of is library lib; use lib.all; end;",
        top="""library lib; context lib.all_of; use numbers.all; entity top is end;
               architecture a of top is component cell end component; begin u : cell; assert answer = 42; end;""",
        configuration="configuration c of top is for a end for; end;")
    project.ghdl("-i --std=08 --work=lib context.vhd cell.vhd package.vhd")
    project.ghdl("-i --std=08 configuration.vhd top.vhd")
    project.ghdl("-r --std=08 c").require_text("bound")


def index_stays_small_and_whole(project: Project) -> None:
    names = [f"p{i}" for i in range(24)]
    project.write(**{name: f"package {name} is end;" for name in names})
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(project.ghdl, [f"-a {name}.vhd" for name in names * 4]))
    listed = re.findall(r"package (\w+)", project.ghdl("--dir").stdout)
    require(sorted(listed) == sorted(names), f"every package, not {listed}")
    require(len((project.folder / "work-obj93.vcomp").read_text().splitlines()) <= 2 * len(names) + 2, "compaction")
    # Analysis reads no other file, which is what keeps it linear.
    project.write(p0="broken", last="use work.p0.all; package last is end;")
    project.ghdl("-a last.vhd")


def stored_library(project: Project) -> None:
    shutil.copytree(Path(__file__).with_name("sample"), project.folder, dirs_exist_ok=True)
    project.ghdl("--dir --std=08").require_text('package \\Odd "Name"\\\nentity stored\narchitecture test of stored\n')
    project.ghdl("-r --std=08 stored").require_text("(assertion note): 42")
    index = project.folder / "work-obj08.vcomp"
    text = index.read_text()
    index.write_text(text[:-10])
    project.ghdl("-r --std=08 stored", 1).require_text("work-obj08.vcomp:4 is damaged")
    index.write_text(text.replace("library 1", "library 2"))
    project.ghdl("-a --std=08 stored.vhd", 1).require_text("not a library in this version's format")


def errors(project: Project) -> None:
    project.write(bad="entity bad is", tb=BENCH)
    project.ghdl("-a bad.vhd", 1).require_text("bad.vhd:")
    project.ghdl("-a absent.vhd", 1).require_text("absent.vhd")
    project.ghdl("-a --workdir=absent tb.vhd", 1).require_text("--workdir")
    project.ghdl("-r tb", 1).require_text("cannot find entity or configuration tb")
    project.ghdl("-s tb.vhd", 1).require_text("cannot find library lib")
    project.ghdl("-s absent.vhd", 1).require_text("absent.vhd")
    project.ghdl("-e tb.vhd", 2).require_text("not the file")
    project.ghdl("--synth tb", 2).require_text("not supported")
    project.ghdl("-a --std=19 tb.vhd", 2)


def main() -> None:
    args = testing.argument_parser(__doc__).parse_args()
    cases: list[Callable[[Project], None]] = [
        version, as_vunit, as_osvvm, as_edalize, through_path, run_options, latest_analysis_wins, indirect_names,
        index_stays_small_and_whole, stored_library, errors]
    testing.run_cases(cases, lambda case, scratch: case(Project(args.bin, scratch)), args.jobs)


if __name__ == "__main__":
    main()
