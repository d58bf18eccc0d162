#compdef reprove
# Completion for zsh. Commands, options and dialects come from --help, so they are never out of date.
local -a choices
case $words[CURRENT-1] in
-d | --dialect | --to-dialect) choices=($($words[1] --help | sed -n '/^Dialects:/,/^$/s/^  //p')) ;;
--to) choices=(enfa nfa dfa min) ;;
*)
    if ((CURRENT == 2)); then
        choices=(${(f)"$($words[1] --help | sed -n '/^Commands.*:$/,/^$/s/^  \([a-z]*\) */\1:/p')"})
    elif [[ $words[CURRENT] == -* ]]; then
        choices=(${(f)"$($words[1] $words[2] --help 2>/dev/null |
            sed -n 's/^  .... *\(--[a-z-]*\) [A-Z/]* */\1:/p')"})
    fi
    ;;
esac
if ((${#choices})); then
    _describe reprove choices
else
    _files
fi
