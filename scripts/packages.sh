# shellcheck shell=bash disable=SC2034
# What each job needs, as DEBIAN_PACKAGE:SIGN. The sign is a command, a header or an absolute path.

to_build=(gcc:cc libc6-dev:stdio.h make:make cmake:cmake
    libexpat1-dev:expat.h libjansson-dev:jansson.h libgmp-dev:gmp.h libyaml-dev:yaml.h
    libcsv-dev:csv.h)
to_test=(python3:python3 pkg-config:pkg-config libcmocka-dev:stdarg.h+stddef.h+setjmp.h+cmocka.h
    gcc:gcc g++:c++ libpcre2-dev:pcre2posix.h libre2-dev:/usr/include/re2/re2.h nodejs:node
    unicode-data:/usr/share/unicode/UnicodeData.txt graphviz:dot foma:foma libfst-tools:fstcompile
    hfst:hfst-txt2fst flex:flex bison:bison parallel:parallel z3:z3 clang:clang
    python3-sarif-python-om:/usr/lib/python3/dist-packages/sarif_om)
# The tests skip what needs these, which are large. No smaller package has TikZ.
to_skip_nothing=(texlive-latex-base:pdflatex
    texlive-pictures:/usr/share/texlive/texmf-dist/tex/latex/pgf/frontendlayer/tikz.sty)
to_lint=(git:git clang:clang clang-format:clang-format clang-tidy:clang-tidy shellcheck:shellcheck
    flake8:flake8 mypy:mypy libonig-dev:oniguruma.h)
# tests/dialects/engines/install needs Go and Rust too, in later versions than Debian's.
to_judge=(ruby:ruby libonig-dev:oniguruma.h openjdk-17-jdk-headless:javac python3-pip:pip3 npm:npm)
to_package=(git:git dpkg-dev:dpkg-shlibdeps file:file groff-base:groff zsh:zsh)
to_make_web=(make:make clang:clang lld:wasm-ld wasi-libc:/usr/lib/wasm32-wasi/libc.a nodejs:node npm:npm
    binaryen:wasm-opt
    libclang-rt-14-dev-wasm32:/usr/lib/llvm-14/lib/clang/14.0.6/lib/wasi/libclang_rt.builtins-wasm32.a)
to_fuzz=(libclang-rt-14-dev:/usr/lib/llvm-14/lib/clang/14.0.6/include/sanitizer/asan_interface.h)
to_cross=(gcc-aarch64-linux-gnu:aarch64-linux-gnu-gcc qemu-user:qemu-aarch64
    libc6-dev-arm64-cross:/usr/aarch64-linux-gnu/lib/libc.a)
to_prove=(coq:coqc ocaml-nox:ocamlopt ocaml-findlib:ocamlfind)
to_bench=(python3:python3 foma:foma wamerican:/usr/share/dict/american-english flex:flex re2c:re2c
    ripgrep:rg z3:z3 cvc5:cvc5 libfst-tools:fstcompile libaugeas-dev:fa.h default-jdk-headless:javac
    libautomaton-java:/usr/share/java/automaton.jar nodejs:node npm:npm)

is_present() {
    case $1 in
    /*) [ -e "$1" ] ;;
    *.h) tr + '\n' <<<"$1" | sed 's/.*/#include <&>/' | cc -E - >/dev/null 2>&1 ;;
    *) command -v "$1" >/dev/null ;;
    esac
}

# Installs what is missing on Debian and its relatives; elsewhere, lists it and stops.
need() {
    local entry missing=() as_root=()
    for entry; do
        is_present "${entry#*:}" || missing+=("${entry%%:*}")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    [ "$(id -u)" = 0 ] || as_root=(sudo)
    if ! command -v apt-get >/dev/null || ! command -v "${as_root[0]:-env}" >/dev/null; then
        echo "dev: please install these (named as in Debian): ${missing[*]}" >&2
        exit 2
    fi
    echo "dev: installing ${missing[*]}" >&2
    quietly "${as_root[@]}" apt-get update </dev/null ||
        echo "dev: going on with the lists of packages as they are" >&2
    # A new machine is often busy with its own updates, so wait for the lock.
    quietly "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=600 \
        install -y --no-install-recommends "${missing[@]}" </dev/null
}

# need_node MAJOR FOLDER: puts Node.js of at least this version on PATH. Debian 12 has only 18, so
# a later one comes from npm, into FOLDER.
need_node() {
    local release=22.20.0 package
    need nodejs:node npm:npm
    [ "$(node -p 'parseInt(process.versions.node)')" -lt "$1" ] || return 0
    package=$(node -p '["node", process.platform, process.arch].join("-")')
    if [ ! -x "$2/node_modules/$package/bin/node" ]; then
        echo "dev: installing Node.js $release in $2" >&2
        quietly npm install --prefix "$2" --no-save --ignore-scripts "$package@$release" </dev/null
    fi
    PATH=$2/node_modules/$package/bin:$PATH
}
