"""The route templates of Express, Starlette and Django."""

import re
from dataclasses import dataclass

from grammars import items
from profiles import Profile, Trial, case_trial
from ucd import CASED, characters

TEXT = items("/ / / / / a a b - - . -- ab /a é ſ 😀 K")
UUID = "0123abcd-0123-abcd-0123-0123456789ab"
VALUES = items("a a b A 1 12 1.5 a/b a-b - -- . ab / é É s k _ 😀 %41")
VALUES += ["", "\n", UUID, UUID.upper(), UUID.replace("-", "", 2)]
PARAMETER = r'<[^>]*>|\{[m-z][12_]?(:\w+)?\}|[:*](\w+|"[^"]*")'


@dataclass(frozen=True)
class Routes:
    start: str
    parameters: list[str]  # N stands for a name
    oddities: list[str]
    has_options: bool = False
    flags: tuple[str, ...] = ("",)

    def piece(self, rng, depth):
        roll = rng.random()
        if roll < 0.15 and depth and self.has_options:
            return "{" + self.pieces(rng, depth - 1, 3) + "}"
        if roll < 0.5:
            name = rng.choice("nmopqrtuvwxyz") + rng.choice(["", "1", "_", "2"])
            after = rng.choice(["/", "/", "-", ".", "--", "-a", "/a/", ""])
            return rng.choice(self.parameters).replace("N", name) + after
        return rng.choice(self.oddities if roll > 0.95 else TEXT)

    def pieces(self, rng, depth, most):
        return "".join(self.piece(rng, depth) for _ in range(rng.randint(0, most)))

    def pattern(self, rng):
        return self.start * (rng.random() < 0.96) + self.pieces(rng, 2, 6)


def paths_for(rng, template, _last):
    """The template with values for its parameters, and sometimes a slip."""
    def fill(_):
        return "".join(rng.choices(VALUES, k=rng.choice([1, 1, 1, 2, 3])))

    paths = ["", "/", "//", template]
    for _ in range(80):
        path = re.sub(PARAMETER, fill, template).replace("\\", "")
        for _ in range(3):
            path = re.sub(r"\{([^{}]*)\}", lambda found: found[1] * rng.randint(0, 1), path)
        at = rng.randint(0, len(path))
        paths.append(rng.choice([path, path, path, path + "/", path.upper(), path.rstrip("/"),
                                 path[:at] + rng.choice(VALUES) + path[at + 1:]]))
    return paths


EXPRESS = Routes("/", [":N", ":N", ":N", "*N", "*N", ':"N"'],
                 items(r"""? + ( ) [ ] ! { } : * \ \: \/ \{ :1 :$é :"" :"a\"b" :" ^ $ | <
                     {a}{b}{a}{b}{a}{b}{a}{b}"""), has_options=True)
STARLETTE = Routes("/", items("{N} {N} {N:str} {N:path} {N:path} {N:int} {N:float} {N:uuid}"),
                   items(r"{ } {} {1} {é} {a:} {:int} {a:slug} {n}{n} {{a}} {a:int:b} \ * $ ("))
DJANGO = Routes("", items("<N> <N> <str:N> <path:N> <path:N> <int:N> <slug:N> <uuid:N>"),
                items(r"< > <> <1> <é> <a:> <:a> <float:a> <n><n> <<a> <int:a:b> \ * $ (")
                + ["<a b>", "<int: a>"])


def express_trials():
    letters = [one for one in case_trial(CASED).patterns if len(one) == 1]
    names = [f"/:{first}{symbol}" for symbol in characters()[::3] for first in ("", "a")]
    return [Trial(letters, CASED), Trial(names, ["/a", "/a-"])]


PROFILES = [Profile("express", EXPRESS, unicode_trials=express_trials, words_for=paths_for),
            Profile("starlette", STARLETTE, words_for=paths_for),
            Profile("django", DJANGO, words_for=paths_for)]
