entity binary_files is
end;

architecture test of binary_files is
  type sample is record
    valid : boolean;
    level : real;
  end record;
  type sample_file is file of sample;
  type vector_file is file of integer_vector;
begin
  process
    file samples : sample_file;
    file vectors : vector_file;
    variable status : file_open_status;
    variable s : sample;
    variable v : integer_vector(1 to 3);
    variable length : natural;
  begin
    file_open(status, samples, "no/such/file", read_mode);
    assert status = name_error;
    file_open(samples, "samples.bin", write_mode);
    write(samples, (true, 0.25));
    file_close(samples);
    file_open(samples, "samples.bin");
    read(samples, s);
    assert s = (true, 0.25) and endfile(samples);

    file_open(vectors, "vectors.bin", write_mode);
    write(vectors, (1, 2));
    write(vectors, (3, 4, 5, 6));
    file_close(vectors);
    file_open(vectors, "vectors.bin");
    read(vectors, v, length);
    assert length = 2 and v(1 to 2) = (1, 2);
    read(vectors, v, length);
    assert length = 4 and v = (3, 4, 5);
    report "PASSED";
    wait;
  end process;
end;
