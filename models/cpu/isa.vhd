-- The instruction set and the data bus of a small 32-bit CPU with 16 registers.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

package isa is
  subtype word_t is std_ulogic_vector(31 downto 0);
  type words_t is array (natural range <>) of word_t;

  -- Register 0 always reads as zero.
  subtype register_t is natural range 0 to 15;

  type opcode_t is (
    op_add, op_sub, op_mul, op_and, op_or, op_xor, op_shl, op_shr,  -- rd := ra OP (rb + immediate)
    op_load,                                                        -- rd := memory(ra + immediate)
    op_store,                                                       -- memory(ra + immediate) := rb
    op_beq, op_bne, op_blt, op_bge,                                 -- if ra OP rb, go to immediate
    op_call,                                                        -- rd := next address; go to ra + immediate
    op_halt);

  type instruction_t is record
    opcode     : opcode_t;
    rd, ra, rb : register_t;
    immediate  : signed(15 downto 0);
  end record;

  function encode (instruction : instruction_t) return word_t;
  function decode (word : word_t) return instruction_t;

  -- Addresses count words, and the negative ones belong to devices. Read data comes one cycle later.
  type request_t is record
    read    : std_ulogic;
    write   : std_ulogic;
    address : word_t;
    data    : word_t;
  end record;

  function device_address (request : request_t) return integer;
end package;

package body isa is
  function encode (instruction : instruction_t) return word_t is
  begin
    return std_ulogic_vector(
      to_unsigned(opcode_t'pos(instruction.opcode), 4) & to_unsigned(instruction.rd, 4) &
      to_unsigned(instruction.ra, 4) & to_unsigned(instruction.rb, 4) & unsigned(instruction.immediate));
  end function;

  function decode (word : word_t) return instruction_t is
  begin
    return (opcode    => opcode_t'val(to_integer(unsigned(word(31 downto 28)))),
            rd        => to_integer(unsigned(word(27 downto 24))),
            ra        => to_integer(unsigned(word(23 downto 20))),
            rb        => to_integer(unsigned(word(19 downto 16))),
            immediate => signed(word(15 downto 0)));
  end function;

  function device_address (request : request_t) return integer is
  begin
    return to_integer(signed(request.address(7 downto 0)));
  end function;
end package body;
