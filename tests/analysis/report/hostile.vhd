-- Every name and source line here would be markup, if a report let it.
entity \</title><script>document.title='pwned'</script>\ is end;

architecture test of \</title><script>document.title='pwned'</script>\ is
  signal \"><img src=x onerror=alert(1)>\, \&lt;]]><svg onload='alert(2)'>\ : integer := 0;
begin
  \</table><iframe src=x>"\\\ : process begin -- </pre><script>alert(3)</script> <!-- &amp;
    for i in 1 to 2000 loop
      wait for 1 ns;
      \"><img src=x onerror=alert(1)>\ <= i;
      assert i > 0;
    end loop;
    wait;
  end process;

  \<b>echo</b>\ : process (all) begin -- </style><h1>BYTES</h1>
    \&lt;]]><svg onload='alert(2)'>\ <= \"><img src=x onerror=alert(1)>\ + 1;
    assert \"><img src=x onerror=alert(1)>\ >= 0;
  end process;

  last : assert \&lt;]]><svg onload='alert(2)'>\ >= 0;
end;
