"""For each of the checker's conditions, certificates that break it and no other.

The keys are the conditions' messages. `;` stands for a line break, and `!` marks the line that must
be blamed. The alphabet is a and b, and terms 3, 4 and 5 are a, b and [ab].
"""
from collections import namedtuple

Forgery = namedtuple("Forgery", "message certificate line")

HEADER = "reprove-certificate 1; alphabet unicode; "
PRELUDE = HEADER + "symbols 97 0; symbols 98 1; class 0; class 1; class 0-1; "

# Term 6 is a DFA for all words, with one state or two.
ONE_STATE = "automaton 1 0; state 1 0-1 0; "
TWO_STATES = "automaton 2 0; state 1 0-1 1; state 1 0-1 1; "
DESCRIBE_ALL = ONE_STATE + "question describe 2; answers; answer term 6; "
MINIMISE_ALL = (TWO_STATES + "question minimise 2; answers; answer term 6; "
                "by rows; row 0-1 1; row 0-1 1; qed; ")

# The rules are a+ and [ab].
LEX = "rep 3 1 *; question lex 6 5; "
LEXER = ("automaton 4 0; state 0 0 1 1 2; state 1 0 1 1 3; state 2 0-1 3; state 0 0-1 3; "
         "answer term 7; by rows; row 0 1 1 2; row 0 3 1 4; row 0-1 4; row 0 3 1 4; row 0-1 4; qed")
SCAN_AAB = LEX + f"question scan 97 97 98; mode 0 0 0; answers; {LEXER}; "

FALSE_CLAIMS = {
    "match: the word is not in the term": [
        "question match 3 98; answers; !answer yes",
        "question match 2 99; answers; !answer yes"],
    "match: the word is in the term": ["question match 3 97; answers; !answer no"],
    "empty: the witness is not in the term": [
        "not 5; and 3 6; question empty 7; answers; !answer no 97"],
    "the witness is not on the side that should have it": [
        "question subset 3 3; answers; !answer no 98",
        "question equiv 3 3; answers; !answer left 98",
        "question equiv 2 2; answers; !answer right 99"],
    "the witness is on both sides": [
        "question subset 3 5; answers; !answer no 97",
        "question equiv 3 5; answers; !answer left 97",
        "question equiv 3 5; answers; !answer right 97"],
    "overlap: the witness is not in the first term": [
        "question overlap 3 4; answers; !answer yes 98"],
    "overlap: the witness is not in the second term": [
        "question overlap 3 4; answers; !answer yes 97"],
    "audit: the word is not in the rule": [
        "question audit 3 3; answers; !answer live 2 98; answer done"],
    "audit: an earlier rule has the word": [
        "question audit 5 4 3; answers; !answer live 3 97; answer done",
        "question audit 4 5 3; answers; !answer live 3 97; answer done"],
    "audit: a covering rule is not an earlier one": [
        "question audit 3; answers; !answer dead 1 1; by claims; start; qed; answer done",
        "question audit 3 3; answers; !answer dead 1 2; by claims; start; qed; answer done"],
    "merges, rule 1: only one of the two terms accepts": [
        "question empty 1; answers; answer yes; by claims; !merge 1 0; start; qed"],
    "merges, rule 2: the two terms have different successors": [
        "question empty 4; answers; answer yes; by claims; !merge 4 0; start; qed",
        "question subset 5 3; answers; answer yes; by claims; !merge 3 5; start; qed",
        "cat 3 3; question equiv 6 3; answers; answer yes; by claims; !merge 6 3; start; start; "
        "qed"],
    "claims, rule 1: P accepts and N does not": [
        "question empty 1; answers; answer yes; by claims; set 1; set; !claim 0 1; start 0; qed"],
    "claims, rules 2 and 3: a cited claim's N is not within the N to be covered": [
        "question subset 3 4; answers; answer yes; by claims; set 3; claim 0 0; !start 0; qed",
        "question subset 3 4; answers; answer yes; by claims; set 3; set 4; set 1; "
        "!claim 0 1; next 0 1; claim 2 2; start 0; qed"],
    "claims, rules 2 and 3: a member of P is not covered": [
        "question overlap 3 5; answers; answer no; by claims; !start; qed",
        "question subset 5 3; answers; answer yes; by claims; set 5; set 3; !claim 0 1; start 0; "
        "qed",
        "or 3 4; question equiv 3 6; answers; answer yes; by claims; start; !start; qed",
        "or 3 4; question describe 3; answers; answer term 6; by claims; start; !start; qed",
        "question audit 3 4; answers; answer dead 2 1; by mirrored claims; !start; qed; "
        "answer done"],
    "a state or a `reverse` has no mirror image": [
        "automaton 3 0; state 0 0 1; state 0 1 2; state 1; cat 4 3; cat 3 4; "
        "question subset 7 10; answers; answer yes; by mirrored claims; "
        "merge 9 1; merge 8 4; merge 7 11; !start; qed",
        "automaton 3 0; state 0 0 1; state 0 1 2; state 1; reverse 6; cat 3 4; cat 4 3; "
        "question subset 10 14; answers; answer yes; by mirrored claims; "
        "merge 11 1; merge 12 3; merge 13 15; !start; qed"],
    "DFA: state 0 is not the one initial state": [
        "automaton 2 1; state 1 0-1 0; state 0 0-1 1; question describe 2; answers; "
        "answer term 6; !by rows; row 0-1 0; qed",
        "automaton 2 0 1; state 0 0-1 0; state 1 0-1 1; question describe 0; answers; "
        "answer term 6; !by rows; row 0-1 0; qed"],
    "DFA: a state skips or repeats a letter": [
        "automaton 1 0; state 1 1 0; question lex 2; answers; answer term 6; !by rows; "
        "row 0-1 0; qed"],
    "DFA: a state lacks the last letter": [
        "automaton 1 0; state 1 0 0; question describe 2; answers; answer term 6; !by rows; "
        "row 0-1 0; qed",
        "automaton 1 0; state 1 0 0; question minimise 6; answers; answer term 6; by claims; "
        "start; start; qed; !by order; place 0 0; qed"],
    "rows, rule 1: the state's output is not the first rule that accepts": [
        ONE_STATE + "question describe 0; answers; answer term 6; by rows; !row 0-1 0; qed",
        "automaton 1 0; state 2 0-1 0; question lex 2 2; answers; answer term 6; by rows; "
        "!row 0-1 0; qed"],
    "rows, rule 2: the row named has another state": [
        "automaton 2 0; state 1 0 0 1 1; state 0 0-1 1; question describe 2; answers; "
        "answer term 6; by rows; !row 0-1 0; qed"],
    "rows, rule 2: the row named has another set": [
        ONE_STATE + "rep 5 0 1; question describe 8; answers; answer term 6; by rows; "
        "!row 0-1 0; qed",
        ONE_STATE + "rep 5 0 *; rep 3 0 *; or 1 8; cat 5 9; or 1 11; or 9 12; "
        "question describe 13; answers; answer term 6; by rows; !row 0-1 0; qed"],
    "rows, rule 2: the row named has a set too many": [
        ONE_STATE + "question describe 1; answers; answer term 6; by rows; !row 0-1 0; qed"],
    "rows, rule 3: a row has no line": [
        ONE_STATE + "question describe 1; answers; answer term 6; by rows; row 0-1 1; !qed"],
    "order, rule 1: a state has no edge from a smaller one": [
        "automaton 2 0; state 1 0-1 0; state 0 0-1 1; question minimise 2; answers; "
        "answer term 6; by rows; row 0-1 0; qed; !by order; place 1 0; place 0 0; qed"],
    "order, rule 2: a state has no place": [MINIMISE_ALL + "by order; place 0 0; !qed"],
    "order, rule 3: an accepting state comes too early": [
        "automaton 3 0; state 1 0-1 1; state 0 0-1 2; state 1 0-1 1; cat 5 5; rep 10 0 *; "
        "question minimise 11; answers; answer term 6; by rows; row 0-1 1; row 0-1 2; row 0-1 1; "
        "qed; by order; place 0 0; !place 1 0; place 2 0; qed"],
    "order, rule 4: no letter leads to a lower gap": [
        MINIMISE_ALL + "by order; place 0 0; !place 1 7; qed",
        "automaton 2 0; state 1 0 0 1 1; state 1 0-1 1; question minimise 2; answers; "
        "answer term 6; by rows; row 0 0 1 1; row 0-1 1; qed; by order; place 0 0; !place 1 0; "
        "qed"],
    "order, rule 4: the lowest gap is crossed leftwards": [
        "automaton 4 0; state 0 0-1 1; state 0 0-1 2; state 1 0-1 3; state 0 0-1 1; "
        "question minimise 6; answers; answer term 6; by claims; start; start; qed; "
        "by order; place 0 0; place 1 1; !place 3 1; place 2 0; qed"],
    "tokens: the token is empty": [
        ONE_STATE + "question lex 2; question scan; mode 0 0; answers; answer term 6; by rows; "
        "row 0-1 0; qed; answer tokens; !token 0 1; qed"],
    "tokens: the rule is not the first to match": [
        SCAN_AAB + "answer tokens; token 2 1; !token 3 1; qed",
        SCAN_AAB + "answer tokens; !token 3 1; qed"],
    "tokens: there is a longer match": [
        SCAN_AAB + "answer tokens; !token 1 1; token 2 1; token 3 2; qed"],
    "tokens: another token follows the last": [SCAN_AAB + "answer tokens; token 2 1; !qed"],
}

EMPTY = "question empty 0; answers; answer yes; "

MALFORMED = {
    "this is not a reprove certificate": ["^!p cnf 3 2"],
    "only version 1 of the format is known": ["^!reprove-certificate 2"],
    "the line goes on; lines must end in LF or CRLF": ["^!reprove-certificate 1 alphabet"],
    "expected `alphabet`": ["^reprove-certificate 1; !symbols 97 0"],
    "expected `unicode` or `bytes`": ["^reprove-certificate 1; !alphabet latin"],
    "the ranges of symbols must ascend": [f"^{HEADER}symbols 97-98 0; !symbols 98 1"],
    "letters must count up in order of first use": [f"^{HEADER}symbols 97 0; !symbols 98 2"],
    "a name must be printable ASCII": [f"^{HEADER}symbols 1114112 0; !name 1114112 \x1b[2J"],
    "the line has too many fields": ["!not 3 4"],
    "expected a number": ["!cat 3", "!not x", "!class 0-"],
    "a number is too large": ["!rep 3 0 4294967295", "!rep 3 0 18446744073709551617"],
    "a number runs into other text": ["!or 3,4"],
    "a range runs backwards": ["!class 1-0"],
    "there is no such letter": ["!class 2"],
    "there is no such term yet": ["!not 6"],
    "the ranges of a class must ascend and not touch": ["!class 0 1", "!class 1 0"],
    "a repeat's counts run backwards": ["!rep 3 2 1"],
    "the automaton has no such state": ["!automaton 1 1", "automaton 1 0; !state 0 0 1"],
    "expected `state`": ["automaton 4294967294 0; state 0; !question empty 6"],
    "only an `automaton` can be reversed": ["!reverse 3", ONE_STATE + "reverse 6; !reverse 8"],
    "expected a term or `question`": ["!answers"],
    "there is no such kind of question": ["!question finite 3"],
    "expected `answers`": ["question empty 0; !answer yes"],
    "there is no such question yet": ["question scan; !mode 0"],
    "a mode needs a `lex` question": ["question empty 0; question scan; !mode 0 0"],
    "a mode needs one NEXT for each rule": [LEX + "question scan; !mode 0 0"],
    "expected `mode`": ["question scan; !answers"],
    "there is no such mode": [LEX + "question scan; !mode 0 0 2; mode 0 0 1; answers"],
    "expected `answer`": ["question empty 0; answers; !yes"],
    "match: expected `yes` or `no`": ["question match 3; answers; !answer left"],
    "empty: expected `yes` or `no`": ["question empty 3; answers; !answer left"],
    "subset: expected `yes` or `no`": ["question subset 3 4; answers; !answer left 97"],
    "overlap: expected `yes` or `no`": ["question overlap 3 4; answers; !answer left 97"],
    "equiv: expected `yes`, `left` or `right`": ["question equiv 3 4; answers; !answer no 97"],
    "audit: expected `live`, `dead` or `done`": ["question audit 3; answers; !answer yes"],
    "there is no such rule": ["question audit 3; answers; !answer live 0",
                              "question audit 3; answers; !answer dead 2"],
    "expected `term`": ["question describe 3; answers; !answer yes"],
    "expected `by`": [EMPTY + "!qed"],
    "expected a proof by claims": [EMPTY + "!by rows"],
    "expected a proof by rows": [ONE_STATE + "question lex 2; answers; answer term 6; !by claims"],
    "expected a proof by order": [MINIMISE_ALL + "!by rows"],
    "a term is merged twice": [EMPTY + "by claims; merge 3 3; !merge 3 3; start; qed"],
    "there is no such set": [EMPTY + "by claims; set; !claim 0 1"],
    "there is no such claim": [EMPTY + "by claims; !start 0; qed"],
    "the ranges of `next` lines must ascend": [
        EMPTY + "by claims; set; claim 0 0; next 0-1; !next 1; start; qed"],
    "expected `start`": ["question equiv 3 3; answers; answer yes; by claims; start; !qed"],
    "expected `qed` after the claims": [EMPTY + "by claims; start; !start"],
    "DFA: the answer is not an `automaton`": [
        "question describe 3; answers; answer term 3; !by rows"],
    "a row skips or repeats a letter": [DESCRIBE_ALL + "by rows; !row 1 0; qed"],
    "a row lacks the last letter": [DESCRIBE_ALL + "by rows; !row 0 0; qed"],
    "rows must count up in order of first use": [DESCRIBE_ALL + "by rows; !row 0-1 2; qed"],
    "rows, rule 3: the line has no row": [DESCRIBE_ALL + "by rows; row 0-1 0; !row 0-1 0; qed"],
    "expected `qed` after the rows": [DESCRIBE_ALL + "by rows; row 0-1 0; !start"],
    "the DFA has no such state": [MINIMISE_ALL + "by order; !place 2 0"],
    "order, rule 2: a state has two places": [MINIMISE_ALL + "by order; place 0 0; !place 0 1"],
    "expected `qed` after the places": [MINIMISE_ALL + "by order; place 0 0; !start"],
    "expected `tokens`": [SCAN_AAB + "!answer yes"],
    "the token ends after the word": [SCAN_AAB + "answer tokens; !token 4 1"],
    "the mode has no such rule": [SCAN_AAB + "answer tokens; !token 3 0",
                                  SCAN_AAB + "answer tokens; !token 2 3"],
    "expected `qed` after the tokens": [SCAN_AAB + "answer tokens; token 2 1; token 3 2; !start"],
    "expected `end`": ["question match 1; answers; answer yes; !answer yes"],
    "there is text after `end`": ["question match 1; answers; answer yes; end; !end"],
}


def spell_out(short):
    """The whole certificate. One that starts with `^` does without the prelude."""
    return (short[1:] if short[0] == "^" else PRELUDE + short).replace("; ", "\n") + "\nend"


def forgeries(table):
    for message, cases in table.items():
        for case in cases:
            before, after = spell_out(case).split("!")
            yield Forgery(message, before + after, before.count("\n") + 1)
