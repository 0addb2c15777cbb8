# Completion for bash. Options come from the program's own help; anything else is a file.
_hp9k() {
    local word=$2 before=$3 choices='' help=(--help)
    [[ ${COMP_WORDS[1]} == disc ]] && help=(disc --help)
    case $before in
    --model) choices='320 9816 9826 9836 9836c' ;;
    --display) choices='98546A 98543' ;;
    --pace) choices='hp free' ;;
    --dialect) choices='rmb hp94' ;;
    --encoding) choices='utf-8 roman8 windows-1252' ;;
    --phosphor) choices='white green amber' ;;
    disc) choices='ls get put rm new check convert' ;;
    esac
    [[ $word == -* ]] && choices=$("$1" "${help[@]}" | grep -o -E -- '--[a-z][a-z-]+' | sort -u)
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
    if ((COMP_CWORD == 1)) && [[ $word != -* ]]; then
        compopt -o filenames 2>/dev/null
        mapfile -t COMPREPLY < <(compgen -W 'run list disc' -f -- "$word")
    fi
}
complete -o default -F _hp9k hp9k
