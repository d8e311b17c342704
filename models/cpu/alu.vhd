library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.isa.all;

entity alu is
  port (
    opcode    : in  opcode_t;
    a, b      : in  word_t;
    immediate : in  signed(15 downto 0);
    result    : out word_t;
    taken     : out boolean);
end entity;

architecture rtl of alu is
begin
  arithmetic : process (all)
    variable x, y, z : unsigned(31 downto 0);
  begin
    x := unsigned(a);
    y := unsigned(signed(b) + immediate);
    case opcode is
      when op_add => z := x + y;
      when op_sub => z := x - y;
      when op_mul => z := resize(x * y, 32);
      when op_and => z := x and y;
      when op_or  => z := x or y;
      when op_xor => z := x xor y;
      when op_shl => z := shift_left(x, to_integer(y(4 downto 0)));
      when op_shr => z := shift_right(x, to_integer(y(4 downto 0)));
      when op_load | op_store | op_call => z := unsigned(signed(a) + immediate);
      when others => z := unsigned(resize(immediate, 32));
    end case;
    result <= std_ulogic_vector(z);
  end process;

  with opcode select taken <=
    a = b                  when op_beq,
    a /= b                 when op_bne,
    signed(a) < signed(b)  when op_blt,
    signed(a) >= signed(b) when op_bge,
    true                   when op_call,
    false                  when others;
end architecture;
