"""Works out which earlier files of a suite a test depends on.

A suite analyses file after file into lasting libraries, and replaces units as it goes. vcomp reads a whole
design in one run, so each test is given just the files whose units it names.
"""

import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

Unit = tuple[str, str]  # library and name


@dataclass(frozen=True)
class Source:
    library: str
    path: Path

    @cached_property
    def text(self) -> str:
        return re.sub(r'--.*|"[^"\n]*"', "", self.path.read_text(encoding="latin-1").lower())

    def units(self, pattern: str) -> list[Unit]:
        return [(self.library, name) for name in re.findall(pattern, self.text)]

    @cached_property
    def primaries(self) -> list[Unit]:
        return self.units(r"\b(?:entity|package|configuration)\s+(\w+)\s+(?:is|of\s+[\w.]+\s+is)\b")

    @cached_property
    def completed(self) -> list[Unit]:
        """The primary units that this file has an architecture or a body for."""
        return self.units(r"\b(?:architecture\s+\w+\s+of|package\s+body)\s+(?:work\.)?(\w+)")

    @cached_property
    def named(self) -> set[Unit]:
        named = {*self.completed, *self.units(r"\bconfiguration\s+\w+\s+of\s+(\w+)")}
        for prefix, name in re.findall(r"\b(\w+)\s*\.\s*(?=(\w+))", self.text):
            library = self.library if prefix == "work" else prefix
            names = re.findall(r"\w+", self.text) if name == "all" else [name]
            named.update((library, each) for each in names)
        return named - set(self.primaries)

    def likely_top(self) -> str | None:
        """The last configuration or entity; in VESTS, the entity named as the test, or its configuration."""
        names: list[str] = re.findall(r"\b(?:entity|configuration)\s+(\w+)\s+(?:is|of)\b", self.text)
        marked = [name for name in names if re.fullmatch(r"c\d\ds\w+entw?", name)]
        if marked:
            configured: list[str] = re.findall(rf"\bconfiguration\s+(\w+)\s+of\s+{marked[-1]}\b", self.text)
            return (configured or marked)[-1]
        return names[-1] if names else None


class Libraries:
    def __init__(self) -> None:
        self.order: list[Source] = []
        self.files: dict[Unit, list[Source]] = {}  # of the primary unit, then of its secondary units

    def add(self, source: Source) -> None:
        self.order = [each for each in self.order if each != source] + [source]
        for unit in source.primaries:
            self.files[unit] = [source]
        for unit in source.completed:
            self.files.setdefault(unit, []).append(source)

    def delete(self, library: str) -> None:
        self.files = {unit: files for unit, files in self.files.items() if unit[0] != library}

    def needed_by(self, source: Source) -> list[Source]:
        found = {source}
        pending = [source] if self.files else []
        # A library exists only if it has a file, whether or not the test uses its units.
        for clause in re.findall(r"\blibrary\s([\w\s,]+);", source.text):
            for library in set(re.findall(r"\w+", clause)) - {"work", *(unit[0] for unit in source.named)}:
                pending += [files[0] for unit, files in self.files.items() if unit[0] == library][:1]
        found.update(pending)
        while pending:
            user = pending.pop()
            for unit in user.named - set(source.primaries):
                files = self.files.get(unit, [])
                # A new architecture or body needs only its primary unit.
                new = set(files[:1] if unit in user.completed else files) - found
                found |= new
                pending += new
        return [each for each in self.order if each in found and each != source]
