/* AT&T text, as foma and OpenFst write it: `source target symbol [symbol] [weight]` for an arc and
 * `state [weight]` for a final state. The first line's state is the initial one.
 *
 * Nothing in a file says whether a fourth field is a weight, or whether 0 is OpenFst's number for
 * ε. So a first pass surveys the whole file, and a second builds the automaton. */
#include "format/draft.h"
#include "format/explicit.h"
#include "format/formats.h"
#include "format/source.h"

#include <string.h>

enum { MOST_FIELDS = 5 };

typedef struct Fields {
    String items[MOST_FIELDS + 1];
    uint32_t count;
} Fields;

typedef struct Survey {
    bool names_symbols_once; /* OpenFst's --acceptor layout */
    bool has_weights, has_words;
    bool has_above_one;
    size_t zero_line;
} Survey;

typedef struct Att {
    Draft draft;
    Source source;
    Survey survey;
    bool zero_is_epsilon, warned_of_weights;
    Arcs wildcards;
} Att;

static bool is_epsilon(String field) {
    return rp_string_is(field, "@0@") || rp_string_is(field, "<eps>") ||
           rp_string_is(field, "<epsilon>") || rp_string_is(field, "@_EPSILON_SYMBOL_@");
}

static bool is_wildcard(String field) { return rp_string_is(field, "@_IDENTITY_SYMBOL_@"); }

/* Such as @U.CASE.ACC@, which foma obeys instead of reading. */
static bool is_flag_diacritic(String field) {
    return field.length > 4 && field.text[0] == '@' && field.text[1] &&
           strchr("PNRDCUE", field.text[1]) && field.text[2] == '.' &&
           field.text[field.length - 1] == '@';
}

static bool is_unsupported(String field) {
    return rp_string_is(field, "@_UNKNOWN_SYMBOL_@") || is_flag_diacritic(field);
}

static String without_hfst_spelling(String field) {
    return rp_string_is(field, "@_SPACE_@") ? (String){" ", 1}
           : rp_string_is(field, "@_TAB_@") ? (String){"\t", 1}
                                            : field;
}

static size_t span_of(String field, const char *allowed) {
    size_t at = 0;
    while (at < field.length && field.text[at] && strchr(allowed, field.text[at]))
        at++;
    return at;
}

static bool is_number(String field) { return span_of(field, "0123456789") == field.length; }

static bool is_infinite(String field) {
    return rp_string_is(field, "Infinity") || rp_string_is(field, "inf");
}

static bool is_weight(String field) {
    size_t lead = span_of(field, "+-.");
    return is_infinite(field) || (span_of(field, "0123456789+-.eE") == field.length &&
                                  lead < field.length && is_number((String){field.text + lead, 1}));
}

static bool same(String a, String b) {
    return a.length == b.length && memcmp(a.text, b.text, a.length) == 0;
}

/* Tabs separate fields, so that a space can be a symbol. A line without a tab uses spaces. */
static Fields split(String line) {
    Fields fields = {0};
    if (span_of(line, " \t") == line.length)
        return fields;
    char separator = memchr(line.text, '\t', line.length) ? '\t' : ' ';
    for (size_t at = 0; at < line.length && fields.count <= MOST_FIELDS; at++) {
        String field = {line.text + at, 0};
        for (; at < line.length && line.text[at] != separator; at++)
            field.length++;
        bool may_be_space = field.length > 0 && (fields.count == 2 || fields.count == 3);
        field = may_be_space && span_of(field, " ") == field.length ? (String){field.text, 1}
                                                                    : rp_string_trim(field);
        if (field.length > 0)
            fields.items[fields.count++] = field;
    }
    /* foma writes a tab as itself. */
    if (fields.count == 2 && line.length > 4) {
        String end = {line.text + line.length - 4, 4};
        if (rp_string_is(end, "\t\t\t\t"))
            fields = (Fields){{fields.items[0], fields.items[1], {end.text, 1}, {end.text, 1}}, 4};
    }
    return fields;
}

static bool survey(Source source, Survey *found) {
    while (rp_source_next_line(&source)) {
        Fields fields = split(source.last);
        TRY(rp_tick(source.context, 16));
        found->has_weights |= fields.count == 2 || fields.count == MOST_FIELDS;
        if (fields.count < 3)
            continue;
        String symbol = fields.items[2];
        String fourth = fields.items[3];
        found->names_symbols_once |=
            fields.count == 3 ||
            (fields.count == 4 && !same(symbol, fourth) && is_weight(fourth) && !is_number(fourth));
        found->has_words |= !is_number(symbol) || (symbol.length > 1 && symbol.text[0] == '0');
        found->has_above_one |= symbol.length > 1 || symbol.text[0] > '1';
        if (!found->zero_line && rp_string_is(symbol, "0"))
            found->zero_line = source.line;
    }
    return true;
}

static void settle_zero(Att *att) {
    const Survey *found = &att->survey;
    bool is_openfst = found->names_symbols_once || found->has_weights;
    Place place = {.line = found->zero_line};
    if (!found->zero_line || found->has_words)
        return;
    att->zero_is_epsilon = is_openfst && found->has_above_one;
    if (att->zero_is_epsilon)
        rp_warn_at(att->source.context, "att-zero", place,
                   "0 is read as OpenFst's number for ε; if it is a symbol, print the file with "
                   "each symbol twice and no weights");
    else if (is_openfst || found->has_above_one)
        rp_warn_at(att->source.context, "att-zero", place,
                   "0 is read as a symbol; if it is OpenFst's number for ε, write <eps> instead");
}

static bool refuse(const Att *att, rp_status kind, String field, const char *why) {
    return rp_fail_at(att->source.context, kind, rp_source_place(&att->source, field), "%s", why);
}

static bool read_state(Att *att, String field, uint32_t *state) {
    if (!is_number(field))
        return refuse(att, RP_ERROR_SYNTAX, field, "a state must be a number");
    for (; field.length > 1 && field.text[0] == '0'; field.length--)
        field.text++;
    uint32_t known = att->draft.states.count;
    TRY(rp_draft_mention(&att->draft, field, att->source.line, state));
    return *state < known || rp_draft_declare(&att->draft, field, att->source.line,
                                              known == 0 ? RP_STATE_INITIAL : 0, field);
}

/* An infinite weight is OpenFst's way of saying that something is not there. */
static bool read_weight(Att *att, const Fields *fields, uint32_t index, bool *is_there) {
    String weight = fields->items[index];
    *is_there = index == fields->count || !is_infinite(weight);
    if (index + 1 < fields->count)
        return refuse(att, RP_ERROR_SYNTAX, fields->items[index + 1],
                      "this line has too many fields");
    if (index < fields->count && !is_weight(weight))
        return refuse(att, RP_ERROR_SYNTAX, weight, "this field should be a weight");
    if (*is_there && span_of(weight, "0.") < weight.length && !att->warned_of_weights) {
        rp_warn_at(att->source.context, "att-weights", rp_source_place(&att->source, weight),
                   "weights are ignored");
        att->warned_of_weights = true;
    }
    return true;
}

static bool read_arc(Att *att, const Fields *fields) {
    Arc arc = {0};
    String field = fields->items[2];
    String fourth = fields->items[3];
    bool is_once = fields->count == 3 ||
                   (fields->count == 4 && att->survey.names_symbols_once && is_weight(fourth));
    bool is_there;
    TRY(read_state(att, fields->items[0], &arc.source) &&
        read_state(att, fields->items[1], &arc.target));
    if (!is_once && !same(field, fourth) && !(is_epsilon(field) && is_epsilon(fourth)))
        return refuse(att, RP_ERROR_UNSUPPORTED, fourth,
                      "this arc writes another symbol than it reads, so the file is a transducer; "
                      "project it to one side first");
    if (is_unsupported(field))
        return refuse(att, RP_ERROR_UNSUPPORTED, field,
                      "foma's flag diacritics and unknown symbols are not supported");
    TRY(read_weight(att, fields, is_once ? 3 : 4, &is_there));
    if (!is_there)
        return true;
    if (is_wildcard(field)) {
        if (att->wildcards.count == 0)
            rp_warn_at(att->source.context, "att-wildcard", rp_source_place(&att->source, field),
                       "this is read as any character that the file does not name");
        return PUSH(att->draft.scratch, att->wildcards, arc);
    }
    if (is_epsilon(field) || (att->zero_is_epsilon && rp_string_is(field, "0")))
        return rp_draft_add_arc(&att->draft, arc.source, (RangeSet){0}, arc.target);
    uint32_t symbol;
    return rp_symbol_of_field(att->draft.language, without_hfst_spelling(field), &symbol) &&
           rp_draft_add_arc(&att->draft, arc.source, (RangeSet){&(rp_range){symbol, symbol}, 1},
                            arc.target);
}

static bool read_line(Att *att) {
    Fields fields = split(att->source.last);
    if (fields.count == 0 || fields.count > 2)
        return fields.count == 0 || read_arc(att, &fields);
    uint32_t state = 0;
    bool is_final = false;
    TRY(read_state(att, fields.items[0], &state) && read_weight(att, &fields, 1, &is_final));
    att->draft.machine->nfa.outputs.items[state] = is_final;
    return true;
}

static bool add_wildcards(Att *att) {
    Draft *draft = &att->draft;
    Ranges others = {0};
    TRY(rp_machine_close_alphabet(draft->pool, draft->machine));
    TRY(rp_ranges_add_difference(
        draft->scratch, &others, rp_all_characters(draft->language->bytes),
        (RangeSet){draft->machine->alphabet.items, draft->machine->alphabet.count}));
    RangeSet symbols = rp_ranges_normalise(&others);
    for (uint32_t i = 0; i < att->wildcards.count && symbols.count > 0; i++)
        TRY(rp_draft_add_arc(draft, att->wildcards.items[i].source, symbols,
                             att->wildcards.items[i].target));
    return true;
}

bool rp_read_att(rp_language *language, Pool *scratch, String data, const rp_syntax *syntax) {
    Att att = {.draft = rp_draft(language, scratch)};
    TRY(rp_source_open(&att.source, scratch, data, syntax->bytes));
    TRY(survey(att.source, &att.survey));
    settle_zero(&att);
    while (rp_source_next_line(&att.source))
        TRY(read_line(&att) && rp_tick(scratch->context, 16));
    uint32_t zero = rp_names_find(&att.draft.keys, (String){"0", 1});
    if (att.draft.states.count == 0)
        rp_warn(scratch->context, "no-states", "the file has no states, so it matches nothing");
    else if (zero != 0 && zero != NONE && !att.survey.names_symbols_once && !att.survey.has_weights)
        rp_warn_at(scratch->context, "att-initial", (Place){.line = att.draft.states.items[0].line},
                   "the initial state is this line's, as in OpenFst; foma would start at 0");
    language->spaced_words = true;
    return (att.wildcards.count == 0 || add_wildcards(&att)) && rp_draft_finish(&att.draft);
}

/* ---- Writing, in foma's layout ---- */

static bool is_reserved(String name) {
    return is_epsilon(name) || is_wildcard(name) || is_unsupported(name) ||
           without_hfst_spelling(name).text != name.text ||
           rp_string_trim(name).length != name.length;
}

/* Trades the numbers of the initial state and state 0, where foma starts. */
static uint32_t traded(const Nfa *nfa, uint32_t state) {
    return state == 0 ? nfa->initial.items[0] : state == nfa->initial.items[0] ? 0 : state;
}

static void put_arc(Output *out, uint32_t source, uint32_t target, String symbol) {
    rp_put_number(out, source);
    rp_put_char(out, '\t');
    rp_put_number(out, target);
    for (int side = 0; side < 2; side++) {
        rp_put_char(out, '\t');
        rp_put_string(out, symbol);
    }
    rp_put_char(out, '\n');
}

bool rp_write_att(const rp_language *language, Pool *scratch, Output *out) {
    RangeSet used;
    Nfa nfa;
    TRY(rp_used_symbols(scratch, &language->machine, "AT&T text", &used));
    TRY(rp_check_names(scratch, language, used, "AT&T text", is_reserved));
    TRY(rp_one_initial_state(scratch, &language->machine.nfa, &nfa));
    /* The first line must be about the initial state; with nothing to say, it is the only one. */
    uint32_t states = rp_nfa_edges(&nfa, nfa.initial.items[0]).count ? rp_nfa_states(&nfa) : 1;
    for (uint32_t state = 0; state < states; state++) {
        EdgeSpan edges = rp_nfa_edges(&nfa, traded(&nfa, state));
        for (uint32_t i = 0; i < edges.count; i++) {
            RangeSet symbols = rp_edge_symbols(&language->machine, edges.items[i]);
            uint32_t target = traded(&nfa, edges.items[i].target);
            if (symbols.count == 0)
                put_arc(out, state, target, (String){"@0@", 3});
            FOR_EACH_MEMBER (symbol, symbols) {
                put_arc(out, state, target, rp_spell_symbol(language, symbol, &(Spelling){0}));
                TRY(rp_tick(scratch->context, 8));
            }
        }
    }
    for (uint32_t state = 0; state < states; state++)
        if (nfa.outputs.items[traded(&nfa, state)]) {
            rp_put_number(out, state);
            rp_put_char(out, '\n');
        }
    return true;
}
