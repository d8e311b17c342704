-- Each subtype names both bounds of the one before, so analysis must not visit every path back to the first.
entity bound_chains is
end;

architecture test of bound_chains is
  subtype t0 is integer range 3 to 9;
  subtype t1 is integer range t0'low to t0'high;
  subtype t2 is integer range t1'low to t1'high;
  subtype t3 is integer range t2'low to t2'high;
  subtype t4 is integer range t3'low to t3'high;
  subtype t5 is integer range t4'low to t4'high;
  subtype t6 is integer range t5'low to t5'high;
  subtype t7 is integer range t6'low to t6'high;
  subtype t8 is integer range t7'low to t7'high;
  subtype t9 is integer range t8'low to t8'high;
  subtype t10 is integer range t9'low to t9'high;
  subtype t11 is integer range t10'low to t10'high;
  subtype t12 is integer range t11'low to t11'high;
  subtype t13 is integer range t12'low to t12'high;
  subtype t14 is integer range t13'low to t13'high;
  subtype t15 is integer range t14'low to t14'high;
  subtype t16 is integer range t15'low to t15'high;
  subtype t17 is integer range t16'low to t16'high;
  subtype t18 is integer range t17'low to t17'high;
  subtype t19 is integer range t18'low to t18'high;
  subtype t20 is integer range t19'low to t19'high;
  subtype t21 is integer range t20'low to t20'high;
  subtype t22 is integer range t21'low to t21'high;
  subtype t23 is integer range t22'low to t22'high;
  subtype t24 is integer range t23'low to t23'high;
  subtype t25 is integer range t24'low to t24'high;
  subtype t26 is integer range t25'low to t25'high;
  subtype t27 is integer range t26'low to t26'high;
  subtype t28 is integer range t27'low to t27'high;
  subtype t29 is integer range t28'low to t28'high;
  subtype t30 is integer range t29'low to t29'high;
  subtype t31 is integer range t30'low to t30'high;
  subtype t32 is integer range t31'low to t31'high;
  subtype t33 is integer range t32'low to t32'high;
  subtype t34 is integer range t33'low to t33'high;
  subtype t35 is integer range t34'low to t34'high;
  subtype t36 is integer range t35'low to t35'high;
  subtype t37 is integer range t36'low to t36'high;
  subtype t38 is integer range t37'low to t37'high;
  subtype t39 is integer range t38'low to t38'high;
  subtype t40 is integer range t39'low to t39'high;
  subtype t41 is integer range t40'low to t40'high;
  subtype t42 is integer range t41'low to t41'high;
  subtype t43 is integer range t42'low to t42'high;
  subtype t44 is integer range t43'low to t43'high;
  subtype t45 is integer range t44'low to t44'high;
  subtype t46 is integer range t45'low to t45'high;
  subtype t47 is integer range t46'low to t46'high;
  subtype t48 is integer range t47'low to t47'high;
  signal s : t48 := 4;
begin
  process
  begin
    case s is
      when 3 to 5 => report "PASSED";
      when 6 to 9 => report "wrong choice" severity failure;
    end case;
    wait;
  end process;
end;
