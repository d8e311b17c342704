// The handlers of steps, and which fields of a Step each one reads.
#pragma once

#include "ivf/interpreter/program.h"

namespace vcomp::ivf::interpreter {

/// The operands are a, b and c, and `to` is the result, or else a fourth operand or the site. An operation
/// with both a result and a site has the site in c. Signal and Parameter have their slot in a, and Signal
/// adds the constant c. Null for the operations that only the functions below serve.
///
/// Check, Fail, Call, Native, Host, Compare and Schedule have their operands in the list at b: a count, the
/// cells, the site, a mask of the real operands, and the first of the cells to gather them in. Cell a holds
/// the condition, the routine, the kernel or the service.
Handler handler_for(Op op);

/// Jump goes to `to`. Return gives a. Wait has the constants `listens` in a and the wait position in b.
Handler terminator_handler(Op op);

/// How Load, Store and Drive find their memory. The constant offset is in c, and the value is `to`.
enum class Addressing : uint8_t {
  Plain,    ///< Cell a.
  Indexed,  ///< Cells a + b.
  Signal,   ///< The signal of slot a.
};
enum class Access : uint8_t { Load, Store, Drive };
Handler access_handler(Access access, Addressing addressing, Scalar scalar);

/// Copies c bytes from the constant offset `to` past cell b, to cell a; for a direct DriveBytes, to its
/// driver.
Handler copy_handler(int64_t size, bool drives);
/// Gives a * b + c.
Handler multiply_add_handler();
/// Gives the byte at c + 9 * a + b: an operator on two values of std_ulogic.
Handler logic_handler();
/// Gives whether the byte at offset c of the signal of slot a equals the constant b, or differs from it.
Handler signal_test_handler(bool equal);
Handler real_range_handler();
Handler real_equal_handler();

/// Goes to `to` if a and b are in this relation: Eq, Ne, Lt or Le.
Handler branch_handler(Op relation);
/// Goes to `to` if whether the byte at offset c of the signal of slot a equals the constant b is as given.
Handler signal_branch_handler(bool equal);
/// Goes by a - b, if that is below the constant c, through the jumps in the list at `to`; the default is
/// last.
Handler table_switch_handler();
/// Searches the c sorted cells from b on for a, then goes likewise.
Handler search_switch_handler();
/// Unless a equals b, adds the constant c to a and goes back to `to`: a poll, which it skips unless it is
/// due.
Handler count_handler();
/// Stands in each loop, so that a long one still gives turns.
Handler poll_handler();

}  // namespace vcomp::ivf::interpreter
