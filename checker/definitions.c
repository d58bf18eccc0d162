/* The lines that define things: the alphabet, and terms. A term line gives the plain term that it
 * spells, which no constructor simplifies. */
#include "state.h"

static bool read_symbols(Checker *c) {
    Edge range;
    TRY(read_range(c, &range.low, &range.high) && read_number(c, &range.target));
    EXPECT(c, !c->symbols.count || c->symbols.items[c->symbols.count - 1].high < range.low,
           "the ranges of symbols must ascend");
    EXPECT(c, range.target <= c->letters, "letters must count up in order of first use");
    c->letters += range.target == c->letters;
    return PUSH(c, c->symbols, range);
}

static bool read_name(Checker *c) {
    uint32_t symbol;
    TRY(read_number(c, &symbol));
    for (size_t at = c->cursor, end = at + field_length(c, at); at < end; at++)
        EXPECT(c, c->text[at] > ' ' && c->text[at] <= '~', "a name must be printable ASCII");
    TRY(remember(c, (Memo){.job = J_NAME, .first = symbol, .value = c->names.count}));
    TRY(PUSH(c, c->names, c->cursor));
    skip_field(c);
    return true;
}

bool read_alphabet(Checker *c) {
    EXPECT(c, take_line(c, "alphabet"), "expected `alphabet`");
    c->is_bytes = take_field(c, "bytes");
    EXPECT(c, c->is_bytes || take_field(c, "unicode"), "expected `unicode` or `bytes`");
    while (take_line(c, "symbols"))
        TRY(read_symbols(c));
    while (take_line(c, "name"))
        TRY(read_name(c));
    return true;
}

uint32_t letter_of(const Checker *c, uint32_t symbol) {
    uint32_t low = 0, high = c->symbols.count;
    while (low < high) {
        uint32_t middle = (low + high) / 2;
        if (symbol < c->symbols.items[middle].low)
            high = middle;
        else if (symbol > c->symbols.items[middle].high)
            low = middle + 1;
        else
            return c->symbols.items[middle].target;
    }
    return NONE;
}

bool read_term_number(Checker *c, uint32_t *number) {
    TRY(read_number(c, number));
    EXPECT(c, *number < c->definitions.count, "there is no such term yet");
    return true;
}

bool read_term(Checker *c, Term *term) {
    uint32_t number;
    TRY(read_term_number(c, &number));
    *term = c->definitions.items[number].term;
    return true;
}

/* Adds a subterm to `fields`, which collects the parts of the term being read. */
static bool read_part(Checker *c) {
    uint32_t number;
    return read_term_number(c, &number) && PUSH(c, c->written, number) &&
           PUSH(c, c->fields, c->definitions.items[number].term);
}

static bool read_class(Checker *c) {
    for (uint32_t low, high; has_field(c);) {
        TRY(read_letters(c, &low, &high));
        EXPECT(c, !c->fields.count || c->fields.items[c->fields.count - 1] + 1 < low,
               "the ranges of a class must ascend and not touch");
        TRY(PUSH(c, c->fields, low) && PUSH(c, c->fields, high));
    }
    return true;
}

static bool read_repeat(Checker *c) {
    uint32_t least, most = NONE;
    TRY(read_part(c) && read_number(c, &least) && (take_field(c, "*") || read_number(c, &most)));
    EXPECT(c, least <= most, "a repeat's counts run backwards");
    return PUSH(c, c->fields, least) && PUSH(c, c->fields, most);
}

static bool read_parts(Checker *c, Kind kind) {
    switch (kind) {
    case K_CLASS:
        return read_class(c);
    case K_REP:
        return read_repeat(c);
    case K_CAT:
        TRY(read_part(c));
        return read_part(c);
    case K_OR:
    case K_AND:
        while (has_field(c))
            TRY(read_part(c));
        c->fields.count = sort_set(c->fields.items, c->fields.count);
        return true;
    default:
        return read_part(c);
    }
}

static bool read_compound(Checker *c, Kind kind) {
    uint32_t start = c->written.count;
    c->fields.count = 0;
    TRY(read_parts(c, kind));
    Term term = plain_term(c, kind, c->fields.items, c->fields.count);
    return PUSH(c, c->definitions, (Definition){term, {start, c->written.count - start}});
}

static bool read_state(Checker *c, Term automaton, uint32_t size, Term *state) {
    uint32_t number;
    TRY(read_number(c, &number));
    EXPECT(c, number < size, "the automaton has no such state");
    *state = automaton + 1 + number;
    return true;
}

static bool read_state_line(Checker *c, Term automaton, uint32_t size) {
    Node state = {.kind = K_STATE, .edges.start = c->edges.count};
    EXPECT(c, take_line(c, "state"), "expected `state`");
    TRY(read_number(c, &state.output));
    state.accepts = state.output != 0;
    for (Edge edge; has_field(c); state.edges.count++) {
        TRY(read_letters(c, &edge.low, &edge.high) && read_state(c, automaton, size, &edge.target));
        TRY(PUSH(c, c->edges, edge));
    }
    return add_node(c, state);
}

static bool define_automaton(Checker *c, Term automaton) {
    TRY(spend(c, NODE(c, automaton).size));
    for (uint32_t i = 0; i <= NODE(c, automaton).size; i++)
        TRY(PUSH(c, c->definitions, (Definition){.term = automaton + i}));
    return true;
}

static bool read_automaton(Checker *c) {
    Term automaton = c->nodes.count;
    Node node = {.kind = K_AUTOMATON, .edges.start = NONE, .parts.start = c->parts.count};
    TRY(read_number(c, &node.size));
    for (Term initial; has_field(c); node.parts.count++)
        TRY(read_state(c, automaton, node.size, &initial) && PUSH(c, c->parts, initial));
    TRY(add_node(c, node));
    for (uint32_t i = 0; i < node.size; i++)
        TRY(read_state_line(c, automaton, node.size));
    NODE(c, automaton).accepts = set_accepts(c, PARTS(c, automaton), node.parts.count);
    return define_automaton(c, automaton);
}

static bool read_reverse(Checker *c) {
    Term automaton;
    TRY(read_term(c, &automaton));
    EXPECT(c, NODE(c, automaton).kind == K_AUTOMATON, "only an `automaton` can be reversed");
    return define_automaton(c, make_reverse(c, automaton));
}

bool read_term_lines(Checker *c) {
    static const char keywords[][sizeof "automaton"] = {
        [K_CLASS] = "class",    [K_CAT] = "cat",       [K_REP] = "rep",
        [K_OR] = "or",          [K_AND] = "and",       [K_NOT] = "not",
        [K_AHEAD] = "ahead",    [K_BEHIND] = "behind", [K_AUTOMATON] = "automaton",
        [K_REVERSE] = "reverse"};
    while (start_line(c)) {
        Kind kind = K_CLASS;
        while (!take_field(c, keywords[kind]))
            if (kind++ == K_REVERSE)
                return true;
        TRY(kind == K_AUTOMATON ? read_automaton(c)
            : kind == K_REVERSE ? read_reverse(c)
                                : read_compound(c, kind));
    }
    return false;
}

bool take_proof_line(Checker *c, const char *keyword) {
    return take_line(c, keyword) || (read_term_lines(c) && take_field(c, keyword));
}
