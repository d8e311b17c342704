-- A three-stage pipeline: fetch, execute, write back. Results are forwarded; a taken branch costs one cycle.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.isa.all;

entity cpu is
  port (
    clk, reset    : in  std_ulogic;
    fetch_address : out unsigned(15 downto 0);
    fetched       : in  word_t;
    request       : out request_t;
    read_data     : in  word_t;
    halted        : out std_ulogic);
end entity;

architecture rtl of cpu is
  type write_back_t is record
    target  : register_t;
    is_load : boolean;
    value   : word_t;
  end record;

  type state_t is record
    pc         : unsigned(15 downto 0);
    executing  : std_ulogic;
    halted     : std_ulogic;
    write_back : write_back_t;
  end record;

  constant initial : state_t := (
    pc => (others => '0'), executing => '0', halted => '0', write_back => (0, false, (others => '0')));

  signal r, r_next             : state_t := initial;
  signal registers             : words_t(register_t) := (others => (others => '0'));
  signal instruction           : instruction_t := decode(x"00000000");
  signal a, b, result, written : word_t := (others => '0');
  signal taken                 : boolean;
begin
  instruction <= decode(fetched);
  written     <= read_data when r.write_back.is_load else r.write_back.value;

  operands : process (instruction, r.write_back.target, written, registers)
    impure function operand (source : register_t) return word_t is
    begin
      if source /= 0 and source = r.write_back.target then
        return written;
      end if;
      return registers(source);
    end function;
  begin
    a <= operand(instruction.ra);
    b <= operand(instruction.rb);
  end process;

  unit : entity work.alu
    port map (
      opcode => instruction.opcode, a => a, b => b, immediate => instruction.immediate,
      result => result, taken => taken);

  control : process (r, instruction, result, taken)
    variable v : state_t;
  begin
    v := r;
    v.pc         := r.pc + 1;
    v.executing  := '1';
    v.write_back := (target => 0, is_load => instruction.opcode = op_load, value => result);
    if r.executing = '1' then
      v.write_back.target := instruction.rd;
      if instruction.opcode = op_call then
        v.write_back.value := std_ulogic_vector(resize(r.pc, 32));
      elsif instruction.opcode = op_halt then
        v.halted := '1';
      end if;
      if taken then
        v.pc        := unsigned(result(v.pc'range));
        v.executing := '0';
      end if;
    end if;
    if v.halted = '1' then
      v.pc        := r.pc;
      v.executing := '0';
    end if;
    r_next <= v;
  end process;

  clocked : process (clk)
  begin
    if rising_edge(clk) then
      if r.write_back.target /= 0 then
        registers(r.write_back.target) <= written;
      end if;
      if reset = '1' then
        r <= initial;
      else
        r <= r_next;
      end if;
    end if;
  end process;

  fetch_address   <= r.pc;
  halted          <= r.halted;
  request.read    <= r.executing when instruction.opcode = op_load else '0';
  request.write   <= r.executing when instruction.opcode = op_store else '0';
  request.address <= result;
  request.data    <= b;
end architecture;
