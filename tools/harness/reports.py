"""Brings the output of vcomp, GHDL and NVC into one form, so that it can be compared."""

import difflib
import re
from collections.abc import Sequence
from itertools import islice

from tools.harness.process import Failure

_FEMTOSECONDS = {"fs": 1, "ps": 10**3, "ns": 10**6, "us": 10**9, "ms": 10**12, "sec": 10**15}
_TIME = r"(?P<count>\d+)(?P<unit>fs|ps|ns|us|ms|sec)"
_SEVERITY = r"(?P<severity>note|warning|error|failure)"
_REPORTS = [
    re.compile(rf".*?:\d+:\d+:@{_TIME}:\((?:report|assertion) {_SEVERITY}\): ?(?P<text>.*)"),
    re.compile(rf"(?:.*?:\d+:\d+: )?{_SEVERITY}: (?:{_TIME}\+\d+|\(init\)): ?(?P<text>.*)"),  # NVC's compact form
]
_CHATTER = re.compile(r"(\S+: ?info: )?simulation (stopped|finished) .*|digest [0-9a-f]+")


def normalise(output: str) -> list[str]:
    """The lines that the design wrote, in order; then its reports, by time and within one time by text."""
    written: list[str] = []
    reports: list[tuple[int, str, str]] = []
    for line in output.splitlines():
        match = next(filter(None, (form.fullmatch(line) for form in _REPORTS)), None)
        if match:
            time = int(match["count"]) * _FEMTOSECONDS[match["unit"]] if match["count"] else 0
            reports.append((time, match["severity"], match["text"].rstrip()))
        elif not _CHATTER.fullmatch(line):
            written.append(line)
    return written + [f"@{time} fs {severity}: {text}" for time, severity, text in sorted(reports)]


def require_same(first_name: str, first: Sequence[str], second_name: str, second: Sequence[str]) -> None:
    if list(first) != list(second):
        difference = difflib.unified_diff(first, second, first_name, second_name, n=1, lineterm="")
        raise Failure("\n".join([f"{first_name} and {second_name} differ", *islice(difference, 30)]))
