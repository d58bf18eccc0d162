"""Each engine's rule for case, as the runs that unicode_tables.py writes."""

from collections.abc import Iterable

from unicode_data import Database

Pairs = list[tuple[int, int]]
Run = tuple[int, int, int]  # first, last and shift

# Pairs that Python's re matches without case, though no simple mapping joins them.
PYTHON_EXTRA_PAIRS = [(0x69, 0x130), (0x69, 0x131), (0x390, 0x1FD3), (0x3B0, 0x1FE3),
                      (0xFB05, 0xFB06)]


def folds(data: Database) -> Pairs:
    return [(symbol, folded) for symbol, [folded] in data.foldings("CS").items()]


def legacy_canonical(data: Database) -> Pairs:
    """JavaScript takes the upper case if that is one UTF-16 unit, and does not enter ASCII."""
    upper: dict[int, tuple[int, ...]] = {symbol: (other,) for symbol, other in data.upper.items()}
    upper |= data.special_upper
    return [(symbol, other) for symbol, (other, *more) in upper.items()
            if not more and symbol != other and symbol <= 0xFFFF and not other < 0x80 <= symbol]


def java_folds(data: Database) -> Pairs:
    uppers = ((symbol, data.upper.get(symbol, symbol)) for symbol in {*data.upper, *data.lower})
    pairs = ((symbol, data.lower.get(upper, upper)) for symbol, upper in uppers)
    return [(symbol, other) for symbol, other in pairs if symbol != other]


def join(shifts: Iterable[tuple[int, int]], step: int = 1) -> list[Run]:
    """Joins neighbours that have the same shift. `step` is the distance between neighbours whose
    shift is 1 or -1."""
    runs: list[Run] = []
    for symbol, shift in sorted(shifts):
        if runs and runs[-1][1:] == (symbol - (step if abs(shift) == 1 else 1), shift):
            runs[-1] = (runs[-1][0], symbol, shift)
        else:
            runs.append((symbol, symbol, shift))
    return runs


def cycles(pairs: Pairs) -> list[Run]:
    """Links each group of case variants into a cycle. See CaseRun in unicode_tables.h."""
    groups: dict[int, frozenset[int]] = {}
    for pair in pairs:
        group = frozenset(pair).union(*(groups.get(symbol, ()) for symbol in pair))
        groups.update(dict.fromkeys(group, group))
    shifts = []
    for symbol, group in groups.items():
        assert len(group) <= 4, "MOST_CASE_VARIANTS is too small"
        shift = min((other for other in group if other > symbol), default=min(group)) - symbol
        shifts.append((symbol, 0 if len(group) == 2 and abs(shift) == 1 else shift))
    return join(shifts)


def mapping(pairs: Iterable[tuple[int, int]]) -> list[Run]:
    return join(((symbol, other - symbol) for symbol, other in pairs), step=2)


def case_lists(data: dict[int, Database]) -> dict[str, list[Run]]:
    """By their names in unicode.h and unicode_tables.h, and in that order."""
    assert folds(data[14]) == folds(data[15])
    return {
        "CASE_ASCII": cycles([(upper, upper + 32) for upper in range(0x41, 0x5B)]),
        "CASE_FOLD": cycles(folds(data[15])),
        "CASE_PYTHON": cycles(folds(data[15]) + PYTHON_EXTRA_PAIRS),
        "CASE_UPPER": cycles(list(data[15].upper.items())),
        "CASE_FOLD_13": cycles(folds(data[13])),
        "CASE_FOLD_16": cycles(folds(data[16])),
        "CASE_FOLD_17": cycles(folds(data[17])),
        "CASE_PYTHON_16": cycles(folds(data[16]) + PYTHON_EXTRA_PAIRS),
        "CASE_JS_LEGACY": cycles(legacy_canonical(data[17])),
        "CASE_JAVA": cycles(java_folds(data[13])),
        "MAP_JAVA_UPPER": mapping(data[13].upper.items()),
        "MAP_JAVA_FOLD": mapping(java_folds(data[13])),
    }


def long_foldings(data: dict[int, Database]) -> dict[int, tuple[int, ...]]:
    foldings = data[13].foldings("F")
    assert all(other.foldings("F") == foldings for other in data.values())
    return foldings
