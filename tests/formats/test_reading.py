"""Each format as other programs and people write it, and what is said about bad files."""

import itertools
import random
import resource
import unittest

from command import CommandTest
from samples import SEED, jflap, jflap_expression, json_automaton, needs_libraries


class Reading(CommandTest):
    extension = ""

    def means(self, contents, pattern, *options, warning=None):
        path = self.file(f"in.{self.extension}", contents)
        done = self.expect(0, "equiv", *options, "-f", path, "-e", pattern)
        if warning:
            self.assertIn(warning, done.err)
        else:
            self.assertEqual(done.err, "")

    def refused(self, contents, cause, line, *options):
        done = self.expect(2, "empty", *options, "-f", self.file(f"in.{self.extension}", contents))
        self.assertIn(cause, done.err)
        self.assertIn(f"in.{self.extension}:{line}:", done.err)

    def means_however_saved(self, text, pattern):
        for contents in (text, "\ufeff" + text, text.encode("utf-16"), text.replace("\n", "\r\n"),
                         text.replace("\n", "\r"), text.rstrip("\n"),
                         "\n" + text.replace("\n", "\n\n")):
            self.means(contents, pattern)


@needs_libraries
class Jflap(Reading):
    extension = "jff"

    def test_as_saved(self):
        self.means_however_saved(jflap((0, "é", 1), (1, "", 0)), "é+")
        self.means(jflap((0, "é", 1)).replace("UTF-8", "ISO-8859-1").encode("latin-1"), "é")
        self.refused(jflap((0, "é", 1)).encode("latin-1"), "UTF-8", 5)

    def test_version_4(self):
        self.means("<structure><type>fa</type><transition><from> 7 </from><to>-1</to></transition>"
                   '<state id="7"><initial /></state><note><text>hi</text></note>'
                   '<state id="-1"><final /></state></structure>', "")

    def test_version_8(self):
        def state(tag, number):
            return f"<{tag}><name>q{number}</name><id>{number}</id></{tag}>"
        parts = {"transition_set": "<fsa_trans><input>ab</input>" + state("from", 3)
                 + state("to", 5) + "</fsa_trans>", "start_state": state("state", 3),
                 "final_states": state("state", 5), "input_alph": "<symbol>c</symbol>",
                 "state_set": state("state", 5) + state("state", 3)}
        text = ('<structure type="editor_panel"><structure type="transition_graph">\n'
                '<structure type="fsa">'
                + "".join(f'<structure type="{kind}">{part}</structure>'
                          for kind, part in parts.items()) + "</structure>" * 3)
        self.means(text, "ab")
        self.refused(text.replace('"fsa"', '"pda"'), "pushdown", 2)
        self.refused(text.replace("start_state", "other"), "no initial state", 2)

    def test_labels(self):
        for label, pattern, warning in [
                ("abc", "abc", None), (" ", " ", None), (",", ",", None), ("<", "<", None),
                ("[a-z]", "[a-z]", None), ("[a-zA-Z]", "[a-z]", "range"),
                ("[abc]", "[a-c]", "range"),
                ("[z-a]", "(?!)", "no characters"), ("a,b", "a,b", "--split-commas"),
                ("a ", "a ", "white space"), ("λ", "λ", "empty label"),
                ("0..9", r"0\.\.9", "string"), ("a-z", "a-z", "string")]:
            self.means(jflap((0, label, 1)), pattern, warning=warning)

    def test_split_commas(self):
        for label, pattern in ("a, bc,[0-9]", "a|bc|[0-9]"), (",", ","), ("[,-.]", "[,-.]"):
            self.means(jflap((0, label, 1)), pattern, "--split-commas")
        self.refused(jflap((0, "a,", 1)), "empty part", 5, "--split-commas")

    def test_ignoring_case(self):
        for contents in jflap((0, "aé", 1), (0, "Aé", 1)), jflap_expression("aé+Aé"):
            self.means(contents, "(?-i)[aA][éÉ]", "-i")

    def test_last_initial_state_wins(self):
        self.means(jflap((0, "a", 1), states=[(0, "<initial/>"), (1, "<initial/><final/>")]), "",
                   warning="second initial")

    def test_expressions(self):
        for text, pattern in [("(q+a)+b*+cd", "q|a|b*|cd"), ("a(!+b)**", "ab*"),
                              ("λ+.\\", r"|\.\\")]:
            self.means(jflap_expression(text), pattern)
        self.means(jflap_expression("a b"), "a b", warning="white space")
        for text, cause in [("(a", "not closed"), ("a)", "closes nothing"), ("a+", "missing"),
                            ("*a", "nothing to repeat"), ("()", "missing"), ("", "empty")]:
            self.refused(jflap_expression(text), cause, 2)

    def test_bad_files(self):
        self.refused(jflap().replace(">fa<", ">pda<"), "pushdown automaton", 2)
        self.refused(jflap(states=[(0, "")]), "no initial state", 2)
        self.refused(jflap((0, "a", 1), (1, "a", 9)), "state 9", 6)
        self.refused(jflap(states=[(0, ""), (0, "")]), "twice", 4)
        self.refused(jflap((0, "a", "")), "<to>", 5)
        self.refused(jflap((0, "a", 1))[:-14], "XML", 6)
        self.refused("<html/>", "not a JFLAP file", 1)
        self.refused("", "XML", 1)
        self.refused("<a>" * 1000, "nested", 1)

    def test_characters_are_not_bytes(self):
        self.means(jflap_expression("a"), "a", "--bytes")
        for character in "éα":
            path = self.file("in.jff", jflap_expression(character))
            self.assertIn("without --bytes", self.expect(2, "empty", "--bytes", "-f", path).err)
        self.assertIn("0xE9", self.expect(2, "compile", "--bytes", r"\xe9", "--format=jff").err)

    def test_the_memory_limit_covers_expat(self):
        attributes = " ".join(f'a{i:x}=""' for i in range(100_000))
        path = self.file("in.jff", jflap().replace("<automaton>", f"<automaton {attributes}>"))
        self.expect(0, "empty", "--max-memory=40M", "-f", path)
        self.assertIn("memory limit", self.expect(3, "empty", "--max-memory=6M", "-f", path).err)

    def test_entities_cannot_be_defined(self):
        other = self.file("other.txt", "a")
        body = jflap_expression("X").replace("X", "&e;")
        for doctype in (f'[<!ENTITY e SYSTEM "{other}">]', f'SYSTEM "{other}"',
                        '[<!ENTITY d "aaaa"><!ENTITY e "&d;&d;&d;">]'):
            self.refused(f"<!DOCTYPE structure {doctype}>{body}", "DOCTYPE", 1)


class Att(Reading):
    extension = "att"

    def test_as_saved(self):
        self.means_however_saved("0\t1\té\té\n1\t0\t@0@\t@0@\n1\n", "é+")

    def test_layouts(self):
        self.means("5 2 a\n2 5 <eps>\n2\n", "a+")
        self.means("0\t1\t \t \n1\t2\t@_SPACE_@\t@_SPACE_@\n2\t3\t\t\t\t\n3\n", r"  \t")
        self.means("0\t1\ta\t0.5\n1\t2\tb\t2\n0\t2\tc\tInfinity\n2\t1\n1\tInfinity\n", "ab",
                   warning="weights are ignored")
        self.means("", "(?!)", warning="matches nothing")
        self.means("0\t1\ta\ta\n1\t2\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n2\n", "a[^a]",
                   warning="any character")

    def test_hfst_escapes(self):
        self.means("0 1 @_COLON_@\n1 2 @_TAB_@\n2\n", r":\t")
        path = self.file("in.att", "0 1 a@_SPACE_@b@_COLON_@c\n1\n")
        self.assertEqual(self.json(1, "empty", "-f", path)["witness"], "a b:c")

    def test_a_first_line_that_is_not_about_state_0(self):
        for arc, end in ("a\ta", ""), ("a", ""), ("a\ta", "\t0"):
            self.means(f"1\t0\t{arc}{end}\n0{end}\n", "a", warning="would start at 0")
        self.means("1\t0\ta\ta\t0.000000\n0\t0.000000\n", "", warning="initial state is 0")
        self.means("1\t2\ta\ta\t0.000000\n2\t0.000000\n", "a", warning="would start at 0")

    def test_other_names_for_epsilon(self):
        for name in "eps", "EPS", "<EPS>", "epsilon", "<Epsilon>":
            self.means(f"0 1 a\n1 2 {name}\n2\n", "a", warning="read as the empty word")
        self.means("0 1 ε\n1\n", "ε", warning="read as a symbol")
        for text in "0 1 eps\n1 2 @0@\n2\n", "0\t1\teps\teps\t0.000000\n1\t0.000000\n":
            path = self.file("a.att", text)
            self.assertEqual(self.json(1, "empty", "-f", path)["witness"], "eps")

    def test_empty_fields(self):
        def around(line, end=""):
            return f"0\t1\ta\ta\n{line}\n2\t3\tb\tb\n3{end}\n"

        for line in "1\t2\t\t", "1\t2\t\t  ", "1\t2\t\t\t0.000000", "1\t2\t\t0.0":
            self.means(around(line), "ab")
        self.means(around("1\t2\t"), "ab", warning="an arc on ε")
        self.means(around("1\t2\t\t", end="\t\t\t"), "ab", warning="an arc on ε")
        self.means("0\t1\ta\ta\t1\n1\t2\t\t\t\n0\t\t\t\t\n", "a?", warning="final state's weight")
        for line in "1\t2\t\tc", "1\t2\tc\t":
            self.means(around(line), "acb", warning="transducer")
        self.means("0\t\t1\t\ta\n1\t\t2\t\t7\n2\n", "a7")

    def test_all_characters_are_not_all_symbols(self):
        path = self.file("in.att", "0\t0\t@_IDENTITY_SYMBOL_@\n1\t1\tname\n0\n")
        error = self.json(2, "regex", "--to-dialect=math", "-f", path)["error"]
        self.assertEqual(error["kind"], "unsupported")

    def test_zero(self):
        self.means("0\t1\t0\t0\n1\t2\t2\t2\n2\n", "02", warning="read as a symbol")
        self.means("0\t1\t0\t0\n1\t2\t1\t1\n2\n", "01", warning="read as a symbol")
        self.means("0\t1\t0\t0\t0.000000\n1\t2\t2\t2\t0.000000\n2\t0.000000\n", "02")
        self.means("0\t1\t0\t0\t0.5\n1\t2\t2\t2\n2\n", "2", warning="read as OpenFst")
        self.means("0\t1\t0\n1\t2\t2\n2\n", "2", warning="number for ε")
        self.means("0\t1\t0\n1\t2\t1\n2\n", "01", warning="read as a symbol")
        self.means("0\t1\t0\n1\t2\tx\n2\n", "0x")

    def test_bad_files(self):
        self.refused("0\t1\ta\ta\n1\t2\ta\tb\n", "transducer", 2)
        self.refused("0\t1\t1\t2\n", "transducer", 1)
        self.refused("0\tq1\ta\n", "number", 1)
        self.refused("0\t1\ta\n1\tx\n", "weight", 2)
        self.refused("0 1 a a 0 0\n", "too many", 1)
        self.refused("0\t1\t@U.A.B@\t@U.A.B@\n", "flag", 1)
        self.refused("0\t1\ta\n1\n--\n0\n", "second automaton", 3)


@needs_libraries
class Json(Reading):
    extension = "json"
    states = [{"id": 7, "final": True}, {"id": 3, "initial": True}]
    edge = {"from": 3, "to": 7, "ranges": [[233, 234]]}

    def test_as_saved(self):
        self.means_however_saved(json_automaton(self.states, [self.edge], note={"a": [1]}), "[éê]")

    def test_bad_files(self):
        good = json_automaton(self.states, [self.edge])
        self.refused(good.replace('"to": 7', '"to": 8'), "state 8", 15)
        self.refused(good.replace('"initial"', '"other"'), "no initial state", 5)
        self.refused(good.replace('"version": 1', '"version": 2'), "version 1", 3)
        self.refused(good.replace("234", "1"), "ascending", 15)
        self.refused(good.replace('"ranges"', '"symbol"'), "epsilon", 15)
        self.refused(good.replace('"final": true', '"final": 1'), "true or false", 5)
        self.refused(good.replace('"to": 7,', '"to": 7'), "not valid JSON", 18)
        self.refused(good + "\n{}", "more text", 27)
        self.refused('{"name": "a package"}', '"format"', 1)
        self.refused("7", "object", 1)

    def test_a_name_with_a_space_is_not_cut_in_two(self):
        path = self.file("in.json", json_automaton(
            [{"id": 0, "initial": True, "final": True}],
            [{"from": 0, "to": 0, "names": ["go", "turn left"]}]))
        self.expect(0, "match", "-f", path, "go go")
        for command in ("match", "derive"):
            self.assertIn("space in its name",
                          self.expect(2, command, "-f", path, "go turn left").err)

    def test_names_over_bytes_are_kept_or_refused(self):
        out = self.folder / "out.json"
        path = self.file("in.att", "0 1 é\n1\n")
        self.expect(0, "compile", "--bytes", "-f", path, "-o", out)
        self.expect(0, "equiv", "--bytes", "-f", path, "-f", out)
        path = self.file("in.att", "0 1 né\n1\n".encode("latin-1"))
        self.assertIn("not UTF-8", self.expect(2, "compile", "--bytes", "-f", path, "-o", out).err)

    def test_deep_nesting_needs_little_stack(self):
        def small_stack():
            resource.setrlimit(resource.RLIMIT_STACK, (128 << 10, 128 << 10))

        for opening, closing in ("[", "]"), ('{"]":', "}"):
            for depth, status in (256, 0), (257, 2), (2000, 2):
                nest = f"{opening * depth}0{closing * depth}"
                path = self.file("in.json", json_automaton([], [], note="X").replace('"X"', nest))
                done = self.expect(status, "empty", "-f", path, preexec_fn=small_stack)
                self.assertEqual("nested more than 256" in done.err, status == 2)
        self.means(json_automaton(self.states, [self.edge], note='\\"' + "[" * 999), "[éê]")

    def test_memory_limit(self):
        path = self.file("in.json", json_automaton([], [], note=[{}] * 50000))
        self.assertIn("memory", self.expect(3, "empty", "--max-memory=2M", "-f", path).err)


class MataExplicit(Reading):
    extension = "mata"

    @staticmethod
    def text(*keys):
        """The comment keeps the transitions far enough from the end for the quick reader."""
        return "\n".join(["@NFA-explicit", *keys, "p a q", "q b r", "r c s", "#" * 40])

    def test_the_old_header(self):
        self.means_however_saved("# note\n@NFA\n%Initial p\n%Final q\np a q\nq b q\n", "ab*")
        self.means('@NFA\n%Alphabet a b\n%Initial 0\n%Final 2\n0 () 1\n1 a 2\n#' + "#" * 40, "a")

    def test_formulas_of_states(self):
        for final in ["q|r", "q |r", "(q|r)", '( "q" | (r))', "!p&!s", "(!p & !s)", "! p &(!s)",
                      '! "p" & !s', r"\true&!p&!s", r"q|\false|r"]:
            self.means(self.text("%Initial p", f"%Final {final}"), "ab?")
        self.means(self.text("%Initial p|q", "%Final r"), "a?b")
        for final in "q&r", "!(p|s)", "!p|!s", "!p !s", "q|!r", "!p&q", "!!q", "!", "q)":
            self.refused(self.text("%Initial p", f"%Final {final}"), "as a list", 3)
        self.refused(self.text("%Initial (p", "%Final q"), "not closed", 2)

    def test_several_epsilons(self):
        for epsilons in "a|c", "a | c", "(a|c)", "a c", '"a" |c':
            self.means(self.text("%Initial p", "%Final s", f"%Epsilon {epsilons}"), "b")
        self.means(self.text("%Initial p", "%Final s", '%Epsilon "a|c"'), "abc")
        for epsilons in "!a", "a&c", r"\true":
            self.refused(self.text("%Initial p", f"%Epsilon {epsilons}"), "list of symbols", 3)

    def test_a_formula_as_a_symbol(self):
        self.means(self.text("%Initial p", "%Final q", "s a|b s"), "a", warning="one symbol")
        self.means(self.text("%Initial p", "%Final q", 's "a|b" s', "p | q"), "[a|]")

    def test_an_alphabet_of_all_characters(self):
        for key in "utf", "utf-8", "auto":
            text = f"@NFA-explicit\n%Alphabet-{key}\n%Initial p\n%Final p\np é p\n"
            self.means(text, "é*")
            table = self.expect(0, "compile", "--complete", "-f", self.file("a.mata", text)).out
            self.assertEqual("[^é]" in table, key != "auto")

    def test_as_libmata_prints(self):
        start = "@NFA-explicit\n%Alphabet-auto\n"
        self.means(start + "%Initial q0\n%Final q2\nq0 4294967295 q1\nq1 7 q2\n", "7")
        self.means(start, "(?!)")
        self.means(start + "%Final q1\nq0 7 q1\n", "(?!)", warning="no %Initial")
        self.refused("@NFA-explicit\n%Final q1\nq0 7 q1\n", "no %Initial", 3)

    def test_comments(self):
        lines = ["@NFA-explicit # p", "%Initial p", "%Final q # but not r", "p a q#c", "p b r"]
        self.means("\n".join([*lines, 'p "#" q', "# " + "x" * 40]), "a|#")

    def test_a_backslash_is_dropped_only_before_a_quote(self):
        path = self.file("in.mata", '@NFA-explicit\n%Initial p\n%Final q\np "\\a\\"" r\nr \\ q\n')
        again = self.folder / "again.mata"
        self.expect(0, "compile", "-f", path, "-o", again)
        for each in path, again:
            self.assertEqual(self.json(1, "empty", "-f", each)["witness"], '\\a" \\')
        self.expect(0, "compile", "--alphabet", r"[A\\]", "A", "-o", again)
        self.expect(0, "equiv", "-f", again, "A")

    def test_characters_are_not_bytes(self):
        path = self.file("in.mata", "@NFA-explicit\n%Initial p\n%Final q\np é q\n")
        done = self.expect(2, "equiv", "-f", path, "-f", self.file("a.l", "%%\n\\xe9 ;\n"))
        self.assertIn("over bytes", done.err)


class MataBits(Reading):
    extension = "mata"

    @staticmethod
    def text(formula, header=""):
        return f"@NFA-bits\n%Initial p\n%Final !p\n{header}p {formula} q\n"

    def formula(self, seeded, depth):
        if depth == 0:
            return seeded.choice(["a1", "a2", "a3", "a3", r"\true", r"\false"])
        left, right = (self.formula(seeded, depth - 1) for _ in range(2))
        return seeded.choice([f"{left} & {right}", f"{left}|{right}", f"!{left}", f"!( {left})"])

    def test_formulas_against_python(self):
        seeded = random.Random(SEED)
        for _ in range(40):
            formula = self.formula(seeded, 4)
            python = formula
            for sign, word in ("&", " and "), ("|", " or "), ("!", " not "), ("\\", ""):
                python = python.replace(sign, word)
            true = [str(4 * a3 + 2 * a2 + a1) for a3, a2, a1 in itertools.product([0, 1], repeat=3)
                    if eval(python, {"a1": a1, "a2": a2, "a3": a3, "true": 1, "false": 0})]
            self.means(self.text(formula, "%Alphabet-enum a3 a1 a2\n"), "|".join(true) or "(?!)")

    def test_unmentioned_variables_are_free(self):
        wide = " & ".join(f"a{bit}" for bit in range(1, 16))
        for narrow, broad in [("x & y", "y"), ("x", r"\true"), ("a & b & c & d & e", "e | z"),
                              (wide, "a15"), (f"a0 & {wide}", wide)]:
            paths = [part for name, formula in (("narrow", narrow), ("broad", broad))
                     for part in ("-f", self.file(f"{name}.mata", self.text(formula)))]
            self.expect(0, "subset", "--verify", *paths)
            self.expect(1, "equiv", "--verify", *paths)

    def test_constants_as_states(self):
        for final, pattern in [("true", "1?"), (r"\true", "1?"), ("false", "(?!)"),
                               (r"\false | q", "1")]:
            self.means(self.text("x").replace("!p", final), pattern)
        for final in (r"!p & \false", r"!\false", "!true"):
            self.refused(self.text("x").replace("!p", final), "as a list", 3)

    def test_many_variables_are_characters(self):
        self.means(self.text(" & ".join(f"!a{bit}" for bit in range(15, 6, -1))), r"[\x00-\x7f]")

    def test_bad_files(self):
        for formula, cause in [("a b", "& or |"), ("a &", "unfinished"), ("(a", "unfinished"),
                               ("a)", "closes nothing"), ("& a", "lacks a variable"),
                               ("|".join(f"v{i}" for i in range(21)), "20 variables")]:
            self.refused(self.text(formula), cause, 4)


class Lists(Reading):
    extension = "txt"

    def test_zero_bytes(self):
        self.means(b"a\0b\0c\n", r"a\0b\0c", "--bytes")
        self.means("a\n".encode("utf-16-le"), "a", "--bytes", warning="read as UTF-16")
        done = self.expect(1, "empty", "-f", self.file("in.txt", "да\nнет\n".encode("utf-16-le")))
        self.assertIn("UTF-16", done.err)

    def test_automata_under_another_name(self):
        for contents, name in [("0\t1\ta\ta\n1\n", "att"), (json_automaton([], []), "json")]:
            done = self.expect(1, "empty", "-d", "literal", "-f", self.file("in.txt", contents))
            self.assertIn(f"--input-format {name}", done.err)


if __name__ == "__main__":
    unittest.main()
