-- Generic types, subprograms and packages.
package stacks is
  generic (type item; depth : positive; function image(x : item) return string);
  type stack is protected
    procedure push(x : item);
    impure function pop return item;
    impure function top_image return string;
  end protected;
end;

package body stacks is
  type stack is protected body
    type items is array (1 to depth) of item;
    variable held : items;
    variable count : natural := 0;
    procedure push(x : item) is
    begin
      count := count + 1;
      held(count) := x;
    end;
    impure function pop return item is
    begin
      count := count - 1;
      return held(count + 1);
    end;
    impure function top_image return string is
    begin
      return image(held(count));
    end;
  end protected body;
end;

package integer_stacks is new work.stacks generic map (integer, 4, to_string);

entity latch is
  generic (type data; idle : data);
  port (enable : in boolean; d : in data; q : out data := idle);
end;

architecture rtl of latch is
begin
  q <= d when enable;
end;

entity generics is
end;

architecture test of generics is
  subtype nibble is bit_vector(3 downto 0);
  package nibble_stacks is new work.stacks generic map (nibble, 2, to_hstring);
  shared variable numbers : work.integer_stacks.stack;

  procedure exchange generic (type t) parameter (a, b : inout t) is
    variable kept : t;
  begin
    kept := a;
    a := b;
    b := kept;
  end;
  procedure swap is new exchange generic map (nibble);

  signal enable : boolean;
  signal held : nibble;
begin
  u : entity work.latch generic map (nibble, x"9") port map (enable, x"3", held);

  process
    variable nibbles : nibble_stacks.stack;
    variable a, b : nibble := x"A";
  begin
    numbers.push(1);
    numbers.push(-20);
    assert numbers.top_image = "-20" and numbers.pop = -20 and numbers.pop = 1;
    b := held;
    swap(a, b);
    nibbles.push(b);
    assert a = x"9" and nibbles.top_image = "A";
    enable <= true;
    wait for 1 ns;
    assert held = x"3";
    report "PASSED";
    wait;
  end process;
end;
