-- A two-pass assembler that runs during elaboration, so that programs can be written as VHDL constants.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.isa.all;

package assembler is
  subtype label_t is natural range 0 to 31;

  type line_kind_t is (plain, refers_to_label, defines_label);
  type line_t is record
    kind        : line_kind_t;
    name        : label_t;
    instruction : instruction_t;
  end record;
  type listing_t is array (natural range <>) of line_t;

  function mark (name : label_t) return line_t;
  function op (opcode : opcode_t; rd, ra, rb : register_t := 0; immediate : integer := 0) return line_t;
  function opi (opcode : opcode_t; rd, ra : register_t; immediate : integer) return line_t;
  function set (rd : register_t; value : integer) return line_t;
  function load (rd, base : register_t; offset : integer := 0) return line_t;
  function store (source, base : register_t; offset : integer := 0) return line_t;
  function branch (opcode : opcode_t; ra, rb : register_t; target : label_t) return line_t;
  function jump (target : label_t; link : register_t := 0) return line_t;

  -- Words past the end of the program halt the CPU.
  function assemble (listing : listing_t; size : positive) return words_t;
end package;

package body assembler is
  function op (opcode : opcode_t; rd, ra, rb : register_t := 0; immediate : integer := 0) return line_t is
  begin
    return (plain, 0, (opcode, rd, ra, rb, to_signed(immediate, 16)));
  end function;

  function mark (name : label_t) return line_t is
  begin
    return (defines_label, name, op(op_halt).instruction);
  end function;

  function opi (opcode : opcode_t; rd, ra : register_t; immediate : integer) return line_t is
  begin
    return op(opcode, rd, ra, immediate => immediate);
  end function;

  function set (rd : register_t; value : integer) return line_t is
  begin
    return opi(op_add, rd, 0, value);
  end function;

  function load (rd, base : register_t; offset : integer := 0) return line_t is
  begin
    return opi(op_load, rd, base, offset);
  end function;

  function store (source, base : register_t; offset : integer := 0) return line_t is
  begin
    return op(op_store, ra => base, rb => source, immediate => offset);
  end function;

  function branch (opcode : opcode_t; ra, rb : register_t; target : label_t) return line_t is
  begin
    return (refers_to_label, target, op(opcode, ra => ra, rb => rb).instruction);
  end function;

  function jump (target : label_t; link : register_t := 0) return line_t is
  begin
    return (refers_to_label, target, op(op_call, rd => link).instruction);
  end function;

  function assemble (listing : listing_t; size : positive) return words_t is
    type addresses_t is array (label_t) of natural;
    variable addresses   : addresses_t;
    variable address     : natural;
    variable instruction : instruction_t;
    variable code        : words_t(0 to size - 1) := (others => encode(op(op_halt).instruction));
  begin
    for pass in 1 to 2 loop
      address := 0;
      for i in listing'range loop
        if listing(i).kind = defines_label then
          addresses(listing(i).name) := address;
          next;
        end if;
        instruction := listing(i).instruction;
        if listing(i).kind = refers_to_label then
          instruction.immediate := to_signed(addresses(listing(i).name), 16);
        end if;
        code(address) := encode(instruction);
        address := address + 1;
      end loop;
    end loop;
    return code;
  end function;
end package body;
