#include "ivf/ops.h"

#include <iterator>

namespace vcomp::ivf {
namespace {

constexpr OpInfo kOpTable[] = {
    {"move", "a", 'a', Action::Pure},
    {"select", "iaa", 'a', Action::Pure},
    {"add", "ii", 'i', Action::Pure},
    {"sub", "ii", 'i', Action::Pure},
    {"mul", "ii", 'i', Action::Pure},
    {"div", "ii", 'i', Action::Pure},
    {"mod", "ii", 'i', Action::Pure},
    {"rem", "ii", 'i', Action::Pure},
    {"and", "ii", 'i', Action::Pure},
    {"or", "ii", 'i', Action::Pure},
    {"xor", "ii", 'i', Action::Pure},
    {"min", "ii", 'i', Action::Pure},
    {"max", "ii", 'i', Action::Pure},
    {"eq", "ii", 'i', Action::Pure},
    {"ne", "ii", 'i', Action::Pure},
    {"lt", "ii", 'i', Action::Pure},
    {"le", "ii", 'i', Action::Pure},
    {"add_checked", "ii", 'i', Action::Check, true},
    {"sub_checked", "ii", 'i', Action::Check, true},
    {"mul_checked", "ii", 'i', Action::Check, true},
    {"pow", "ii", 'i', Action::Check, true},
    {"fadd", "rr", 'r', Action::Pure},
    {"fsub", "rr", 'r', Action::Pure},
    {"fmul", "rr", 'r', Action::Pure},
    {"fdiv", "rr", 'r', Action::Pure},
    {"feq", "rr", 'i', Action::Pure},
    {"fne", "rr", 'i', Action::Pure},
    {"flt", "rr", 'i', Action::Pure},
    {"fle", "rr", 'i', Action::Pure},
    {"fpow", "ri", 'r', Action::Pure},
    {"to_real", "i", 'r', Action::Pure},
    {"round", "r", 'i', Action::Check, true},
    {"local", "", 'p', Action::Pure},
    {"constant", "", 'p', Action::Pure},
    {"self", "", 'p', Action::Pure},
    {"offset", "pi", 'p', Action::Pure},
    {"address", "i", 'p', Action::Pure},
    {"handle", "p", 'i', Action::Pure},
    {"signal", "", 'p', Action::Pure},
    {"parameter", "", 'i', Action::Pure},
    {"load", "pk", 's', Action::Read},
    {"store", "pks", '-', Action::Write},
    {"copy", "ppi", '-', Action::Write},
    {"fill", "pii", '-', Action::Write},
    {"repeat", "pipi", '-', Action::Write},
    {"same", "ppi", 'i', Action::Read},
    {"compare", "pipi", 'i', Action::Read},
    {"pack", "pk", 'i', Action::Read},
    {"new", "i", 'i', Action::Write, true},
    {"free", "i", '-', Action::Write, true},
    {"scratch", "i", 'p', Action::Write, true},
    {"mark", "", 'i', Action::Read},
    {"release", "i", '-', Action::Write},
    {"check_range", "aaa", '-', Action::Check, true},
    {"check_equal", "aa", '-', Action::Check, true},
    {"check", "i*", '-', Action::Check, true},
    {"call", "*", '?', Action::Write, true},
    {"native", "*", '?', Action::Write},
    {"host", "*", '?', Action::Write, true},
    {"drive", "pks", '-', Action::Write},
    {"drive_bytes", "ppi", '-', Action::Write},
    {"schedule", "ppiii", '-', Action::Write},
    {"event", "pi", 'i', Action::Read},
    {"last_value", "p", 'p', Action::Pure},
    {"active", "pi", 'i', Action::Read},
    {"last_event", "pi", 'i', Action::Read},
    {"last_active", "pi", 'i', Action::Read},
    {"now", "", 'i', Action::Read},
    {"set_timeout", "i", '-', Action::Write},
    {"timed_out", "", 'i', Action::Read},
    {"jump", "", '-', Action::End},
    {"branch", "i", '-', Action::End},
    {"switch", "i*", '-', Action::End},
    {"return", "*", '-', Action::End},
    {"wait", "k", '-', Action::End},
    {"fail", "*", '-', Action::End, true},
};
static_assert(std::size(kOpTable) == kOpCount);

constexpr ServiceInfo kServiceTable[] = {
    {"report", "ipi", '-'},      {"finish", "iii", '-'},     {"file_declare", "i", 'i'},
    {"file_open", "ipiii", 'i'}, {"file_close", "i", '-'},   {"file_forget", "i", '-'},
    {"file_read", "ipi", '-'},   {"file_write", "ipi", '-'}, {"file_flush", "i", '-'},
    {"file_at_end", "i", 'i'},   {"line_length", "i", 'i'},  {"line_take", "ipi", '-'},
    {"foreign_put", "ipi", '-'}, {"foreign_call", "i", 'i'}, {"foreign_take", "ipi", '-'},
};
static_assert(std::size(kServiceTable) == kServiceCount);

}  // namespace

const OpInfo& info(Op op) { return kOpTable[static_cast<size_t>(op)]; }

const ServiceInfo& info(Service service) { return kServiceTable[static_cast<size_t>(service)]; }

}  // namespace vcomp::ivf
