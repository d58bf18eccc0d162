"""The C that `lex` writes: how it compiles, and what it does."""

import random
import shutil
import unittest

from command import BUILD, PROJECT
from compiling import STRICT, CompilingTest

C_RULES = PROJECT / "bench" / "scan" / "c.rules"

EVERY_FEATURE = """%x M
%skip SPACE
DIRECTIVE ^#[a-z]+
CALL [a-z]+(?=[ ]*\\()
RANGE \\d+(?=\\.\\.)
WORD [a-zé]+
SPACE \\s+
OPEN->M <
<M>BODY [^>]+
<M>CLOSE->INITIAL >
"""

COUNTING = """
static unsigned long steps;
#define S_COUNT_STEP() steps++
#include "s.c"
#include <stdio.h>
int main(void) {
    static char text[1 << 20];
    static s_scanner scanner;
    s_token token;
    unsigned long tokens = 0;
    s_start(&scanner, text, fread(text, 1, sizeof text, stdin));
    while (s_next(&scanner, &token) > 0)
        tokens++;
    printf("%lu %lu", tokens, steps);
    return token.rule;
}
"""

TWO_AT_ONCE = """
#include "s.h"
#include <cstdio>
int main() {
    s_scanner a, b;
    s_token token;
    s_start(&a, "one two <three> four and then some more", 39);
    s_start(&b, "one two <three> four and then some more", 39);
    s_scanner *both[] = {&a, &b};
    b.mode = S_MODE_M;
    for (int i = 0; i < 3; i++)
        for (s_scanner *scanner : both)
            std::printf("%s ", s_rule_name(s_next(scanner, &token)));
    a.mode = 7;
    s_start(&b, NULL, 0);
    return s_next(&a, &token) != S_NO_MATCH || s_next(&b, &token) != S_AT_END || s_rule_name(0);
}
"""


class Generated(CompilingTest):
    def generate(self, rules, *options, name="r.rules"):
        path = self.file(name, rules)
        self.expect(0, "lex", "-f", path, "-o", self.folder / "s.c", *options)
        return path

    def same_counts(self, rules, text, *flags):
        rules = self.generate(rules, "--main")
        path = self.file("text", text)
        expected = self.expect(0, "scan", "-c", "-f", rules, path).out
        self.tool("cc", "-std=c99", *STRICT, *flags, "s.c")
        self.assertEqual(self.tool("./a.out", path), expected)
        self.assertEqual(self.tool("./a.out", stdin=path.read_bytes()), expected)

    def test_it_compiles_without_warnings(self):
        compilers = [["gcc", "-std=c99", "-O2"], ["g++", "-x", "c++", "-std=c++11"],
                     ["clang", "-std=c99"], ["clang", "-x", "c++", "-DS_NO_MMAP", "-DS_PORTABLE"]]
        for rules in (EVERY_FEATURE, "%bytes\nALL (?s).+\n", "NEVER a&b\n"):
            self.generate(rules, "--main")
            for compiler in compilers:
                self.tool(*compiler, *STRICT, "-c", "s.c")

    def test_main(self):
        self.generate("W [a-zé]+\nS \\s\nW \\d\n%skip S\n", "--main")
        (self.folder / "s.h").unlink()
        self.tool("cc", "s.c")
        self.assertEqual(self.tool("./a.out", self.file("in", "é 1 b")), "W\t3\nS\t2\n")
        self.assertEqual(self.tool("./a.out", self.file("in", "")), "W\t0\nS\t0\n")
        self.assertEqual(self.tool("./a.out", self.file("in", "a?b"), status=1), "W\t1\nS\t0\n")
        self.tool("./a.out", "missing", status=2)
        self.tool("./a.out", ".", status=2)

    def test_the_projects_own_source(self):
        text = b"".join(path.read_bytes() for path in sorted(PROJECT.glob("src/scan/*.c")))
        self.same_counts(C_RULES.read_text(), text, "-O2")
        self.same_counts(C_RULES.read_text().replace("%bytes\n", ""), text, "-DS_PORTABLE",
                         "-DS_NO_MMAP")

    def test_loops_over_many_kinds_of_set(self):
        rng = random.Random(1)
        sets = [[(0, 0)], [(255, 255)], [(0, 254)], [(1, 255)], [(0, 127)], [(100, 200)],
                [(65, 90), (97, 122)], [(64, 64), (96, 96)], [(20, 40), (52, 72)],
                [(192, 222), (224, 254)], [(n, n + 1) for n in range(0, 250, 9)]]
        sets += [list(zip(*[iter(sorted(rng.sample(range(256), 2 * n)))] * 2)) for n in range(1, 7)]
        rules, text = "%bytes\nOTHER (?s).\n", b""
        for number, ranges in enumerate(sets):
            members = [byte for first, last in ranges for byte in range(first, last + 1)]
            spelt = "".join(f"\\x{first:02x}-\\x{last:02x}" for first, last in ranges)
            rules += f"R{number} <{number}>[{spelt}]*\n"
            for byte in range(256):
                run = bytes(rng.choices(members, k=rng.randrange(40)))
                text += b"<%d>%s%c%s\0\xff" % (number, run, byte, run[:3])
        self.same_counts(rules, text)

    def test_more_states_than_are_coded(self):
        rng = random.Random(2)
        words = ["".join(rng.choices("abcdefgh", k=9)) for _ in range(400)]
        rules = "".join(f"K{i % 50} {word}\n" for i, word in enumerate(words))
        text = " ".join(word[:rng.choice([4, 9, 9])] + rng.choice(["", "", "λ"]) for word in words)
        self.same_counts(rules + "NAME \\pL+\nSPACE [ ]\n", text)

    def test_steps_are_linear_and_none_is_spent_on_ordinary_input(self):
        self.generate("C /\\*~((?s).*\\*/.*)\\*/\nA a(?=a*!)\nB (b{30})*c\nOTHER (?s).\n")
        self.file("counting.c", COUNTING)
        self.tool("cc", "counting.c")
        for piece, tail, tokens, most in [(b"/* ", b"", 3, 30), (b"a", b"!", 1, 10),
                                          (b"b", b"", 1, 250), (b"/* x */ c", b"", 3, 0)]:
            for repeats in (5_000, 50_000):
                found, steps = map(int, self.tool("./a.out", stdin=piece * repeats + tail).split())
                self.assertEqual(found, tokens * repeats + len(tail))
                self.assertLess(steps, most * repeats + 50)

    def test_two_scanners_at_once_from_cpp(self):
        self.generate(EVERY_FEATURE)
        self.file("two.cc", TWO_AT_ONCE)
        self.tool("cc", "-c", "s.c")
        self.tool("g++", *STRICT, "two.cc", "s.o")
        self.assertEqual(self.tool("./a.out"), "WORD BODY WORD CLOSE OPEN WORD ")

    def test_names_and_patterns_stay_text(self):
        names = ["a-b", "a.b", "a_b", "a_b_2", "é", "è", "int", "EOF", "x€", "n" * 300]
        patterns = ["\\*/", "/\\*", '"', "\\\\", "\\?\\?/", "%s%n", "\\$@", "'", "\\n#error", "\\0"]
        rules = "".join(f"{name} {pattern}\n" for name, pattern in zip(names, patterns))
        self.same_counts(rules, "*//*\"\\??/%s%n$@'\n#error\0" * 3)
        self.assertTrue((self.folder / "s.c").read_bytes().isascii())

    def test_the_calculator(self):
        shutil.copytree(PROJECT / "examples" / "calculator", self.folder, dirs_exist_ok=True)
        self.tool("make", f"REPROVE={BUILD / 'reprove'}",
                  "CFLAGS=-std=c99 -Wall -Wextra -Werror")
        self.assertEqual(self.tool("./calculator", "1 + 2 × (3.5 - -1) /* twice */", "1e3/8"),
                         "10\n125\n")
        self.tool("./calculator", "1 + ?", status=1)
        self.tool("./calculator", "1 1", status=1)


if __name__ == "__main__":
    unittest.main()
