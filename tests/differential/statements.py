"""Random sequential statements, and the objects that they work on."""

from collections.abc import Callable
from dataclasses import dataclass
from random import Random

from tests.differential.expressions import COLOURS, WIDTHS, Expressions, Objects, Vector, bits_literal

DEPTH = 3


@dataclass
class Target:
    name: str
    value: Callable[[int], str]  # makes a value for it, of the given depth


def indent(lines: list[str]) -> list[str]:
    return [f"  {line}" for line in lines]


def declare(random: Random, kind: str, prefix: str) -> tuple[Objects, list[str]]:
    """Signals or variables of every type, and their declarations."""
    vectors = [Vector(f"{prefix}_v{i}", random.randint(70, 80), random.choice(WIDTHS), random.random() < 0.6)
               for i in range(2)]
    objects = Objects([f"{prefix}_i0", f"{prefix}_i1"], [f"{prefix}_l0", f"{prefix}_l1"], vectors, [f"{prefix}_b"],
                      [f"{prefix}_t"], [f"{prefix}_m"], [f"{prefix}_g"])
    parts = [f"{name} : integer := {random.randint(-99, 99)}" for name in objects.integers]
    parts += [f"{name} : std_logic := '{random.choice('01')}'" for name in objects.logics]
    parts += [f"{each.name} : std_logic_vector({each.range}) := {bits_literal(random, each.width)}" for each in vectors]
    parts += [
        f"{prefix}_b : bundle := ('0', 5, {bits_literal(random, 8)}, {random.choice(COLOURS)})",
        f"{prefix}_t : table := (2 | -1 => 17, 1 downto 0 => -4, others => {random.randint(0, 99)})",
        f"{prefix}_m : memory := (others => {bits_literal(random, 8)})",
        f"{prefix}_g : grid := (green => \"10\", others => (others => '0'))",
    ]
    return objects, [f"{kind} {part};" for part in parts]


def waveform(random: Random, value: Callable[[int], str]) -> str:
    """The right side of a signal assignment."""
    if random.random() < 0.4:
        return value(DEPTH - 1)
    delays = sorted(random.sample(range(9), random.choice([1, 1, 2, 3])))
    mechanism = random.choice(["", "", "inertial ", "transport ",
                               f"reject {random.randint(0, delays[0])} ns inertial "])
    return mechanism + ", ".join(f"{value(1)} after {delay} ns" for delay in delays)


class Statements:
    def __init__(self, expressions: Expressions, variables: Objects, driven: Objects, signals: Objects) -> None:
        self.random = expressions.random
        self.expressions = expressions
        self.variables = variables
        self.driven = driven
        self.signals = signals
        self.loops = 0

    def target(self, objects: Objects) -> Target:
        make, choice = self.expressions, self.random.choice
        vector = choice(objects.vectors)
        width = choice([vector.width, self.random.randint(1, vector.width)])
        bundle, memory = choice(objects.bundles), choice(objects.memories)
        return choice([
            Target(choice(objects.integers), make.stored_integer),
            Target(choice(objects.logics), make.logic),
            Target(choice(objects.logics), make.logic),
            Target(make.slice_of(vector, width, 1), lambda depth: make.vector(width, depth)),
            Target(vector.name, lambda depth: make.vector(vector.width, depth)),
            Target(f"{vector.name}({make.index(vector.low, vector.width, 1)})", make.logic),
            Target(bundle, make.bundle),
            Target(f"{bundle}.count", make.stored_integer),
            Target(f"{bundle}.bits(5 downto 2)", lambda depth: make.vector(4, depth)),
            Target(f"{choice(objects.tables)}({make.index(-2, 6, 1)})", make.stored_integer),
            Target(f"{memory}({make.index(0, 4, 1)})", lambda depth: make.vector(8, depth)),
            Target(f"{choice(objects.grids)}({make.colour(1)}, {make.index(1, 2, 1)})", make.logic),
        ])

    def assign_variable(self) -> list[str]:
        target = self.target(self.variables)
        return [f"{target.name} := {target.value(DEPTH)};"]

    def assign_signal(self) -> list[str]:
        target = self.target(self.driven)
        return [f"{target.name} <= {waveform(self.random, target.value)};"]

    def move_overlapping(self) -> list[str]:
        """Assignments whose value is made of their own target."""
        vector = self.random.choice(self.variables.vectors)
        table, bundle = self.variables.tables[0], self.variables.bundles[0]
        width, (first, second) = self.random.randint(1, vector.width), self.variables.integers
        return [self.random.choice([
            f"{self.expressions.slice_of(vector, width, 1)} := {self.expressions.slice_of(vector, width, 1)};",
            f"{table} := {table}(1 downto -2) & {table}(3 downto 2);",
            f"{table} := ({', '.join(f'{table}({i})' for i in range(-2, 4))});",
            f"{bundle} := ({bundle}.bits(0), ones({bundle}.bits), {bundle}.flag & {bundle}.bits(7 downto 1), red);",
            f"exchange({first}, {second});",
        ])]

    def report(self) -> list[str]:
        return [f"trace({self.expressions.image(DEPTH)});"]

    def wait(self) -> list[str]:
        """Always with a timeout, so that the process gets to its end."""
        names = [*self.signals.logics, *self.signals.integers, *self.signals.bundles]
        names += [vector.slice(0, self.random.randint(1, vector.width)).name for vector in self.signals.vectors]
        on = f" on {', '.join(self.random.sample(names, self.random.randint(1, 3)))}"
        until = f" until {self.expressions.boolean(1)}"
        clauses = self.random.choice(["", "", on, until, on + until, " until rising_edge(clk)"])
        if self.random.random() < 0.1:
            return [f"pulse({self.driven.logics[0]}, {self.random.randint(0, 3)} ns);"]
        return [f"wait{clauses} for ({self.expressions.index(0, 8, 1)}) * 1 ns;"]

    def branch(self, depth: int) -> list[str]:
        lines = [f"if {self.expressions.boolean(2)} then", *self.block(depth - 1)]
        if self.random.random() < 0.3:
            lines += [f"elsif {self.expressions.logic(1)} then", *self.block(depth - 1)]
        return [*lines, "else", *self.block(depth - 1), "end if;"]

    def case(self, depth: int) -> list[str]:
        selector, choices = self.random.choice([
            (f"{self.expressions.integer(2).text} rem 9", ["-3 to -1", "0 | 5", "4 downto 2"]),
            (self.expressions.colour(1), ["red", "blue to black"]),
            (f"std_logic'({self.expressions.logic(1)})", ["'0' | 'L'", "'1'"]),
            (f"{self.variables.bundles[0]}.bits(1 downto 0)", ['"00" | "11"', '"01"']),
        ])
        lines = [f"case {selector} is"]
        for choice in [*choices, "others"]:
            lines += indent([f"when {choice} =>", *self.block(depth - 1)])
        return [*lines, "end case;"]

    def loop(self, depth: int) -> list[str]:
        self.loops += 1
        name = f"k{self.loops}"
        bounds = self.random.choice(["1 to 3", "2 downto 0", f"1 to {self.expressions.index(0, 4, 1)}"])
        self.expressions.objects.integers.append(name)
        body = [f"  {self.random.choice(['next', 'exit'])} when {self.expressions.boolean(1)};", *self.block(depth - 1)]
        self.expressions.objects.integers.remove(name)
        return [f"for {name} in {bounds} loop", *body, "end loop;"]

    def statement(self, depth: int) -> list[str]:
        if depth > 0 and self.random.random() < 0.2:
            return self.random.choice([self.branch, self.case, self.loop])(depth)
        makers = [self.assign_variable, self.assign_signal, self.move_overlapping, self.report, self.wait]
        return self.random.choices(makers, [3, 5, 1, 3, 2])[0]()

    def block(self, depth: int, count: int = 0) -> list[str]:
        return indent([line for _ in range(count or self.random.randint(1, 2)) for line in self.statement(depth)])
