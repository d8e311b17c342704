-- Nested and recursive subprograms, and results whose bounds are known only when they return.
entity nesting is
end;

architecture test of nesting is
  function reversed(text : string) return string is
  begin
    if text'length <= 1 then
      return text;
    end if;
    return reversed(text(text'left + 1 to text'right)) & text(text'left);
  end;

  function sorted(values : integer_vector) return integer_vector is
    variable result : integer_vector(values'range) := values;
    procedure sort(low, high : integer) is
      variable edge : integer := low;
      procedure swap(a, b : integer) is
        constant kept : integer := result(a);
      begin
        result(a) := result(b);
        result(b) := kept;
      end;
    begin
      if low >= high then
        return;
      end if;
      for i in low to high - 1 loop
        if result(i) < result(high) then
          swap(i, edge);
          edge := edge + 1;
        end if;
      end loop;
      swap(edge, high);
      sort(low, edge - 1);
      sort(edge + 1, high);
    end;
  begin
    sort(result'low, result'high);
    return result;
  end;

  procedure divide(a : integer; b : integer := 10; quotient, remainder : out integer) is
  begin
    quotient := a / b;
    remainder := a rem b;
  end;

  constant early : integer_vector := sorted((3, -1, 2));
begin
  process
    variable values : integer_vector(5 to 9) := (4, 9, 1, 7, 1);
    variable word : string(3 to 7) := "hello";
    variable pair : integer_vector(0 to 1);
    variable q : real;
  begin
    assert early = (-1, 2, 3) and sorted(values) = (1, 1, 4, 7, 9) and sorted(values)(9) = 9;
    assert reversed(word) = "olleh";
    divide(47, remainder => pair(0), quotient => pair(1));
    assert pair = (7, 4);
    divide(9, 2, real(quotient) => q, remainder => pair(0));
    assert q = 4.0 and pair(0) = 1;
    report "PASSED";
    wait;
  end process;
end;
