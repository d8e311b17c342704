-- Generic subprograms: recursion, defaults, operators and literals as actuals, and methods.
package algorithms is
  function fold generic (type t; function combine(a, b : t) return t; function start return t)
    parameter (x : t; times : natural) return t;
  procedure swap generic (type t) parameter (a, b : inout t);
  procedure swap_bits is new swap generic map (bit);
end;

package body algorithms is
  function fold generic (type t; function combine(a, b : t) return t; function start return t)
    parameter (x : t; times : natural) return t is
  begin
    if times = 0 then return start; end if;
    return combine(x, fold(x, times - 1));
  end;
  procedure swap generic (type t) parameter (a, b : inout t) is
    variable kept : t := a;
  begin
    a := b;
    b := kept;
  end;
end;

use work.algorithms.all;

entity subprogram_instances is
end;

architecture test of subprogram_instances is
  function one return integer is begin return 1; end;
  function power is new fold generic map (integer, "*", one);
  function parity is new fold generic map (t => boolean, combine => "xor", start => false);
  function larger generic (type t; function "<"(a, b : t) return boolean is <>) parameter (a, b : t) return t is
  begin
    if a < b then return b; end if;
    return a;
  end;
  function "+" is new larger generic map (character);
  function smaller is new larger generic map (t => real, "<" => ">");
  function scaled generic (factor : integer) generic map (3) parameter (x : integer := 2) return integer is
  begin
    return factor * x;
  end;

  function increment(n : integer; by : integer := 1) return integer is begin return n + by; end;
  function apply generic (function f(x : integer; step : integer := 10) return integer is increment)
    parameter (x : integer) return integer is
  begin
    return f(x => x);
  end;
  function plus_ten is new apply;

  type counter is protected
    procedure count;
    impure function value return natural;
  end protected;
  type counter is protected body
    variable n : natural;
    procedure count is begin n := n + 1; end;
    impure function value return natural is begin return n; end;
  end protected body;
  shared variable calls : counter;
  procedure repeat generic (procedure action) parameter (times : natural) is
  begin
    for i in 1 to times loop action; end loop;
  end;
  procedure count_up is new repeat generic map (calls.count);
  alias counted is calls.value [return natural];
begin
  process
    variable a : bit := '0';
    variable b : bit := '1';
    variable s : string(1 to 2) := "ab";
    variable t : string(1 to 2) := "cd";
    procedure swap_strings is new swap generic map (s'subtype);
  begin
    assert power(2, 10) = 1024 and parity(true, 3) and not parity(true, 4);
    assert 'a' + 'c' = 'c' and smaller(1.0, 2.0) = 1.0;
    assert scaled = 6 and scaled(5) = 15 and plus_ten(1) = 11;
    swap_bits(a, b);
    swap_strings(s, t);
    assert a = '1' and b = '0' and s = "cd" and t = "ab";
    count_up(4);
    assert counted = 4;
    report "PASSED";
    wait;
  end process;
end;
