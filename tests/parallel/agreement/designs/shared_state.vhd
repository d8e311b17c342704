-- Processes that meet in a protected object, a memory, an external name or a signal's transactions.
entity shared_state_leaf is
end entity;

architecture test of shared_state_leaf is
  signal hidden : natural := 0;
begin
  hidden <= hidden + 3 after 3 ns when hidden < 60;
end architecture;

entity shared_state is
end entity;

architecture test of shared_state is
  type counter is protected
    impure function next_ticket return natural;
  end protected;
  type counter is protected body
    variable count : natural := 0;
    impure function next_ticket return natural is
    begin
      count := count + 1;
      return count;
    end function;
  end protected body;

  shared variable dispenser : counter;
  signal clock, pulse       : bit := '0';
  signal tickets            : integer_vector(0 to 3) := (others => 0);
  signal memory             : integer_vector(0 to 20_000) := (others => 0);
  signal table              : integer_vector(0 to 2_000) := (others => 5);
  signal word, entry        : integer := 0;
  signal late               : bit := '0';
begin
  leaf : entity work.shared_state_leaf;

  clock <= not clock after 2 ns when now < 80 ns;
  late  <= transport clock after 7 ns;

  takers : for i in tickets'range generate
    process (clock)
    begin
      tickets(i) <= dispenser.next_ticket;
    end process;
  end generate;

  store : process (late)
  begin
    memory(tickets(1) * 97) <= tickets(2);
    table(tickets(0) * 7)   <= tickets(3);
    pulse                   <= '0';
  end process;

  word  <= memory(tickets(1) * 97);
  entry <= table(tickets(0) * 7);

  listener : process
  begin
    wait on pulse'transaction;
    report to_string(word) & " " & to_string(entry) & " " & to_string(clock'stable(1 ns));
  end process;

  spy : process
    alias hidden is <<signal .shared_state.leaf.hidden : natural>>;
  begin
    wait on hidden;
    report "hidden " & to_string(hidden) & ", entry changed " & to_string(entry'last_event);
  end process;
end architecture;
