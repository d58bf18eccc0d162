"""flex files, judged by flex: what it rejects and what it warns of."""

import json
import random
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from command import CommandTest, rounds, run

SEEDS = rounds(50)
EXAMPLES = Path("/usr/share/doc/flex/examples")

ATOMS = ["a", "b", "A", "0", ".", r"\n", r"\x61", r"\141", r"\.", "]", '"ab"', '"a b"', r'"\n|"',
         "[ab]", "[^a]", "[]a]", "[^]a]", "[a-]", "[-a]", "[0-b]", "[A-b]", "[^-a]", "[[:alpha:]]",
         "[[:^alpha:]]", "[[:upper:]0]", "[[:space:]]", "[[:punct:]]", "[a-c]{-}[b]", "[ ]",
         "[^a]{-}[0]{+}[a]", "{D}", "{E}", "{E}", "a$b", "a^", "a<", "(?s:.)", "(?i:a[b])",
         "(?-i:A)", "(?x: a /* ) */ b\n |0)", "a(?# | )", r"[\0-\177]", '""a']
FAULTS = ["(", ")", "[", "{", "}", '"', "|", "*", "/", "$", "{0}", "{2,1}", "{0,}", "{F}", "[b-a]",
          "[a-c-e]", "[[:no:]]", "(?z:a)", "()", "{-}", "{H}", "{T}", r"\xe9"]
ACTIONS = [";", "", "{ }", "|", '{ puts("}"); }', "{ putchar('}');\n/* } */\n}", "/* a\nb */ ;",
           "%{\n;\n%}", "{ if (1) {\n\n} }", "; // it's over", r'puts("\"{");']
OPTIONS = ["", "", "", "", "%option caseless", "%option nocaseful warn", "%option posix-compat",
           '%option prefix="yy" 7bit', "%option lex-compat", "%e 1019", "%array", "  int unused;",
           "/* a\n%% */", "%{\n#include <stdio.h>\n%}", "%top{\nstruct s { int i; };\n}"]


def pattern(rng, depth):
    if depth == 0:
        return rng.choice(ATOMS[:5] if rng.random() < 0.4 else ATOMS)
    left, right = pattern(rng, depth - 1), pattern(rng, rng.randrange(depth))
    return rng.choice([left + right, f"({left}|{right})", f"{left}|{right}", f"({left})+",
                       f"({left})({right})*", f"({left})({right})?", f"{left}{{1,2}}",
                       f"({left}){{2,}}"])


def rule(rng):
    text = pattern(rng, rng.randrange(3))
    if rng.random() < 0.03:
        text += rng.choice(FAULTS) + rng.choice(["", "a"])
    return (rng.choice(["", "", "", "<X>", "<S>", "<*>", "<INITIAL,X>"])
            + rng.choice([text] * 8 + ["^" + text, "{H}" + text, text + "$", text + "/a", "0{T}"]))


def specification(seed):
    rng = random.Random(seed)
    lines = [rng.choice(OPTIONS), "%x X", "%start S", "D [0a] ", "E\t{D}|b", "H ^a", "T b$", "%%",
             rng.choice(["", "  int local;", "%{\nint local;\n%}"])]
    for _ in range(rng.randint(2, 8)):
        line = f"{rule(rng)} {rng.choice(ACTIONS)}"
        line += "\nb0 ;" if line.endswith("|") else ""
        lines.append(rng.choice([line] * 6 + [f"<X>{{\n  {line}\n  <S>{{\n0 ;\n}}\n}}",
                                              f"<S>\n{{\n  /* c */\n{line}\n}}"]))
    return "\n".join([*lines, "<*>a ;", "<X><<EOF>> return 0;", "%%", "/* { */", ""])


@unittest.skipUnless(shutil.which("flex"), "flex is not installed")
class AgainstFlex(CommandTest):
    def compare(self, path, *options):
        """Returns the audit, or None if both reject the file."""
        flex = subprocess.run(["flex", "-s", "-o", self.folder / "scanner.c", path], timeout=60,
                              capture_output=True, text=True, errors="replace", check=False)
        result = json.loads(run("audit", "--json", *options, "-f", path).out)
        if "ERROR: end of file in string" in flex.stderr and "unrecognized" not in flex.stderr:
            return None  # flex garbles its own output for some empty actions
        self.assertEqual("error" in result, flex.returncode != 0, f"{flex.stderr}{result}")
        if "error" in result:
            self.assertEqual(result["error"]["kind"], "syntax")
            return None
        code = (self.folder / "scanner.c").read_text(errors="replace")
        self.assertIn(f"#define YY_NUM_RULES {len(result['rules']) + 1}\n", code)
        # flex counts a match of nothing, and does not warn once it has to keep every match.
        result["is_comparable"] = "yy_acclist" not in code and not any(
            rule.get("matches_empty") for rule in result["rules"])
        warned = re.findall(r":(\d+): warning, rule cannot be matched", flex.stderr)
        dead = [rule["line"] for rule in result["rules"] if rule["status"] == "dead"]
        result["lines"] = dead, [int(line) for line in warned]
        if result["is_comparable"]:  # flex's line numbers drift after some actions
            self.assertEqual(len(dead), len(warned), f"{flex.stderr}{result}")
        result["can_jam"] = "default rule can be matched" in flex.stderr
        return result

    @unittest.skipUnless(EXAMPLES.is_dir(), "flex's examples are not installed")
    def test_the_examples_of_flex(self):
        paths = sorted([*EXAMPLES.rglob("*.l"), *EXAMPLES.rglob("*.lex")])
        self.assertTrue(paths)
        for path in paths:
            with self.subTest(path=path):
                result = self.compare(path, "--verify")
                if result:
                    self.assertEqual(*result["lines"])

    def test_random_files(self):
        for seed in range(SEEDS):
            text = specification(seed)
            with self.subTest(seed=seed, text=text):
                result = self.compare(self.file("random.l", text), "--verify")
                if result and result["is_comparable"] and "7bit" not in text:
                    self.assertEqual(bool(result["uncovered"]), result["can_jam"])

    def test_which_options_make_seven_bits(self):
        for options in ["full", "fast", "nofull", "full ecs", "ecs full", "8bit full", "fast 8bit",
                        "full ecs noecs", "7bit full ecs", "ecs"]:
            with self.subTest(options):
                path = self.file("a.l", f"%option {options}\n%%\n[\\0-\\177] ;\n.|\\n ;\n")
                self.assertEqual(*self.compare(path)["lines"])

    def test_each_atom_has_the_bytes_that_flex_gives_it(self):
        """After an atom, the rules for single bytes that are dead are those of its bytes."""
        for option in "", "%option caseless":
            for atom in [atom for atom in ATOMS if atom[0] in "[." or atom == "(?s:.)"]:
                singles = "".join(f"(?-i:\\{byte:03o}) ;\n" for byte in range(256))
                path = self.file("atom.l", f"{option}\n%%\n{atom} ;\n{singles}")
                with self.subTest(option=option, atom=atom):
                    dead, warned = self.compare(path)["lines"]
                    self.assertTrue(dead)
                    self.assertEqual(dead, warned)


class Actions(CommandTest):
    def statuses(self, status, text):
        return [rule["status"] for rule in self.json(status, "audit", "--verify", "-f",
                                                     self.file("a.l", text))["rules"]]

    def test_reject_leaves_what_it_covers_unknown(self):
        self.assertEqual(self.statuses(2, "%%\na |\nb { REJECT; }\na ;\n[a-c] ;\n"),
                         ["live", "live", "unknown", "live"])
        self.assertEqual(self.statuses(2, "%{\n#define NO \\\n REJECT\n%}\n%%\na NO;\na ;\n"),
                         ["live", "unknown"])
        self.assertEqual(self.statuses(1, "%%\na REJECT;\na ;\na ;\n"), ["live", "unknown", "dead"])
        action = '{ puts("REJECT"); /* REJECT */ NO_REJECT; }'
        self.assertEqual(self.statuses(1, f"%%\na {action}\na ;\n"), ["live", "dead"])

    def test_errors_name_the_cause_and_the_line(self):
        for text, line, words in [("a ;\n", None, "no %% line"), ("%{\n%%\n", 1, "never closed"),
                                  ("%%\na {\n", 2, "action"), ("%%\n<X>a ;\n", 2, "no %s or %x"),
                                  ("A {B}\nB {A}\n%%\n{A} ;\n", 2, "itself"),
                                  ("A a /* c */\n%%\n{A} ;\n", 1, "blank"),
                                  ("%%\na ;\n/* c */\n", 3, "indented"),
                                  ("%%\n<*>{\na ;\n", 2, "scope"), ("%%\n(?x: a\n", 2, "closed")]:
            error = self.json(2, "audit", "-f", self.file("a.l", text))["error"]
            self.assertEqual((error["kind"], error.get("line")), ("syntax", line), text)
            self.assertIn(words, error["message"])

    def test_definitions_that_double_meet_the_limit(self):
        doubling = "".join(f"D{i + 1} {{D{i}}}{{D{i}}}\n" for i in range(60))
        text = f"D0 a\n{doubling}%%\n{{D60}} ;\n"
        self.expect(3, "audit", "--max-memory=20M", "-f", self.file("a.l", text))

    def test_a_union_that_flex_misreads_is_unsupported(self):
        self.assertEqual(self.statuses(2, "%%\nx ;\n[^a]{+}[b] {\n}\n"), ["live", "unknown"])

    def test_spellings_that_flex_takes(self):
        text = '%option prefix="x"caseless\n%%\na ;\nA ;\n[[:ALPHA:]] ;\nz ;\n'
        self.assertEqual(self.statuses(1, text), ["live", "dead", "live", "dead"])

    def test_bytes_and_case(self):
        path = self.file("a.l", b"%%\n\xe9 ;\na ;\nA ;\n")
        self.assertEqual(self.json(0, "audit", "-f", path)["rules"][0]["witness"], "\xe9")
        self.expect(1, "audit", "-i", "-f", path)
        self.assertIn("own syntax", self.expect(2, "audit", "-d", "js", "-f", path).err)


if __name__ == "__main__":
    unittest.main()
