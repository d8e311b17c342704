"""Writes a VHDL bench that calls every subprogram of a built-in package on operands read from a file."""

import re
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
LIB = HERE.parent.parent / "lib"

VECTORS = ["std_ulogic_vector", "std_logic_vector", "unsigned", "signed", "bit_vector"]
SYNOPSYS = ["std_logic_arith", "std_logic_unsigned", "std_logic_signed"]
GATES = ['"and"', '"nand"', '"or"', '"nor"', '"xor"', '"xnor"']
# The bench's names for the first, second and third operand of each scalar type.
SCALARS = {
    "std_ulogic": ["s", "t", "'W'", "'H'"],
    "ux01": ["to_ux01(s)", "to_ux01(t)", "std_ulogic'val(n mod 4)"],
    "bit": ["to_bit(s)", "to_bit(t)", "bit'('1')", "bit'('0')"],
    "boolean": ["odd(n)", "odd(n / 2)", "odd(n / 4)", "odd(n / 8)"],
    "integer": ["i"],
    "natural": ["n"],
    "real": ["x", "y"],
    "time": ["i * 125 ps"],
    "string": ["word"],
    "character": ["character'('c')"],
    "side": ["side'val(n mod 2)"],
    "width": ["size"],
    "strength": ["strength'val(n mod 10)"],
    "complex": ["cmplx(x, y)", "cmplx(y, -0.5 * x)"],
    "complex_polar": ["complex_polar'(abs x, angle(y))", "complex_polar'(abs y, angle(0.5 * x))"],
}
NAMED = {"size": "size", "new_size": "size", "digits": "size mod 7", "format": '"[%+12.4e]"',
         "unit": "1000 ** (n mod 4) * 1 ps"}


@dataclass
class Parameter:
    name: str
    mode: str
    type: str


@dataclass
class Subprogram:
    name: str
    parameters: list[Parameter]
    result: str | None

    def label(self) -> str:
        types = ",".join(parameter.type for parameter in self.parameters)
        return f"{self.name}({types}){self.result or ''}".replace('"', "")


def library_of(package: str) -> str:
    return "std" if (LIB / "std" / f"{package}.vhd").exists() else "ieee"


def declarations(package: str, revision: str) -> list[Subprogram]:
    text = (LIB / library_of(package) / f"{package}.vhd").read_text(encoding="latin-1")
    other = "93" if revision == "08" else "2008"
    text = re.sub(r"--.*", "", re.sub(rf"--@{other}\n.*?--@end", "", text, flags=re.S))
    found = []
    pattern = r"(?:function|procedure) (\S+?)\(([^)]*)\)(?:\s+return (\w+))?;"
    for name, interface, result in re.findall(pattern, text):
        # GHDL 2.0 has no to_bstring for bit_vector.
        if re.search(r"\b(signal|file|variable) ", interface) or name == "to_bstring":
            continue
        groups = re.findall(r"([\w, ]+) : (?:(in|out|inout) )?(\w+)", interface)
        parameters = [Parameter(each.strip(), mode, kind)
                      for names, mode, kind in groups for each in names.split(",")]
        found.append(Subprogram(name, parameters, result or None))
    return found


def actuals(subprogram: Subprogram) -> list[str]:
    used: dict[str, int] = {}
    result = []
    for parameter in subprogram.parameters:
        kind = "vector" if parameter.type in VECTORS else parameter.type.replace("std_logic", "std_ulogic")
        index = used[kind] = used.get(kind, -1) + 1
        if kind == "line":
            result.append("l")
        elif parameter.mode == "out":
            result.append(f"got_{parameter.type}")
        elif kind == "vector":
            result.append(f"{'ab'[index]}_{parameter.type}")
        elif parameter.name in NAMED:
            result.append(NAMED[parameter.name])
        elif parameter.name == "count" or subprogram.name in ('"sll"', '"srl"', '"rol"', '"ror"'):
            result.append("abs count" if kind == "natural" else "count")
        elif subprogram.name == '"**"' and kind == "integer":
            result.append("count")
        else:
            result.append(SCALARS[kind][index])
    return result


def preconditions(package: str, subprogram: Subprogram, values: list[str]) -> list[str]:
    """Keeps to the calls that the reference survives, and off the differences in docs/libraries.md."""
    name, types = subprogram.name, [parameter.type for parameter in subprogram.parameters]
    vectors = [value for value in values if value[:2] in ("a_", "b_")]
    conditions = []
    if len(vectors) == 2 and (name in GATES or package == "std_logic_1164"):
        conditions.append("a'length = b'length")
    if (package in SYNOPSYS or re.search('[oh](string|write|read)|"(rol|ror|rem)"', name)
            or (name in ('"+"', '"-"') and {"std_ulogic", "bit"} & set(types))):
        conditions.append("a'length > 0 and b'length > 0")
    if name in ('"/"', '"rem"', '"mod"') and vectors:
        conditions.append(f"has_one({values[1][0]})" if values[1] in vectors else f"{values[1]} /= 0")
    if name == '"rem"' and types[0] == "natural":
        conditions.append("(a'length > 30 or n < 2 ** a'length)")
    if name in ("shift_right", '"sla"', '"sra"') and types[0] == "signed":
        conditions.append("count /= 0 and a'length /= 1")
    if name in ("to_integer", "conv_integer") and vectors:
        conditions.append("a'length <= 31")
    if name == "to_integer" and types == ["signed"]:
        conditions.append("a'length /= 1")
    if name in ("shl", "shr"):
        conditions.append("b'length <= 30")
    if package in SYNOPSYS and "size" in values:
        conditions.append("size > 0 and i > integer'low")
    if name[:3] in ('"?<', '"?>') and not vectors:
        conditions.append("s /= '-' and t /= '-'")
    if name == "read" and "integer" in types:
        conditions.append("longest_number(text) <= 9")
    if package == "std_logic_textio" and name == "read":
        conditions.append("a'length > 0")
    return conditions


def statement(package: str, subprogram: Subprogram) -> str:
    values = actuals(subprogram)
    pairs = list(zip(subprogram.parameters, values))
    # Naming the parameters checks their names, which GHDL's implicit declarations do not have.
    is_implicit = package == "standard" or (package == "std_logic_1164" and subprogram.name[:2] == '"?')
    associations = values if is_implicit else [f"{parameter.name} => {value}" for parameter, value in pairs]
    call = f"{subprogram.name}({', '.join(associations)})"
    label = f'"{subprogram.label()}"'
    if subprogram.result:
        action = f"show({label}, {subprogram.result}'({call}));"
    elif subprogram.name.endswith("write"):
        action = f"l := new string'(\"<\"); {call}; show({label}, l.all);"
    elif subprogram.name == "sread":
        action = f"l := new string'(text); {call}; show({label}, got_string(1 to got_natural) & '|' & l.all);"
    elif subprogram.parameters[-1].name == "good":
        call = call.replace("good => got_boolean", "good => good")
        action = (f"l := new string'(text); {call}; show({label}, good); "
                  f"if good then show({label}, {values[1]}); show({label}, l.all); end if;")
    elif package in ("std_logic_1164", "numeric_std"):
        action = f"l := new string'(text); {call}; show({label}, {values[1]}); show({label}, l.all);"
    else:
        return ""  # A bad text would end the run.
    conditions = preconditions(package, subprogram, values)
    return f"if {' and '.join(conditions)} then {action} end if;" if conditions else action


def vector_types(package: str) -> list[str]:
    has_numbers = package in ("numeric_std", "numeric_bit", "std_logic_arith")
    return [kind for kind in VECTORS if has_numbers or not kind.endswith("signed")]


def printers(package: str, revision: str) -> str:
    lines = []
    for kind in vector_types(package):
        if kind in ("std_ulogic_vector", "bit_vector") or (kind == "std_logic_vector" and revision == "08"):
            continue
        plain = "bit_vector" if package == "numeric_bit" and kind.endswith("signed") else "std_ulogic_vector"
        lines.append(f"procedure show(name : string; v : {kind}) is begin show(name, {plain}(v)); end;")
    if package == "math_complex":
        for kind, first, second in ("complex", "re", "im"), ("complex_polar", "mag", "arg"):
            lines.append(f"procedure show(name : string; z : {kind}) is "
                         f"begin show(name, z.{first}); show(name, z.{second}); end;")
    return "\n".join(lines)


def operands(package: str) -> str:
    lines = []
    for kind in vector_types(package):
        of_bits = kind == "bit_vector" or (package == "numeric_bit" and kind.endswith("signed"))
        for name in "ab":
            value = f"{kind}(to_bitvector({name}))" if of_bits else f"{kind}({name})"
            lines.append(f"constant {name}_{kind} : {kind}({name}'range) := {value};")
        lines.append(f"variable got_{kind} : {kind}(a'range);")
    return "\n".join(lines)


def bench(package: str, revision: str, shapes: list[tuple[str, str]]) -> str:
    """`shapes` are the index ranges of the two operands in the calls whose bounds are static."""
    static_calls = [
        f"if shape = {number} then static_{number}(a, b); end if;" for number in range(1, len(shapes) + 1)]
    static_callers = [
        f"procedure static_{number}(a, b : std_ulogic_vector) is\n"
        f"variable p : std_ulogic_vector({left}) := a; variable q : std_ulogic_vector({right}) := b;\n"
        "begin exercise(p, q, s, t, i, n, count, size, x, y, text.all); end;"
        for number, (left, right) in enumerate(shapes, 1)]
    parts = {
        "USE": f"use {library_of(package)}.{package}.all;",
        "PRINTERS": printers(package, revision),
        "OPERANDS": operands(package),
        "CALLS": "\n".join(statement(package, each) for each in declarations(package, revision)),
        "STATIC_CALLERS": "\n".join(static_callers),
        "STATIC_CALLS": "\n".join(static_calls),
    }
    return re.sub(r"-- @(\w+)", lambda match: parts[match[1]], (HERE / "bench.vhd.in").read_text())
