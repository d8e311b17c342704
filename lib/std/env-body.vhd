package body env is
  procedure host_finish(status : integer; has_status, is_stop : boolean);

  procedure stop(status : integer) is begin host_finish(status, true, true); end;
  procedure stop is begin host_finish(0, false, true); end;
  procedure finish(status : integer) is begin host_finish(status, true, false); end;
  procedure finish is begin host_finish(0, false, false); end;
  function resolution_limit return delay_length is begin return 1 fs; end;
end package body;
