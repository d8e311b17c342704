-- Each tile's program: it sends pseudo-random words to pseudo-random tiles, and adds up what it sends and
-- receives. What it receives feeds its generator, so a change in any message's timing changes every result.
use work.isa.all;
use work.assembler.all;
use work.network.all;

package traffic is
  constant state        : register_t := 1;
  constant columns      : register_t := 2;
  constant rows         : register_t := 3;
  constant sent_sum     : register_t := 4;
  constant received_sum : register_t := 5;
  constant place        : register_t := 6;
  constant scratch      : register_t := 7;
  constant slot         : register_t := 8;

  constant poll     : label_t := 0;
  constant try_send : label_t := 1;

  constant chatter : listing_t := (
    load(columns, 0, columns_port),
    load(rows, 0, rows_port),
    load(state, 0, place_port),
    opi(op_add, state, state, 1),
    opi(op_mul, state, state, 31421),

    mark(poll),
    load(scratch, 0, status_port),
    opi(op_and, scratch, scratch, has_message),
    branch(op_beq, scratch, 0, try_send),
    load(scratch, 0, message_port),
    op(op_add, received_sum, received_sum, scratch),
    store(received_sum, 0, received_sum_port),
    opi(op_and, slot, scratch, 63),
    store(scratch, slot),
    jump(poll),

    mark(try_send),
    load(scratch, 0, status_port),
    opi(op_and, scratch, scratch, may_send),
    branch(op_beq, scratch, 0, poll),
    opi(op_and, slot, state, 63),
    load(scratch, slot),
    op(op_add, state, state, scratch),
    opi(op_shl, scratch, state, 13),
    op(op_xor, state, state, scratch),
    opi(op_shr, scratch, state, 17),
    op(op_xor, state, state, scratch),
    opi(op_shl, scratch, state, 5),
    op(op_xor, state, state, scratch),

    -- A byte times the mesh's size, over 256, is a coordinate.
    opi(op_and, place, state, 255),
    op(op_mul, place, place, columns),
    opi(op_shr, place, place, 8),
    opi(op_shr, scratch, state, 24),
    op(op_mul, scratch, scratch, rows),
    opi(op_and, scratch, scratch, -256),
    op(op_or, place, place, scratch),
    store(place, 0, place_port),
    store(state, 0, message_port),
    op(op_add, sent_sum, sent_sum, state),
    store(sent_sum, 0, sent_sum_port),
    jump(poll));

  constant chatter_code : words_t := assemble(chatter, 64);
end package;
