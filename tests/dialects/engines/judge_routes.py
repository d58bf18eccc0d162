"""Starlette and Django as judges of route templates.

A route matches a whole path or nothing, whatever the command. Its groups are its parameters. As in
the frameworks, Starlette's templates and paths begin with a slash, and Django's do not.
"""

import sys

from judge_loop import Rejected, serve, spans_of


def starlette_route(template):
    from starlette.routing import Match, Route

    route = Route(template, lambda request: None)
    scope = {"type": "http", "method": "GET"}
    return route.path_regex, lambda path: route.matches(scope | {"path": path})[0] == Match.FULL


def django_route(template):
    import django.urls

    route = django.urls.path(template, lambda request: None)
    return route.pattern.regex, lambda path: route.resolve(path) is not None


def compile_route(template, _flags, _extent):
    try:
        regex, matches = (django_route if sys.argv[1] == "django" else starlette_route)(template)
    except ImportError:
        raise
    except Exception as error:  # The frameworks reject a template with many kinds of exception.
        raise Rejected(error) from error

    def match(path, offset):
        if offset > 0 or not matches(path):
            return None
        spans = spans_of(regex.match(path))
        return [spans[group] for group in (0, *regex.groupindex.values())]

    return match


if __name__ == "__main__":
    serve(compile_route)
