"""Finds the cases of a conformance suite: those that VESTS' .exp files list, and every other VHDL file."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum
from pathlib import Path

from tests.conformance.libraries import Libraries, Source


class Expect(Enum):
    ACCEPT = "accept"  # analyses without an error
    PASS = "pass"  # runs to its end, and reports no failure
    REJECT = "reject"  # gets a located error before it runs
    FAIL = "fail"  # analyses, and gets an error in elaboration or in the run


@dataclass
class Case:
    group: str
    expect: Expect
    sources: list[Source]  # in order of analysis; the last is the one under test
    top: str | None = None
    stop_time: str | None = None
    writers: list["Case"] = field(default_factory=list)  # run first, since they write what this one reads
    data: dict[str, Path] = field(default_factory=dict)  # files to copy, by the name that the test opens

    @property
    def path(self) -> Path:
        return self.sources[-1].path


def expectation_of(path: Path) -> Expect:
    if {"simulator_failure", "simulation_failure"} & set(path.parts):
        return Expect.FAIL
    if {"non_compliant", "analyzer_failure"} & set(path.parts):
        return Expect.REJECT
    return Expect.ACCEPT if "ashenden" in path.parts else Expect.PASS


class ListReader:
    """Follows one .exp file, whose tests share their libraries and the files that they write."""

    def __init__(self, listing: Path, group: str) -> None:
        self.listing = listing
        self.group = group
        self.libraries = Libraries()
        self.writers: dict[str, Case] = {}

    def cases(self) -> Iterator[Case]:
        for line in self.listing.read_text(encoding="latin-1").splitlines():
            command, *arguments = line.partition("#")[0].split() or [""]
            if command == "delete_lib":
                self.libraries.delete(arguments[0])
            elif command.endswith("compliant_test") and (self.listing.parent / arguments[0]).is_file():
                yield self.case(command, self.listing.parent / arguments[0], arguments[1:])

    def case(self, command: str, path: Path, arguments: list[str]) -> Case:
        settings = {key: value for key, _, value in (argument.partition("=") for argument in arguments)}
        source = Source(settings.get("LIBRARY", "work"), path)
        expect = {"build_compliant_test": Expect.ACCEPT, "run_compliant_test": Expect.PASS}.get(command)
        case = Case(self.group, expect or expectation_of(path), [*self.libraries.needed_by(source), source],
                    settings.get("ENTITY"), settings.get("STOP"))
        if case.expect == Expect.ACCEPT:
            self.libraries.add(source)
        self.link_files(case, settings.get("INPUT"))
        return case

    def link_files(self, case: Case, stored_input: str | None) -> None:
        """The format of a binary file is the simulator's own, so a stored copy is only a last resort."""
        text = case.path.read_text(encoding="latin-1")
        names = re.findall(r'"(\w+\.\w+)"', text)
        case.writers = [self.writers[name] for name in dict.fromkeys(names) if name in self.writers]
        if re.search(r"\bwrite_mode\b", text, re.IGNORECASE):
            self.writers.update(dict.fromkeys(names, case))
            case.writers = []
        if stored_input and not case.writers:
            name, _, stored = stored_input.partition(":")
            if (self.listing.parent / stored).is_file():
                case.data[Path(name).name] = self.listing.parent / stored


def find_cases(folder: Path, expect: Expect | None) -> list[Case]:
    """`expect` is for the files that no .exp file lists; by default their folders' names decide it."""
    cases: list[Case] = []
    listings = sorted(folder.rglob("*.exp"))

    def group_of(path: Path) -> str:
        return "/".join(path.relative_to(folder).parts or [folder.name])

    for listing in listings:
        cases += ListReader(listing, group_of(listing.parent)).cases()
    listed = {case.path for case in cases}
    for path in sorted(folder.rglob("*")):
        if path.suffix in (".vhd", ".vhdl") and path not in listed:
            home = next((listing.parent for listing in listings if listing.parent in path.parents), None)
            group = f"{group_of(home)} (unlisted)" if home else group_of(path.parent)
            cases.append(Case(group, expect or expectation_of(path), [Source("work", path)]))
    return cases
