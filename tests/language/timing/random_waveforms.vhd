-- Seeded random assignments to slices, checked against a plain list of transactions for each scalar
-- (LRM 10.5.2.2). One signal of each pair is asked about its activity, so it keeps every transaction.
entity random_waveforms is
end entity;

architecture test of random_waveforms is
  subtype index_t is natural range 0 to 39;
  signal bits, watched_bits       : bit_vector(index_t);
  signal numbers, watched_numbers : integer_vector(index_t) := (others => 0);
begin
  process
    type transaction_t is record
      due   : time;
      value : bit;
    end record;
    type transactions_t is array (1 to 64) of transaction_t;
    type driver_t is record
      value   : bit;
      count   : natural;
      pending : transactions_t;
    end record;
    type drivers_t is array (index_t) of driver_t;
    variable drivers : drivers_t;
    variable state   : natural := 1;

    impure function pick (count : positive) return natural is
    begin
      state := (state * 75 + 74) mod 65537;
      return state / 7 mod count;
    end function;

    -- The two numbers differ in one byte that is not the first.
    function to_numbers (values : bit_vector) return integer_vector is
      variable result : integer_vector(values'range);
    begin
      for i in values'range loop
        result(i) := 65536 * bit'pos(values(i));
      end loop;
      return result;
    end function;

    procedure update (driver : inout driver_t; value : bit; delay, limit : time) is
      variable count, run, kept : natural := 0;
    begin
      while count < driver.count and driver.pending(count + 1).due < now + delay loop
        count := count + 1;
      end loop;
      while run < count and driver.pending(count - run).value = value loop
        run := run + 1;
      end loop;
      for i in 1 to count loop
        if driver.pending(i).due < now + delay - limit or i > count - run then
          kept                 := kept + 1;
          driver.pending(kept) := driver.pending(i);
        end if;
      end loop;
      driver.count                 := kept + 1;
      driver.pending(driver.count) := (now + delay, value);
    end procedure;

    procedure assign is
      variable low           : index_t := pick(40);
      variable high          : index_t := low + pick(40 - low);
      constant delay         : time    := pick(12) * 1 ns;
      constant limit         : time    := pick(delay / 1 ns + 1) * 1 ns;
      constant later         : time    := delay + (1 + pick(8)) * 1 ns;
      variable first, second : bit_vector(low to high);
    begin
      for i in low to high loop
        first(i)  := bit'val(pick(2));
        second(i) := bit'val(pick(2));
        update(drivers(i), first(i), delay, limit);
        update(drivers(i), second(i), later, 0 ns);
      end loop;
      bits(low to high)            <= reject limit inertial first after delay, second after later;
      watched_bits(low to high)    <= reject limit inertial first after delay, second after later;
      numbers(low to high)         <= reject limit inertial to_numbers(first) after delay,
                                      to_numbers(second) after later;
      watched_numbers(low to high) <= reject limit inertial to_numbers(first) after delay,
                                      to_numbers(second) after later;
    end procedure;

    procedure check (i : index_t; driver : inout driver_t) is
      constant due : boolean := driver.count > 0 and driver.pending(1).due = now;
    begin
      if due then
        driver.value            := driver.pending(1).value;
        driver.pending(1 to 63) := driver.pending(2 to 64);
        driver.count            := driver.count - 1;
      end if;
      assert bits(i) = driver.value and watched_bits(i) = driver.value and
             numbers(i) = 65536 * bit'pos(driver.value) and watched_numbers(i) = numbers(i)
        report "element " & to_string(i) & " is wrong" severity failure;
    end procedure;

    procedure check_all is
      variable any_due : boolean := false;
    begin
      for i in index_t loop
        any_due := any_due or (drivers(i).count > 0 and drivers(i).pending(1).due = now);
        check(i, drivers(i));
      end loop;
      assert watched_bits'active = any_due and watched_numbers'active = any_due severity failure;
    end procedure;
  begin
    for step in 1 to 1500 loop
      -- Quiet stretches let the drivers run empty.
      for assignment in 1 to pick(3) loop
        if step mod 100 < 50 or pick(10) = 0 then
          assign;
        end if;
      end loop;
      wait for 0 ns;
      check_all;
      wait for 1 ns;
      check_all;
    end loop;
    report "PASSED";
    wait;
  end process;
end architecture;
