#!/bin/sh
# manual.sh OUTPUT REPROVE...: writes the manual page from the command's own help.
set -eu
output=$1
shift

verbatim() {
    echo .nf
    sed -e 's/\\/\\e/g' -e 's/-/\\-/g' -e "s/'/\\\\(aq/g" -e 's/\^/\\(ha/g' -e 's/~/\\(ti/g' -e 's/^/\\\&/'
    echo .fi
}

{
    cat <<EOF
.\\" -*- coding: UTF-8 -*-
.TH REPROVE 1 "" "$("$@" --version)"
.SH NAME
reprove \\- exact, certified answers about regular expressions and finite automata
.SH SYNOPSIS
.B reprove
.I COMMAND
[\\fIOPTIONS\\fR]
.IR OPERAND ...
.SH DESCRIPTION
An operand is a pattern, which stands for the strings that it matches in full, or a file.
reprove gives the exact answer for the pattern's dialect, or refuses and names the construct.
.SH OPTIONS
EOF
    "$@" --help | sed -n '/^An operand/,$p' | verbatim
    echo .SH COMMANDS
    for name in $("$@" --help | sed -n '/^Commands.*:$/,/^$/s/^  \([a-z]*\).*/\1/p'); do
        echo ".SS $name"
        "$@" "$name" --help | sed '/^An operand\|^Certificates:\|^Common options:/,$d' | verbatim
    done
    cat <<'EOF'
.SH ENVIRONMENT
.TP
.B NO_COLOR
If not empty, there is no colour unless \-\-color asks for it.
.SH SEE ALSO
.BR reprove\-check (1),
and the full manual in share/doc/reprove.
EOF
} >"$output"
