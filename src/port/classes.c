/* Spelling a set of symbols. The source's own text is kept if it reads right. Otherwise its
 * brackets are mended: members that the target reads as too much are dropped, and what is then
 * missing is added. Only if that is much longer is the class written afresh. */
#include "base/utf8.h"
#include "port/draft.h"
#include "question/word.h"
#include "syntax/print_class.h"

static bool is_set(const Part *part) {
    return part && (part->kind == PART_SYMBOL || part->kind == PART_CLASS);
}

static bool reads_as(Draft *d, String text, Wanted wanted) {
    const Part *part = rp_probe(d, text);
    return is_set(part) && rp_first_difference(d, rp_probed_set(d, part), wanted) == NONE;
}

static String shorter(String a, String b) {
    return !a.text || (b.text && b.length < a.length) ? b : a;
}

/* ---- Characters ---- */

/* Beyond the Latin letters, a character may look like another, as the Kelvin sign does, or be
 * changed by an editor. So one that the author did not write is given by its number. */
static String raw(Draft *d, uint32_t symbol) {
    enum { LAST_LATIN = 0x24F };
    char bytes[4] = {(char)symbol};
    bool is_visible = (symbol >= ' ' && symbol <= '~') ||
                      (!d->source->bytes && symbol <= LAST_LATIN && rp_unicode_is_visible(symbol));
    if (!is_visible)
        return NO_SPELLING;
    return FILL(d, "%1", {bytes, rp_utf8_encode(symbol, bytes)});
}

static String spelling_number(Draft *d, uint32_t symbol, unsigned which, bool in_class) {
    static const char *const numbered[] = {"\\x%2", "\\u%3", "\\x{%2}", "\\u{%2}", "\\U%4"};
    /* What these mean in brackets depends on what stands beside them. */
    bool is_awkward = in_class && rp_is_one_of(symbol, "[]^-&");
    if (which == 0)
        return is_awkward || (!in_class && symbol == '{') ? NO_SPELLING : raw(d, symbol);
    if (which > 1)
        return rp_number_text(d, numbered[which - 2], symbol);
    if (rp_is_one_of(symbol, "\t\n\v\f\r"))
        return FILL(d, "\\%1", {&"tnvfr"[symbol - '\t'], 1});
    return rp_is_alnum(symbol) ? NO_SPELLING : FILL(d, "\\%1", raw(d, symbol));
}

enum { SPELLINGS_OF_A_SYMBOL = 7 };

/* As a member, a symbol may bring its other cases with it, but nothing else. */
static String spell_member(Draft *d, uint32_t symbol) {
    enum { MOST_CASES = 4 };
    for (unsigned which = 0; which < SPELLINGS_OF_A_SYMBOL; which++) {
        String text = spelling_number(d, symbol, which, true);
        const Part *part = rp_probe(d, FILL(d, "[%1]", text));
        RangeSet set = is_set(part) ? rp_part_set(&d->probed, part) : (RangeSet){0};
        bool has_cases =
            part && (part->flags & FLAG_IGNORE_CASE) && (rp_is_letter(symbol) || symbol > 0x7F);
        if (rp_set_contains(set, symbol) && rp_set_size(set) <= (has_cases ? MOST_CASES : 1))
            return text;
    }
    return NO_SPELLING;
}

static String spell_symbol(Draft *d, uint32_t symbol, Wanted wanted) {
    for (unsigned which = 0; which < SPELLINGS_OF_A_SYMBOL; which++) {
        String text = spelling_number(d, symbol, which, false);
        if (reads_as(d, text, wanted))
            return text;
    }
    return NO_SPELLING;
}

/* ---- Brackets ---- */

typedef struct Brackets {
    Draft *d;
    Wanted inside; /* what the members must add up to */
    RangeSet forbidden;
    RangeSet missing;
    Text members;
    bool is_stuck;
} Brackets;

static void append(Brackets *b, String member) {
    b->is_stuck |=
        !member.text || !rp_text_append(&b->d->pool, &b->members, member.text, member.length);
}

static uint32_t ranges_to_list(const Brackets *b, RangeSet missing) {
    return rp_set_within(&b->d->scratch, missing, b->inside.care).count;
}

/* Adds a member if it has nothing forbidden, and leaves at least `saving` fewer ranges to list. */
static bool try_member(Brackets *b, String member, uint32_t saving) {
    Draft *d = b->d;
    const Part *part = rp_probe(d, FILL(d, "[%1]", member));
    if (!is_set(part))
        return false;
    RangeSet set = rp_probed_set(d, part);
    if (rp_set_within(&d->scratch, set, b->forbidden).count > 0 ||
        (set.count == 0 && d->over_units))
        return false;
    RangeSet rest = rp_set_without(&d->scratch, b->missing, set);
    if (saving > 0 && ranges_to_list(b, rest) + saving > ranges_to_list(b, b->missing))
        return false;
    append(b, member);
    b->missing = rest;
    return true;
}

/* The length of the escape or character that starts the text, as most dialects have it. A wrong
 * guess costs only brevity, since the target's reader judges every piece. */
static size_t item_length(String text) {
    size_t length = text.text[0] == '\\' && text.length > 1 ? 2 : 1;
    int letter = length == 2 ? text.text[1] : 0;
    bool is_braced = rp_is_one_of(letter, "pPxuoN") && text.length > 2 && text.text[2] == '{';
    if (is_braced || rp_string_starts(text, "[:")) {
        const char *end = memchr(text.text, is_braced ? '}' : ']', text.length);
        return end ? (size_t)(end - text.text) + 1 : length;
    }
    length += rp_is_one_of(letter, "pPc") + 2U * (letter == 'x') + 4U * (letter == 'u') +
              8U * (letter == 'U');
    while (length < text.length &&
           (rp_utf8_continues(text.text[length]) ||
            (rp_is_octal(letter) && length < 4 && rp_is_octal(text.text[length]))))
        length++;
    return length < text.length ? length : text.length;
}

static bool is_shorthand(String item) {
    return item.length > 1 && (item.text[0] == '[' || rp_is_one_of(item.text[1], "dDsSwWpPhH"));
}

static String take_item(String *body) {
    String item = {body->text, item_length(*body)};
    *body = rp_string_after(*body, item.length);
    return item;
}

/* An item that is punctuation, with or without a backslash, in a form that the target takes. */
static String mended_item(Draft *d, String item) {
    bool is_escaped = item.length == 2 && item.text[0] == '\\' && !rp_is_alnum(item.text[1]);
    if (item.length == 1 && rp_is_one_of(item.text[0], "[]^-"))
        return spell_member(d, (uint32_t)item.text[0]);
    if (is_escaped && !rp_probe(d, FILL(d, "[%1]", item)))
        return spell_member(d, (unsigned char)item.text[1]);
    return item;
}

static void keep_own_members(Brackets *b, String body) {
    Draft *d = b->d;
    for (bool is_first = true; body.length > 0; is_first = false) {
        String item = take_item(&body);
        String member = mended_item(d, item);
        if (body.length > 1 && body.text[0] == '-' && !is_shorthand(item)) {
            String rest = rp_string_after(body, 1);
            String last = take_item(&rest);
            if (!is_shorthand(last)) {
                member = FILL(d, "%1-%2", member, mended_item(d, last));
                body = rest;
            }
        } else if (is_first && rp_string_is(item, "-") && try_member(b, item, 0)) {
            continue;
        }
        (void)try_member(b, member, 0);
    }
}

static void add_shorthands(Brackets *b) {
    static const char shorthands[][16] = {
        "\\W",     "\\D",     "\\S",    "\\w", "\\p{Alphabetic}", "\\p{L}",
        "\\p{Lu}", "\\p{Ll}", "\\p{N}", "\\d", "\\p{Nd}",         "\\p{M}",
        "\\p{P}",  "\\p{Pc}", "\\p{S}", "\\s", "\\p{Z}",          "\\p{Zs}"};
    for (size_t i = 0; i < COUNT_OF(shorthands); i++) {
        String shorthand = rp_string_of(shorthands[i]);
        uint32_t saving = shorthand.length > 2 ? 4 : 2;
        if (ranges_to_list(b, b->missing) >= saving)
            (void)try_member(b, shorthand, saving);
    }
}

static void add_range(Brackets *b, rp_range range) {
    Draft *d = b->d;
    append(b, spell_member(d, range.first));
    if (range.last - range.first > 1)
        append(b, LITERAL("-"));
    if (range.last > range.first)
        append(b, spell_member(d, range.last));
}

/* One range covers all that is missing between two symbols that are not wanted. */
static void add_ranges(Brackets *b) {
    Pool *pool = &b->d->scratch;
    RangeSet free =
        rp_set_without(pool, (RangeSet){&(rp_range){0, LAST_CODE_POINT}, 1}, b->inside.others);
    RangeSet needed = rp_set_within(pool, b->missing, b->inside.care);
    for (uint32_t i = 0, at = 0, next = 0; i < free.count && !b->is_stuck; i++) {
        uint32_t first = at;
        uint32_t passed = next;
        while (at < b->missing.count && b->missing.items[at].last <= free.items[i].last)
            at++;
        while (next < needed.count && needed.items[next].last <= free.items[i].last)
            next++;
        if (next > passed)
            add_range(b, (rp_range){b->missing.items[first].first, b->missing.items[at - 1].last});
    }
}

/* Where case is ignored, no list can have a letter without its other cases. */
static bool brings_forbidden_cases(Brackets *b) {
    Draft *d = b->d;
    const Part *part = rp_probe(d, LITERAL("a"));
    Ranges cases = {0};
    for (uint32_t i = 0; part && (part->flags & FLAG_IGNORE_CASE) && i < b->inside.members.count;
         i++)
        (void)rp_unicode_add_cases(&d->scratch, &cases, b->inside.members.items[i],
                                   rp_case_rule(&d->probed, part->flags));
    return rp_set_within(&d->scratch, rp_ranges_normalise(&cases), b->forbidden).count > 0;
}

/* Listing hundreds of ranges is slow, so it is not begun if it must fail, or lose to `rival`. */
static bool is_worth_listing(Brackets *b, String rival) {
    enum { FEW_RANGES = 32 };
    uint32_t count = ranges_to_list(b, b->missing);
    if (count <= FEW_RANGES)
        return true;
    return (!rival.text || count <= rival.length) &&
           spell_member(b->d, b->missing.items[b->missing.count - 1].last).text &&
           !brings_forbidden_cases(b);
}

static String spell_brackets(Draft *d, Wanted wanted, bool is_negated, String body, String rival) {
    Brackets b = {d, .inside = is_negated ? rp_wanted_inverse(wanted) : wanted};
    b.forbidden = rp_set_within(&d->scratch, b.inside.others, wanted.care);
    b.missing = b.inside.members;
    keep_own_members(&b, body);
    add_shorthands(&b);
    if (!is_worth_listing(&b, rival))
        return NO_SPELLING;
    add_ranges(&b);
    String members = TEXT_OF(b.members);
    if (b.is_stuck || members.length == 0)
        return NO_SPELLING;
    if (item_length(members) == members.length && is_shorthand(members) &&
        members.text[0] == '\\') {
        char letter = (char)(members.text[1] ^ (is_negated ? 'a' - 'A' : 0));
        String alone = FILL(d, "\\%1%2", {&letter, 1}, rp_string_after(members, 2));
        if (reads_as(d, alone, wanted))
            return alone;
    }
    String text = FILL(d, is_negated ? "[^%1]" : "[%1]", members);
    return reads_as(d, text, wanted) ? text : NO_SPELLING;
}

/* ---- All together ---- */

static String spell_as_class(Draft *d, Wanted wanted, String own) {
    static const char atoms[][8] = {".", "[\\s\\S]", "[^\\s\\S]"};
    for (size_t i = 0; i < COUNT_OF(atoms); i++)
        if (reads_as(d, rp_string_of(atoms[i]), wanted))
            return rp_string_of(atoms[i]);
    String mended = NO_SPELLING;
    if (own.length > 2 && own.text[0] == '[') {
        bool is_negated = own.text[1] == '^';
        String members = {own.text + 1 + is_negated, own.length - 2 - is_negated};
        mended = spell_brackets(d, wanted, is_negated, members, NO_SPELLING);
    }
    if (mended.text && mended.length <= own.length + own.length / 2)
        return mended;
    bool is_large = rp_set_size(wanted.members) > rp_set_size(wanted.others);
    bool is_letter = own.length == 1 && rp_is_letter(own.text[0]);
    String body = is_letter ? own : LITERAL("");
    String fresh = spell_brackets(d, wanted, is_large, body, mended);
    fresh =
        shorter(fresh, spell_brackets(d, wanted, !is_large, LITERAL(""), shorter(mended, fresh)));
    return mended.text && (!fresh.text || 2 * mended.length <= 3 * fresh.length) ? mended : fresh;
}

static String spell_in_scope(Draft *d, Wanted wanted, String own) {
    /* A lone { is a character, but what follows it could make it a count. */
    if (!rp_string_is(own, "{") && reads_as(d, own, wanted))
        return own;
    String text = NO_SPELLING;
    if (rp_set_size(wanted.members) <= 4) {
        FOR_EACH_MEMBER (symbol, wanted.members)
            text = text.text ? text : spell_symbol(d, symbol, wanted);
    }
    return text.text ? text : spell_as_class(d, wanted, own);
}

/* Where case is ignored, a set that has a letter has all its cases. */
static String spell_minding_case(Draft *d, Wanted wanted, String own) {
    static const char opener[] = "(?-i:";
    const Part *part = rp_probe(d, LITERAL("(?-i:a)"));
    if (!part || !rp_text_append(&d->pool, &d->scope, opener, strlen(opener)))
        return NO_SPELLING;
    d->scope_depth++;
    String text = spell_in_scope(d, wanted, own);
    d->scope_depth--;
    d->scope.count -= (uint32_t)strlen(opener);
    return FILL(d, "(?-i:%1)", text);
}

/* POSIX's brackets have rules of their own, which the printer knows. */
static String spell_by_printer(Draft *d, Wanted wanted) {
    Text text = {0};
    const Request *asked = &d->porter->asked;
    if (d->porter->target->printing.notation != NOTATION_POSIX ||
        !rp_print_class(&d->pool, &text, wanted.members, asked->alphabet, asked->target_dialect,
                        d->source->bytes))
        return NO_SPELLING;
    return reads_as(d, TEXT_OF(text), wanted) ? TEXT_OF(text) : NO_SPELLING;
}

String rp_spell_set(Draft *d, Wanted wanted, String own) {
    String text = spell_in_scope(d, wanted, own);
    text = text.text ? text : spell_by_printer(d, wanted);
    return text.text ? text : spell_minding_case(d, wanted, own);
}

String rp_why_set_differs(Draft *d, RangeSet found, Wanted wanted, const char *if_more,
                          const char *if_fewer) {
    uint32_t symbol = rp_first_difference(d, found, wanted);
    Text quoted = {0};
    if (symbol == NONE ||
        !rp_word_quote(&d->pool, &quoted, (Span){&symbol, 1}, &(Names){0}, d->source->bytes))
        return rp_why_respelt(d, true);
    return FILL(d, rp_set_contains(found, symbol) ? if_more : if_fewer, rp_target_name(d),
                TEXT_OF(quoted));
}
