/* Reading JFLAP's finite automata: the classic layout of versions 4 to 7, and that of version 8.
 *
 * A label means what it means to JFLAP's simulator. Where its author probably meant something else,
 * there is a warning. */
#include "format/jflap.h"

#include "base/utf8.h"
#include "format/draft.h"
#include "format/formats.h"
#include "format/source.h"
#include "format/xml.h"

#include <string.h>

typedef struct Jflap {
    rp_context *context;
    Xml xml;
    Draft draft;
    bool split_commas, has_ranges;
    bool *warned; /* for each string, so that a label gets one warning */
} Jflap;

static const Element *element_at(const Jflap *jflap, uint32_t element) {
    return &jflap->xml.elements.items[element];
}

static uint32_t child_of(const Jflap *jflap, uint32_t parent, const char *tag) {
    return rp_xml_next(&jflap->xml, parent, tag, NONE);
}

/* For a loop whose `child` starts as NONE. */
static bool next_child(const Jflap *jflap, uint32_t parent, const char *tag, uint32_t *child) {
    *child = rp_xml_next(&jflap->xml, parent, tag, *child);
    return *child != NONE;
}

static String text_of(const Jflap *jflap, uint32_t element) {
    return rp_xml_string(&jflap->xml, element == NONE ? NONE : element_at(jflap, element)->text);
}

static Place place_of(const Jflap *jflap, uint32_t element) {
    return (Place){.line = element_at(jflap, element)->line};
}

static bool refuse(const Jflap *jflap, uint32_t element, const char *why) {
    return rp_fail_at(jflap->context, RP_ERROR_SYNTAX, place_of(jflap, element), "%s", why);
}

static bool refuse_type(const Jflap *jflap, uint32_t element, String type) {
    static const char known[][2][28] = {
        {"pda", "a pushdown automaton"},  {"turing", "a Turing machine"},
        {"turingbb", "a Turing machine"}, {"grammar", "a grammar"},
        {"mealy", "a Mealy machine"},     {"moore", "a Moore machine"},
        {"lsystem", "an L-system"}};
    const char *what = "another kind of structure";
    for (size_t i = 0; i < COUNT_OF(known); i++)
        what = rp_string_is(type, known[i][0]) ? known[i][1] : what;
    return rp_fail_at(jflap->context, RP_ERROR_UNSUPPORTED, place_of(jflap, element),
                      "the file holds %s (type %.*s), not a finite automaton or an expression",
                      what, type.length < 40 ? (int)type.length : 40, type.text);
}

/* ---- Labels ---- */

static uint32_t take_character(String *text) {
    uint32_t symbol = NONE;
    size_t size = text->length ? rp_utf8_decode(text->text, text->length, &symbol) : 0;
    *text = (String){text->text + size, text->length - size};
    return symbol;
}

static bool has(String text, char byte) { return memchr(text.text, byte, text.length) != NULL; }

/* The simulator takes the first and third characters after a [ and ignores all the others. */
static bool find_range(String label, rp_range *range, bool *is_exact) {
    const char *bracket = memchr(label.text, '[', label.length);
    if (!bracket)
        return false;
    String rest = {bracket + 1, (size_t)(label.text + label.length - bracket - 1)};
    range->first = take_character(&rest);
    bool has_dash = take_character(&rest) == '-';
    range->last = take_character(&rest);
    *is_exact = bracket == label.text && has_dash && rp_string_is(rest, "]");
    return range->last != NONE;
}

static const char *surprising_reading(const Jflap *jflap, String label) {
    rp_range range;
    bool is_exact;
    String rest = label;
    take_character(&rest);
    if (jflap->has_ranges && find_range(label, &range, &is_exact))
        return range.first > range.last ? "as a range of no characters"
               : is_exact               ? NULL
                          : "as a range from the first to the third character after the [";
    if (rp_string_is(label, "λ") || rp_string_is(label, "ε"))
        return "as that letter; the empty word is an empty label";
    if (rp_string_is(label, "…"))
        return "as that one character";
    if (rest.length == 0)
        return NULL;
    if (has(label, ','))
        return "as a string, commas included, not as a choice; --split-commas makes it a choice";
    if (rp_string_trim(label).length < label.length)
        return "as a string, white space included";
    for (size_t at = 0; at < label.length; at++)
        if (strchr("[+|*", label.text[at]) || (label.length == 3 && label.text[1] == '-') ||
            rp_string_starts((String){label.text + at, label.length - at}, ".."))
            return "as a string of just these characters";
    return NULL;
}

static bool add_label(Jflap *jflap, uint32_t source, String label, uint32_t target) {
    Draft *draft = &jflap->draft;
    rp_range range;
    bool is_exact;
    if (jflap->has_ranges && find_range(label, &range, &is_exact))
        return range.first > range.last ||
               rp_draft_add_arc(draft, source, (RangeSet){&range, 1}, target);
    if (label.length == 0)
        return rp_draft_add_arc(draft, source, (RangeSet){0}, target);
    while (label.length > 0) {
        uint32_t next = target;
        range.first = range.last = take_character(&label);
        TRY(label.length == 0 || rp_draft_add_unnamed(draft, &next));
        TRY(rp_draft_add_arc(draft, source, (RangeSet){&range, 1}, next));
        source = next;
    }
    return true;
}

static void warn_of_label(Jflap *jflap, uint32_t element, String label) {
    const char *doubt =
        jflap->warned[element_at(jflap, element)->text] ? NULL : surprising_reading(jflap, label);
    if (!doubt)
        return;
    jflap->warned[element_at(jflap, element)->text] = true;
    rp_warn_at(jflap->context, "jflap-label", place_of(jflap, element),
               "JFLAP reads the label \"%.*s\" %s", label.length < 60 ? (int)label.length : 60,
               label.text, doubt);
}

static bool add_choices(Jflap *jflap, uint32_t source, uint32_t element, uint32_t target) {
    String label = text_of(jflap, element);
    rp_range range;
    bool is_one_range = false;
    if (label.length == 0)
        return add_label(jflap, source, label, target);
    if (!jflap->split_commas || label.length == 1 || !has(label, ',') ||
        (find_range(label, &range, &is_one_range) && is_one_range)) {
        warn_of_label(jflap, element, label);
        return add_label(jflap, source, label, target);
    }
    for (size_t start = 0, at = 0; at <= label.length; at++) {
        if (at < label.length && label.text[at] != ',')
            continue;
        String choice = rp_string_trim((String){label.text + start, at - start});
        if (choice.length == 0)
            return refuse(jflap, element,
                          "splitting this label at its commas leaves an empty part");
        warn_of_label(jflap, element, choice);
        TRY(add_label(jflap, source, choice, target));
        start = at + 1;
    }
    return true;
}

/* ---- Both layouts ---- */

/* Version 8 puts a state's number in an <id> element. */
static String key_of(const Jflap *jflap, uint32_t element) {
    uint32_t id = child_of(jflap, element, "id");
    return rp_string_trim(text_of(jflap, id == NONE ? element : id));
}

static bool read_transition(Jflap *jflap, uint32_t transition, const char *label_tag) {
    uint32_t ends[2];
    for (int i = 0; i < 2; i++) {
        uint32_t end = child_of(jflap, transition, i == 0 ? "from" : "to");
        if (key_of(jflap, end).length == 0)
            return refuse(jflap, transition, "this transition lacks its <from> or <to> state");
        TRY(rp_draft_mention(&jflap->draft, key_of(jflap, end), place_of(jflap, end).line,
                             &ends[i]));
    }
    return add_choices(jflap, ends[0], child_of(jflap, transition, label_tag), ends[1]);
}

static bool declare(Jflap *jflap, uint32_t state, String key, unsigned flags, String label) {
    if (key.length == 0)
        return refuse(jflap, state, "this state has no id");
    return rp_draft_declare(&jflap->draft, key, place_of(jflap, state).line, flags, label);
}

static bool finish(Jflap *jflap, uint32_t automaton) {
    const Nfa *nfa = &jflap->draft.machine->nfa;
    TRY(rp_draft_finish(&jflap->draft));
    return nfa->initial.count > 0 ||
           refuse(jflap, automaton,
                  rp_nfa_states(nfa) ? "the automaton has no initial state; mark one in JFLAP"
                                     : "the automaton has no states, and so no initial state");
}

/* ---- Versions 4 to 7 ---- */

static bool read_classic_state(Jflap *jflap, uint32_t state) {
    const Element *element = element_at(jflap, state);
    Numbers *initial = &jflap->draft.machine->nfa.initial;
    unsigned flags = (child_of(jflap, state, "initial") != NONE ? RP_STATE_INITIAL : 0U) |
                     (child_of(jflap, state, "final") != NONE ? RP_STATE_FINAL : 0U);
    if ((flags & RP_STATE_INITIAL) && initial->count > 0) {
        rp_warn_at(jflap->context, "jflap-initial", place_of(jflap, state),
                   "this is a second initial state, and JFLAP keeps only the last");
        initial->count = 0;
    }
    String label = text_of(jflap, child_of(jflap, state, "label"));
    return declare(jflap, state, rp_string_trim(rp_xml_string(&jflap->xml, element->id)), flags,
                   label.length ? label : rp_xml_string(&jflap->xml, element->name));
}

static bool read_classic(Jflap *jflap, uint32_t type) {
    String kind = rp_string_trim(text_of(jflap, type));
    if (rp_string_is(kind, "re")) {
        uint32_t expression = child_of(jflap, 0, "expression");
        if (text_of(jflap, expression).length == 0)
            return refuse(jflap, expression == NONE ? type : expression, "the expression is empty");
        return rp_read_jflap_expression(jflap->draft.language, jflap->draft.scratch,
                                        text_of(jflap, expression),
                                        place_of(jflap, expression).line);
    }
    if (!rp_string_is(kind, "fa"))
        return refuse_type(jflap, type, kind);
    uint32_t automaton = child_of(jflap, 0, "automaton");
    automaton = automaton == NONE ? 0 : automaton;
    jflap->has_ranges = true;
    for (uint32_t state = NONE; next_child(jflap, automaton, "state", &state);)
        TRY(read_classic_state(jflap, state));
    for (uint32_t transition = NONE; next_child(jflap, automaton, "transition", &transition);)
        TRY(read_transition(jflap, transition, "read"));
    return finish(jflap, automaton);
}

/* ---- Version 8 ---- */

static String type_of(const Jflap *jflap, uint32_t structure) {
    return rp_xml_string(&jflap->xml, element_at(jflap, structure)->type);
}

static uint32_t part_of(const Jflap *jflap, uint32_t automaton, const char *type) {
    for (uint32_t part = NONE; next_child(jflap, automaton, "structure", &part);)
        if (rp_string_is(type_of(jflap, part), type))
            return part;
    return NONE;
}

static bool mark_states(Jflap *jflap, uint32_t part, bool as_initial) {
    Draft *draft = &jflap->draft;
    for (uint32_t element = NONE; next_child(jflap, part, "state", &element);) {
        uint32_t state;
        if (key_of(jflap, element).length == 0)
            continue;
        TRY(rp_draft_mention(draft, key_of(jflap, element), place_of(jflap, element).line, &state));
        uint32_t number = draft->states.items[state].number;
        if (number != NONE && as_initial)
            TRY(PUSH(draft->pool, draft->machine->nfa.initial, number));
        else if (number != NONE)
            draft->machine->nfa.outputs.items[number] = 1;
    }
    return true;
}

static bool read_version_8(Jflap *jflap) {
    uint32_t automaton = 0;
    while (rp_string_is(type_of(jflap, automaton), "editor_panel") ||
           rp_string_is(type_of(jflap, automaton), "transition_graph")) {
        if (child_of(jflap, automaton, "structure") == NONE)
            return refuse(jflap, automaton, "this structure holds no automaton");
        automaton = child_of(jflap, automaton, "structure");
    }
    if (!rp_string_is(type_of(jflap, automaton), "fsa"))
        return refuse_type(jflap, automaton, type_of(jflap, automaton));
    uint32_t states = part_of(jflap, automaton, "state_set");
    uint32_t transitions = part_of(jflap, automaton, "transition_set");
    uint32_t alphabet = part_of(jflap, automaton, "input_alph");
    for (uint32_t state = NONE; next_child(jflap, states, "state", &state);)
        TRY(declare(jflap, state, key_of(jflap, state), 0,
                    text_of(jflap, child_of(jflap, state, "name"))));
    TRY(mark_states(jflap, part_of(jflap, automaton, "start_state"), true));
    TRY(mark_states(jflap, part_of(jflap, automaton, "final_states"), false));
    for (uint32_t transition = NONE; next_child(jflap, transitions, "fsa_trans", &transition);)
        TRY(read_transition(jflap, transition, "input"));
    for (uint32_t element = NONE; next_child(jflap, alphabet, "symbol", &element);)
        for (String rest = text_of(jflap, element); rest.length > 0;) {
            uint32_t symbol = take_character(&rest);
            if (!jflap->split_commas || (symbol != ',' && symbol != ' '))
                TRY(rp_ranges_add(jflap->draft.pool, &jflap->draft.machine->alphabet, symbol,
                                  symbol));
        }
    return finish(jflap, automaton);
}

static bool is_ascii(const SetTable *sets) {
    for (uint32_t i = 0; i < sets->ranges.count; i++)
        if (sets->ranges.items[i].last >= 0x80)
            return false;
    return true;
}

bool rp_read_jflap(rp_language *language, Pool *scratch, String data, const rp_syntax *syntax) {
    Jflap jflap = {.context = scratch->context,
                   .draft = rp_draft(language, scratch),
                   .split_commas = syntax->split_commas};
    TRY(rp_xml_read(scratch, data, &jflap.xml));
    TRY(NEW_ZEROED(scratch, jflap.warned, jflap.xml.strings.ends.count));
    uint32_t type = child_of(&jflap, 0, "type");
    if (!rp_string_is(rp_xml_string(&jflap.xml, element_at(&jflap, 0)->tag), "structure") ||
        (type == NONE && type_of(&jflap, 0).length == 0))
        return refuse(&jflap, 0, "this is not a JFLAP file, which is a <structure> with a type");
    TRY(type != NONE ? read_classic(&jflap, type) : read_version_8(&jflap));
    return !language->bytes ||
           (is_ascii(&language->tree.sets) && is_ascii(&language->machine.labels)) ||
           rp_fail(scratch->context, RP_ERROR_USAGE,
                   "the file has characters beyond ASCII, which are not bytes; read it without "
                   "--bytes");
}
