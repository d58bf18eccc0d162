"""Certificates written by hand: some for their printed claims, and some for their size."""
import re

from forgeries import HEADER, SCAN_AAB, spell_out
from running import ROOT


def documented_example():
    """The certificate on the format's page, and what the page says the checker prints."""
    page = (ROOT / "docs/certificate-format.md").read_text()
    blocks = re.findall(r"(?:^    .*\n)+", page[page.index("## An example"):], re.MULTILINE)
    certificate, session = ([re.sub(r"  +.*", "", line[4:]) for line in block.splitlines()]
                            for block in blocks[:2])
    return "\n".join(certificate), "\n".join(session[1:]) + "\n"


def printed(pattern):
    return f"alphabet = [ab]\nA = {pattern}\nverified: \"c\" is not in A\n"


def about(terms):
    """A true claim about the last of these terms, each of which takes one number."""
    return spell_out(f"{terms}; question match {terms.count(';') + 6} 99; answers; answer no")


PRINTED = [
    (about("or 3 4 1; cat 6 0; rep 7 0 *; not 8; and 9 2; rep 10 2 5"),
     printed("(~(((a|b|())[])*)&[^]*){2,5}")),
    (about("ahead 5; or 3 4; behind 7; rep 3 1 *; rep 2 0 1; rep 4 3 3; rep 5 2 *; not 3; "
           "rep 13 0 *; and; or; class; or 6 8 9 10 11 12 14 15 16 17"),
     printed(r"(?=[ab]\z)|(?<=\A(a|b))|a+|([^]*)?|b{3}|[ab]{2,}|(~a)*|[^]*|[]|[]")),
    (spell_out(f"^{HEADER}symbols 0-9 0; symbols 10 1; symbols 11-41 0; symbols 42 2; "
               "symbols 43-55295 0; symbols 1114112 3; symbols 1114113 4; name 1114112 x%20>; "
               "class 0 2-4; class 1-2; class 2; class 3-4; or 3 4 5 6; "
               "question match 7 27 34 233 1114112; answers; answer no"),
     "alphabet = [\\x{0}-\\x{d7ff}<x%20%3E><symbol 1114113>]\n"
     "A = [^\\x{a}]|[\\x{a}*]|\\*|[<x%20%3E><symbol 1114113>]\n"
     "verified: \"\\x{1b}\\\"\\x{e9}<x%20%3E>\" is not in A\n"),
    (spell_out("^reprove-certificate 1; alphabet bytes; question equiv 1 2; answers; answer yes; "
               "by claims; set 1; set 2; claim 1 0; start; start 0; qed"),
     "alphabet of bytes = []\nA = ()\nB = [^]*\nverified: A and B have the same words\n"),
    (spell_out("automaton 2 0; state 1 0-1 1; state 0 0-1 1; question minimise 1; "
               "question overlap 7 1; answers; answer term 6; by rows; row 0-1 1; row 0-1 1; qed; "
               "by order; place 1 0; place 0 0; qed; answer yes"),
     "alphabet = [ab]\nquestion 0:\nA = ()\nB = <2-state automaton>\n"
     "verified: A and B have the same words\n"
     "verified: B is a minimal DFA; states: 2, one of them dead\n"
     "question 1:\nA = <state 0 of a 2-state automaton>\nB = ()\n"
     "verified: \"\" is in both A and B\n"),
    (spell_out("question audit 3 3 0; answers; answer live 1 97; answer dead 2 1; by claims; "
               "start; qed; answer dead 3; by claims; start; qed; answer done"),
     "alphabet = [ab]\nrule 1 = a\nrule 2 = a\nrule 3 = []\n"
     "verified: rule 1 is the first to have \"a\"\n"
     "verified: rule 2 has no word outside these earlier rules: 1\n"
     "verified: rule 3 has no word\n"),
    (spell_out(SCAN_AAB + "answer tokens; token 2 1; token 3 2; qed"),
     "alphabet = [ab]\nquestion 0:\nrule 1 = a+\nrule 2 = [ab]\nB = <4-state automaton>\n"
     "verified: B is a DFA whose output is the first rule that has the word\n"
     "question 1:\ntext = \"aab\"\nmode 0 = the rules of question 0, going on in modes 0 0\n"
     "verified: the longest-match tokens number 2 and cover 3 of the symbols\n"
     "ends: 2 3\nrules: 1 2\n"),
]


def tower(line, count, base=3):
    """`count` terms from 6 on, each made by `line` from the one before."""
    return "; ".join(line.format(5 + i if i else base) for i in range(count))


def matching(terms, last, word):
    return spell_out(f"{terms}; question match {last}{' 97' * word}; answers; answer yes")


def large_certificates(deep, long):
    """True certificates with terms `deep` levels deep, and chains and words `long` long."""
    last = 5 + deep
    yield "stars", matching(tower("rep {} 0 *", deep), last, 3)
    yield "complements", matching(tower("not {}", deep), last, 1)
    yield "intersections", matching(tower("and 5 {}", deep), last, 1)
    for look in ("ahead", "behind"):
        yield look, spell_out(f"{tower(look + ' {}', deep, 1)}; rep 5 0 1; cat {last} {last + 1}; "
                              f"question match {last + 2} 97; answers; "
                              f"answer {'no' if look == 'ahead' else 'yes'}")
    yield "left chain", matching(tower("cat {} 3", deep), last, deep + 1)
    yield "shared parts", spell_out(f"{tower('cat {0} {0}', deep)}; question match {last} 97 98; "
                                    "answers; answer no")
    chain = "; ".join(f"cat 3 {7 + i}" for i in range(long))
    yield "look-behind", matching(f"cat 2 3; behind 6; {chain}", 7 + long, long)
    yield "mirror", spell_out(f"{tower('cat 3 {}', long)}; question subset {5 + long} {5 + long}; "
                              "answers; answer yes; by mirrored claims; start; qed")
    yield "counting", matching(f"rep 3 {long} {long}", 6, long)
    # Each token of a*b|a is found only after looking at all the rest.
    yield "tokens", spell_out(
        f"rep 3 0 *; cat 6 4; or 3 7; question lex 8; question scan{' 97' * long}; mode 0 0; "
        "answers; automaton 5 0; state 0 0 1 1 2; state 1 0 3 1 2; state 1 0-1 4; "
        "state 0 0 3 1 2; state 0 0-1 4; answer term 9; by rows; row 0 1 1 2; row 0 3 1 2; "
        "row 0-1 4; row 0 3 1 2; row 0-1 4; qed; answer tokens; "
        + "".join(f"token {i + 1} 1; " for i in range(long)) + "qed")


# Its one step has 2^40 derivatives.
EXPLOSION = spell_out(
    "; ".join(f"rep 3 2 {3 + i}" for i in range(80)) + "; "
    + "; ".join(f"or {6 + i} {46 + i}" for i in range(40))
    + f"; and {' '.join(str(86 + i) for i in range(40))}; question empty 126; answers; "
    "answer yes; by claims; set 126; set; claim 0 1; start 0; qed")
