-- Statements in the wrong place, on the wrong objects, or with faulty choices.
entity statements is
  port (i : in bit; n : in integer range 0 to 3);
end;

architecture test of statements is
  signal s : bit;
  function f return bit is
  begin
    wait; -- error: a function cannot wait
    return s; -- error: pure function "f" cannot refer to signal "s"
  end;
  procedure p is
  begin
    s <= '1'; -- error: can drive only its signal parameters
    return 1; -- error: a procedure cannot return a value
  end;
begin
  process (i)
    variable v : bit;
  begin
    wait for 1 ns; -- error: a process with a sensitivity list cannot wait
    i <= '0'; -- error: cannot assign to port "i" of mode in
    s := '0'; -- error: "s" is a signal, not a variable
    v <= '0'; -- error: "v" is a variable, not a signal
    exit; -- error: only allowed in a loop
    f; -- error: a function cannot be called as a procedure
    case n is -- error: no choice covers value 2
      when 0 | 1 | 3 => null;
    end case;
    case n is
      when 0 to 2 => null;
      when 2 to 3 => null; -- error: value 2 already has a choice
    end case;
    case s is
      when v => null; -- error: must be locally static
      when others => null;
    end case;
  end process;
end;
