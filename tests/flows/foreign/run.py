"""Calls C and C++ from VHDL by the VHPIDIRECT convention, in every way that a design can be run."""

from collections.abc import Callable
from pathlib import Path

from tools.harness import testing
from tools.harness.process import Failure, run

HERE = Path(__file__).parent
CALLS = [HERE / "calls.vhd", HERE / "calls.c"]


def declaring(subprogram: str, foreign: str, call: str, declarations: str = "") -> str:
    return f"""entity e is end;
architecture a of e is
  {subprogram};
  attribute foreign of f : {subprogram.split()[0]} is "{foreign}";
  {declarations}
begin
  process begin
    {call};
    wait;
  end process;
end;
"""


def interpreted(tools: Path, scratch: Path) -> None:
    testing.interpret(tools, CALLS, [], scratch).require().require_text("PASSED")


def compiled_from_an_archive(tools: Path, scratch: Path) -> None:
    run(["clang", "-fPIC", "-c", CALLS[1]], scratch).require()
    run(["ar", "rcs", "libcalls.a", "calls.o"], scratch).require()
    arguments: list[str | Path] = [CALLS[0], f"-L{scratch}", "-lcalls"]
    testing.compile_and_run(tools, arguments, [], scratch).require().require_text("PASSED")
    testing.interpret(tools, arguments, [], scratch).require().require_text("PASSED")

    # As with GHDL's LLVM back end, the objects are given when the design is elaborated.
    run([tools / "vcomp-ghdl", "-a", "--std=08", CALLS[0]], scratch).require()
    run([tools / "vcomp-ghdl", "-e", "--std=08", "-Wl,calls.o", "calls"], scratch).require()
    run([tools / "vcomp-ghdl", "-r", "--std=08", "calls"], scratch).require().require_text("PASSED")


def named_library(tools: Path, scratch: Path) -> None:
    run(["clang", "-shared", "-fPIC", CALLS[1], "-o", "calls.so"], scratch).require()
    (scratch / "e.vhd").write_text(declaring("function f return integer", "VHPIDIRECT calls.so next_ticket",
                                             "report integer'image(f + f)"))
    testing.interpret(tools, ["e.vhd"], [], scratch).require().require_text("(report note): 3")


def never_speculative(tools: Path, scratch: Path) -> None:
    (scratch / "my headers").mkdir()
    (scratch / "my headers/step.h").write_text("constexpr int kStep = STEP;\n")
    (scratch / "count.cpp").write_text("""#include <cstdio>
#include "step.h"
static struct Counter { int calls = 0; ~Counter() { std::printf("%d calls\\n", calls); } } counter;
extern "C" void count() { counter.calls += kStep; }
""")
    run([tools / "vcomp", HERE / "counted.vhd", "count.cpp", "-I", "my headers", "-DSTEP=1", "-MF", "model.d", "-o",
         "model"], scratch).require()
    if "my\\ headers/step.h" not in (scratch / "model.d").read_text():
        raise Failure("the dependency file lacks the header")
    run(["./model"], scratch).require().require_text("\n40 calls\n")
    for protocol in ("barrier", "window", "null-message", "deadlock-recovery", "interval"):
        for threads in (2, 3):
            run(["./model", f"--threads={threads}", "--partitioner=round-robin", f"--protocol={protocol}",
                 "--presimulate=100ns"], scratch, limit=60).require().require_text("\n40 calls\n")
    run(["./model", "--save-at=50ns", "--save=state"], scratch).require(2).require_text("foreign subprograms")
    (scratch / "commands").write_text("run 50 ns\nback 20 ns\n")
    run(["./model", "--do=commands"], scratch).require_text("cannot be saved or taken back")


def errors(tools: Path, scratch: Path) -> None:
    for text, message in [
        (declaring("procedure f", "VHPIDIRECT absent", "f"), "e.vhd:8:5: error: there is no foreign function absent"),
        (declaring("procedure f", "VHPIDIRECT absent.so f", "f"), "cannot load the library absent.so"),
        (declaring("procedure f", "VHPI lib f", "f"), 'must be "VHPIDIRECT FUNCTION"'),
        (declaring("procedure f", "VHPIDIRECT a();b", "f"), "is not the name of a C function"),
        (declaring("function f return string", "VHPIDIRECT rand", "report f"), "an unconstrained result"),
        (declaring("procedure f (signal s : bit)", "VHPIDIRECT rand", "f(s)", "signal s : bit;"), "a signal parameter"),
        (declaring("function f return integer", "VHPIDIRECT rand", "null", "signal s : integer := f;"),
         "cannot be called during elaboration"),
        (declaring("function f (n : integer) return boolean", "VHPIDIRECT abs", "assert f(-2)"), "e.vhd:8:"),
    ]:
        (scratch / "e.vhd").write_text(text)
        testing.interpret(tools, ["e.vhd"], [], scratch).require(1).require_text(message)
    (scratch / "bad.c").write_text("int f(void) { return }\n")
    run([tools / "vcomp", "e.vhd", "bad.c", "-o", "model"], scratch).require(1).require_text("bad.c:1:")


def main() -> None:
    args = testing.argument_parser(__doc__).parse_args()
    cases: list[Callable[[Path, Path], None]] = [interpreted, compiled_from_an_archive, named_library,
                                                 never_speculative, errors]
    testing.run_cases(cases, lambda case, scratch: case(args.bin, scratch), args.jobs)


if __name__ == "__main__":
    main()
