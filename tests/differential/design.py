"""A random design that reports every change of its signals, and ends by itself.

Each process numbers its reports, so their order counts although that of processes is free. Concurrent
statements read only signals declared before their target, so no loop of deltas can form.
"""

from random import Random

from tests.differential.expressions import Expressions, Objects, Vector
from tests.differential.statements import Statements, declare, indent, waveform

TOP = "random_design"
PROCESSES = 3
CONCURRENT_STATEMENTS = 8

CONTEXT = ["library ieee;", "use ieee.std_logic_1164.all;", "use ieee.numeric_std.all;", "use work.prelude.all;"]


def tracer(name: str) -> list[str]:
    return [
        "variable step : natural := 0;",
        "procedure trace (text : string) is",
        "begin",
        "  step := step + 1;",
        f'  report "{name} " & integer\'image(step) & ": " & text;',
        "end procedure;",
    ]


class Design:
    """`for_ghdl` leaves out what GHDL 2.0 gets wrong: most implicit signals, and some defaults of inout ports."""

    def __init__(self, seed: int, for_ghdl: bool) -> None:
        self.random = Random(seed)
        self.for_ghdl = for_ghdl
        self.declarations = ["signal clk : std_logic := '0';", "signal total : summed := 0;",
                             "signal wire : std_logic := 'Z';",
                             "signal tri : std_logic_vector(5 downto 0) := \"ZZZZZZ\";"]
        self.statements = ["clk <= not clk after 3 ns when now < 150 ns;"]
        self.resolved = Objects(["total"], ["wire"], [Vector("tri", 5, 6, True)])
        self.signals = self.resolved + Objects(logics=["clk"])

    def new_logic(self, name: str) -> str:
        self.declarations.append(f"signal {name} : std_logic;")
        self.signals.logics.append(name)
        return name

    def new_vector(self, name: str, width: int) -> Vector:
        vector = Vector(name, width + 2, width, self.random.random() < 0.5)
        self.declarations.append(f"signal {name} : std_logic_vector({vector.range});")
        self.signals.vectors.append(vector)
        return vector

    def earlier_signals(self) -> Expressions:
        return Expressions(self.random, self.signals + Objects())

    def add_assignment(self, name: str) -> None:
        make, width = self.earlier_signals(), self.random.randint(2, 40)
        vector, cut = self.new_vector(name, width), self.random.randint(1, width - 1)

        def wave(size: int) -> str:
            return f"{make.vector(size, 2)} after {self.random.choice([0, 0, 1, 2])} ns"

        self.statements += self.random.choice([
            [f"{name} <= {wave(width)} when {make.boolean(2)} else {wave(width)};"],
            [f"with {make.colour(1)} select {name} <= {wave(width)} when red | blue, {wave(width)} when others;"],
            [f"{vector.slice(0, cut).name} <= {waveform(self.random, lambda depth: make.vector(cut, depth))};",
             f"{vector.slice(cut, width - cut).name} <= {wave(width - cut)};"],
            [f"{name} <= {make.vector(width, 2)} when rising_edge(clk);"],
        ])

    def add_implicit_signal(self, name: str) -> None:
        source, delay = self.random.choice(self.signals.logics), f"{self.random.randint(0, 4)} ns"
        attribute = self.random.choice(["delayed", "delayed", "stable", "quiet"])
        value = f"{source}'stable" if self.for_ghdl else f"{source}'{attribute}({delay})"
        if self.for_ghdl or attribute != "delayed":
            value = f"'1' when {value} else '0'"
        self.statements.append(f"{self.new_logic(name)} <= {value};")

    def add_gate(self, name: str) -> None:
        a, b = self.random.choices(self.signals.logics, k=2)
        self.statements.append(f"{name}_gate : entity work.gate generic map ({self.random.randint(0, 4)} ns) "
                               f"port map ({a}, {b}, {self.new_logic(name)});")

    def add_stage(self, name: str) -> None:
        make, choice = self.earlier_signals(), self.random.choice
        source = choice(self.signals.vectors)
        width = self.random.randint(1, source.width)
        data = source.slice(self.random.randint(0, source.width - width), width).name
        enable = choice(["open", "'1'", choice(self.signals.logics), f"not {choice(self.signals.logics)}"])
        inputs = choice([
            f"d => {data}",
            f"d(0) => {choice(self.signals.logics)}"
            + (f", d({width - 1} downto 1) => {source.slice(0, width - 1).name}" if width > 1 else ""),
            f"d => {data} xor {make.vector_leaf(width, 0)}",
        ])
        output = self.new_vector(name, width + 2).slice(1, width).name
        architecture = choice(["clocked", "direct"])
        pad = choice(["open", "wire", "tri(2)"])
        if self.for_ghdl and (architecture, pad) != ("clocked", "wire"):
            pad = "open"
        self.statements += [
            f"{name}_stage : entity work.stage({architecture})",
            f"  generic map ({width}, {choice([0, 0, 2, 4])} ns)",
            f"  port map (clk => clk, enable => {enable}, {inputs}, q => {output}, pad => {pad});",
        ]

    def add_process(self, name: str, own: Objects) -> None:
        variables, declarations = declare(self.random, "variable", f"{name}_var")
        expressions = Expressions(self.random, variables + self.signals, self.signals)
        statements = Statements(expressions, variables, own + self.resolved, self.signals)
        body = ["for round in 1 to 8 loop", *statements.block(2, 12), "  wait for 1 ns;", "end loop;", "wait;"]
        self.statements += [f"{name} : process", *indent(declarations + tracer(name)),
                            "begin", *indent(body), "end process;"]

    def add_monitor(self) -> None:
        """One process sees every signal, so its reports also show which changes share a delta."""
        signals = self.signals
        images = {name: f"to_string({name})" for name in signals.integers + signals.logics}
        images |= {vector.name: f"to_string({vector.name})" for vector in signals.vectors}
        images |= {name: f"image({name})" for name in signals.bundles}
        images |= {name: f"to_string(sum(integer_vector'({name}(3), {name}(0), {name}(-2))))"
                   for name in signals.tables}
        images |= {name: " & ".join(f"to_string({name}({i}))" for i in range(4)) for name in signals.memories}
        tests = [f'if {name}\'event then trace("{name} " & {image}); end if;' for name, image in images.items()]
        self.statements += [f"monitor : process ({', '.join(images)})", *indent(tracer("monitor")), "begin",
                            *indent([*tests, "step := step + 100;"]), "end process;"]

    def generate(self) -> str:
        owned = {}
        for name in (f"p{i}" for i in range(PROCESSES)):
            owned[name], declarations = declare(self.random, "signal", name)
            self.declarations += declarations
            self.signals += owned[name]
        makers = [self.add_assignment, self.add_implicit_signal, self.add_gate, self.add_stage]
        for i in range(CONCURRENT_STATEMENTS):
            self.random.choice(makers)(f"c{i}")
        for name, own in owned.items():
            self.add_process(name, own)
        self.add_monitor()
        return "\n".join([*CONTEXT, "", f"entity {TOP} is", "end entity;", "", f"architecture test of {TOP} is",
                          *indent(self.declarations), "begin", *indent(self.statements), "end architecture;", ""])
