# Writes a command's manual page from its --help, so that the two never differ.
# cmake -DPROGRAM=path -DSUMMARY=text -DVERSION=number -DOUTPUT=path -P man-page.cmake
get_filename_component(name "${PROGRAM}" NAME)
string(TOUPPER "${name}" title)
execute_process(COMMAND "${PROGRAM}" --help OUTPUT_VARIABLE text COMMAND_ERROR_IS_FATAL ANY)

string(REPLACE "\\" "\\e" text "${text}")
string(REPLACE "-" "\\-" text "${text}")
string(REGEX REPLACE "\n([.'])" "\n\\\\&\\1" text "${text}")
string(REGEX REPLACE "^Usage: ([^\n]*(\n +[^\n]+)*)\n+" ".SH SYNOPSIS\n\\1\n.SH DESCRIPTION\n" text "${text}")
string(REGEX REPLACE "\n+([A-Z][^\n]*):\n" "\n.SS \\1\n" text "${text}")
# A row is a term and its meaning, which may go on in lines that are indented further.
string(REGEX REPLACE "\n     +" "  " text "${text}")
string(REGEX REPLACE "\n  ([^ \n]+( [^ \n]+)*)  +" "\n.TP\n\\\\fB\\1\\\\fR\n" text "${text}")
string(REGEX REPLACE "\n  ([^\n]+)" "\n.TP\n\\\\fB\\1\\\\fR" text "${text}")
string(REGEX REPLACE "\n\n+" "\n.PP\n" text "${text}")

file(WRITE "${OUTPUT}" ".TH ${title} 1 \"\" \"vcomp ${VERSION}\"\n.nh\n.ad l\n.SH NAME\n${name} \\- ${SUMMARY}\n${text}"
           ".SH SEE ALSO\nvcomp(1), vcomp\\-ghdl(1), vgen(1), vrun(1), and the manual in share/doc/vcomp\n")
