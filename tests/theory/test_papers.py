"""The worked examples of the five papers that docs/theory.md names."""

import unittest

from command import CommandTest

MATH = ("-d", "math")


def mata(finals, transitions):
    """An automaton that starts in state 0, from triples such as "0a1"."""
    lines = [f"q{source} {symbol} q{target}" for source, symbol, target in transitions.split()]
    return "\n".join(["@NFA-explicit", "%Alphabet-auto", "%Initial q0",
                      "%Final " + " ".join(f"q{state}" for state in finals), *lines, ""])


def agda(node):
    """A parse tree in the Agda text's rules, where a sequence associates to the left."""
    parts = [agda(child) for child in node["children"]]
    if node["rule"] == "union":
        return f"({'+l' if node['branch'] == 0 else '+r'} {parts[0]})"
    if node["rule"] == "repeat":
        return "".join(f"(*2 {part} " for part in parts) + "*1" + ")" * len(parts)
    if node["rule"] == "sequence":
        return "(· " * (len(parts) - 1) + parts[0] + "".join(f" {part})" for part in parts[1:])
    return node["expression"]


class PaperTest(CommandTest):
    def states(self, *arguments):
        return self.json(0, "compile", "--stats", "--verify", *MATH, *arguments)["states"]

    def derive(self, status, via, pattern, word, *options):
        steps = self.json(status, "derive", "--via", via, *options, *MATH, pattern, word)["steps"]
        return [step["expression"] for step in steps]

    def stages(self, *arguments):
        return self.json(0, "compile", "--steps", *MATH, *arguments)

    def same(self, left, right):
        self.expect(0, "equiv", "--verify", *MATH, left, right)

    def judge(self, operand, accepted, rejected):
        for word in accepted + rejected:
            self.expect(int(word in rejected), "match", *operand, word)


class Asperti(PaperTest):
    EXAMPLE = "(a+ε)(b*a+b)b"

    def test_example_1(self):
        # No point is left after ba; after b, the point inside bb means b(a+bb)*.
        self.assertEqual(self.derive(1, "pointed", "(a+bb)*", "ba")[1:], ["(a+b•b)*", "(a+bb)*"])
        self.expect(0, "empty", *MATH, "(a+bb)* & ba.*")
        self.same("(a+bb)* & b.*", "bb(a+bb)*")

    def test_examples_2_and_3(self):
        self.assertEqual(self.derive(1, "pointed", self.EXAMPLE, "a"),
                         ["(•a+ε)((•b)*•a+•b)b", "(a+ε)((•b)*•a+•b)•b"])
        self.assertEqual(self.derive(1, "pointed", self.EXAMPLE, "b")[1], "(a+ε)((•b)*•a+b)•b")

    def test_example_4(self):
        found = self.stages("(ac+bc)*", "--via", "pointed", "--complete")
        labels = [state["label"] for state in found["stages"][0]["automaton"]["states"]]
        self.assertEqual(labels, ["(•ac+•bc)*•", "(a•c+bc)*", "(ac+b•c)*", "(ac+bc)*"])
        self.assertEqual([(cell["first"], cell["second"]) for cell in found["separations"]
                          if cell["suffix"] is None], [(1, 2)])

    def test_example_5_is_already_minimal(self):
        for target in "dfa", "min":
            self.assertEqual(
                self.states(self.EXAMPLE, "--via", "pointed", "--to", target, "--complete"), 9)

    def test_figure_4(self):
        for a, b, c, holds in [(3, 5, 8, True), (4, 5, 11, False), (4, 5, 12, True),
                               (5, 6, 19, False), (5, 6, 20, True), (5, 7, 23, False),
                               (5, 7, 24, True)]:
            sums = f"(0^{a}+0^{b})*"
            found = self.json(int(not holds), "equiv", "--steps", *MATH, f"(0^{c})0*+{sums}", sums)
            last = found["steps"][-1]
            self.assertEqual(last["left_accepts"] == last["right_accepts"], holds)
            self.assertTrue(holds or last["word"] == "0" * c)
        for n in range(6, 20, 2):
            below = "+".join(["ε"] + ["a" * i for i in range(1, n)])
            found = self.json(0, "equiv", "--steps", *MATH, f"({below})(a^{n})*", "a*")
            self.assertTrue(all(pair["left_accepts"] for pair in found["steps"]))

    def test_laws(self):
        self.same("aε", "a")
        self.same("(a+b)c", "ac+bc")
        self.same("(a+ε)*", "((a+ε)&~ε)(a+ε)*+ε")


class Agda(PaperTest):
    BABB = mata("4", "0a0 0b0 0b1 1a2 2b3 3b4 4a4 4b4")
    ABC = mata("3", "0a0 0a1 1b2 2c3")

    def operand(self, contents):
        return "-f", self.file("operand.mata", contents)

    def test_parse_trees(self):
        once = "(*2 a *1)"
        twice = f"(*2 a {once})"
        for pattern, word, tree in [
                ("(aa)*", "aaaa", "(*2 (· a a) (*2 (· a a) *1))"),
                ("εa(aa)*", "aaa", "(· (· ε a) (*2 (· a a) *1))"),
                ("a*(b+ε)a*", "aba", f"(· (· {once} (+l b)) {once})"),
                ("a*(b+ε)a*", "", "(· (· *1 (+r ε)) *1)"),
                ("a*(b+ε)a*", "aabaa", f"(· (· {twice} (+l b)) {twice})"),
                ("a*(b+ε)a*", "ab" + "a" * 8, f"(· (· {once} (+l b)) {'(*2 a ' * 8}*1{')' * 8})"),
                ("a*b*", "aabbb", f"(· {twice} (*2 b (*2 b (*2 b *1))))"),
                ("(a(c+b))*", "abac", "(*2 (· a (+r b)) (*2 (· a (+l c)) *1))")]:
            self.assertEqual(agda(self.json(0, "match", "--tree", *MATH, pattern, word)["tree"]),
                             tree)
        self.assertEqual(self.json(1, "match", "--tree", *MATH, "a*(b+ε)a*", "bab" + "a" * 8),
                         {"answer": False, "prefix": "ba", "next": "a", "could_end": True})

    def test_laws(self):
        for law in ["e+f=f+e", "e(f+g)=ef+eg", "(e+f)+g=e+(f+g)", "εe=e", "eε=e", "∅e=∅",
                    "(e*)*=e*"]:
            self.same(*law.split("="))

    def test_nullable(self):
        for pattern in "(aa)*", "a*(b+ε)a*", "a*b*", "(a(c+b))*":
            self.derive(0, "derivatives", pattern, "")
        self.derive(1, "derivatives", "a", "")

    def test_derivatives(self):
        self.assertEqual(self.derive(0, "derivatives", "(aa)*", "aa"), ["(aa)*", "a(aa)*", "(aa)*"])
        self.assertEqual(self.derive(1, "derivatives", "(aa)*", "b", "--alphabet", "ab")[1], "∅")

    def test_dfas(self):
        for pattern, dfa in [("(aa)*", mata("0", "0a1 1a0")),
                             ("a*(b+ε)a*", mata("01", "0a0 0b1 1a1")),
                             ("a*b*", mata("01", "0a0 0b1 1b1")),
                             ("(a(c+b))*", mata("0", "0a1 1b0 1c0"))]:
            self.expect(0, "equiv", *self.operand(dfa), *MATH, pattern)
            self.assertEqual(self.states(pattern, "--complete", "--alphabet", "abc"), 3)
        self.judge(self.operand(mata("0", "0a1 1a0")), ["aa"], ["aaa"])
        self.judge(self.operand(mata("01", "0a0 0b1 1a1")), ["aba"], ["bba"])

    def test_nfas(self):
        self.judge(self.operand(self.BABB), ["babb", "ababbbb"], ["aba"])
        self.judge(self.operand(self.ABC), ["abc", "aaaabc"], ["bac"])

    def test_union_concatenation_and_star(self):
        babb, abc = "(a+b)*babb(a+b)*", "a*abc"
        self.expect(0, "equiv", *self.operand(self.BABB), *MATH, babb)
        self.expect(0, "equiv", *self.operand(self.ABC), *MATH, abc)
        direct = ("--via", "direct", "--to", "nfa", "--complete")
        n, m = self.states(babb, *direct), self.states(abc, *direct)
        for pattern, size, accepted, rejected in [
                (f"({babb})+({abc})", 1 + n + m, ["abc", "babb"], ["bac"]),
                (f"({babb})({abc})", 1 + n + m, ["babbabc"], ["babb"]),
                (f"({abc})*", 1 + m, ["abcabc", "abcaaabc"], ["abccc"]),
                ("∅", 1, [], [""]), ("ε", 2, [""], ["a"]), ("c", 3, ["c"], ["", "cc"])]:
            self.assertEqual(self.states(pattern, *direct), size)
            for word in accepted + rejected:
                self.derive(int(word in rejected), "direct", pattern, word)

    def test_pumping_multiples_of_five(self):
        dfa = self.operand(mata("0", "000 011 102 113 210 204 312 301 414 403"))
        self.assertEqual(self.json(0, "pump", *dfa, "1110011"), {"x": "11", "y": "100", "z": "11"})
        self.judge(dfa, ["1111", "1110010010011"], [])

    def test_no_pattern_is_ones_then_as_many_zeros(self):
        for pattern, witness, side in [("1*0*", "1", "left"), ("ε+11*00*", "110", "left"),
                                       ("ε+10+1100", "111000", "right"), ("11*00*", "", "right")]:
            self.assertEqual(self.json(0, "refute", *MATH, pattern, "1^n 0^n"),
                             {"witness": witness, "witness_in": side})


class Cheung(PaperTest):
    def test_definition_21(self):
        for pattern, finals, edges in [
                ("∅", [], ""), ("ε", [0], ""), ("a", [1], "0a1"),
                ("a+b", [2, 4], "0ε1 0ε3 1a2 3b4"), ("ab", [4], "0a1 1ε2 2ε3 3b4"),
                ("a*", [0, 2], "0ε1 1a2 2ε1")]:
            self.assertEqual(self.shape(self.stages(pattern, "--to", "enfa")["stages"][0]),
                             (finals, edges))

    def test_definitions_31_to_47(self):
        stages = self.stages("a*", "--via", "thompson")["stages"]
        self.assertEqual([self.shape(stage) for stage in stages[1:]],
                         [([0, 2], "0a2 1a2 2a2"), ([0, 1], "0a1 1a1"), ([0], "0a0")])
        self.assertEqual([state["label"] for state in stages[2]["automaton"]["states"]],
                         ["{0}", "{2}"])

    @staticmethod
    def shape(stage):
        automaton = stage["automaton"]
        edges = [(edge["from"], chr(edge["ranges"][0][0]) if edge.get("ranges") else "ε",
                  edge["to"]) for edge in automaton["transitions"]]
        return ([state["id"] for state in automaton["states"] if state["final"]],
                " ".join("".join(map(str, edge)) for edge in edges))


class Kaiser(PaperTest):
    def test_each_rule_of_der(self):
        for pattern, derivative in [("∅", "∅"), ("ε", "∅"), (".", "ε"), ("a", "ε"), ("b", "∅"),
                                    ("(ab)*", "b(ab)*"), ("ab+a", "ε+b"), ("ab*&a.", "b*&(a+b)"),
                                    ("(a+ε)ab", "b+ab"), ("~(ab)", "~b")]:
            status = int(derivative not in ("ε", "ε+b", "~b"))
            found = self.derive(status, "derivatives", pattern, "a", "--alphabet", "ab")[1]
            self.expect(0, "equiv", "--alphabet", "ab", *MATH, found, derivative)

    def test_extended_expressions_are_standard_ones(self):
        found = self.json(0, "regex", "--to-dialect", "math", "--verify", *MATH,
                          "~(.*aa.*)&.*b")["pattern"]
        self.assertFalse(set(found) - set("ab+*⁺()ε"))
        self.same(found, "(b+ab)(b+ab)*")

    def test_myhill_nerode(self):
        classes = self.json(0, "classes", *MATH, ".*ab")["classes"]
        self.assertEqual([(found["representative"], found["accepting"]) for found in classes],
                         [("", False), ("a", False), ("ab", True)])


class Nipkow(PaperTest):
    def test_011001(self):
        pattern = "(11+0)*(00+1)*"
        for via in "thompson", "direct":
            found = self.stages(pattern, "--via", via, "--word", "011001")
            self.assertTrue(all(stage["run"][-1]["accepting"] for stage in found["stages"]))
        self.same(self.json(0, "regex", "--via", "kleene", "--to-dialect", "math", *MATH,
                            pattern)["pattern"],
                  pattern)


if __name__ == "__main__":
    unittest.main()
