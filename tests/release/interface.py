"""interface.py HEADER: prints what a header declares, one declaration a line, as valid C."""

import re
import sys
from pathlib import Path

# These lie in arrays or in the caller's memory, and have no size field.
FIXED_STRUCTS = {
    "rp_writer", "rp_range", "rp_separation", "rp_stage", "rp_trace_step", "rp_state_pair",
    "rp_class", "rp_token",
}


def declarations(header):
    text = re.sub(r"/\*.*?\*/", "", header, flags=re.S).replace("\\\n", "")
    text = re.sub(r"#ifdef __cplusplus\n(.*\n)*?#(else|endif)\n", "", text)
    macros = re.findall(r"^#define RP_(?!API|OPEN|VERSION).*", text, re.M)
    code = re.sub(r"^#.*|RP_API|RP_OPEN", "", text, flags=re.M)
    found = macros + re.findall(r"[^;{]*(?:\{[^}]*\}[^;]*)?;", code)
    return [" ".join(declaration.split()) for declaration in found]


def members(declaration):
    """The fields of a struct or the values of an enum."""
    body = declaration[declaration.index("{") + 1:declaration.index("}")]
    return [part.strip() for part in body.split(";" if ";" in body else ",") if part.strip()]


def has_grown(old, new):
    if "{" not in new or old.split("{")[0] != new.split("{")[0] or old.startswith("#"):
        return False
    if old.split()[-1].rstrip(";") in FIXED_STRUCTS:
        return False
    return members(new)[:len(members(old))] == members(old)


def broken(released, current):
    """The declarations of a release that are neither kept nor only added to."""
    return [
        old for old in released
        if old not in current and not ("{" in old and any(has_grown(old, new) for new in current))
    ]


def padding_checks(released, current):
    """C that fails to compile if an options struct has a new field within its old size, which
    older callers need not have zeroed."""
    for old in released:
        if "{ size_t size;" not in old:
            continue
        name = old.split()[-1].rstrip(";")
        (new,) = (each for each in current if each.endswith(f"}} {name};"))
        for added in members(new)[len(members(old)):][:1]:
            field = re.search(r"(\w+)(?:[,)\[]|$)", added)[1]
            yield f"struct old_{name} {{ {'; '.join(members(old))}; }};"
            yield f'_Static_assert(offsetof({name}, {field}) >= sizeof(struct old_{name}), "");'


if __name__ == "__main__":
    print("/* clang-format off */\n#include <stdbool.h>\n#include <stddef.h>\n#include <stdint.h>")
    print(*declarations(Path(sys.argv[1]).read_text()), sep="\n")
