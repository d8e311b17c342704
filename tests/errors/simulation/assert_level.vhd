-- options: -- --assert-level=warning
entity assert_level is
end entity;

architecture test of assert_level is
begin
  main : process
  begin
    report "goes on"; -- run-error: @0ms:(report note): goes on
    wait for 1500 ps;
    assert false severity warning; -- run-error: stops the simulation (at 1500ps in assert_level.main)
    wait;
  end process;
end architecture;
