/* The laws that keep expressions short:
 *
 *     r{a,b} r{c,d} = r{a+c,b+d}     so r r* = r+, also where r is a sequence
 *     p (q p)* q    = (p q)+
 *     r{a,b}|r{c,d} = r{a,d}         where the counts meet, so ε|r+ = r*
 *     a|b           = [ab]
 *     p r s|p t s   = p (r|t) s      where that is no longer
 *     (r*|s)*       = (r* s*)* = (r|s)*
 *
 * Sequences associate to the right, so they are built by putting factors in front. */
#include "syntax/tree.h"
#include "to_pattern/to_pattern.h"

/* How far the laws look along a sequence, and among the members of a union. */
enum { MOST_FACTORS = 24, MOST_COMPARED = 256 };

/* Any term, as a repeat of something. */
typedef struct Rounds {
    Term body;
    uint32_t min, max;
} Rounds;

static Terms *terms_of(const Algebra *a) { return &a->question->terms; }
static TermData data_of(const Algebra *a, Term term) { return rp_term(terms_of(a), term); }

static bool is_nullable(const Algebra *a, Term term) {
    return rp_term_is(terms_of(a), term, TERM_ACCEPTS);
}

static bool add(Algebra *a, Numbers *list, Term term) {
    return PUSH(&a->question->pool, *list, term) && rp_tick(a->question->pool.context, 4);
}

static Rounds rounds_of(const Algebra *a, Term term) {
    TermData data = data_of(a, term);
    if (term == ANYTHING)
        return (Rounds){rp_term_class(terms_of(a), terms_of(a)->labels->all), 0, NO_MAXIMUM};
    return data.kind == TERM_REPEAT ? (Rounds){data.left, data.right, data.max}
                                    : (Rounds){term, 1, 1};
}

static Term head_of(const Algebra *a, Term sequence) {
    return data_of(a, sequence).kind == TERM_CAT ? data_of(a, sequence).left : sequence;
}

static Term tail_of(const Algebra *a, Term sequence) {
    return data_of(a, sequence).kind == TERM_CAT ? data_of(a, sequence).right : EPSILON;
}

/* ---- Lengths ---- */

static uint64_t class_length(const Algebra *a, uint32_t label) {
    RangeSet symbols = {0};
    (void)rp_symbols_of_label(&a->question->letters, label, &symbols);
    return rp_set_size(symbols) == 1 ? 1 : symbols.count < 3 ? 2 + 2 * symbols.count : 8;
}

static uint64_t measure(const Algebra *a, Term term) {
    TermData data = data_of(a, term);
    Term pair[2];
    Span children = rp_term_children(terms_of(a), term, pair);
    uint64_t length = 0;
    for (uint32_t i = 0; i < children.count; i++) {
        TermKind kind = (TermKind)data_of(a, children.items[i]).kind;
        bool is_enclosed = data.kind == TERM_REPEAT ? kind != TERM_CLASS : kind == TERM_OR;
        length += a->lengths.items[children.items[i]] + (is_enclosed ? 2U : 0U);
    }
    if (data.kind == TERM_CLASS)
        return class_length(a, data.left);
    if (data.kind == TERM_OR)
        return length + children.count - 1;
    if (data.kind != TERM_REPEAT)
        return term == ANYTHING ? 5 : length;
    if (data.max == 1 || (data.max == NO_MAXIMUM && data.right <= 1))
        return length + 1;
    if (data.right != data.max)
        return length + 5;
    return length * data.max < length + 3 ? length * data.max : length + 3;
}

uint32_t rp_length(Algebra *a, Term term) {
    while (a->lengths.count <= term) {
        uint64_t length = measure(a, a->lengths.count);
        if (!add(a, &a->lengths, length < 1U << 31 ? (uint32_t)length : 1U << 31))
            return 0;
    }
    return a->lengths.items[term];
}

/* ---- Sequences ---- */

/* Adds counts, unless the sum is too large to write. */
static bool join_rounds(Rounds *sum, Rounds more) {
    bool is_open = sum->max == NO_MAXIMUM || more.max == NO_MAXIMUM;
    Rounds joined = {sum->body, sum->min + more.min, is_open ? NO_MAXIMUM : sum->max + more.max};
    if (more.body != sum->body || (is_open ? joined.min : joined.max) > MOST_REPEATS)
        return false;
    *sum = joined;
    return true;
}

/* What follows `prefix` in a sequence, or NONE if it does not start so. */
static Term after(const Algebra *a, Term sequence, Term prefix) {
    for (; prefix != EPSILON; prefix = tail_of(a, prefix), sequence = tail_of(a, sequence))
        if (head_of(a, sequence) != head_of(a, prefix))
            return NONE;
    return sequence;
}

/* Tries to make a repeat of `first` and the start of `rest`, and to shorten `rest` by that. */
static bool absorb(Algebra *a, Term first, Term *rest, Rounds *sum) {
    Term next = head_of(a, *rest);
    *sum = rounds_of(a, first);
    if (join_rounds(sum, rounds_of(a, next))) {
        *rest = tail_of(a, *rest);
        return true;
    }
    Term remainder = after(a, *rest, sum->body);
    if (remainder != NONE && join_rounds(sum, (Rounds){sum->body, 1, 1})) {
        *rest = remainder;
        return true;
    }
    Term later = *rest;
    for (uint32_t i = 0; i < MOST_FACTORS && later != EPSILON; i++, later = tail_of(a, later)) {
        *sum = rounds_of(a, head_of(a, later));
        if (head_of(a, sum->body) == first && sum->body != first &&
            after(a, *rest, tail_of(a, sum->body)) == later &&
            join_rounds(sum, (Rounds){sum->body, 1, 1})) {
            *rest = tail_of(a, later);
            return true;
        }
    }
    return false;
}

/* p (q p){a,b} q = (p q){a+1,b+1}, for one factor p. */
static bool rotate(Algebra *a, Term first, Term *rest, Rounds *sum) {
    Rounds loop = rounds_of(a, head_of(a, *rest));
    Term factors[MOST_FACTORS];
    uint32_t count = 0;
    Term inside = loop.body;
    Term outside = tail_of(a, *rest);
    for (; count < MOST_FACTORS && data_of(a, inside).kind == TERM_CAT; count++) {
        factors[count] = head_of(a, inside);
        if (head_of(a, outside) != factors[count])
            return false;
        inside = tail_of(a, inside);
        outside = tail_of(a, outside);
    }
    if (count == 0 || inside != first)
        return false;
    Term body = EPSILON;
    while (count > 0)
        body = rp_term_cat(terms_of(a), factors[--count], body);
    *sum = (Rounds){rp_term_cat(terms_of(a), first, body), loop.min, loop.max};
    if (!join_rounds(sum, (Rounds){sum->body, 1, 1}))
        return false;
    *rest = outside;
    return true;
}

static Term prepend(Algebra *a, Term first, Term rest) {
    Rounds sum;
    while (rest != EPSILON && first != NOTHING && rp_tick(a->question->pool.context, 16) &&
           (absorb(a, first, &rest, &sum) || rotate(a, first, &rest, &sum)))
        first = rp_term_repeat(terms_of(a), sum.body, sum.min, sum.max);
    return rp_term_cat(terms_of(a), first, rest);
}

static Term prepend_all(Algebra *a, Span factors, Term rest) {
    for (uint32_t i = factors.count; i-- > 0 && rest != NOTHING;)
        rest = prepend(a, factors.items[i], rest);
    return rest;
}

/* Lists the factors of a sequence, with aa for a{2} if it is to be `spelt`. */
static bool list_factors(Algebra *a, Term sequence, bool spelt, Numbers *factors) {
    enum { MOST_SPELT = 4 };
    factors->count = 0;
    TRY(RESERVE(&a->question->pool, *factors, 1));
    for (; sequence != EPSILON; sequence = tail_of(a, sequence)) {
        Rounds rounds = rounds_of(a, head_of(a, sequence));
        if (!spelt || rounds.min != rounds.max || rounds.max > MOST_SPELT ||
            data_of(a, rounds.body).kind != TERM_CLASS)
            rounds = (Rounds){head_of(a, sequence), 1, 1};
        for (uint32_t i = 0; i < rounds.max; i++)
            TRY(add(a, factors, rounds.body));
    }
    return true;
}

Term rp_then(Algebra *a, Term first, Term rest) {
    if (first == NOTHING || rest == NOTHING || rest == EPSILON)
        return rest == EPSILON ? first : NOTHING;
    return list_factors(a, first, false, &a->factors) ? prepend_all(a, SPAN_OF(a->factors), rest)
                                                      : NOTHING;
}

/* ---- Unions ---- */

/* Appends the members of a union, among them the ε of a final ?. */
static bool list_members(Algebra *a, Term term, Numbers *members) {
    Rounds rounds = rounds_of(a, term);
    if (rounds.min == 0 && rounds.max == 1) {
        TRY(add(a, members, EPSILON));
        term = rounds.body;
    }
    return rp_term_alternatives(terms_of(a), term, &a->question->pool, members) &&
           rp_tick(a->question->pool.context, members->count);
}

/* One member for the two, or NONE. */
static Term merge(Algebra *a, Term left, Term right) {
    if (data_of(a, left).kind == TERM_CLASS && data_of(a, right).kind == TERM_CLASS) {
        uint32_t labels[] = {data_of(a, left).left, data_of(a, right).left};
        return rp_term_class(terms_of(a), rp_label_union(terms_of(a)->labels, (Span){labels, 2}));
    }
    Rounds x = rounds_of(a, left);
    Rounds y = rounds_of(a, right);
    if (x.body != y.body || x.min > (uint64_t)y.max + 1 || y.min > (uint64_t)x.max + 1)
        return NONE;
    return rp_term_repeat(terms_of(a), x.body, x.min < y.min ? x.min : y.min,
                          x.max > y.max ? x.max : y.max);
}

/* The union of Algebra.members, without factoring. Those before `settled` have been compared. */
static Term unite_members(Algebra *a, uint32_t settled) {
    Term *members = a->members.items;
    bool has_epsilon = false;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < a->members.count; i++) {
        Term member = members[i];
        has_epsilon |= member == EPSILON;
        for (uint32_t j = 0; i >= settled && j < kept && j < MOST_COMPARED; j++) {
            Term merged = merge(a, members[j], member);
            if (merged != NONE) {
                member = merged;
                members[j--] = members[--kept];
            }
        }
        if (member != EPSILON)
            members[kept++] = member;
    }
    for (uint32_t i = 0; has_epsilon && i < kept; i++)
        has_epsilon = !is_nullable(a, members[i]);
    for (uint32_t i = 0; has_epsilon && i < kept; i++) {
        Rounds rounds = rounds_of(a, members[i]);
        if (rounds.min == 1 && rounds.max > 1) {
            members[i] = rp_term_repeat(terms_of(a), rounds.body, 0, rounds.max);
            has_epsilon = false;
        }
    }
    Term all = rp_term_list(terms_of(a), TERM_OR, (Span){members, kept});
    return has_epsilon ? rp_term_repeat(terms_of(a), all, 0, 1) : all;
}

static Term unite(Algebra *a, Term left, Term right) {
    a->members.count = 0;
    if (!list_members(a, left, &a->members))
        return NOTHING;
    uint32_t settled = a->members.count;
    return list_members(a, right, &a->members) ? unite_members(a, settled) : NOTHING;
}

typedef struct Common {
    uint32_t prefix, suffix; /* in factors */
    uint64_t length;
} Common;

/* What Algebra.ours has in common with a sequence, which is left in Algebra.theirs. */
static Common common_with(Algebra *a, Term sequence) {
    Common common = {0};
    if (!list_factors(a, sequence, true, &a->theirs))
        return common;
    Span x = SPAN_OF(a->ours);
    Span y = SPAN_OF(a->theirs);
    uint32_t most = x.count < y.count ? x.count : y.count;
    while (common.prefix < most && x.items[common.prefix] == y.items[common.prefix])
        common.length += rp_length(a, x.items[common.prefix++]);
    while (common.prefix + common.suffix < most &&
           x.items[x.count - 1 - common.suffix] == y.items[y.count - 1 - common.suffix])
        common.length += rp_length(a, x.items[x.count - ++common.suffix]);
    return common;
}

static Term sequence_of(Algebra *a, const Numbers *factors, uint32_t first, uint32_t end) {
    return prepend_all(a, (Span){factors->items + first, end - first}, EPSILON);
}

/* Finds the member of `set` that shares most with `member`. If there is one, notes what they share
 * and leaves their two remainders in the arguments. */
static bool factor_out(Algebra *a, Term *set, Term *member) {
    Numbers *candidates = &a->candidates;
    uint32_t best = NONE;
    uint64_t most = 0;
    candidates->count = 0;
    if (*member == NOTHING)
        return false;
    TRY(list_members(a, *set, candidates) && list_factors(a, *member, true, &a->ours));
    for (uint32_t i = 0; i < candidates->count && i < MOST_COMPARED; i++) {
        uint64_t length = common_with(a, candidates->items[i]).length;
        best = length > most ? i : best;
        most = length > most ? length : most;
    }
    if (best == NONE)
        return false;
    Common common = common_with(a, candidates->items[best]);
    uint32_t end = a->ours.count - common.suffix;
    Factoring factoring = {.unfactored = unite(a, *set, *member)};
    factoring.prefix = sequence_of(a, &a->ours, 0, common.prefix);
    factoring.suffix = sequence_of(a, &a->ours, end, a->ours.count);
    candidates->items[best] = NOTHING;
    factoring.others = rp_term_list(terms_of(a), TERM_OR, SPAN_OF(*candidates));
    *member = sequence_of(a, &a->ours, common.prefix, end);
    *set = sequence_of(a, &a->theirs, common.prefix, a->theirs.count - common.suffix);
    return !rp_failed(a->question->pool.context) &&
           PUSH(&a->question->pool, a->factorings, factoring);
}

static Term insert(Algebra *a, Term set, Term member) {
    a->factorings.count = 0;
    while (factor_out(a, &set, &member)) {
        if (data_of(a, member).kind == TERM_OR || rounds_of(a, member).min == 0) {
            Term larger = member;
            member = set;
            set = larger;
        }
    }
    Term result = unite(a, set, member);
    while (a->factorings.count > 0) {
        Factoring factoring = POP(a->factorings);
        result = rp_then(a, factoring.prefix, rp_then(a, result, factoring.suffix));
        result = unite(a, factoring.others, result);
        if (rp_length(a, result) > rp_length(a, factoring.unfactored) + 1)
            result = factoring.unfactored;
    }
    return result;
}

Term rp_either(Algebra *a, Term left, Term right) {
    if (left == NOTHING || right == NOTHING || left == right)
        return left == NOTHING ? right : left;
    a->added.count = 0;
    if (!list_members(a, right, &a->added))
        return NOTHING;
    for (uint32_t i = a->added.count; i-- > 0;)
        left = insert(a, left, a->added.items[i]);
    return left;
}

/* ---- Repeats ---- */

/* A body with the same star, but without the repeats that the star makes needless. */
static Term under_star(Algebra *a, Term body) {
    Numbers *todo = &a->candidates;
    todo->count = a->members.count = 0;
    bool ok = add(a, todo, body);
    while (ok && todo->count > 0) {
        Term term = POP(*todo);
        Rounds rounds = rounds_of(a, term);
        TermKind kind = (TermKind)data_of(a, term).kind;
        if (kind == TERM_OR)
            ok = list_members(a, term, todo);
        else if (kind == TERM_CAT && is_nullable(a, term))
            ok = add(a, todo, tail_of(a, term)) && add(a, todo, head_of(a, term));
        else if (rounds.body != term && rounds.min <= 1)
            ok = add(a, todo, rounds.body);
        else if (term != EPSILON && term != NOTHING)
            ok = add(a, &a->members, term);
    }
    return ok ? unite_members(a, 0) : NOTHING;
}

Term rp_rounds(Algebra *a, Term body, uint32_t min, uint32_t max) {
    if (is_nullable(a, body))
        min = 0;
    if (min == 0 && max == 1)
        return unite(a, body, EPSILON);
    if (min <= 1 && max == NO_MAXIMUM)
        body = under_star(a, body);
    return rp_term_repeat(terms_of(a), body, min, max);
}

/* ---- Whole expressions ---- */

static Term rebuild(Algebra *a, Term term, const Term *simpler) {
    TermData data = data_of(a, term);
    if (data.kind == TERM_CAT)
        return rp_then(a, simpler[data.left], simpler[data.right]);
    if (data.kind == TERM_REPEAT)
        return rp_rounds(a, simpler[data.left], data.right, data.max);
    if (data.kind != TERM_OR)
        return term;
    Term all = NOTHING;
    for (uint32_t i = 0; i < rp_lists_get(&terms_of(a)->lists, data.left).count; i++)
        all = rp_either(a, all, simpler[rp_lists_get(&terms_of(a)->lists, data.left).items[i]]);
    return all;
}

bool rp_simplify(Algebra *a, Term term, Term *simpler) {
    Pool *pool = &a->question->pool;
    Term *rebuilt;
    TRY(NEW_ALL_NONE(pool, rebuilt, (size_t)term + 1));
    rebuilt[term] = term;
    for (Term part = term + 1; part-- > 0;) {
        Term pair[2];
        Span children = rp_term_children(terms_of(a), part, pair);
        for (uint32_t i = 0; rebuilt[part] != NONE && i < children.count; i++)
            rebuilt[children.items[i]] = children.items[i];
    }
    for (Term part = 0; part <= term; part++) {
        if (rebuilt[part] != NONE)
            rebuilt[part] = rebuild(a, part, rebuilt);
        TRY(rp_tick(pool->context, 4));
    }
    *simpler = rebuilt[term];
    rp_deallocate(pool, rebuilt);
    return !rp_failed(pool->context);
}
