# Completion for vcomp, vcomp-ghdl, vgen and vrun. The options come from each command's own help.
# For a model executable: complete -o default -F _vcomp ./MODEL
# shellcheck shell=bash

_vcomp() {
  local line=${COMP_LINE:0:COMP_POINT} words='' help=(--help)
  local word=${line##*[[:space:]]}
  if [[ ${1##*/} == vcomp && $line == *' -- '* ]]; then help=(--run -- --help); fi
  if [[ ${1##*/} == vcomp-ghdl && $line =~ \ (-r|--elab-run)\ (-[^ ]*\ )*[^-][^\ ]*\  ]]; then help=(--run-help); fi
  case $word in
    --std=*) words='93 02 08' ;;
    --emit=*) words='exe library ivf ivf-text cpp' ;;
    --assert-level=*) words='note warning error failure none' ;;
    --ieee-asserts=* | --asserts=*) words='enable disable disable-at-0' ;;
    --wave-format=*) words='vcd fst' ;;
    -*=*) ;;
    -*) words=$("$1" "${help[@]}" 2>/dev/null | grep -oE -e '^  -[[:alpha:]]+' -e '--[[:alpha:]][[:alnum:]-]*' | sort -u) ;;
  esac
  # With no reply, bash completes the names of files.
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "${word#*=}")
}

complete -o default -F _vcomp vcomp vcomp-ghdl vgen vrun
