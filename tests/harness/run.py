"""Tests that the comparisons which the runners and the benchmark rest on can tell results apart."""

import sys
import unittest
from pathlib import Path

from benchmarks.measure import Comparison, Result, Step, check_results
from benchmarks.targets import goals
from benchmarks.workloads import WORKLOADS
from tests.conformance.cases import Case, Expect
from tests.conformance.judge import fault_of
from tests.errors.run import check_diagnostics, read_markers
from tools.harness.process import Failure, Outcome
from tools.harness.reports import normalise

GHDL_OUTPUT = """\
tb.vhd:3:5:@0ms:(assertion warning): early
tb.vhd:9:5:@1500ns:(report note): b
plain text
tb.vhd:7:5:@1500ns:(report note): a
ghdl-mcode:info: simulation stopped by --stop-time @2us
"""

NVC_OUTPUT = """\
tb.vhd:3:12: warning: (init): early
plain text
tb.vhd:7:12: note: 1500ns+0: a
tb.vhd:9:12: note: 1500000ps+2: b
"""


class Reports(unittest.TestCase):
    def test_forms_agree(self) -> None:
        self.assertEqual(normalise(GHDL_OUTPUT), normalise(NVC_OUTPUT))
        self.assertEqual(len(normalise(GHDL_OUTPUT)), 4)

    def test_benchmark_finds_differences(self) -> None:
        for old, new, faults in (("+2", "+3", 0), ("1500ns", "1501ns", 1), ("warning", "note", 1), ("plain", "", 1)):
            peer = Result("peer", run=Step(output=NVC_OUTPUT.replace(old, new)))
            comparison = Comparison(WORKLOADS[0], Result("vcomp", run=Step(output=GHDL_OUTPUT)), [peer])
            check_results(comparison)
            self.assertEqual(len(comparison.faults), faults, new)


class Targets(unittest.TestCase):
    def test_verdicts(self) -> None:
        workload = next(each for each in WORKLOADS if each.name == "c6288")
        for peer, verdict in ((Step(5.1), "met"), (Step(4.9), "MISSED"), (Step(4.9, stopped=True), "unknown"),
                              (Step(9, error="crashed"), "not measured")):
            comparison = Comparison(workload, Result("vcomp", run=Step(1, 1)), [Result("peer", run=peer)])
            self.assertEqual(next(goals(comparison, None)).verdict(), verdict)


class Conformance(unittest.TestCase):
    def test_only_the_expected_outcome_passes(self) -> None:
        error = "t.vhd:1:1: error: wrong\n"
        for expect, status, stdout, stderr, passes in (
                (Expect.REJECT, 1, "", error, True), (Expect.REJECT, 0, "", "", False),
                (Expect.REJECT, 1, "", "t.vhd:1:1: warning: odd\nvcomp: error: wrong\n", False),
                (Expect.ACCEPT, 1, "", error, False), (Expect.FAIL, 0, "", "", False),
                (Expect.PASS, 0, "t.vhd:1:1:@0ms:(assertion note): ***PASSED TEST\n", "", True),
                (Expect.PASS, 0, "t.vhd:1:1:@0ms:(assertion error): ***FAILED TEST\n", "", False)):
            fault = fault_of(Case("", expect, []), Outcome([], status, stdout, stderr, 0))
            self.assertEqual(fault is None, passes, (expect, stdout, stderr))


class Markers(unittest.TestCase):
    def check(self, stderr: str, status: int = 1) -> None:
        markers = read_markers("fine\nwrong -- error: no such -- warning: odd\n")
        check_diagnostics(Path("t.vhd"), markers, Outcome([], status, "", stderr, 0))

    def test_only_the_marked_messages_pass(self) -> None:
        good = "t.vhd:2:1: error: no such name\nt.vhd:2:3: warning: odd\n"
        self.check(good)
        for bad in (good.replace(":2:1", ":1:1"), good.replace("odd", "even"), good + "t.vhd:1:1: error: more\n"):
            self.assertRaises(Failure, self.check, bad)
        self.assertRaises(Failure, self.check, good, -11)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
