#compdef vcomp vcomp-ghdl vgen vrun
_gnu_generic "$@"
