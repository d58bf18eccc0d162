"""Route templates in the commands.

The expected answers are model-labelled. With REPROVE_DIALECTS="express starlette django", the
frameworks must give them too, and must agree with `find` about the parameters of random routes.
"""

import json
import os
import random
import unittest

import judges
from command import BUILD, CommandTest, rounds, run
from profiles.routes import PROFILES

UUID = "0123abcd-0123-abcd-0123-0123456789ab"

# A template, the paths that it matches, and some that it does not.
MATCHES = [
    ("express", "/users/:id", "/users/1 /USERS/a.b/", "/users /users/1/2 /users/1// x/users/1"),
    ("express", "/users//", "/users /users/", "/users//"),
    ("express", "/", "/ //", "/a"),
    ("express", "/users{/:id{.:format}}", "/users /users/1 /users/1.json", "/users.json"),
    ("express", "/files/*rest", "/files/a /files/a/b/", "/files/ /files"),
    ("express", "/{*all}", "/ /a/b", "a"),
    ("express", "/:a-:b", "/x-y /x-y-z /x--", "/x- /x-y-"),
    ("express", "/*a/x/*b", "/1/x/2 /1/x/2/x/3", "/1/x/"),
    ("express", r'/a\:b/:"x y"z', "/a:b/1z", "/a:b/z"),
    ("express", "/k", "/K", "/\u212a"),
    ("starlette", "/a/{n:int}", "/a/12", "/a/x /a/12/ /A/12 /a/\u0663"),
    ("starlette", "/{x:float}", "/1 /1.5", "/1. /.5"),
    ("starlette", "/{p:path}", "/ /a/b", "/\n"),
    ("starlette", "/{a}--{b}", "/x--y /x--y--z /x---", "/x--y--"),
    ("starlette", "/{u:uuid}", f"/{UUID.upper()} /{UUID.replace('-', '')}", f"/{UUID}0"),
    ("django", "a/<int:n>/", "a/1/", "/a/1/ a/1 a/x/"),
    ("django", "<slug:s>.<x>", "a-b_c.é", "é.a a./"),
    ("django", "f/<path:p>", "f/a/b", "f/"),
    ("django", "<uuid:u>", UUID, UUID.upper()),
]

# A template that the framework rejects, the place of the fault, and part of the advice.
ERRORS = [
    ("express", "/users/:id?", "?", "{/:id}"),
    ("express", "/files/*", "*", "*rest"),
    ("express", r"/:id(\d+)", "(", "no regular expressions"),
    ("express", "/:path+", "+", "wildcard"),
    ("express", "/:a{-}:b", ":b", "text must always come between"),
    ("express", "/a{b", "{", "never closed"),
    ("express", "/" + "{a}" * 9, "/" + "{a}" * 9, "at most 256"),
    ("starlette", "users", "u", "must start with /"),
    ("starlette", "/{a}/{a:int}", "{a:int}", "has this name"),
    ("starlette", "/{a:slug}", "{a:slug}", "'slug' is not built in"),
    ("django", "<int: n>", " ", "white space"),
    ("django", "<yyyy:year>/", "<yyyy:year>", "'yyyy' is not built in"),
]


def has_framework(dialect):
    return dialect in judges.chosen_dialects()


class Routes(CommandTest):
    def codes(self, status, *arguments):
        return [warning["code"] for warning in self.json(status, *arguments).get("warnings", [])]

    def statuses(self, status, dialect, routes, *options):
        result = self.json(status, "audit", "--verify", *options, "-d", dialect, "-f",
                           self.file("routes.txt", routes.replace(" ", "\n")))
        return " ".join(rule["status"] for rule in result["rules"]), result.get("warnings", [])

    def test_whole_paths_match_in_every_mode(self):
        for dialect, template, good, bad in MATCHES:
            good, bad = good.split(" "), bad.split(" ")
            makers = [judges.reprove, *[judges.real_engine] * has_framework(dialect)]
            for make in makers:
                with self.subTest(template), make(BUILD, dialect) as judge:
                    judge.set_words(good + bad)
                    for mode in "full", "search":
                        self.assertEqual(judge.ask(mode, template).text,
                                         "1" * len(good) + "0" * len(bad))

    def test_errors_say_what_to_write(self):
        for dialect, template, place, advice in ERRORS:
            error = self.json(2, "empty", "-d", dialect, template)["error"]
            self.assertIn(advice, error["message"])
            self.assertEqual(template[error["offset"]:][:error["length"]], place)
            if has_framework(dialect):
                with judges.real_engine(BUILD, dialect) as framework:
                    self.assertEqual(framework.ask("full", template).kind, "syntax")

    def test_audits(self):
        self.assertEqual(self.statuses(1, "express", "/orders/:id /orders/recent"),
                         ("live dead", []))
        self.assertEqual(self.statuses(1, "fastapi", "/a/{n:int} /a/new /a/{name} /a/old"),
                         ("live live live dead", []))
        self.assertEqual(self.statuses(0, "django", "a a/b", "--search"), ("live live", []))

    def test_a_list_of_plain_routes_is_not_a_list_of_words(self):
        self.expect(0, "match", "-d", "express", "-f", self.file("r.txt", "/a\n/b\n"), "/B/")

    def test_a_route_that_only_a_line_feed_reaches(self):
        routes = "/{all:path} /{name}"
        statuses, [warning] = self.statuses(0, "starlette", routes)
        self.assertEqual((statuses, warning["code"]), ("live live", "route-line-feed"))
        self.assertEqual(self.statuses(1, "starlette", routes, "--alphabet", r"[^\n]"),
                         ("live dead", []))
        self.assertEqual(self.codes(1, "subset", "-d", "django", "<a>", "<path:a>"),
                         ["route-line-feed"])

    def test_likely_mistakes(self):
        for dialect, template, codes in [
            ("express", "/users/{id}", ["route-template"]),
            ("express", "users/:id", ["route-slash"]),
            ("starlette", "/users/:id", ["route-template"]),
            ("starlette", "/{id:[0-9]+}", ["route-template"]),
            ("django", "^users/$", ["route-template"]),
            ("django", "/users/", ["route-slash"]),
            ("django", "'users/<id>'", ["pasted"]),
            ("express", "/user{s}/:id/", []),
            ("starlette", "/{id}/img", []),
        ]:
            self.assertEqual(self.codes(1, "empty", "-d", dialect, template), codes, template)
        self.assertEqual(self.codes(1, "match", "-d", "django", "a/<b>", "/a/b"), ["route-slash"])

    def test_the_mode_is_not_in_doubt(self):
        routes = self.file("r.txt", "/a/:b\n/c\n")
        self.assertEqual(self.codes(1, "overlap", "-d", "express", "-f", routes, "-d", "pcre", "a"),
                         [])

    def test_source(self):
        self.expect(0, "match", "--source", "-d", "express", r"'/a\\:/:b'", "/a:/1")
        self.expect(0, "match", "--source", "-d", "django", 'r"a/<b>"', "a/1")
        self.assertIn("quotes", self.expect(2, "empty", "--source", "-d", "express", "/a/").err)

    def test_usage_errors(self):
        for arguments in (["regex", "--to-dialect", "express", "a"],
                          ["empty", "-X", "-d", "django", "a&b"],
                          ["empty", "--bytes", "-d", "starlette", "/a"]):
            self.assertEqual(self.json(2, *arguments)["error"]["kind"], "usage")

    def test_parameters_are_groups(self):
        found = self.json(0, "find", "-d", "express", "/:a{.:b}-:c", "/x-y-z")
        self.assertEqual(found["groups"], [[0, 6], [1, 4], None, [5, 6]])

    def check_parameters(self, profile, framework):
        rng = random.Random(f"{os.environ.get('REPROVE_SEED', 1)} {profile.dialect}")
        templates = [profile.grammar.pattern(rng) for _ in range(rounds(300))]
        cases = [(template, profile.words_for(rng, template, "")[:20]) for template in templates]
        lines = [json.dumps(["find", "-d", profile.dialect, "--", template, path]) + "\n"
                 for template, paths in cases for path in paths]
        replies = map(json.loads, run("batch", "-q", stdin="".join(lines).encode()).out.split("\n"))
        with_groups = 0
        for template, paths in cases:
            ours = [next(replies) for _ in paths]
            framework.set_words(paths)
            theirs = framework.ask("find", template)
            if theirs.kind != "ok":
                continue
            for path, our, their in zip(paths, ours, theirs.matches(), strict=True):
                if their != "?":
                    self.assertNotIn("error", our, template)
                    self.assertEqual(our.get("groups"), json.loads(json.dumps(their)),
                                     (template, path))
                    with_groups += len(their or []) > 2
        self.assertGreater(with_groups, len(cases))

    def test_the_frameworks_find_the_same_parameters(self):
        for profile in PROFILES:
            if has_framework(profile.dialect):
                with judges.real_engine(BUILD, profile.dialect) as framework:
                    self.check_parameters(profile, framework)


if __name__ == "__main__":
    unittest.main()
