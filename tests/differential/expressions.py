"""Random VHDL expressions that are valid and cannot fail at run time."""

from collections.abc import Callable
from dataclasses import dataclass, field
from random import Random

OBJECT_BOUND = 999  # of every integer object
LIMIT = 2**30
WIDTHS = [1, 2, 3, 4, 7, 8, 9, 15, 16, 17, 31, 32, 33, 63, 64, 65, 70]
COLOURS = ["red", "green", "blue", "black"]
RELATIONS = ["=", "/=", "<", "<=", ">", ">="]
LOGICAL = ["and", "or", "xor", "nand", "nor", "xnor"]


@dataclass(frozen=True)
class Vector:
    name: str
    left: int
    width: int
    descending: bool

    def index(self, position: int) -> int:
        return self.left - position if self.descending else self.left + position

    @property
    def low(self) -> int:
        return min(self.left, self.index(self.width - 1))

    @property
    def direction(self) -> str:
        return "downto" if self.descending else "to"

    @property
    def range(self) -> str:
        return f"{self.left} {self.direction} {self.index(self.width - 1)}"

    def slice(self, position: int, width: int) -> "Vector":
        part = Vector(self.name, self.index(position), width, self.descending)
        return Vector(f"{self.name}({part.range})", part.left, width, self.descending)


@dataclass
class Objects:
    """Names by type."""

    integers: list[str] = field(default_factory=list)
    logics: list[str] = field(default_factory=list)
    vectors: list[Vector] = field(default_factory=list)
    bundles: list[str] = field(default_factory=list)
    tables: list[str] = field(default_factory=list)
    memories: list[str] = field(default_factory=list)
    grids: list[str] = field(default_factory=list)

    def __add__(self, other: "Objects") -> "Objects":
        return Objects(**{kind: names + getattr(other, kind) for kind, names in vars(self).items()})


@dataclass(frozen=True)
class Integer:
    text: str
    bound: int  # of the magnitude

    def within(self, bound: int) -> "Integer":
        return self if self.bound <= bound else Integer(f"({self.text} rem {bound + 1})", bound)


def bits_literal(random: Random, width: int) -> str:
    letters = random.choices(["01", "0", "1", "0001", "01LH", "UX01ZWLH-"], [12, 1, 1, 2, 1, 1])[0]
    return '"' + "".join(random.choices(letters, k=width)) + '"'


class Expressions:
    """Every result is a primary, so it needs no further parentheses, and its type needs no context."""

    def __init__(self, random: Random, objects: Objects, signals: Objects | None = None) -> None:
        self.random = random
        self.objects = objects
        self.signals = signals  # those whose attributes may be read

    def one_of(self, *makers: Callable[[], str]) -> str:
        return self.random.choice(makers)()

    def index(self, low: int, count: int, depth: int) -> str:
        if self.random.random() < 0.4:
            return str(self.random.randrange(low, low + count))
        return f"{self.integer(depth - 1).text} mod {count} + ({low})"

    def stored_integer(self, depth: int) -> str:
        return self.integer(depth).within(OBJECT_BOUND).text

    def integer_leaf(self) -> Integer:
        choice = self.random.choice
        text = self.one_of(
            lambda: f"integer'({self.random.randint(-OBJECT_BOUND, OBJECT_BOUND)})",
            lambda: choice(self.objects.integers),
            lambda: choice(self.objects.integers),
            lambda: f"{choice(self.objects.bundles)}.count",
        )
        return Integer(text, OBJECT_BOUND)

    def arithmetic(self, depth: int) -> Integer:
        a, b = self.integer(depth - 1), self.integer(depth - 1)
        operator = self.random.choice(["+", "-", "*", "/", "mod", "rem", "**"])
        if operator in "+-":
            a, b = a.within(LIMIT // 2), b.within(LIMIT // 2)
            return Integer(f"({a.text} {operator} {b.text})", a.bound + b.bound)
        if operator == "*":
            a, b = a.within(32767), b.within(32767)
            return Integer(f"({a.text} * {b.text})", a.bound * b.bound)
        if operator == "**":
            return Integer(f"({a.within(30).text} ** ({b.text} mod 6))", 30**5)
        divisor = self.one_of(lambda: f"(2 * {b.within(500).text} + 1)",
                              lambda: f"({self.random.choice([1, 2, 7, 16, -8])})")
        return Integer(f"({a.text} {operator} {divisor})", max(a.bound, 1001))

    def integer(self, depth: int) -> Integer:
        if depth <= 0:
            return self.integer_leaf()
        if self.random.random() < 0.45:
            return self.arithmetic(depth)
        choice, below = self.random.choice, depth - 1
        text = self.one_of(
            lambda: f"({choice(['-', 'abs '])}{self.stored_integer(below)})",
            lambda: f"{choice(['minimum', 'maximum'])}({self.stored_integer(below)}, {self.stored_integer(below)})",
            lambda: f"pick({self.boolean(below)}, b => {self.stored_integer(below)},"
                    f" a => {self.stored_integer(below)})",
            lambda: f"to_integer({self.number(choice(['signed', 'unsigned']), self.random.randint(1, 16), below)})",
            lambda: f"ones({self.vector(choice(WIDTHS), below)})",
            lambda: f"integer(colour'pos({self.colour(below)}))",
            lambda: f"integer(std_logic'pos({self.logic(below)}))",
            lambda: f"{choice(self.objects.tables)}({self.index(-2, 6, depth)})",
            lambda: f"integer(real({self.stored_integer(below)}) * {choice(['0.37', '1.0 / 3.0', '12.0'])} + 0.001)",
            lambda: f"integer(({self.stored_integer(below)} * 7 ns) / 300 ps)",
        )
        return Integer(text, 65535)

    def colour(self, depth: int) -> str:
        if depth > 0 and self.random.random() < 0.5:
            return f"colour'val({self.index(0, 4, depth)})"
        return self.one_of(lambda: self.random.choice(COLOURS),
                           lambda: f"{self.random.choice(self.objects.bundles)}.hue")

    def signal_test(self) -> str:
        if not self.signals:
            return self.random.choice(["true", "false"])
        choice = self.random.choice
        logic = choice(self.signals.logics)
        anything = choice([logic, *self.signals.integers, *self.signals.bundles, choice(self.signals.vectors).name])
        return self.one_of(
            lambda: f"{anything}'{choice(['event', 'active'])}",
            lambda: f"({anything}'{choice(['last_event', 'last_active'])} < {self.random.randint(1, 6)} ns)",
            lambda: f"{choice(['rising_edge', 'falling_edge'])}({logic})",
            lambda: f"({logic}'last_value = {self.logic(0)})",
        )

    def boolean(self, depth: int) -> str:
        choice, below, width = self.random.choice, depth - 1, self.random.choice(WIDTHS)
        if depth <= 0:
            return self.one_of(self.signal_test, lambda: f"({self.logic(0)} = '1')")
        relation, kind = choice(RELATIONS), choice(["signed", "unsigned"])
        return self.one_of(
            lambda: f"({self.integer(below).text} {relation} {self.integer(below).text})",
            lambda: f"({self.boolean(below)} {choice(LOGICAL)} {self.boolean(below)})",
            lambda: f"(not {self.boolean(below)})",
            lambda: f"({self.vector(width, below)} {relation} {self.vector(choice([width, 4]), below)})",
            lambda: f"({self.number(kind, width, below)} {relation} {self.number(kind, choice(WIDTHS), below)})",
            lambda: f"({self.number(kind, width, below)} {relation} abs {self.integer(below).text})",
            lambda: f"({self.bundle(below)} {choice(['=', '/='])} {self.bundle(below)})",
            lambda: f"({self.colour(below)} {relation} {self.colour(below)})",
            lambda: f"is_x({self.vector(width, below)})",
            lambda: f"(?? {self.logic(below)})",
            self.signal_test,
        )

    def logic(self, depth: int) -> str:
        choice, below = self.random.choice, depth - 1
        if depth <= 0:
            return self.one_of(
                lambda: "std_logic'('" + choice("0101010101ZLHXUW") + "')",
                lambda: choice(self.objects.logics),
                lambda: choice(self.objects.logics),
                lambda: f"{choice(self.objects.bundles)}.flag",
            )
        vector = choice(self.objects.vectors)
        return self.one_of(
            lambda: f"({self.logic(below)} {choice(LOGICAL)} {self.logic(below)})",
            lambda: f"(not {self.logic(below)})",
            lambda: f"({choice(LOGICAL)} {self.vector(choice(WIDTHS), below)})",
            lambda: f"{vector.name}({self.index(vector.low, vector.width, depth)})",
            lambda: f"{choice(self.objects.grids)}({self.colour(below)}, {self.index(1, 2, depth)})",
            lambda: f"to_x01({self.logic(below)})",
        )

    def slice_of(self, vector: Vector, width: int, depth: int) -> str:
        """A part of the vector, at a place that is known only at run time if there is depth left."""
        if depth <= 0 or self.random.random() < 0.5:
            if width == vector.width:
                return vector.name
            return vector.slice(self.random.randint(0, vector.width - width), width).name
        low = self.index(vector.low, vector.width - width + 1, 1)
        bounds = [f"{low} + {width - 1}", low]
        return f"{vector.name}({f' {vector.direction} '.join(bounds if vector.descending else bounds[::-1])})"

    def vector_leaf(self, width: int, depth: int) -> str:
        fitting = [vector for vector in self.objects.vectors if vector.width >= width]
        if width == 8 and depth > 0 and self.random.random() < 0.5:
            return f"{self.random.choice(self.objects.memories)}({self.index(0, 4, depth)})"
        if fitting and self.random.random() < 0.7:
            return self.slice_of(self.random.choice(fitting), width, depth)
        return f"std_logic_vector'({bits_literal(self.random, width)})"

    def concatenation(self, width: int, depth: int) -> str:
        if width == 1:
            return f"std_logic_vector'(0 => {self.logic(depth - 1)})"
        cut = self.random.choice([1, width - 1, self.random.randint(1, width - 1)])
        parts = [self.logic(depth - 1) if size == 1 else self.vector(size, depth - 1) for size in (cut, width - cut)]
        return f"std_logic_vector'({parts[0]} & {parts[1]})"

    def vector(self, width: int, depth: int) -> str:
        choice, below = self.random.choice, depth - 1
        if depth <= 0:
            return self.vector_leaf(width, depth)
        return self.one_of(
            lambda: self.vector_leaf(width, depth),
            lambda: self.concatenation(width, depth),
            lambda: f"({self.vector(width, below)} {choice(LOGICAL)} {self.vector(width, below)})",
            lambda: f"({self.vector(width, below)} {choice(LOGICAL)} {self.logic(below)})",
            lambda: f"(not {self.vector(width, below)})",
            lambda: f"({self.vector(width, below)} {choice(['sll', 'srl', 'rol', 'ror'])}"
                    f" {self.integer(0).within(width).text})",
            lambda: f"reversed({self.vector(width, below)})",
            lambda: f"std_logic_vector'(1 to {width} => {self.logic(below)})",
            lambda: f"std_logic_vector({self.number_operation(choice(['signed', 'unsigned']), width, depth)})",
            lambda: f"std_logic_vector({self.number_operation(choice(['signed', 'unsigned']), width, depth)})",
        )

    def number(self, kind: str, width: int, depth: int) -> str:
        if depth > 0 and self.random.random() < 0.5:
            return self.number_operation(kind, width, depth)
        return f"{kind}({self.vector(width, depth)})"

    def number_operation(self, kind: str, width: int, depth: int) -> str:
        choice, below, narrower = self.random.choice, depth - 1, self.random.randint(1, width)
        a = self.number(kind, width, below)
        shift = choice(["shift_left", "shift_right", "rotate_left", "rotate_right"])
        return self.one_of(
            lambda: f"({a} {choice('+-')} {self.number(kind, narrower, below)})",
            lambda: f"({a} {choice('+-')} abs {self.integer(below).text})",
            lambda: f"resize({a} * {self.number(kind, narrower, below)}, {width})",
            lambda: f"({a} {choice(['/', 'mod', 'rem'])} ({self.number(kind, width, below)} or {width}d\"1\"))",
            lambda: f"{shift}({a}, {self.index(0, width + 2, depth)})",
            lambda: f"resize({self.number(kind, choice(WIDTHS), below)}, {width})",
            lambda: f"to_{kind}({'abs ' if kind == 'unsigned' else ''}{self.integer(below).text}, {width})",
            lambda: f"({choice(['-', 'abs ']) if kind == 'signed' else 'not '}{a})",
        )

    def bundle(self, depth: int) -> str:
        if depth <= 0 or self.random.random() < 0.4:
            return self.random.choice(self.objects.bundles)
        values = [self.logic(depth - 1), self.stored_integer(depth - 1), self.vector(8, depth - 1),
                  self.colour(depth - 1)]
        if self.random.random() < 0.5:
            values = [f"{name} => {value}" for name, value in zip(["flag", "count", "bits", "hue"], values)]
            self.random.shuffle(values)
        return f"bundle'({', '.join(values)})"

    def image(self, depth: int) -> str:
        return self.one_of(
            lambda: f"integer'image({self.integer(depth).text})",
            lambda: f"boolean'image({self.boolean(depth)})",
            lambda: f"std_logic'image({self.logic(depth)})",
            lambda: f"shape({self.vector(self.random.choice(WIDTHS), depth)})",
            lambda: f"to_hstring({self.vector(self.random.choice(WIDTHS), depth)})",
            lambda: f"image({self.bundle(depth)})",
        )
