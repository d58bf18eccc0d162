# shellcheck shell=bash
# Completion for bash. Commands, options and dialects come from --help, so they are never out of date.
_reprove() {
    local word=${COMP_WORDS[COMP_CWORD]} choices
    case ${COMP_WORDS[COMP_CWORD - 1]} in
    -d | --dialect | --to-dialect) choices=$("$1" --help | sed -n '/^Dialects:/,/^$/s/^  //p') ;;
    --to) choices="enfa nfa dfa min" ;;
    *)
        if [ "$COMP_CWORD" = 1 ]; then
            choices=$("$1" --help | sed -n '/^Commands.*:$/,/^$/s/^  \([a-z]*\).*/\1/p')
        elif [[ $word == -* ]]; then
            choices=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null | sed -n 's/^  .... *\(--[a-z-]*\).*/\1/p')
        fi
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "${choices:-}" -- "$word")
}
complete -o default -F _reprove reprove
