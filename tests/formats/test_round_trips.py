"""What is written is read back as the same language, or is refused with a way out."""

import random
import unittest

from command import CommandTest
from samples import HAS_LIBRARIES, SEED, json_automaton, needs_libraries, random_pattern

FORMATS = ["mata", "att"] + ["jff", "json"] * HAS_LIBRARIES
ATOMS = ["a", "b", "[a-e]", "0", "1", " ", ",", r"\[", r"\\", '"', "<", "&", "%", "#", "@", r"\t",
         r"\n", r"\r", "é", "ε", "😀", "(?:)"]


class RoundTrips(CommandTest):
    def survives(self, operand, *options, formats=FORMATS, common=()):
        for extension in formats:
            path = self.folder / f"automaton.{extension}"
            with self.subTest(extension=extension, operand=operand):
                self.expect(0, "compile", *common, *operand, *options, "-o", path)
                self.expect(0, "equiv", *common, *operand, "-f", path)
                if extension != "jff":  # where the letter ε is always questioned
                    self.assertEqual(self.expect(0, "compile", *common, "-f", path).err, "")

    def test_random_patterns(self):
        seeded = random.Random(SEED)
        for _ in range(25):
            self.survives(["-e", random_pattern(seeded, ATOMS)],
                          "--to", seeded.choice(["enfa", "nfa", "dfa", "min"]))

    def test_back_to_a_pattern(self):
        seeded = random.Random(SEED)
        for extension in FORMATS * 4:
            pattern = random_pattern(seeded, ATOMS, 3)
            path = self.folder / f"automaton.{extension}"
            self.expect(0, "compile", "-e", pattern, "-o", path)
            back = self.json(0, "regex", "-f", path)["pattern"]
            self.expect(0, "equiv", "-e", pattern, "-e", back)

    def test_smallest_languages(self):
        for pattern in ["(?!)", "", "a(?!)", "0", "0*", "[01]+", "[0-9]", " ", r"\t"]:
            for target in "enfa", "nfa", "min":
                self.survives(["-e", pattern], "--to", target)

    def test_several_initial_states(self):
        path = self.file("in.mata", "@NFA-explicit\n%Epsilon e\n%Initial p q dead\n%Final r\n"
                                    "p a r\nq b q\nq e r\n")
        self.expect(0, "equiv", "-f", path, "a|b*")
        for target in "enfa", "nfa":
            self.survives(["-f", path], "--to", target)

    def test_bytes(self):
        for pattern in r"[\x7f-\xff]a|\xc3\xa9", "[^a]b":
            self.survives(["-e", pattern], common=["--bytes"], formats=set(FORMATS) - {"jff"})

    def test_named_symbols(self):
        path = self.file("in.mata", '@NFA-explicit\n%Initial p\n%Final p\np 00010 p\np "a b" p\n'
                                    'p "\\"\\\\" p\np epsilon p\np 0 p\n')
        self.survives(["-f", path], formats=set(FORMATS) - {"jff"})
        self.assertIn("named", self.expect(2, "compile", "-f", path, "--format", "jff").err)

    def test_names_that_a_format_reserves(self):
        for name in "<eps>", "@0@", "@_SPACE_@", "@U.A.B@", "a\tb", "a@_COLON_@", "@_TAB_ ":
            path = self.file("in.mata", f'@NFA-explicit\n%Initial p\n%Final p\np "{name}" p\n')
            self.assertIn("JSON", self.expect(2, "compile", "-f", path, "--format", "att").err)
        path = self.file("in.att", "0 1 4294967295\n1\n")
        self.assertIn("JSON", self.expect(2, "compile", "-f", path, "--format", "mata").err)

    def test_names_that_look_like_epsilon_or_have_spaces(self):
        for name in "eps", "<EPS>", "ε", "ab ", " _SPACE_@", "0.5", "--":
            path = self.file("in.mata", f'@NFA-explicit\n%Initial p\n%Final p\np "{name}" p\n')
            self.survives(["-f", path], formats=["att", "mata"])

    def test_large_classes(self):
        for extension in "mata", "att", "jff":
            path = self.file(f"old.{extension}", "kept")
            self.assertIn("--alphabet", self.expect(2, "compile", "a.", "-o", path).err)
            self.assertEqual(path.read_text(), "kept")
        self.survives(["-e", "a."], common=["--alphabet", "[ -~]"])
        self.assertIn("U+000B", self.expect(2, "compile", r"\s", "--format", "jff").err)

    @needs_libraries
    def test_json_holds_any_class(self):
        self.survives(["-e", r".\p{L}[^a]\x00"], formats=["json"])

    @needs_libraries
    def test_json_knows_bytes_from_characters(self):
        path = self.folder / "out.json"
        for written, read, way_out in (["--bytes"], [], "with"), ([], ["--bytes"], "without"):
            self.expect(0, "compile", *written, "é", "-o", path)
            self.expect(0, "equiv", *written, "-f", path, "é")
            self.assertIn(f"{way_out} --bytes", self.expect(2, "empty", *read, "-f", path).err)
            self.expect(0, "compile", *written, "--alphabet=a-z", "ascii", "-o", path)
            self.expect(0, "equiv", *read, "-f", path, "ascii")

    @needs_libraries
    def test_alphabet_survives(self):
        source = self.file("in.json", json_automaton(
            [{"id": 0, "initial": True, "final": True}], [], alphabet={"ranges": [[97, 98]]}))
        for extension in "json", "mata":
            path = self.folder / f"out.{extension}"
            self.expect(0, "compile", "-f", source, "-o", path)
            self.assertIn("[ab]", self.expect(0, "compile", "-f", path, "--complete").out)


if __name__ == "__main__":
    unittest.main()
