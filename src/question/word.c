/* Words as people type and read them. */
#include "question/word.h"

#include "alphabet/unicode.h"
#include "base/utf8.h"

#include <stdio.h>
#include <string.h>

static const char readable_ascii[] =
    "abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"
    "-_.,:;/+*=#@!?%&$~^|<>()[]{}'`\"\\ ";
static const char familiar_controls[] = "\n\t\r";

static bool shows_as_itself(uint32_t symbol, bool bytes) {
    if (symbol < 0x80 || bytes)
        return symbol >= ' ' && symbol < 0x7F;
    return rp_unicode_is_visible(symbol);
}

static void offer(Question *question, uint32_t symbol, uint32_t cost) {
    uint32_t letter = rp_letter_of(&question->letters, symbol);
    if (letter != NONE && cost < question->letter_costs[letter]) {
        question->letter_costs[letter] = cost;
        question->best_symbols[letter] = symbol;
    }
}

bool rp_question_rate_letters(Question *question) {
    enum { MOST_TRIED_IN_A_PIECE = 512, AFTER_ASCII = 256 };
    const Letters *letters = &question->letters;
    if (question->letter_costs)
        return true;
    TRY(NEW(&question->pool, question->best_symbols, letters->count));
    TRY(NEW_ALL_NONE(&question->pool, question->letter_costs, letters->count));
    for (uint32_t i = 0; readable_ascii[i]; i++)
        offer(question, (unsigned char)readable_ascii[i], i);
    for (uint32_t i = 0; familiar_controls[i]; i++)
        offer(question, (unsigned char)familiar_controls[i], UNREADABLE_COST + i);
    for (uint32_t piece = 0; piece + 1 < letters->starts.count; piece++) {
        uint32_t letter = letters->piece_letters.items[piece];
        uint32_t first = letters->starts.items[piece];
        if (letter == NONE || question->letter_costs[letter] < UNREADABLE_COST)
            continue;
        /* NUL comes last: it cannot even be passed back as an argument. */
        for (uint32_t symbol = first;
             symbol < letters->starts.items[piece + 1] && symbol - first < MOST_TRIED_IN_A_PIECE &&
             question->letter_costs[letter] >= UNREADABLE_COST;
             symbol++) {
            bool readable = symbol >= RP_FIRST_NAME || shows_as_itself(symbol, question->bytes);
            uint32_t cost = (readable ? 0 : UNREADABLE_COST) + AFTER_ASCII + symbol;
            offer(question, symbol, symbol == 0 ? NONE - 1 : cost);
        }
    }
    return true;
}

uint32_t rp_cheapest_letter(const Question *question, uint32_t label) {
    RangeSet letters = rp_label_letters(&question->letters.labels, label);
    uint32_t cheapest = letters.items[0].first;
    FOR_EACH_MEMBER (letter, letters) {
        if (question->letter_costs[letter] < question->letter_costs[cheapest])
            cheapest = letter;
    }
    return cheapest;
}

bool rp_word_is_spaced(const Question *question, const rp_language *language, String word) {
    if (rp_letter_of(&question->letters, RP_FIRST_NAME) != NONE)
        return true;
    return language->spaced_words && rp_letter_of(&question->letters, ' ') == NONE &&
           word.length > 0 && memchr(word.text, ' ', word.length);
}

static bool spells_at(String word, size_t at, String name) {
    size_t end = at + name.length;
    return (at == 0 || word.text[at - 1] == ' ') && (end == word.length || word.text[end] == ' ') &&
           memcmp(word.text + at, name.text, name.length) == 0;
}

bool rp_word_check_names(const Question *question, String word) {
    const Names *names = &question->names;
    if (names->ends.count == 0 || !memchr(names->text.items, ' ', names->text.count))
        return true;
    for (uint32_t id = 0; id < names->ends.count; id++) {
        String name = rp_names_get(names, id);
        if (!memchr(name.text, ' ', name.length))
            continue;
        for (size_t at = 0; at + name.length <= word.length; at++) {
            if (spells_at(word, at, name))
                return rp_fail_at(question->pool.context, RP_ERROR_UNSUPPORTED,
                                  (Place){word.text, word.length, 0, at, name.length},
                                  "spaces separate the symbols of a word, so it cannot hold one "
                                  "with a space in its name; rename that symbol");
            TRY(rp_tick(question->pool.context, 1 + name.length / 16));
        }
    }
    return true;
}

static size_t decode(const Question *question, String text, size_t at, uint32_t *symbol) {
    *symbol = (unsigned char)text.text[at];
    return *symbol < 0x80 || question->bytes
               ? 1
               : rp_utf8_decode(text.text + at, text.length - at, symbol);
}

bool rp_word_next(const Question *question, String word, bool spaced, size_t *at, uint32_t *symbol,
                  String *name) {
    size_t start = *at;
    size_t characters = 0;
    do {
        size_t size = decode(question, word, *at, symbol);
        if (size == 0)
            return rp_fail_at(question->pool.context, RP_ERROR_SYNTAX,
                              (Place){word.text, word.length, .offset = *at, .length = 1},
                              "the word is not valid UTF-8; use --bytes to read it as bytes");
        *at += size;
        characters++;
    } while (spaced && word.text[start] != ' ' && *at < word.length && word.text[*at] != ' ');
    if (characters > 1) {
        *name = (String){word.text + start, *at - start};
        uint32_t id = rp_names_find(&question->names, *name);
        *symbol = id == NONE ? NONE : RP_FIRST_NAME + id;
    }
    /* Exactly one space separates, so that a space can also be a symbol. */
    *at += spaced && *at < word.length && word.text[*at] == ' ';
    return true;
}

bool rp_word_read(Question *question, const rp_language *language, String word, Numbers *symbols) {
    bool spaced = rp_word_is_spaced(question, language, word);
    TRY(!spaced || rp_word_check_names(question, word));
    for (size_t at = 0; at < word.length;) {
        uint32_t symbol;
        String name = {0};
        TRY(rp_word_next(question, word, spaced, &at, &symbol, &name));
        if (symbol == NONE) {
            TRY(rp_names_add(&question->pool, &question->names, name, &symbol));
            symbol += RP_FIRST_NAME;
        }
        TRY(PUSH(&question->pool, *symbols, symbol) && rp_tick(question->pool.context, 2));
    }
    return true;
}

static bool append_plain(Pool *pool, Text *text, uint32_t symbol, bool bytes) {
    char encoded[4] = {(char)symbol};
    return rp_text_append(pool, text, encoded, bytes ? 1 : rp_utf8_encode(symbol, encoded));
}

static bool append_escaped(Pool *pool, Text *text, uint32_t symbol, bool bytes) {
    static const char special[] = "\"\\\n\t\r";
    static const char spelt[] = "\"\\ntr";
    const char *found = symbol > 0 && symbol < 0x80 ? strchr(special, (int)symbol) : NULL;
    if (found)
        return rp_text_append(pool, text, (char[]){'\\', spelt[found - special]}, 2);
    if (shows_as_itself(symbol, bytes))
        return append_plain(pool, text, symbol, bytes);
    char escape[16];
    int length = snprintf(escape, sizeof escape, symbol < 0x80 || bytes ? "\\x%02X" : "\\u{%X}",
                          (unsigned)symbol);
    return rp_text_append(pool, text, escape, (size_t)length);
}

bool rp_escape_text(Pool *pool, Text *text, String name) {
    for (size_t at = 0; at < name.length;) {
        uint32_t symbol = (unsigned char)name.text[at];
        size_t size = rp_utf8_decode(name.text + at, name.length - at, &symbol);
        TRY(append_escaped(pool, text, symbol, size == 0));
        at += size ? size : 1;
    }
    return true;
}

static bool append_word(Pool *pool, Text *text, Span symbols, const Names *names, bool bytes,
                        bool escaped) {
    for (uint32_t i = 0; i < symbols.count; i++) {
        uint32_t symbol = symbols.items[i];
        if (i > 0 && names->ends.count > 0)
            TRY(PUSH(pool, *text, ' '));
        if (symbol < RP_FIRST_NAME) {
            TRY((escaped ? append_escaped : append_plain)(pool, text, symbol, bytes));
            continue;
        }
        String name = rp_names_get(names, symbol - RP_FIRST_NAME);
        TRY(escaped ? rp_escape_text(pool, text, name)
                    : rp_text_append(pool, text, name.text, name.length));
    }
    return true;
}

bool rp_word_quote(Pool *pool, Text *text, Span symbols, const Names *names, bool bytes) {
    return PUSH(pool, *text, '"') && append_word(pool, text, symbols, names, bytes, true) &&
           PUSH(pool, *text, '"');
}

bool rp_word_make(const Question *question, Span symbols, Pool *pool, rp_word *word) {
    Text plain = {0};
    Text quoted = {0};
    Numbers copy = {0};
    TRY(append_word(pool, &plain, symbols, &question->names, question->bytes, false));
    TRY(rp_word_quote(pool, &quoted, symbols, &question->names, question->bytes));
    TRY(PUSH(pool, plain, '\0') && PUSH(pool, quoted, '\0'));
    TRY(rp_numbers_append(pool, &copy, symbols.items, symbols.count));
    *word = (rp_word){plain.items, plain.count - 1, quoted.items, copy.items, copy.count};
    return true;
}
