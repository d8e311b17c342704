-- A program that sieves the primes below a limit, and writes their count and the sum of their squares.
use work.isa.all;
use work.assembler.all;

package primes is
  constant limit_port  : integer := -1;
  constant prime_port  : integer := -2;
  constant count_port  : integer := -3;
  constant square_port : integer := -4;

  constant limit    : register_t := 1;
  constant number   : register_t := 2;
  constant multiple : register_t := 3;
  constant count    : register_t := 4;
  constant squares  : register_t := 5;
  constant scratch  : register_t := 6;
  constant link     : register_t := 15;

  constant try_number  : label_t := 0;
  constant next_number : label_t := 1;
  constant strike_out  : label_t := 2;
  constant strike_more : label_t := 3;
  constant struck_out  : label_t := 4;

  constant sieve : listing_t := (
    load(limit, 0, limit_port),
    set(number, 2),
    mark(try_number),
    load(scratch, number),
    branch(op_bne, scratch, 0, next_number),
    store(number, 0, prime_port),
    opi(op_add, count, count, 1),
    op(op_mul, multiple, number, number),
    op(op_add, squares, squares, multiple),
    jump(strike_out, link),
    mark(next_number),
    opi(op_add, number, number, 1),
    branch(op_blt, number, limit, try_number),
    store(count, 0, count_port),
    store(squares, 0, square_port),
    op(op_halt),

    mark(strike_out),
    branch(op_bge, multiple, limit, struck_out),
    mark(strike_more),
    store(number, multiple),
    op(op_add, multiple, multiple, number),
    branch(op_blt, multiple, limit, strike_more),
    mark(struck_out),
    op(op_call, ra => link));
end package;
