"""Random designs made of the shapes of process that the kernel has a faster way to run."""

from random import Random

DELAYS = ["", "", " after 1 ns", " after 2 ns", " after 2 ns", " after 1300 ps", " after 40 ns"]
WIDTH = 40

STIMULUS = """
  process
    variable state : natural := {seed};
    variable level : std_logic;
    impure function pick (count : positive) return natural is
    begin
      state := (state * 75 + 74) mod 65537;
      return state / 7 mod count;
    end function;
    constant levels : std_logic_vector(0 to 15) := "010101010101LHXZ";
  begin
    for i in 1 to 150 loop
      clk <= levels(i mod 2) when pick(20) > 0 else levels(pick(16));
      level := levels(pick(12));
      case pick(8) is
        when 0 => a <= levels(pick(16));
        when 1 => b <= level after pick(3) * 1 ns;
        when 2 => reset <= '1', '0' after (1 + pick(9)) * 1 ns;
        when 3 => data(pick(data'length)) <= level;
        when 4 => data <= not data(data'high - 1 downto 0) & a;
        when others => null;
      end case;
      wait for pick(4) * 1500 ps;
      write(output, to_string(now / 1 ps) & {images} & LF);
    end loop;
    wait for 1 fs;
    std.env.finish;
  end process;
"""


class Design:
    """Without a delay, a process is sensitive only to earlier signals, so every time step settles."""

    def __init__(self, seed: int, with_attributes: bool, huge: bool) -> None:
        self.random = Random(seed)
        self.seed = seed
        self.huge = huge
        self.signals: list[tuple[str, str]] = []
        self.statements: list[str] = []
        self.declarations: list[str] = []
        self.bits = ["a", "b", "clk"]
        self.vectors = ["data"]
        self.numbers: list[str] = []
        shapes = [self.gate] * 6 + [self.flip_flop, self.latch, self.copy, self.copy, self.register, self.register,
                                    self.counter, self.memory, self.ring, self.bitwise, self.pieces, self.bus,
                                    self.signal_memory, self.sample]
        if with_attributes:
            shapes.append(self.attribute)
        for _ in range(self.random.randint(10, 50)):
            self.statements.append(self.random.choice(shapes)())

    def text(self) -> str:
        images = " & ".join(f'" " & to_string({name})' for name, _ in self.signals)
        return "\n".join([
            "library ieee; use ieee.std_logic_1164.all; use std.textio.all;",
            "entity top is end;\narchitecture test of top is",
            f"  subtype word is std_logic_vector({WIDTH - 1} downto 0);",
            "  signal a, b, clk, reset : std_logic := '0';\n  signal data : word := (others => '0');",
            *(f"  signal {name} : {subtype};" for name, subtype in self.signals),
            *self.declarations, "begin", *self.statements,
            STIMULUS.format(seed=self.seed % 60000, images=images), "end;\n"])

    def declare(self, subtype: str, pool: list[str]) -> str:
        name = f"s{len(self.signals)}"
        self.signals.append((name, subtype))
        pool.append(name)
        return name

    def new_bit(self) -> str:
        return self.declare(self.random.choice(["std_logic", "std_logic := '0'", "std_ulogic := '1'"]), self.bits)

    def new_vector(self) -> str:
        return self.declare("word := (others => '0')", self.vectors)

    def bit(self) -> str:
        if self.random.random() < 0.2:
            return f"{self.vector()}({self.random.randrange(WIDTH)})"
        return self.random.choice(self.bits)

    def vector(self) -> str:
        return self.random.choice(self.vectors)

    def delay(self) -> str:
        return self.random.choice(DELAYS)

    def logic(self) -> str:
        text = self.bit()
        for _ in range(self.random.choice([0, 1, 1, 1, 2, 3, 5])):
            text = f"({text} {self.random.choice(['and', 'or', 'xor', 'nand', 'nor'])} {self.bit()})"
        return self.random.choice(["", "not "]) + text

    def clocked(self, declarations: str, on_reset: str, on_edge: str, clock: str) -> str:
        edge = self.random.choice([f"rising_edge({clock})"] * 3 + [f"falling_edge({clock})", f"{clock}'event",
                                                                   f"{clock}'event and {clock} = '1'"])
        start, body = self.random.choice([
            (f"({clock})", f"if {edge} then {on_edge} end if;"),
            (f"({clock})", f"if {edge} then if reset = '1' then {on_reset} else {on_edge} end if; end if;"),
            (f"({clock}, reset)", f"if reset = '1' then {on_reset} elsif {edge} then {on_edge} end if;"),
            ("", f"wait until {edge}; {on_edge}"),
            ("", f"wait until {edge}; {on_edge} wait until {clock} = '0'; {on_reset}")])
        return f"  process {start} {declarations} begin {body} end process;"

    def clock(self) -> str:
        return self.random.choice(["clk", "clk", self.random.choice(self.bits)])

    def gate(self) -> str:
        value = self.logic() + self.delay()
        if self.random.random() < 0.2:
            value += f" when {self.bit()} = '1' else {self.bit()}{self.delay()}"
        elif self.random.random() < 0.2:
            test = self.logic()
            value = (f"'1'{self.delay()} when ({test}) = '1' else '0'{self.delay()} when ({test}) = '0'"
                     f" else 'X'{self.delay()}")
        return f"  {self.new_bit()} <= {self.random.choice(['', '', '', 'transport '])}{value};"

    def ring(self) -> str:
        enable, name = self.bit(), self.new_bit()
        return f"  {name} <= {name} nand {enable} after {self.random.randint(2, 9) * 500} ps;"

    def flip_flop(self) -> str:
        clock, name, delay = self.clock(), self.new_bit(), self.delay()
        return self.clocked("", f"{name} <= '0'{delay};", f"{name} <= {self.logic()}{delay};", clock)

    def latch(self) -> str:
        enable, data = self.bit(), self.bit()
        return f"  {self.new_bit()} <= {data}{self.delay()} when {enable} = '1';"

    def copy(self) -> str:
        source = self.vector()
        return f"  {self.new_vector()} <= {source};"

    def bitwise(self) -> str:
        value = f"{self.vector()} xor ({self.vector()} and {self.bit()}){self.delay()}"
        return f"  {self.new_vector()} <= {value};"

    def pieces(self) -> str:
        cut, source, logic = self.random.randint(2, WIDTH - 2), self.vector(), self.logic()
        name = self.new_vector()
        return (f"  {name}({cut - 1} downto 0) <= {source}({WIDTH - 1} downto {WIDTH - cut});\n"
                f"  {name}({cut}) <= {logic}{self.delay()};")

    def register(self) -> str:
        clock, name = self.clock(), self.new_vector()
        load = f"if {self.bit()} = '1' then {name} <= {self.vector()}{self.delay()}; end if;"
        return self.clocked("", f"{name} <= (others => '0');", load, clock)

    def counter(self) -> str:
        name = self.declare("natural := 0", self.numbers)
        step = (f"if {self.bit()} = '1' and n < 6 then n := n + 1; end if;"
                f" if n = 3 then report \"{name}\"; end if; {name} <= n / 2 * 70000;")
        return self.clocked("variable n : natural := 0;", "n := 0;", step, self.clock())

    def memory(self) -> str:
        clock, name = self.clock(), self.new_vector()
        address = f"{self.random.choice(self.numbers or ['1'])} mod 3"
        size = self.random.choice([3, 300])
        step = f"{name} <= m({address}); if {self.bit()} = '1' then m({address}) := {self.vector()}; end if;"
        store = f"type store is array (0 to {size}) of word; variable m : store;"
        return self.clocked(store, "null;", step, clock)

    def signal_memory(self) -> str:
        """Its size decides whether the kernel scans it, lists what is written, or keeps no next values."""
        size = self.random.choice([4, 30, 30, 400, 400] + ([220_000] if self.huge else []))
        store = f"m{len(self.declarations)}"
        self.declarations.append(f"  type {store}_t is array (0 to {size - 1}) of word;\n"
                                 f"  signal {store} : {store}_t := (others => (others => '0'));")
        count = min(size, self.random.choice([1, 2, 3, 100]))
        stride = self.random.choice([1, size // 2 - 1])
        index = f"(n + i * {stride}) mod {size}"
        step = (f"for i in 1 to {count} loop {store}({index}) <= {self.vector()}; end loop;"
                f" {store}(n)(3) <= {self.bit()}; n := (n + 1) mod 3;")
        address = f"({self.random.choice(self.numbers or ['0'])} + 1) mod 3"
        writer = self.clocked("variable n : natural := 0;", "null;", step, self.clock())
        return f"{writer}\n  process ({store}) begin {self.new_vector()} <= {store}({address}); end process;"

    def sample(self) -> str:
        trigger, source = self.bit(), self.vector()
        return f"  process ({trigger}) begin {self.new_vector()} <= {source}; end process;"

    def bus(self) -> str:
        values = [f"{self.bit()}{self.delay()} when {self.bit()} = '1' else 'Z'" for _ in range(2)]
        name = self.declare("std_logic", self.bits)
        return "\n".join(f"  {name} <= {value};" for value in [*values, "'H'"])

    def attribute(self) -> str:
        source = self.random.choice(self.bits)
        if self.random.random() < 0.25:
            name = self.declare("std_logic := '0'", self.bits)
            return f"  process begin wait on {source}'transaction; {name} <= not {name}; end process;"
        value = self.random.choice([f"{source}'last_value", f"{source}'delayed(1 ns)",
                                    f"'1' when {source}'stable(2 ns) else '0'"])
        return f"  {self.new_bit()} <= {value};"
