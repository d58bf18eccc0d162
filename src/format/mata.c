/* Reading Mata's @NFA-explicit and @NFA-bits automata. Older files have @NFA for the first.
 *
 * Reading is most of the work on many real problems. So names of up to seven bytes are remembered
 * as machine words, and a line of three such names that have been seen before is never tokenised.
 */
#include "format/mata.h"

#include "base/bits.h"
#include "format/explicit.h"

#include <string.h>

/* A name table with a lossy cache in front, which holds only names that need no quoting. */
typedef struct Dictionary {
    Names names;
    struct CachedName {
        uint64_t key;
        uint32_t id;
    } * cache;
    unsigned shift;
} Dictionary;

typedef struct StateList {
    Numbers states;
    bool given, all_but;
} StateList;

typedef struct Mata {
    Pool *pool;
    Source source;
    MataLine line;
    Dictionary states, symbols;
    Arcs arcs;
    StateList initial, final;
    Numbers epsilons;
    Formulas formulas;
    bool in_section, over_bits;
    bool has_old_header, has_auto_alphabet, has_utf_alphabet, warned_of_formula;
} Mata;

static bool dictionary_init(Pool *pool, Dictionary *dictionary, size_t expected) {
    unsigned bits = 6;
    while (bits < 20 && ((size_t)1 << bits) < expected)
        bits++;
    dictionary->shift = 64 - bits;
    return NEW_ZEROED(pool, dictionary->cache, (size_t)1 << bits);
}

static inline struct CachedName *cache_slot(const Dictionary *dictionary, uint64_t key) {
    return &dictionary->cache[key * 0x9E3779B97F4A7C15U >> dictionary->shift];
}

static inline uint64_t load_word(const char *text) {
    const unsigned char *b = (const unsigned char *)text;
    return (uint64_t)b[0] | (uint64_t)b[1] << 8 | (uint64_t)b[2] << 16 | (uint64_t)b[3] << 24 |
           (uint64_t)b[4] << 32 | (uint64_t)b[5] << 40 | (uint64_t)b[6] << 48 |
           (uint64_t)b[7] << 56;
}

/* Finds the name at `*text`, which has eight bytes after it, and moves to the byte that ends it. */
static inline bool look_up_quickly(Mata *mata, Dictionary *dictionary, const char **text,
                                   uint32_t *id) {
    uint64_t word = load_word(*text);
    uint64_t blanks = (word - 0x2121212121212121U) & ~word & 0x8080808080808080U;
    if (blanks == 0 || (blanks & 0x80))
        return false;
    uint32_t length = rp_lowest_bit(blanks) / 8;
    uint64_t key = word & (UINT64_MAX >> (64 - 8 * length));
    struct CachedName *slot = cache_slot(dictionary, key);
    if (slot->key != key) {
        String name = {*text, length};
        if (strchr("\"%@", name.text[0]) || memchr(name.text, '#', length) ||
            (length > 1 && rp_mata_find_sign(name)) || name.text[length - 1] == '\\' ||
            !strchr(" \r\n", name.text[length]) || name.text[length] == '\0' ||
            !rp_names_add(mata->pool, &dictionary->names, name, &slot->id))
            return false;
        slot->key = key;
    }
    *id = slot->id;
    *text += length;
    return true;
}

/* Takes lines for as long as they are plain transitions. A name is added only where it is a whole
 * token in its place, so the general reader would add the same before refusing a bad line. */
static bool read_plain_transitions(Mata *mata) {
    enum { LONGEST_LINE = 3 * 8 + 2 };
    Source *source = &mata->source;
    while (source->text.length - source->at >= LONGEST_LINE && source->line_break == '\n') {
        const char *text = source->text.text + source->at;
        Arc arc;
        if (!(look_up_quickly(mata, &mata->states, &text, &arc.source) && *text++ == ' ' &&
              look_up_quickly(mata, &mata->symbols, &text, &arc.label) && *text++ == ' ' &&
              look_up_quickly(mata, &mata->states, &text, &arc.target)))
            break;
        text += *text == '\r';
        if (*text != '\n')
            break;
        TRY(PUSH(mata->pool, mata->arcs, arc) && rp_tick(source->context, 4));
        source->at = (size_t)(text + 1 - source->text.text);
        source->line++;
    }
    return !rp_failed(source->context);
}

static bool refuse(const Mata *mata, rp_status kind, Token token, const char *why) {
    return rp_fail_at(mata->source.context, kind, token.place, "%s", why);
}

static bool read_header(Mata *mata, Token token) {
    if (mata->in_section)
        return refuse(mata, RP_ERROR_UNSUPPORTED, token,
                      "the file holds a second automaton; give each its own file");
    mata->over_bits = rp_token_is(token, "@NFA-bits");
    mata->has_old_header = rp_token_is(token, "@NFA");
    if (!mata->over_bits && !mata->has_old_header && !rp_token_is(token, "@NFA-explicit"))
        return refuse(
            mata, RP_ERROR_UNSUPPORTED, token,
            "this kind of automaton is not supported, only @NFA, @NFA-explicit and @NFA-bits");
    if (mata->line.tokens.count > 1)
        return refuse(mata, RP_ERROR_SYNTAX, mata->line.tokens.items[1],
                      "nothing may follow the kind of automaton on its line");
    mata->in_section = true;
    return true;
}

/* As in its labels, @NFA-bits may leave out the backslash. */
static bool is_constant(const Mata *mata, Token token, const char *constant) {
    return rp_token_is(token, constant) || (mata->over_bits && rp_token_is(token, constant + 1));
}

/* Splits a key's formula at its signs and drops its parentheses. The formulas that are supported
 * have only | or only &, so those change nothing, unless a ! stands before one. */
static bool flatten_formula(Mata *mata) {
    TRY(rp_mata_split_at_signs(mata->pool, &mata->line));
    Tokens *tokens = &mata->line.tokens;
    Token last = LAST(*tokens);
    uint32_t kept = 1;
    uint32_t depth = 0;
    for (uint32_t i = 1; i < tokens->count; i++) {
        Token token = tokens->items[i];
        if (rp_token_is(token, "(") && !rp_token_is(tokens->items[kept - 1], "!"))
            depth++;
        else if (rp_token_is(token, ")") && depth > 0)
            depth--;
        else
            tokens->items[kept++] = token;
    }
    tokens->count = kept;
    return depth == 0 || refuse(mata, RP_ERROR_SYNTAX, last, "a ( on this line is not closed");
}

static bool refuse_states(const Mata *mata, Token token) {
    return refuse(mata, RP_ERROR_UNSUPPORTED, token,
                  "states must be given as a list, or as all but some, like !p & !q");
}

static bool add_state(Mata *mata, StateList *list, Token name) {
    if (rp_token_is_sign(name) || is_constant(mata, name, "\\true") ||
        is_constant(mata, name, "\\false") ||
        (!name.quoted && memchr(name.text.text, '"', name.text.length)))
        return refuse_states(mata, name);
    uint32_t state;
    return rp_names_add(mata->pool, &mata->states.names, name.text, &state) &&
           PUSH(mata->pool, list->states, state);
}

/* A list of states, perhaps joined by |, or all states but some, as in `!p & !q`. */
static bool read_state_list(Mata *mata, StateList *list) {
    TRY(flatten_formula(mata));
    const Tokens *tokens = &mata->line.tokens;
    list->given = true;
    for (uint32_t i = 1; i < tokens->count; i++) {
        Token token = tokens->items[i];
        if (list->all_but ? rp_token_is(token, "&")
                          : rp_token_is(token, "|") || is_constant(mata, token, "\\false"))
            continue;
        bool all = is_constant(mata, token, "\\true");
        bool negated = rp_token_is(token, "!") && i + 1 < tokens->count;
        bool fits = list->all_but ? negated && rp_token_is(tokens->items[i - 1], "&")
                                  : list->states.count == 0 || !(negated || all);
        if (!fits)
            return refuse_states(mata, token);
        list->all_but = negated || all;
        i += negated;
        TRY(all || add_state(mata, list, tokens->items[i]));
    }
    return true;
}

static bool check_symbol(const Mata *mata, Token token) {
    return token.text.length > 0 ||
           refuse(mata, RP_ERROR_SYNTAX, token, "a symbol cannot be empty; see %Epsilon");
}

static bool read_names(Mata *mata, Names *names, Numbers *ids) {
    for (uint32_t i = 1, id; i < mata->line.tokens.count; i++) {
        TRY(names == &mata->states.names || check_symbol(mata, mata->line.tokens.items[i]));
        TRY(rp_names_add(mata->pool, names, mata->line.tokens.items[i].text, &id));
        TRY(!ids || PUSH(mata->pool, *ids, id));
    }
    return true;
}

/* A list of symbols, perhaps joined by |. A sign that stands alone can only be a symbol. */
static bool read_epsilons(Mata *mata, Token key) {
    Tokens *tokens = &mata->line.tokens;
    if (mata->over_bits)
        return refuse(mata, RP_ERROR_UNSUPPORTED, key, "%Epsilon is not supported in @NFA-bits");
    if (tokens->count == 2 &&
        (rp_token_is_sign(tokens->items[1]) || rp_token_is(tokens->items[1], "()")))
        return read_names(mata, &mata->symbols.names, &mata->epsilons);
    TRY(flatten_formula(mata));
    uint32_t kept = 1;
    for (uint32_t i = 1; i < tokens->count; i++) {
        Token token = tokens->items[i];
        if (rp_token_is(token, "|") || rp_token_is(token, "\\false"))
            continue;
        if (rp_token_is_sign(token) || rp_token_is(token, "\\true"))
            return refuse(mata, RP_ERROR_UNSUPPORTED, token,
                          "%Epsilon must be given a list of symbols, like e | f");
        tokens->items[kept++] = token;
    }
    tokens->count = kept;
    return read_names(mata, &mata->symbols.names, &mata->epsilons);
}

static bool read_key(Mata *mata, Token key) {
    static const char *const harmless[] = {"%Alphabet-auto",
                                           "%Alphabet-marked",
                                           "%Alphabet-numbers",
                                           "%Alphabet-chars",
                                           "%States-auto",
                                           "%States-marked",
                                           "%Name"};
    if (rp_token_is(key, "%Initial") || rp_token_is(key, "%Final"))
        return read_state_list(mata, key.text.text[1] == 'I' ? &mata->initial : &mata->final);
    if (rp_token_is(key, "%Alphabet-enum") || rp_token_is(key, "%Alphabet"))
        return read_names(mata, mata->over_bits ? &mata->formulas.variables : &mata->symbols.names,
                          NULL);
    if (rp_token_is(key, "%States-enum") || rp_token_is(key, "%States"))
        return read_names(mata, &mata->states.names, NULL);
    if (rp_token_is(key, "%Epsilon"))
        return read_epsilons(mata, key);
    if (rp_token_is(key, "%Alphabet-utf") || rp_token_is(key, "%Alphabet-utf-8")) {
        mata->has_utf_alphabet = true;
        return true;
    }
    mata->has_auto_alphabet |= rp_token_is(key, "%Alphabet-auto");
    for (size_t i = 0; i < COUNT_OF(harmless); i++)
        if (rp_token_is(key, harmless[i]))
            return true;
    return refuse(mata, RP_ERROR_UNSUPPORTED, key,
                  "this key is unknown, and may change the meaning");
}

/* Before the header had a kind of alphabet, this was how ε was written. */
static bool is_old_epsilon(const Mata *mata, Token symbol) {
    return mata->has_old_header && rp_token_is(symbol, "()");
}

static bool read_symbol(Mata *mata, Token token, uint32_t *id) {
    TRY(rp_names_add(mata->pool, &mata->symbols.names,
                     is_old_epsilon(mata, token) ? (String){MATA_EPSILON, strlen(MATA_EPSILON)}
                                                 : token.text,
                     id));
    if (!token.quoted && token.text.length > 1 && rp_mata_find_sign(token.text) &&
        !rp_token_is(token, "()") && !mata->warned_of_formula) {
        rp_warn_at(mata->source.context, "mata-formula", token.place,
                   "this is read as the name of one symbol, not as a formula; put it in quotes, "
                   "or write a transition for each symbol");
        mata->warned_of_formula = true;
    }
    return true;
}

static bool read_line(Mata *mata) {
    const Token *tokens = mata->line.tokens.items;
    uint32_t count = mata->line.tokens.count;
    if (count == 0)
        return true;
    if (!tokens[0].quoted && tokens[0].text.text[0] == '@')
        return read_header(mata, tokens[0]);
    if (!mata->in_section)
        return refuse(mata, RP_ERROR_SYNTAX, tokens[0], "a Mata file starts with @NFA-explicit");
    if (!tokens[0].quoted && tokens[0].text.text[0] == '%')
        return read_key(mata, tokens[0]);
    if (count < 3 || (count > 3 && !mata->over_bits))
        return refuse(mata, RP_ERROR_SYNTAX, tokens[count > 3 ? 3 : count - 1],
                      "a transition has three fields: source, symbol and target");
    TRY(check_symbol(mata, tokens[1]));
    Arc arc;
    return rp_names_add(mata->pool, &mata->states.names, tokens[0].text, &arc.source) &&
           (mata->over_bits
                ? rp_formulas_add(mata->pool, &mata->formulas, tokens + 1, count - 2, &arc.label)
                : read_symbol(mata, tokens[1], &arc.label)) &&
           rp_names_add(mata->pool, &mata->states.names, tokens[count - 1].text, &arc.target) &&
           PUSH(mata->pool, mata->arcs, arc);
}

static bool mark_states(Pool *pool, const StateList *list, uint32_t states, Numbers *marks) {
    TRY(rp_numbers_extend(pool, marks, states, list->all_but));
    for (uint32_t i = 0; i < list->states.count; i++)
        marks->items[list->states.items[i]] = !list->all_but;
    return true;
}

static bool label_symbols(Mata *mata, rp_language *language, uint32_t *labels) {
    Pool *pool = &language->handle.pool;
    Machine *machine = &language->machine;
    uint32_t epsilon =
        rp_names_find(&mata->symbols.names, (String){MATA_EPSILON, strlen(MATA_EPSILON)});
    TRY(epsilon == NONE || PUSH(mata->pool, mata->epsilons, epsilon));
    TRY(!mata->has_utf_alphabet ||
        rp_ranges_add_set(pool, &machine->alphabet, rp_all_characters(language->bytes)));
    for (uint32_t i = 0; i < mata->epsilons.count; i++)
        TRY(rp_sets_add(pool, &machine->labels, (RangeSet){0}, &labels[mata->epsilons.items[i]]));
    for (uint32_t i = 0, symbol; i < mata->symbols.names.ends.count; i++)
        if (labels[i] == NONE) {
            TRY(rp_symbol_of_field(language, rp_names_get(&mata->symbols.names, i), &symbol));
            TRY(rp_sets_add(pool, &machine->labels, (RangeSet){&(rp_range){symbol, symbol}, 1},
                            &labels[i]));
        }
    return true;
}

static bool label_arcs(Mata *mata, rp_language *language) {
    uint32_t *labels;
    TRY(NEW_ALL_NONE(mata->pool, labels,
                     mata->symbols.names.ends.count + rp_lists_count(&mata->formulas.all)));
    TRY(mata->over_bits ? rp_formulas_label(mata->pool, &mata->formulas, language, labels)
                        : label_symbols(mata, language, labels));
    uint32_t kept = 0;
    for (uint32_t i = 0; i < mata->arcs.count; i++) {
        Arc arc = mata->arcs.items[i];
        arc.label = labels[arc.label];
        mata->arcs.items[kept] = arc;
        kept += arc.label != NONE;
    }
    mata->arcs.count = kept;
    return true;
}

static bool build_machine(Mata *mata, Pool *pool, Machine *machine) {
    /* Names are stored just as the labels of states are. */
    const Names *names = &mata->states.names;
    TRY(rp_text_append(pool, &machine->state_text, names->text.items, names->text.count));
    TRY(rp_numbers_append(pool, &machine->state_text_ends, names->ends.items, names->ends.count));

    uint32_t states = mata->states.names.ends.count;
    Numbers is_initial = {0};
    TRY(mark_states(pool, &mata->final, states, &machine->nfa.outputs));
    TRY(mark_states(mata->pool, &mata->initial, states, &is_initial));
    for (uint32_t state = 0; state < states; state++)
        if (is_initial.items[state])
            TRY(PUSH(pool, machine->nfa.initial, state));
    return rp_nfa_set_arcs(pool, &machine->nfa, mata->arcs.items, mata->arcs.count) &&
           rp_machine_close_alphabet(pool, machine);
}

/* libmata leaves out the line if there is no initial state, and always writes %Alphabet-auto. In
 * other files, someone has more likely forgotten the line. */
static bool allow_no_initial(const Mata *mata) {
    Place place = {.line = mata->source.line};
    if (!mata->has_auto_alphabet)
        return rp_fail_at(mata->source.context, RP_ERROR_SYNTAX, place,
                          "the automaton has no initial state: the file has no %%Initial line");
    if (mata->states.names.ends.count > 0)
        rp_warn_at(
            mata->source.context, "mata-no-initial", place,
            "the file has no %%Initial line, so it matches nothing; if that is not meant, add one");
    return true;
}

bool rp_read_mata(rp_language *language, Pool *scratch, String data, const rp_syntax *syntax) {
    enum { USUAL_LINE = 12, BYTES_FOR_A_STATE = 32, USUAL_SYMBOLS = 1024 };
    Mata mata = {.pool = scratch};
    TRY(rp_source_open(&mata.source, scratch, data, syntax->bytes));
    TRY(dictionary_init(scratch, &mata.states, data.length / BYTES_FOR_A_STATE));
    TRY(dictionary_init(scratch, &mata.symbols, USUAL_SYMBOLS));
    TRY(RESERVE(scratch, mata.arcs, data.length / USUAL_LINE));
    while (rp_source_next_line(&mata.source)) {
        TRY(rp_mata_split(&mata.source, scratch, &mata.line) && read_line(&mata));
        TRY(!mata.in_section || mata.over_bits || read_plain_transitions(&mata));
    }
    if (!mata.in_section)
        return rp_fail(scratch->context, RP_ERROR_SYNTAX,
                       "the file is empty; a Mata file starts with @NFA-explicit");
    TRY(mata.initial.given || allow_no_initial(&mata));
    language->kind = LANGUAGE_MACHINE;
    language->brings_alphabet = language->spaced_words = true;
    return label_arcs(&mata, language) &&
           build_machine(&mata, &language->handle.pool, &language->machine);
}
