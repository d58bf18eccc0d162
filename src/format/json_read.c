/* Reading reprove's JSON form of an automaton; see docs/files.md.
 *
 * The outer object and its two long arrays are stepped through here, and Jansson gets one member at
 * a time. Each then has a line, and little memory is needed. */
#include "format/formats.h"

#ifdef REPROVE_LIBC_ONLY

bool rp_read_json(rp_language *language, Pool *scratch, String data, const rp_syntax *syntax) {
    (void)language;
    (void)data;
    (void)syntax;
    return rp_fail(scratch->context, RP_ERROR_UNSUPPORTED,
                   "reading JSON needs Jansson, and this build is without it");
}

#else

#include "base/utf8.h"
#include "format/draft.h"
#include "format/json_text.h"

#include <stdio.h>
#include <string.h>

typedef struct Json {
    rp_context *context;
    Draft draft;
    JsonText text;
    unsigned seen; /* a bit for each known member of the outer object */
    Ranges symbols;
    size_t other_kind_line; /* where "bytes" disagrees with how the file is read, or 0 */
    bool passes_ascii;      /* some transition does */
} Json;

typedef bool Taker(Json *json, json_t *value);

static bool refuse(const Json *json, const char *why) {
    return rp_fail_at(json->context, RP_ERROR_SYNTAX, (Place){.line = json->text.item_line}, "%s",
                      why);
}

static bool accept(Json *json, char sign) { return rp_json_accept(&json->text, sign); }

static bool take_value(Json *json, Taker *take) {
    JsonValue value;
    TRY(rp_json_read(&json->text, &value));
    bool ok = !take || take(json, value.root);
    rp_json_release(&json->text, &value);
    return ok;
}

static String string_of(const json_t *value) {
    return (String){json_string_value(value), json_string_length(value)};
}

static bool read_flag(const Json *json, const json_t *object, const char *key, bool *flag) {
    const json_t *value = json_object_get(object, key);
    *flag = json_is_true(value);
    return !value || json_is_boolean(value) ||
           rp_fail_at(json->context, RP_ERROR_SYNTAX, (Place){.line = json->text.item_line},
                      "\"%s\" must be true or false", key);
}

static bool read_key(const Json *json, const json_t *object, const char *member, char digits[24],
                     String *key) {
    const json_t *value = json_object_get(object, member);
    *key = (String){digits,
                    (size_t)snprintf(digits, 24, "%lld", (long long)json_integer_value(value))};
    return json_is_integer(value) ||
           rp_fail_at(json->context, RP_ERROR_SYNTAX, (Place){.line = json->text.item_line},
                      "this needs \"%s\", the number of a state", member);
}

static bool add_range(Json *json, const json_t *pair) {
    json_int_t first = json_integer_value(json_array_get(pair, 0));
    json_int_t last = json_integer_value(json_array_get(pair, 1));
    if (json_array_size(pair) != 2 || !json_is_integer(json_array_get(pair, 0)) ||
        !json_is_integer(json_array_get(pair, 1)) || first < 0 || first > last ||
        last > LAST_CODE_POINT)
        return refuse(json, "a range is a pair of code points in ascending order, like [97, 122]");
    return rp_ranges_add(json->draft.scratch, &json->symbols, (uint32_t)first, (uint32_t)last);
}

static bool add_name(Json *json, const json_t *name) {
    uint32_t symbol;
    if (json_string_length(name) == 0)
        return refuse(json, "the name of a symbol is a string that is not empty");
    return rp_machine_symbol(json->draft.pool, json->draft.machine, string_of(name),
                             json->draft.language->bytes, &symbol) &&
           rp_ranges_add(json->draft.scratch, &json->symbols, symbol, symbol);
}

static bool read_symbols(Json *json, const json_t *object, RangeSet *symbols) {
    const json_t *ranges = json_object_get(object, "ranges");
    const json_t *names = json_object_get(object, "names");
    json->symbols.count = 0;
    if (!json_is_object(object) || (ranges && !json_is_array(ranges)) ||
        (names && !json_is_array(names)))
        return refuse(json,
                      "symbols are given by an object with the arrays \"ranges\" and \"names\"");
    for (size_t i = 0; i < json_array_size(ranges); i++)
        TRY(add_range(json, json_array_get(ranges, i)));
    for (size_t i = 0; i < json_array_size(names); i++)
        TRY(add_name(json, json_array_get(names, i)));
    *symbols = rp_ranges_normalise(&json->symbols);
    return true;
}

static bool take_format(Json *json, json_t *value) {
    return rp_string_is(string_of(value), "reprove-automaton") ||
           refuse(json, "\"format\" must be \"reprove-automaton\"");
}

static bool take_version(Json *json, json_t *value) {
    return json_integer_value(value) == 1 ||
           rp_fail_at(json->context, RP_ERROR_UNSUPPORTED, (Place){.line = json->text.item_line},
                      "only version 1 can be read, and it is written \"version\": 1");
}

static bool take_bytes(Json *json, json_t *value) {
    if (json_is_true(value) != json->draft.language->bytes)
        json->other_kind_line = json->text.item_line;
    return json_is_boolean(value) || refuse(json, "\"bytes\" must be true or false");
}

static bool take_alphabet(Json *json, json_t *value) {
    RangeSet symbols = {0};
    return read_symbols(json, value, &symbols) &&
           rp_ranges_add_set(json->draft.pool, &json->draft.machine->alphabet, symbols);
}

static bool take_state(Json *json, json_t *value) {
    char digits[24];
    String key;
    bool is_initial;
    bool is_final;
    const json_t *label = json_object_get(value, "label");
    TRY(read_key(json, value, "id", digits, &key));
    TRY(read_flag(json, value, "initial", &is_initial) &&
        read_flag(json, value, "final", &is_final));
    if (label && !json_is_string(label) && !json_is_null(label))
        return refuse(json, "the label of a state is a string");
    return rp_draft_declare(&json->draft, key, json->text.item_line,
                            (is_initial ? RP_STATE_INITIAL : 0U) | (is_final ? RP_STATE_FINAL : 0U),
                            string_of(label));
}

static bool take_transition(Json *json, json_t *value) {
    uint32_t ends[2];
    for (int i = 0; i < 2; i++) {
        char digits[24];
        String key;
        TRY(read_key(json, value, i == 0 ? "from" : "to", digits, &key));
        TRY(rp_draft_mention(&json->draft, key, json->text.item_line, &ends[i]));
    }
    RangeSet symbols = {0};
    bool is_epsilon;
    TRY(read_symbols(json, value, &symbols) && read_flag(json, value, "epsilon", &is_epsilon));
    if (is_epsilon != (symbols.count == 0))
        return refuse(json, "a transition has either symbols, in \"ranges\" or \"names\", or "
                            "\"epsilon\": true");
    for (uint32_t i = 0; i < symbols.count; i++)
        json->passes_ascii |=
            symbols.items[i].last > 0x7F && symbols.items[i].first < RP_FIRST_NAME;
    return rp_draft_add_arc(&json->draft, ends[0], symbols, ends[1]);
}

static bool take_array(Json *json, Taker *take) {
    TRY(accept(json, '[') || refuse(json, "\"states\" and \"transitions\" are arrays"));
    if (accept(json, ']'))
        return true;
    do
        TRY(take_value(json, take));
    while (accept(json, ','));
    return accept(json, ']') || refuse(json, "the file is not valid JSON: expected , or ]");
}

/* The first four are required. */
static const struct {
    char key[12];
    bool is_array;
    Taker *take;
} members[] = {{"format", false, take_format}, {"version", false, take_version},
               {"states", true, take_state},   {"transitions", true, take_transition},
               {"bytes", false, take_bytes},   {"alphabet", false, take_alphabet}};
enum { REQUIRED_MEMBERS = 4 };

/* Given a key of the outer object, reads on through its value. */
static bool take_member(Json *json, json_t *key) {
    if (!json_is_string(key) || !accept(json, ':'))
        return refuse(json, "the file is not valid JSON: expected a key and a colon");
    for (unsigned i = 0; i < COUNT_OF(members); i++) {
        if (!rp_string_is(string_of(key), members[i].key))
            continue;
        if (json->seen >> i & 1)
            return refuse(json, "this key is given twice");
        json->seen |= 1U << i;
        return (members[i].is_array ? take_array : take_value)(json, members[i].take);
    }
    return take_value(json, NULL);
}

bool rp_read_json(rp_language *language, Pool *scratch, String data, const rp_syntax *syntax) {
    (void)syntax;
    Json json = {.context = scratch->context, .draft = rp_draft(language, scratch)};
    TRY(rp_json_open(&json.text, scratch, data));
    TRY(accept(&json, '{') || refuse(&json, "a JSON automaton is an object, starting with {"));
    if (!accept(&json, '}')) {
        do
            TRY(take_value(&json, take_member));
        while (accept(&json, ','));
        TRY(accept(&json, '}') || refuse(&json, "the file is not valid JSON: expected , or }"));
    }
    TRY(rp_json_peek(&json.text) == JSON_END ||
        refuse(&json, "there is more text after the automaton"));
    for (unsigned i = 0; i < REQUIRED_MEMBERS; i++)
        if (!(json.seen >> i & 1))
            return rp_fail_at(json.context, RP_ERROR_SYNTAX, (Place){.line = 1},
                              "this is not one of reprove's JSON automata: it has no \"%s\"",
                              members[i].key);
    if (json.other_kind_line && json.passes_ascii)
        return rp_fail_at(json.context, RP_ERROR_USAGE, (Place){.line = json.other_kind_line},
                          language->bytes
                              ? "the automaton is over characters; read it without --bytes"
                              : "the automaton is over bytes; read it with --bytes");
    TRY(rp_draft_finish(&json.draft));
    const Nfa *nfa = &language->machine.nfa;
    return nfa->initial.count > 0 || rp_nfa_states(nfa) == 0 ||
           rp_fail_at(json.context, RP_ERROR_SYNTAX,
                      (Place){.line = json.draft.states.items[0].line},
                      "the automaton has no initial state; give one \"initial\": true");
}

#endif
