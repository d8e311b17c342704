"""Uses vcomp as it is shipped: an installed tree that has moved, the Debian package, and a fresh clone."""

import os
import shutil
from collections.abc import Callable
from pathlib import Path

from tools.harness import ROOT, testing
from tools.harness.process import Command, Failure, Outcome, run

PROGRAMS = ("vcomp", "vcomp-ghdl", "vgen", "vrun")
DESIGN = """use std.textio.all;
entity tb is generic (n : integer := 1); end;
architecture test of tb is
  impure function first_line return string is
    file data : text open read_mode is "data.txt";
    variable l : line;
  begin
    readline(data, l);
    return l.all;
  end;
  constant word : string := first_line;
begin
  assert false report word & to_string(n) severity note;
end;
"""
MAKEFILE = """MODELS = one two
one_SOURCES = tb.vhd
one_TOP = tb(test)
two_SOURCES = other.vhd
include $(shell vcomp --prefix)/include/vcomp.mk
"""


class User:
    """Has only the tree at `prefix`. Where the system allows it, the checkout is hidden too."""

    def __init__(self, prefix: Path, build: Path, folder: Path) -> None:
        self.prefix = prefix
        self.folder = folder
        self.env = {"PATH": f"{prefix}/bin:{os.environ['PATH']}", "VCOMP_CACHE": str(folder / "cache")}
        hide = 'mount -t tmpfs none "$1" && mount -t tmpfs none "$2" && shift 2 && exec "$@"'
        self.wrapper: Command = ["unshare", "--map-root-user", "--mount", "sh", "-c", hide, "sh", build, ROOT]
        if not shutil.which("unshare") or run([*self.wrapper, "true"], folder).status != 0:
            print("note: the checkout stays visible, since there are no private mounts here")
            self.wrapper = []

    def run(self, *command: str | Path) -> Outcome:
        return run([*self.wrapper, *command], self.folder, env=self.env).require()


def check_rebuilds(user: User) -> None:
    def require_rebuilt(expected: list[str], *arguments: str) -> Outcome:
        outcome = user.run("make", "-j2", "run-models", *arguments)
        rebuilt = [name for name in ("one", "two") if f"-o build/{name}" in outcome.stdout]
        if rebuilt != expected:
            raise Failure(f"expected make to build {expected}\n{outcome.describe()}")
        return outcome

    files = {"Makefile": MAKEFILE, "tb.vhd": DESIGN, "data.txt": "old\n",
             "other.vhd": "entity e is end; architecture a of e is begin end;"}
    for name, text in files.items():
        (user.folder / name).write_text(text)
    require_rebuilt(["one", "two"]).require_text("old1")
    require_rebuilt([])
    (user.folder / "data.txt").write_text("new\n")
    require_rebuilt(["one"]).require_text("new1")
    require_rebuilt(["one"], "one_FLAGS='-gn=(2)'").require_text("new2")
    require_rebuilt([], "one_FLAGS='-gn=(2)'")


def check_help(user: User) -> None:
    for program in PROGRAMS:
        user.run(program, "--help").require_text("Examples:")
        user.run(program, "--version")
        user.run("cat", user.prefix / f"share/man/man1/{program}.1").require_text(".TP\n\\fB\\-\\-")
    for line, reply in (("vcomp --emi", "--emit"), ("vcomp --emit=li", "library"),
                        ("vcomp a.vhd --run -- --stop-t", "--stop-time"), ("vcomp-ghdl -r tb --no-ru", "--no-run")):
        script = 'source "$1"; COMP_LINE=$2 COMP_POINT=${#2}; _vcomp "${2%% *}"; echo "<${COMPREPLY[*]}>"'
        user.run("bash", "-c", script, "bash", user.prefix / "share/bash-completion/completions/vcomp",
                 line).require_text(f"<{reply}>")


def moved_tree(build: Path, scratch: Path) -> None:
    run(["cmake", "--install", build, "--prefix", scratch / "first"], scratch).require()
    user = User((scratch / "first").rename(scratch / "moved"), build, scratch)
    check_rebuilds(user)
    check_help(user)
    user.run(user.prefix / "lib/vcomp/bin/ghdl", "-c", "--std=08", "tb.vhd", "-r", "tb").require_text("new1")
    user.run("cmake", "-S", user.prefix / "share/doc/vcomp/models", "-B", "out", f"-DCMAKE_PREFIX_PATH={user.prefix}")
    user.run("cmake", "--build", "out", "--target", "counter")
    user.run("ctest", "--test-dir", "out", "-R", "counter", "--no-tests=error")


def debian_package(build: Path, scratch: Path) -> None:
    if not shutil.which("dpkg-shlibdeps"):
        print("note: the Debian package is skipped, since dpkg-dev is not installed")
        return
    run(["cpack", "--config", build / "CPackConfig.cmake", "-B", scratch], scratch).require()
    (package,) = scratch.glob("vcomp_*.deb")
    depends = run(["dpkg-deb", "--field", package, "Depends"], scratch).require()
    for name in ("libc6", "libstdc++6", "g++", "libmetis5"):
        depends.require_text(name)
    run(["dpkg-deb", "--extract", package, "root"], scratch).require()
    user = User(scratch / "root/usr", build, scratch)
    user.run("make", "-C", user.prefix / "share/doc/vcomp/models/counter", "run", "RUN=--digest").require_text("digest")


def clone(build: Path, scratch: Path) -> None:
    """CI builds and tests a fresh clone in full. This finds sooner a file that was never committed."""
    if not (ROOT / ".git").exists():
        print("note: the clone is skipped, since this is not a git checkout")
        return
    run(["git", "clone", "--quiet", "--depth=1", ROOT.as_uri(), "clone"], scratch).require()
    run(["cmake", "-S", "clone", "-B", "out", "-G", "Ninja", "-DVCOMP_TESTS=OFF"], scratch).require()
    inputs = run(["ninja", "-C", "out", "-t", "inputs", "vcomp_tools"], scratch).require().stdout.splitlines()
    if missing := [path for path in inputs if path.startswith(f"{scratch}/clone") and not Path(path).exists()]:
        raise Failure(f"the clone lacks {missing}")
    run(["make", "-C", "clone/models/counter", "interpret", f"BIN={build}/bin"], scratch).require()


def main() -> None:
    args = testing.argument_parser(__doc__).parse_args()
    cases: list[Callable[[Path, Path], None]] = [moved_tree, debian_package, clone]
    testing.run_cases(cases, lambda case, scratch: case(args.bin.parent, scratch), args.jobs)


if __name__ == "__main__":
    main()
