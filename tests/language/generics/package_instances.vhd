-- Generic packages: at library level and nested, with types, subprograms, packages and state.
package stacks is
  generic (type item; depth : positive := 4; function image(x : item) return string is <>);
  type items is array (1 to depth) of item;
  constant capacity : positive;
  type stack is protected
    procedure push(x : item);
    impure function pop return item;
    impure function holds(x : item) return boolean;
    impure function top return string;
  end protected;
  function describe(x : item) return string;
  function describe(x : integer) return string;
end;

package body stacks is
  constant capacity : positive := depth;
  type stack is protected body
    variable store : items;
    variable count : natural := 0;
    procedure push(x : item) is
    begin
      count := count + 1;
      store(count) := x;
    end;
    impure function pop return item is
    begin
      count := count - 1;
      return store(count + 1);
    end;
    impure function holds(x : item) return boolean is
    begin
      for i in 1 to count loop
        if store(i) = x then return true; end if;
      end loop;
      return false;
    end;
    impure function top return string is
    begin
      return describe(store(count)) & describe(count) & work.stacks.describe(stacks.capacity);
    end;
  end protected body;
  -- With integer for the item these two have one profile, and each call must keep its meaning.
  function describe(x : item) return string is begin return "item " & image(x); end;
  function describe(x : integer) return string is begin return " number " & to_string(x); end;
end;

package integer_stacks is new work.stacks generic map (item => integer, image => to_string);

package stack_tools is
  generic (package base is new work.stacks generic map (<>));
  procedure push_twice(s : inout base.stack; x : base.item);
  constant double_depth : natural := 2 * base.depth;
end;

package body stack_tools is
  procedure push_twice(s : inout base.stack; x : base.item) is
  begin
    s.push(x);
    s.push(x);
  end;
end;

package integer_tools is new work.stack_tools generic map (work.integer_stacks);

package holder is
  package counter is
    generic (step : integer);
    function advance(x : integer) return integer;
  end package;
  package by_two is new counter generic map (2);
  package plain is
    constant later : integer;
  end package;
end;

package body holder is
  package body counter is
    constant twice : integer := step + step;
    function advance(x : integer) return integer is begin return x + twice - step; end;
  end package body;
  package body plain is
    constant later : integer := 11;
  end package body;
end;

package mapped is
  generic (width : natural; type t);
  generic map (width => 3, t => bit);
  type row is array (1 to width) of t;
end;

entity package_instances is
  generic (size : positive := 3);
end;

architecture test of package_instances is
  function image(x : bit_vector) return string is begin return to_string(x); end;
  package vector_stacks is new work.stacks generic map (bit_vector(size - 1 downto 0), size);
  package by_five is new work.holder.counter generic map (step => 5);
  shared variable vectors : vector_stacks.stack;

  function local_instance(n : integer) return integer is
    package by_n is new work.holder.counter generic map (n);
  begin
    return by_n.advance(1);
  end;
begin
  process
    package tally is
      variable total : integer := 0;
      procedure add(x : integer);
    end package;
    package body tally is
      procedure add(x : integer) is begin total := total + x; end;
    end package body;
    variable numbers : work.integer_stacks.stack;
  begin
    work.integer_tools.push_twice(numbers, 7);
    assert numbers.top = "item 7 number 2 number 4" report numbers.top;
    assert numbers.holds(7) and not numbers.holds(8);
    assert work.integer_tools.double_depth = 8;
    vectors.push("101");
    assert vectors.top = "item 101 number 1 number 3";
    assert vectors.pop = "101" and vector_stacks.capacity = 3;
    assert work.holder.by_two.advance(1) = 3 and by_five.advance(1) = 6;
    assert local_instance(10) = 11 and local_instance(20) = 21;
    assert work.holder.plain.later = 11 and work.mapped.row'length = 3;
    tally.add(2);
    tally.add(3);
    assert tally.total = 5;
    report "PASSED";
    wait;
  end process;
end;
