#!/usr/bin/env bash
# lint.sh BUILD_DIR: every static check. `./dev lint` installs the tools and calls it.
set -euo pipefail
cd "$(dirname "$0")/.."
build=$1
jobs=$(getconf _NPROCESSORS_ONLN)

files() { git ls-files -z --cached --others --exclude-standard "$@"; }

echo "lint: clang-format"
files '*.c' '*.h' '*.cc' | xargs -0 clang-format --dry-run --Werror

echo "lint: shellcheck, flake8, mypy"
git grep -lz '^#!.*sh$' | xargs -0 shellcheck -x
files '*.py' | xargs -0 flake8
for folder in bench scripts scripts/corpus; do
    MYPYPATH=tests/dialects mypy --strict --no-error-summary --cache-dir "$build/mypy" "$folder"/*.py
done

echo "lint: folders depend one way"
python3 -B scripts/layers.py

# gcc finds some faults only when it optimises, so it compiles in full; clang need only read.
echo "lint: warnings under gcc and clang"
[ -n "${CI:-}" ] || build=$build/lint # in CI, the tests were built this way already
CC=gcc cmake -S . -B "$build" -DREPROVE_TESTS=ON -DREPROVE_WERROR=ON >/dev/null
cmake --build "$build" -j "$jobs" --target reprove-command reprove-check >/dev/null
files 'src/*.c' 'report/*.c' 'cli/*.c' 'checker/*.c' 'examples/*.c' ':!examples/*/*' |
    xargs -0 -n 30 -P "$jobs" clang -fsyntax-only -std=c11 -Wall -Wextra -Wconversion -Wshadow -Werror \
        -D_POSIX_C_SOURCE=200809L -DCHECK_VERSION='""' -I. -Iinclude -Isrc -Ichecker

# One file a run: with several, the analyser carries state over and reports what is not there.
echo "lint: clang-tidy"
files '*.c' '*.cc' ':!web' | xargs -0 -n 1 -P "$jobs" clang-tidy --quiet -p "$build" --extra-arg="-I$PWD/include" \
    --extra-arg="-I$PWD/checker" 2>&1 |
    { grep -v 'warnings\? generated' || true; }
echo "lint: clean"
