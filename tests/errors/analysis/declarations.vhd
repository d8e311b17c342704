-- Declarations that are misplaced, repeated or left incomplete.
package promises is
  constant kept, broken : integer; -- error: deferred constant "broken" has no full declaration
  constant other_subtype : natural;
  constant too_soon : integer := kept; -- error: has no value yet
  function missing return bit; -- error: "missing" has no body
  procedure renamed(a : bit);
  type vault is protected end protected; -- error: "vault" has no body
  procedure inline is begin end; -- error: a subprogram body is not allowed in a package
  variable unshared : bit; -- error: must be shared
end;

package body promises is
  constant kept : integer := 1;
  constant other_subtype : integer := 1; -- error: does not conform to its deferred declaration
  procedure renamed(b : bit) is begin end; -- error: does not conform to its declaration
  signal s : bit; -- error: a signal is not allowed in a package body
end;

package body nothing is -- error: has no package declaration "nothing"
end;

entity declarations is
  component c end component; -- error: a component is not allowed in an entity
end;

architecture test of declarations is
  type pointer is access integer;
  type bits is file of bit;
  signal twice : bit;
  constant twice : bit := '0'; -- error: "twice" is already declared in this region
  constant empty : bit; -- error: a constant needs a value
  signal p : pointer; -- error: is an access type
  signal loose : bit_vector; -- error: is not fully constrained
  signal guarded_bit : bit bus; -- error: needs a resolved subtype
  shared variable plain : integer; -- error: must be of a protected type
  file f : integer; -- error: a file needs a file type
  type never; -- error: needs a full declaration
  type mixed is range 0 to 1.0; -- error: must both be integers
  type by_real is array (real range <>) of bit; -- error: must be of a discrete type
  type pointers is file of pointer; -- error: a file cannot hold
  type to_file is access bits; -- error: cannot designate file type
  type pair is record a, a : bit; end record; -- error: already has an element "a"
  type state is (idle, idle); -- error: "idle" is already declared
  type orphan is protected body end protected body; -- error: declares no protected type
  constant self : integer := self; -- error: hidden within its own declaration
  alias no_signature is "and"; -- error: needs a signature
  alias wrong_type : integer is twice; -- error: expected an object of type integer
begin
  process
    shared variable v : bit; -- error: cannot be shared
  begin
    wait;
  end process;
end;
