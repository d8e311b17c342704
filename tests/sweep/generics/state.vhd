-- options: --relaxed -w
-- set: -gstart=9
-- set: -gstart=4 -gloud=true -gstep=6
-- refuse: -gcalled=2 => called: it has side effects during elaboration
-- refuse: -gprinted=2 => printed: it has side effects during elaboration
entity state is
  generic (start, step, called, printed : natural := 1; loud : boolean := false);
end entity;

architecture test of state is
  type counter_t is protected
    impure function add(n : natural) return natural;
  end protected;

  type counter_t is protected body
    variable total : natural;

    impure function add(n : natural) return natural is
    begin
      total := total + n;
      return total;
    end function;
  end protected body;

  function announce(n : natural; speaks : boolean) return natural is
  begin
    assert not speaks report "elaborating " & to_string(n) severity note;
    return n;
  end function;

  shared variable counter : counter_t;
  shared variable plain   : natural := start * 2;

  constant first : natural := counter.add(called);
  constant shown : natural := announce(printed, true);
  constant quiet : natural := announce(start, loud);
begin
  process
  begin
    plain := plain + counter.add(step);
    wait for 1 ns;
    report to_string(plain) & " " & to_string(first + shown + quiet);
    wait;
  end process;
end architecture;
