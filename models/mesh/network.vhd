-- The messages and links of a mesh of up to 256 by 256 tiles.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.isa.word_t;

package network is
  subtype coordinate_t is unsigned(7 downto 0);

  type message_t is record
    x, y    : coordinate_t;
    payload : word_t;
  end record;

  -- A message moves in a cycle in which it is valid and the receiver is ready.
  type link_t is record
    valid   : std_ulogic;
    message : message_t;
  end record;

  constant no_message : message_t := (x => x"00", y => x"00", payload => (others => '0'));
  constant idle       : link_t := ('0', no_message);

  type direction_t is (local, north, east, south, west);
  type links_t is array (direction_t) of link_t;
  type flags_t is array (direction_t) of std_ulogic;

  -- What a tile's program has counted: messages, and the sum of their payloads.
  type tally_t is record
    sent, received, sent_sum, received_sum : unsigned(31 downto 0);
  end record;
  type tallies_t is array (natural range <>) of tally_t;

  constant no_tally : tally_t := (others => (others => '0'));

  -- The registers through which a CPU sees the network.
  constant status_port       : integer := -1;  -- read: the bits below
  constant message_port      : integer := -2;  -- read: receives; write: sends
  constant place_port        : integer := -3;  -- read: the tile's own x and y; write: the next message's
  constant columns_port      : integer := -4;
  constant rows_port         : integer := -5;
  constant sent_sum_port     : integer := -6;
  constant received_sum_port : integer := -7;

  constant has_message : natural := 1;
  constant may_send    : natural := 2;
end package;
