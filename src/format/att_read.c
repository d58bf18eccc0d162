/* Reading AT&T text, as foma, HFST and OpenFst write it: `source target symbol [symbol] [weight]`
 * for an arc and `state [weight]` for a final state.
 *
 * The programs disagree on which state is the initial one and on how ε is spelt, and no line says
 * whether its fourth field is a weight. So a first pass surveys the whole file for signs of its
 * writer, and a second builds the automaton. Where doubt remains, there is a warning. */
#include "format/att_fields.h"
#include "format/draft.h"
#include "format/explicit.h"
#include "format/formats.h"

#include <string.h>

typedef struct Survey {
    bool is_hfst; /* every line has tabs and a weight of six decimals, and every symbol is twice */
    bool has_symbols_once; /* as in OpenFst's --acceptor layout */
    bool has_symbols_twice;
    bool has_weights;
    bool is_padded; /* with empty fields, as a spreadsheet pads its short rows */
    bool has_epsilon, has_names, has_above_one;
    size_t zero_line; /* of the first symbol 0, or 0 */
} Survey;

typedef struct Att {
    Draft draft;
    Source source;
    Survey survey;
    bool zero_is_epsilon;
    bool warned_of_weights, warned_of_epsilon, warned_of_empty_field;
    Arcs wildcards;
    Text name;
} Att;

static bool same(String a, String b) {
    return a.length == b.length && (a.length == 0 || memcmp(a.text, b.text, a.length) == 0);
}

static bool is_fraction(String field) {
    return rp_att_is_weight(field) && !rp_att_is_number(field);
}

/* Two states, an empty field, and at most a weight that could not be a symbol's number. */
static bool has_empty_symbol(const Fields *fields) {
    return fields->empty_after[1] > 0 && rp_att_is_number(fields->items[1]) &&
           (fields->count == 2 || (fields->count == 3 && is_fraction(fields->items[2])));
}

/* Turns such a line into an arc with its empty symbol twice. */
static void add_empty_symbol(Fields *fields) {
    fields->items[4] = fields->items[2];
    fields->items[2] = fields->items[3] =
        (String){fields->items[1].text + fields->items[1].length, 0};
    fields->count += 2;
}

/* ---- The survey ---- */

static void survey_arc(Survey *found, const Fields *fields, size_t line) {
    String symbol = fields->items[2];
    String fourth = fields->items[3];
    AttSymbol kind = rp_att_classify(symbol);
    bool is_twice = fields->count > 3 && same(symbol, fourth);
    found->has_symbols_twice |= is_twice;
    found->has_symbols_once |=
        fields->count == 3 || (fields->count == 4 && !is_twice && is_fraction(fourth));
    found->has_epsilon |= kind == ATT_EPSILON;
    found->has_names |= kind != ATT_NUMBER;
    found->has_above_one |= symbol.length > 1 || symbol.text[0] > '1';
    if (!found->zero_line && rp_string_is(symbol, "0"))
        found->zero_line = line;
}

static void survey_line(Survey *found, Fields fields, size_t line) {
    if (has_empty_symbol(&fields))
        add_empty_symbol(&fields);
    bool has_weight = fields.count == 2 || fields.count == MOST_ATT_FIELDS;
    found->has_weights |= has_weight;
    found->is_hfst &=
        has_weight && fields.has_tabs && rp_att_is_hfst_weight(fields.items[fields.count - 1]);
    found->is_padded |= fields.count == 1 && fields.empty_after[0] > 0;
    if (fields.count > 2 && fields.items[2].length > 0)
        survey_arc(found, &fields, line);
}

static bool survey(Source source, Survey *found) {
    *found = (Survey){.is_hfst = true};
    while (rp_source_next_line(&source)) {
        Fields fields = rp_att_split(source.last);
        if (fields.count > 0)
            survey_line(found, fields, source.line);
        TRY(rp_tick(source.context, 16));
    }
    return true;
}

static void settle_zero(Att *att) {
    const Survey *found = &att->survey;
    if (!found->zero_line || found->has_names || found->is_hfst)
        return;
    att->zero_is_epsilon = (found->has_symbols_once || found->has_weights) && found->has_above_one;
    rp_warn_at(att->source.context, "att-zero", (Place){.line = found->zero_line}, "%s",
               att->zero_is_epsilon
                   ? "0 is read as OpenFst's number for ε; if it is a symbol, print the file with "
                     "each symbol twice and no weights"
                   : "0 is read as a symbol; if it is OpenFst's number for ε, write <eps> instead");
}

/* ---- The automaton ---- */

static bool refuse(const Att *att, rp_status kind, String field, const char *why) {
    return rp_fail_at(att->source.context, kind, rp_source_place(&att->source, field), "%s", why);
}

static void warn_once(const Att *att, bool *warned, const char *code, String field,
                      const char *message) {
    if (!*warned)
        rp_warn_at(att->source.context, code, rp_source_place(&att->source, field), "%s", message);
    *warned = true;
}

static bool read_state(Att *att, String field, uint32_t *state) {
    if (!rp_att_is_number(field))
        return refuse(att, RP_ERROR_SYNTAX, field, "a state must be a number");
    for (; field.length > 1 && field.text[0] == '0'; field.length--)
        field.text++;
    uint32_t known = att->draft.states.count;
    TRY(rp_draft_mention(&att->draft, field, att->source.line, state));
    return *state < known || rp_draft_declare(&att->draft, field, att->source.line, 0, field);
}

/* An infinite weight is OpenFst's way of saying that something is not there. */
static bool read_weight(Att *att, const Fields *fields, uint32_t index, bool *is_there) {
    String weight = fields->items[index];
    *is_there = index == fields->count || !rp_att_is_infinite(weight);
    if (index + 1 < fields->count)
        return refuse(att, RP_ERROR_SYNTAX, fields->items[index + 1],
                      "this line has too many fields");
    if (index < fields->count && !rp_att_is_weight(weight))
        return refuse(att, RP_ERROR_SYNTAX, weight, "this field should be a weight");
    if (index < fields->count && *is_there && !rp_att_is_zero_weight(weight))
        warn_once(att, &att->warned_of_weights, "att-weights", weight, "weights are ignored");
    return true;
}

static bool add_epsilon(Att *att, Arc arc) {
    return rp_draft_add_arc(&att->draft, arc.source, (RangeSet){0}, arc.target);
}

static bool add_symbol(Att *att, Arc arc, String field) {
    uint32_t symbol;
    TRY(rp_att_unescape(att->draft.scratch, field, &att->name));
    TRY(rp_symbol_of_field(att->draft.language, (String){att->name.items, att->name.count},
                           &symbol));
    return rp_draft_add_arc(&att->draft, arc.source, (RangeSet){&(rp_range){symbol, symbol}, 1},
                            arc.target);
}

/* A file that already has a spelling of ε is unlikely to have a second. */
static bool add_doubtful(Att *att, Arc arc, String field, bool is_likely_epsilon) {
    if (att->survey.is_hfst)
        return add_symbol(att, arc, field);
    bool is_epsilon = is_likely_epsilon && !att->survey.has_epsilon;
    warn_once(att, &att->warned_of_epsilon, "att-epsilon", field,
              is_epsilon
                  ? "this is read as the empty word; write <eps> to say so, or rename it if it is "
                    "a symbol"
                  : "this is read as a symbol; if it is the empty word, write <eps> instead");
    return is_epsilon ? add_epsilon(att, arc) : add_symbol(att, arc, field);
}

static bool add_wildcard(Att *att, Arc arc, String field) {
    if (att->wildcards.count == 0)
        rp_warn_at(att->source.context, "att-wildcard", rp_source_place(&att->source, field),
                   "this is read as any character that the file does not name");
    return PUSH(att->draft.scratch, att->wildcards, arc);
}

static bool add_arc(Att *att, Arc arc, String field) {
    switch (rp_att_classify(field)) {
    case ATT_PLAIN:
        return add_symbol(att, arc, field);
    case ATT_NUMBER:
        return att->zero_is_epsilon && rp_string_is(field, "0") ? add_epsilon(att, arc)
                                                                : add_symbol(att, arc, field);
    case ATT_EPSILON:
        return add_epsilon(att, arc);
    case ATT_LIKELY_EPSILON:
        return add_doubtful(att, arc, field, true);
    case ATT_LETTER_EPSILON:
        return add_doubtful(att, arc, field, false);
    case ATT_WILDCARD:
        return add_wildcard(att, arc, field);
    case ATT_UNSUPPORTED:
        break;
    }
    return refuse(att, RP_ERROR_UNSUPPORTED, field,
                  "flag diacritics, and unknown and default symbols, are not supported");
}

static bool are_one_symbol(String a, String b) {
    return same(a, b) || (rp_att_classify(a) == ATT_EPSILON && rp_att_classify(b) == ATT_EPSILON);
}

static bool read_arc(Att *att, const Fields *fields) {
    Arc arc = {0};
    String field = fields->items[2];
    String fourth = fields->items[3];
    bool is_once = fields->count == 3 ||
                   (fields->count == 4 && att->survey.has_symbols_once && rp_att_is_weight(fourth));
    bool is_there;
    TRY(read_state(att, fields->items[0], &arc.source) &&
        read_state(att, fields->items[1], &arc.target));
    if (!is_once && !are_one_symbol(field, fourth))
        return refuse(att, RP_ERROR_UNSUPPORTED, fourth,
                      "this arc writes another symbol than it reads, so the file is a transducer; "
                      "project it to one side first");
    if (is_once && att->survey.has_symbols_twice &&
        fields->empty_after[1] + fields->empty_after[2] > 0)
        warn_once(att, &att->warned_of_empty_field, "att-empty-field", field,
                  "the empty field beside this symbol is skipped; if it is ε, the file is a "
                  "transducer, so project it to one side first");
    TRY(read_weight(att, fields, is_once ? 3 : 4, &is_there));
    return !is_there || add_arc(att, arc, field);
}

static bool read_final(Att *att, const Fields *fields) {
    uint32_t state = 0;
    bool is_final = false;
    TRY(read_state(att, fields->items[0], &state) && read_weight(att, fields, 1, &is_final));
    att->draft.machine->nfa.outputs.items[state] = is_final;
    return true;
}

/* Two numbers and then tabs may also be a final state, its weight and some padding. */
static void settle_empty_symbol(Att *att, Fields *fields) {
    const Survey *found = &att->survey;
    bool is_in_doubt = fields->count == 2 && (found->is_padded || fields->empty_after[1] != 2);
    bool is_final =
        is_in_doubt && (found->has_weights || found->has_symbols_once) && found->is_padded;
    if (is_in_doubt)
        warn_once(
            att, &att->warned_of_empty_field, "att-empty-field", fields->items[1],
            is_final
                ? "this is read as a final state's weight; for an arc on ε, write <eps> after it"
                : "this is read as the target of an arc on ε; if it is a final state's "
                  "weight, remove the tabs after it");
    if (!is_final)
        add_empty_symbol(fields);
}

static bool read_line(Att *att) {
    Fields fields = rp_att_split(att->source.last);
    if (fields.count == 0)
        return true;
    if (rp_string_is(fields.items[0], "--"))
        return refuse(att, RP_ERROR_UNSUPPORTED, fields.items[0],
                      "the file holds a second automaton; give each its own file");
    if (has_empty_symbol(&fields))
        settle_empty_symbol(att, &fields);
    return fields.count > 2 ? read_arc(att, &fields) : read_final(att, &fields);
}

/* OpenFst starts at the first line's state, and foma and HFST at state 0. */
static bool choose_initial(Att *att) {
    Draft *draft = &att->draft;
    uint32_t zero = rp_names_find(&draft->keys, (String){"0", 1});
    if (draft->states.count == 0) {
        rp_warn(att->source.context, "no-states", "the file has no states, so it matches nothing");
        return true;
    }
    bool starts_at_zero = att->survey.is_hfst && zero != NONE;
    if (zero != 0 && (zero != NONE || att->survey.is_hfst))
        rp_warn_at(
            att->source.context, "att-initial", (Place){.line = draft->states.items[0].line}, "%s",
            starts_at_zero ? "the initial state is 0, as in HFST; if it is this line's, as in "
                             "OpenFst, trade their numbers"
                           : "the initial state is this line's, as in OpenFst; foma and HFST "
                             "would start at 0, and for that put a line about 0 first");
    return PUSH(draft->pool, draft->machine->nfa.initial, starts_at_zero ? zero : 0);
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
    language->spaced_words = true;
    return choose_initial(&att) && (att.wildcards.count == 0 || add_wildcards(&att)) &&
           rp_draft_finish(&att.draft);
}
