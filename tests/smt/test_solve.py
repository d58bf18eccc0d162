"""reprove solve. z3 judges the random scripts, and checks each model."""

import itertools
import os
import random
import re
import subprocess
import unittest

from command import CommandTest, rounds

DECLARATIONS = "(declare-const x String) (declare-fun y () String) (declare-const p Bool)\n"
THIRD_VARIABLE = "(declare-const w String)"
SEED = int(os.environ.get("REPROVE_SEED", "1"))


class Scripts:
    def __init__(self, seed):
        self.random = random.Random(seed)

    def pick(self, templates, depth):
        """In a template, R, F, S, V and N stand for random parts."""
        makers = {
            "R": lambda: self.regex(depth - 1),
            "F": lambda: self.formula(depth - 1),
            "S": lambda: self.random.choice(['""', '"a"', '"b"', '"ab"', r'"\u{2ffff}"']),
            "V": self.variable,
            "N": lambda: str(self.random.randrange(4)),
        }
        return re.sub("[RFSVN]", lambda part: makers[part[0]](), self.random.choice(templates))

    def variable(self):
        return self.random.choice("xxy")

    def regex(self, depth):
        if depth <= 0:
            return self.pick(
                [
                    "(str.to_re S)",
                    "(str.to_re (str.++ S S))",
                    "(re.range S S)",
                    "re.allchar",
                    "re.all",
                    '(re.range "a" "b")',
                ],
                0,
            )
        return self.pick(
            [
                "(re.++ R R)",
                "(re.union R R R)",
                "(re.inter R R)",
                "(re.diff R R)",
                "(re.comp R)",
                "(re.* R)",
                "(re.+ R)",
                "(re.opt R)",
                "((_ re.loop N 3) R)",
                "((_ re.^ 2) R)",
                "R",
            ],
            depth,
        )

    def formula(self, depth):
        if depth <= 0:
            return self.pick(
                ["(str.in_re V R)"] * 5
                + [
                    "(str.in_re S R)",
                    "(= V S)",
                    "p",
                    "(< (str.len V) N)",
                    "(>= N (str.len V))",
                    "(> (+ N 1) (str.len V) (- N))",
                    "(distinct (str.len V) N)",
                    "(<= N (str.len V))",
                ],
                3,
            )
        return self.pick(
            [
                "(and F F)",
                "(and F F F)",
                "(or F F)",
                "(not F)",
                "(=> F F F)",
                "(xor F F)",
                "(= F F)",
                "(ite F F F)",
                "(let ((p F)) F)",
            ],
            depth,
        )


class Concatenations(Scripts):
    """Here V is a variable between constants."""

    def word(self, longest=2):
        return '"' + "".join(self.random.choices("ab", k=self.random.randint(0, longest))) + '"'

    def framed(self, string):
        while self.random.random() < 0.5:
            string = f"(str.++ {self.word()} {string} {self.word()})"
        return string

    def variable(self):
        return self.framed(self.random.choice("xxyw"))

    def formula(self, depth):
        if depth > 0 or self.random.random() < 0.5:
            return super().formula(depth)
        pair = [self.random.choice([self.variable] * 5 + [self.word])(), self.word(5)]
        self.random.shuffle(pair)
        relation = self.random.choice(["str.prefixof", "str.suffixof", "str.contains", "="])
        return f"({relation} {pair[0]} {pair[1]})"

    def with_equations(self):
        """The first two make all variables one, so the third is supported in any position."""
        a, b, c = self.random.sample("xyw", 3)
        around = self.framed("_")
        parts = [
            f"(= {around.replace('_', a)} {around.replace('_', self.framed(b))})",
            f"(not (distinct {self.framed(b)} {c}))",
            f"(xor (= {self.variable()} {self.variable()}) {self.formula(0)})",
            self.formula(0),
        ]
        self.random.shuffle(parts)
        return f"(and {' '.join(parts)})"


class Solve(CommandTest):
    def solve(self, status, script, *options):
        return self.expect(status, "solve", "-", *options, stdin=script.encode())

    def holds(self, formula, before=""):
        answer = self.solve(
            0, f"{DECLARATIONS}{before}(assert {formula})(check-sat)", "--verify"
        ).out
        return {"sat\n": True, "unsat\n": False}[answer]

    def test_random_scripts_against_z3(self):
        scripts = Scripts(SEED)
        self.against_z3(
            [f"(and {scripts.formula(2)} {scripts.formula(1)})" for _ in range(rounds(300))]
        )

    def test_random_concatenations_against_z3(self):
        scripts = Concatenations(SEED)
        self.against_z3(
            [f"(and {scripts.formula(1)} {scripts.formula(0)})" for _ in range(rounds(200))]
        )

    def test_random_equations_against_z3(self):
        scripts = Concatenations(SEED)
        self.against_z3([scripts.with_equations() for _ in range(rounds(200))])

    def against_z3(self, formulas):
        total = len(formulas)
        ours = self.solve(
            0,
            DECLARATIONS
            + THIRD_VARIABLE
            + "".join(
                f"(push)(assert {formula})(check-sat)(get-value (x y w p))(pop)"
                for formula in formulas
            ),
            "--verify",
        ).out.splitlines()
        questions = ""
        for formula, answer, model in zip(formulas, ours[0::2], ours[1::2]):
            values = re.findall(r'\((\w) ("[^"]*"|\w+)\)', model) if answer == "sat" else []
            fixed = " ".join(f"(= {name} {value})" for name, value in values)
            questions += f"(push)(assert (and {formula} {fixed}))(check-sat)(pop)\n"
        theirs = subprocess.run(
            ["z3", "-in", "-t:1000"],
            input=DECLARATIONS + THIRD_VARIABLE + questions,
            text=True,
            capture_output=True,
            check=True,
        ).stdout.splitlines()
        self.assertEqual((len(ours), len(theirs)), (2 * total, total))
        for formula, answer, judged in zip(formulas, ours[0::2], theirs):
            self.assertIn(judged, (answer, "unknown"), formula)
        self.assertGreater(min(theirs.count("sat"), theirs.count("unsat")), total / 10)

    def test_equations_between_expressions(self):
        a, b = '(str.to_re "a")', '(str.to_re "b")'
        self.assertTrue(
            self.holds(f"(= (re.* (re.union {a} {b})) (re.* (re.++ (re.* {a}) (re.* {b}))))")
        )
        self.assertFalse(self.holds(f"(distinct (re.+ {a}) {b} (re.++ {a} (re.* {a})))"))
        self.assertTrue(
            self.holds(
                '(and (= re.allchar (re.range "\\u{0}" "\\u{2FFFF}")) (or (= x "") (= y "")))'
            )
        )
        self.assertTrue(self.holds(f"(= re.none ((_ re.loop 3 2) {a}))"))

    def test_a_variable_on_both_sides_against_python(self):
        words = ["".join(word) for n in range(5) for word in itertools.product("ab", repeat=n)]
        cases = [(u, v, x) for u in words[:15] for v in words[:15] for x in words]
        script = "".join(
            f'(push)(assert (= (str.++ "{u}" x) (str.++ x "{v}")))(assert (= x "{x}"))'
            "(check-sat)(pop)"
            for u, v, x in cases
            if len(u) == len(v)
        )
        expected = ["sat" if u + x == x + v else "unsat" for u, v, x in cases if len(u) == len(v)]
        self.assertEqual(self.solve(0, DECLARATIONS + script).out.split(), expected)

    def test_parts_of_a_long_constant(self):
        word = "".join(random.Random(SEED).choices("abcdefgh", k=2001))
        script = f'(assert (str.contains "{word}" x)) (assert (= (str.len x) 50)) (check-sat)'
        path = self.file("a.smt2", DECLARATIONS + script)
        self.assertIn(self.json(0, "solve", path, "--max-memory=300M")["model"]["x"], word)

    def test_equal_variables(self):
        self.assertFalse(self.holds('(and (= x y) (= x "a") (= y "b"))'))
        self.assertFalse(self.holds("(and (distinct y x) (= x y))"))
        self.assertFalse(self.holds('(and (= x (str.++ "a" y)) (= y (str.++ x "a")))'))
        self.assertTrue(self.holds('(distinct (str.++ "a" x) (str.++ "b" y))'))
        self.assertTrue(self.holds('(and (= x (str.++ "a" y)) (< (str.len x) 2000000000))'))
        script = """(assert (= (str.++ x "b") (str.++ "a" y))) (assert (= x (str.++ "a" w)))
            (assert (= w "c")) (check-sat)"""
        path = self.file("a.smt2", DECLARATIONS + THIRD_VARIABLE + script)
        self.assertEqual(self.json(0, "solve", path)["model"], {"x": "ac", "y": "cb", "w": "c"})

    def test_a_certificate_covers_the_quotient(self):
        script = '(assert (str.in_re (str.++ "a" x) (re.+ (str.to_re "ab"))))(check-sat)'
        proof = self.folder / "proof"
        self.solve(0, DECLARATIONS + script, "--proof", proof)
        self.assertIn("have the same words", self.expect(0, proof, program="reprove-check").out)

    def test_definitions(self):
        before = """(declare-const A RegLan) (declare-const B RegLan)
            (define-fun w () String (str.++ "a" "b"))
            (define-fun has ((w String) (r RegLan)) Bool (str.in_re w r))
            (define-fun is_w ((s String)) Bool (= s w))
            (assert (has x A)) (assert (and (= A B) (= (re.+ (str.to_re w)) B)))"""
        self.assertTrue(self.holds('(let ((w "c")) (is_w x))', before))
        self.assertFalse(self.holds("(= (str.len x) 3)", before))
        self.assertFalse(self.holds("(= A re.all)", before))
        self.assertTrue(self.holds('(let ((x y) (y x)) (and (= x "c") (= y w)))', before))

    def test_escapes(self):
        for literal, length in [
            (r"\u{41}", 1),
            (r"\u0041", 1),
            (r"\u{2ffff}", 1),
            (r"\u{30000}", 9),
            (r"\u{}", 4),
            (r"\u041", 5),
            (r"\u{000041}", 10),
            (r"\x41", 4),
            (r"\n", 2),
            ('a""b', 3),
            (r"\\u0041", 2),
            (r"\ud800", 1),
        ]:
            self.assertTrue(self.holds(f'(= (str.len "{literal}") {length})'), literal)
        self.assertTrue(self.holds(r'(= "A" "\u{41}" (_ char #x41))'))

    def test_the_escapes_of_older_solvers_get_a_warning(self):
        for escape, code in [(r"\x00", "0"), (r"\xFf", "ff"), (r"\n", "a"), (r"\\", "5c"),
                             (r"\e", "1b"), (r"\101", "41"), (r"\0", "0")]:
            script = f'{DECLARATIONS}(assert (str.in.re x (re.range "{escape}" "{escape}")))'
            done = self.solve(0, script + "(check-sat)")
            self.assertEqual((done.out, done.err.count("warning")), ("unsat\n", 1))
            self.assertIn(f"<stdin>:2: warning: {escape} is read as {len(escape)} char", done.err)
            self.assertIn(rf"\u{{{code}}} for the escape", done.err)
        script = r'(set-info :source "C:\temp") (assert (= x "\u{5c}x00 \d \xyz \")) ; "\n"'
        self.assertEqual(self.solve(0, f"{DECLARATIONS}{script}\n(check-sat)").err, "")

    def test_models(self):
        script = (
            DECLARATIONS
            + r'(assert (and p (= x "\u{0}""\u{5c}\ud800\u{1F600}")))(check-sat)(get-model)'
        )
        self.assertEqual(
            self.solve(0, script).out,
            r"""sat
(
  (define-fun x () String "\u{0}""\u{5c}\u{d800}\u{1f600}")
  (define-fun y () String "")
  (define-fun p () Bool true)
)
""",
        )
        self.assertEqual(
            self.json(0, "solve", self.file("a.smt2", script))["model"],
            {"x": '\0"\\\ufffd😀', "y": ""},
        )

    def test_surrogates_in_json(self):
        script = r'(declare-const x String) (assert (= x "\u{d83d}\u{de00}a")) (check-sat)'
        solution = self.json(0, "solve", self.file("a.smt2", script))
        self.assertEqual(solution["model"], {"x": "\ufffd\ufffda"})
        self.assertEqual(solution["code_points"], {"x": [0xD83D, 0xDE00, 97]})

    def test_anything_else_is_unknown(self):
        for script, reason in [
            ("(assert (distinct x y))", "not to differ"),
            ("(assert (or p (= x y)))", "only some cases"),
            ('(assert (= (str.++ x "a") (str.++ "b" y)))', "before one variable"),
            ('(assert (= (str.++ x y) "b"))', "str.++ is supported with only one"),
            ("(assert (str.contains x y))", "str.contains is supported only if"),
            ('(assert (= (str.at x 0) "a"))', "str.at"),
            ("(assert (< (str.len x) (str.len y)))", "lengths of two variables"),
            ("(assert (str.in_re x (str.to_re y)))", "str.to_re"),
            ("(declare-const n Int) (assert (> n 0))", "n is a variable"),
            ("(declare-const R RegLan) (assert (str.in_re x R))", "no asserted equation"),
            ("(declare-const R RegLan) (assert (= R (re.comp R)))", "itself"),
            ("(declare-fun f (String) Bool) (assert (f x))", "uninterpreted"),
            ("(assert (forall ((z String)) true))", "forall"),
            ("(assert (! true :named n)) (assert (not n))", ":named"),
            ("(declare-sort U 0)", "declare-sort"),
            ('(assert (= x "é"))', "ASCII"),
        ]:
            done = self.solve(2, DECLARATIONS + script + "(check-sat)")
            self.assertEqual(done.out, "unknown\n")
            self.assertIn(reason, done.err)
            self.assertTrue(done.err.startswith("<stdin>:2: "), done.err)
        self.assertEqual(
            self.solve(
                3, DECLARATIONS + "(assert (= (str.len x) 99999999))(check-sat)", "--max-memory=4M"
            ).out,
            "unknown\n",
        )

    def test_malformed_scripts(self):
        for script, reason in [
            ("(assert (not p)", "not closed"),
            ("(assert p))", "closes nothing"),
            ('(assert (= x "a))', "not closed"),
            ("(assert z)", "z is not declared"),
            ("(assert x)", "Bool"),
            ("(assert (not x))", "wrong sort"),
            ("(assert)", "malformed"),
            ("(declare-const x String)", "twice"),
            ("(pop 1)", "no push"),
            ("p", "command"),
            ("(assert (let (p) p))", "binding"),
            ("(assert ((_ re.^) p))", "not supported"),
        ]:
            done = self.solve(2, DECLARATIONS + script + "(check-sat)")
            self.assertIn(reason, done.err)
            self.assertTrue(done.err.startswith("<stdin>:2: "), done.err)
        self.assertIn("no (check-sat)", self.solve(2, "").err)

    def test_only_the_first_ignored_commands_get_a_warning(self):
        done = self.solve(0, '(echo "x")\n' * 100_000 + "(check-sat)", "--json")
        self.assertEqual(done.out.count("is ignored"), 10)

    def test_no_check_is_tried_after_the_time_limit(self):
        script = DECLARATIONS + "(assert (= (str.len x) 1000000))" + "(check-sat)" * 50
        done = self.expect(3, "solve", self.file("a.smt2", script), "--timeout=1e-9")
        self.assertEqual((done.out, done.err.count("time limit")), ("unknown\n" * 50, 1))

    def test_deep_nesting(self):
        depth = 100_000
        regex = '(re.++ (str.to_re "a") ' * depth + "re.all" + ")" * depth
        self.assertTrue(self.holds(f"(str.in_re x {regex})"))
        self.assertFalse(
            self.holds("(let ((p (not p))) " * depth + "(and p (not p))" + ")" * depth)
        )

    def test_a_wide_product_is_dived_through(self):
        parts = " ".join(f'((_ re.^ {n}) (re.++ re.all (str.to_re "a")))' for n in (50, 100, 150))
        script = f"{DECLARATIONS}(assert (str.in_re x (re.inter {parts})))(check-sat)"
        self.assertEqual(self.solve(0, script, "--max-memory=20M").out, "sat\n")

    def test_certificates_are_about_their_script(self):
        first = self.file("1.smt2", DECLARATIONS + '(assert (= x "a" "b"))(check-sat)')
        second = self.file("2.smt2", DECLARATIONS + '(assert (= x "a" "c"))(check-sat)')
        self.expect(0, "solve", first, "--proof", self.folder / "proof")
        self.expect(0, "check", self.folder / "proof", "solve", first)
        self.expect(1, "check", self.folder / "proof", "solve", second)


if __name__ == "__main__":
    unittest.main()
