"""Builds and runs one small design as users do, through a compiler wrapper that records what it is asked."""

import os
import re
import shlex
import shutil
import signal
import subprocess
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from tools.harness import testing
from tools.harness.process import Failure, Outcome, run

DESIGN = (Path(__file__).parent / "design.vhd").read_text()
LONG = "-gcycles=1000000"


def expect(truth: object, complaint: str) -> None:
    if not truth:
        raise Failure(complaint)


class Project:
    """A folder with the design, its own cache, and a compiler that keeps a copy of each unit."""

    def __init__(self, tools: Path, folder: Path) -> None:
        self.program = tools / "vcomp"
        self.folder = folder
        self.source = folder / "design.vhd"
        self.source.write_text(DESIGN)
        self.env = {"VCOMP_CACHE": str(folder / "my cache"), "VCOMP_CXX": str(folder / "c++")}
        self.log = shlex.quote(str(folder / "log"))
        self.set_compiler(f'for a; do case $a in *.cpp) cat "$a" >> {self.log};; esac; done\nexec clang++ "$@"')

    def set_compiler(self, script: str) -> None:
        (self.folder / "c++").write_text(f"#!/bin/sh\n{script}\n")
        (self.folder / "c++").chmod(0o755)

    def take_log(self) -> str:
        log = self.folder / "log"
        text = log.read_text() if log.exists() else ""
        log.unlink(missing_ok=True)
        return text

    def compiled(self) -> list[str]:
        """The names of the functions compiled since the last call."""
        return sorted(re.findall(r"^VCOMP_BODY (\w+)_[0-9a-f]{32}\(", self.take_log(), re.MULTILINE))

    def vcomp(self, *arguments: str, **env: str) -> Outcome:
        return run([self.program, self.source, *arguments], self.folder, env={**self.env, **env})

    def interpret(self, *arguments: str) -> Outcome:
        return self.vcomp(*arguments, "--run", "--interpret", "--", "--digest")

    def build_and_compare(self, *arguments: str, output: str = "model", **env: str) -> None:
        self.vcomp(*arguments, "-o", output, **env).require()
        testing.require_same_run(self.interpret(), run([self.folder / output, "--digest"], self.folder))


def rebuilds_only_what_changed(project: Project) -> None:
    project.build_and_compare()
    expect("counter" in project.compiled(), "the first build did not compile the counter")
    project.source.write_text("-- Every line moves.\n" + DESIGN)
    project.build_and_compare()
    expect(project.compiled() == [], "moving lines recompiled code")
    project.source.write_text(DESIGN.replace("count + 1", "count + 2"))
    project.build_and_compare()
    expect(project.compiled() == ["counter"], "an edit did not recompile just its process")
    for entry in project.folder.glob("my cache/*/entries/*"):
        os.truncate(entry, 100)
    project.build_and_compare()


def leaves_code_that_runs_once_to_the_interpreter(project: Project) -> None:
    def steps(first: int) -> str:
        return "".join(f"n <= n + {i}; wait until n'event for 2 ns; sum := sum + n;\n"
                       for i in range(first, first + 300))

    project.source.write_text(f"""entity once is end;
        architecture test of once is signal n : natural; begin process variable sum : natural; begin
        {steps(500)}
        for i in 1 to 50 loop n <= (n + 777777) mod 1000; wait for 1 ns; sum := sum + n; end loop;
        {steps(1)}
        report integer'image(sum); wait; end process; end;""")
    project.build_and_compare()
    text = project.take_log()
    expect("777777" in text and len(text) < 20_000, f"{len(text)} bytes were compiled")


def builds_with_gcc(project: Project) -> None:
    if shutil.which("g++"):
        project.build_and_compare(VCOMP_CXX="g++")


def builds_portable_code_under_awkward_names(project: Project) -> None:
    project.source = project.source.rename(project.folder / 'a "b" \\ $(c) *.vhd')
    project.build_and_compare("--portable", "--debug", output="@my 'model'; -x")


def builds_side_by_side(project: Project) -> None:
    with ThreadPoolExecutor() as pool:
        list(pool.map(lambda name: project.build_and_compare("-O0", output=name), ["a", "b", "c"]))
    expect(not list(project.folder.glob("my cache/*/work/*")), "a workspace was left behind")


def builds_after_a_killed_build(project: Project) -> None:
    """The link is cut off half-way, with the functions already in the cache."""
    if b"__asan_init" in project.program.read_bytes():
        print("skipped the killed link: a sanitized vcomp always links with the compiler that built it")
        return
    (project.folder / "model").write_text("old")
    project.set_compiler('case $1 in @*) echo half > model; kill -9 $PPID; exit;; esac\nexec clang++ "$@"')
    killed = subprocess.run([project.program, project.source, "-o", "model"], cwd=project.folder,
                            env={**os.environ, **project.env}, timeout=300, check=False)
    expect(killed.returncode == -signal.SIGKILL, f"the build ended with {killed.returncode}")
    expect((project.folder / "model").read_text() == "old", "the old output is gone")
    project.set_compiler('exec clang++ "$@"')
    project.build_and_compare()


def builds_from_a_moved_tree(project: Project) -> None:
    prefix = project.folder / "my prefix"
    (prefix / "bin").mkdir(parents=True)
    support = project.program.parent.parent / "lib/vcomp"
    project.program = Path(shutil.copy(project.program, prefix / "bin"))
    expect("cannot find the runtime" in project.vcomp().require(1).stderr, "no word of the missing runtime")
    shutil.copytree(support, prefix / "lib/vcomp")
    project.build_and_compare("-O0")


def a_failed_build_keeps_the_old_output(project: Project) -> None:
    (project.folder / "model").write_text("old")
    project.set_compiler("echo out of luck; exit 3")
    cases: list[tuple[dict[str, str], str]] = [
        ({}, "out of luck"), ({"VCOMP_CXX": "no-such-c++"}, "cannot find the C++ compiler"),
        ({"VCOMP_CXX": "", "PATH": str(project.folder)}, "no C++ compiler found"),
        ({"VCOMP_CACHE_SIZE": "big"}, "VCOMP_CACHE_SIZE takes")]
    for env, words in cases:
        outcome = project.vcomp("-o", "model", **env).require(1)
        expect(words in outcome.stderr, outcome.describe())
        expect((project.folder / "model").read_text() == "old", "the old output is gone")


def emits_code_that_names_its_source(project: Project) -> None:
    text = project.vcomp("--emit=cpp").require().stdout
    expect("VCOMP_BODY counter_" in text and re.search(r'^#line \d+ ".*design.vhd"$', text, re.MULTILINE), text)


def a_short_run_starts_no_compiler(project: Project) -> None:
    testing.require_same_run(project.interpret("-gcycles=5000"),
                             project.vcomp("-gcycles=5000", "--run", "--", "--digest"))
    expect(project.take_log() == "", "the compiler ran")


def a_long_run_gives_the_same_results(project: Project) -> None:
    """The second run finds code in the cache, unless the first was over before its compiler was."""
    arguments = [LONG, "-gdivisor=0"]
    interpreted = project.interpret(*arguments).require(1)
    for _ in range(2):
        tiered = project.vcomp(*arguments, "--run", "--", "--digest").require(1)
        expect((tiered.stdout, tiered.stderr) == (interpreted.stdout, interpreted.stderr), tiered.describe())
    expect(project.compiled(), "nothing was compiled")


def partitions_share_their_compilers(project: Project) -> None:
    """Few cycles with much work in each, since partitions synchronise slowly on a busy machine."""
    project.source.write_text("""entity twins is end;
        architecture test of twins is begin pair : for k in 1 to 2 generate signal n : natural := k; begin
        process variable sum : natural; begin
          for step in 1 to 100 loop
            sum := n; for i in 1 to 400000 loop sum := (sum * 31 + i) mod 65521; end loop; n <= sum; wait for 1 ns;
          end loop; wait;
        end process; end generate; end;""")
    tiered = project.vcomp("-j2", "--run", "--", "--digest", "--threads=2", "--protocol=barrier")
    testing.require_same_run(project.interpret(), tiered)
    symbols = re.findall(r"^VCOMP_BODY (\w+)", project.take_log(), re.MULTILINE)
    expect(symbols and len(symbols) == len(set(symbols)), f"compiled: {symbols}")


def a_long_loop_gives_the_same_results(project: Project) -> None:
    project.source.write_text((Path(__file__).parent / "loops.vhd").read_text())
    interpreted = project.interpret("-gturns=30000000")
    for _ in range(2):
        testing.require_same_run(interpreted, project.vcomp("-gturns=30000000", "--run", "--", "--digest"))


def is_running(process: str) -> bool:
    try:
        return Path(f"/proc/{process}/stat").read_text().split()[2] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def no_compiler_outlives_the_run(project: Project) -> None:
    project.set_compiler(f"echo $$ >> {project.log}; exec sleep 1000")
    project.vcomp(LONG, "--run").require()
    compilers = project.take_log().split()
    expect(compilers and not any(map(is_running, compilers)), f"compilers: {compilers}")


def a_broken_compiler_does_not_fail_a_run(project: Project) -> None:
    project.set_compiler(f"echo started >> {project.log}; exit 1")
    expect(project.vcomp(LONG, "--run").require().stderr == "" and project.take_log(), "it showed, or never ran")


CASES = [rebuilds_only_what_changed, builds_with_gcc, builds_portable_code_under_awkward_names, builds_side_by_side,
         builds_from_a_moved_tree, a_failed_build_keeps_the_old_output, emits_code_that_names_its_source,
         a_short_run_starts_no_compiler, a_long_run_gives_the_same_results, no_compiler_outlives_the_run,
         a_broken_compiler_does_not_fail_a_run, a_long_loop_gives_the_same_results, partitions_share_their_compilers,
         leaves_code_that_runs_once_to_the_interpreter, builds_after_a_killed_build]


def check(tools: Path, case: Callable[[Project], None], scratch: Path) -> None:
    case(Project(tools, scratch))


def main() -> None:
    args = testing.argument_parser(__doc__).parse_args()
    if not shutil.which("clang++"):
        testing.skip("no clang++")
    testing.run_cases(CASES, partial(check, args.bin), args.jobs)


if __name__ == "__main__":
    main()
