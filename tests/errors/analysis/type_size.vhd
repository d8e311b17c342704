-- Each record doubles the one before.
package type_size is
  type r0 is record a, b : bit; end record;
  type r1 is record a, b : r0; end record;
  type r2 is record a, b : r1; end record;
  type r3 is record a, b : r2; end record;
  type r4 is record a, b : r3; end record;
  type r5 is record a, b : r4; end record;
  type r6 is record a, b : r5; end record;
  type r7 is record a, b : r6; end record;
  type r8 is record a, b : r7; end record;
  type r9 is record a, b : r8; end record;
  type r10 is record a, b : r9; end record;
  type r11 is record a, b : r10; end record;
  type r12 is record a, b : r11; end record;
  type r13 is record a, b : r12; end record;
  type r14 is record a, b : r13; end record;
  type r15 is record a, b : r14; end record;
  type r16 is record a, b : r15; end record;
  type r17 is record a, b : r16; end record;
  type r18 is record a, b : r17; end record; -- error: more than 1000000 elements
  type r19 is record a, b : r18; end record;
  type r20 is record a, b : r19; end record;
end;
