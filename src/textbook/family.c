/* Reading a family such as `1^n 0^n` or `a (bc)^n d^{n}`. A power applies to the symbol or the
 * parenthesised word before it. Spaces only separate, ε is the empty word, and a backslash makes
 * any character a symbol. Where symbols have names, a name runs up to the next space or sign. */
#include "base/utf8.h"
#include "textbook/explain.h"

#include <string.h>

#define EXAMPLE "a family is u x^n v y^n w, such as 1^n 0^n or (ab)^n c d^n"

typedef struct FamilyReader {
    Question *question;
    const rp_language *language;
    String text;
    size_t at, token;
    Numbers *parts[5];
    uint32_t part;    /* 0, 2 or 4 */
    uint32_t operand; /* where the latest one starts in that part, or NONE */
    size_t opened_at; /* or RP_NO_OFFSET */
    char exponent;
} FamilyReader;

static bool fail(const FamilyReader *r, const char *why) {
    Place place = {r->text.text, r->text.length, .offset = r->token, .length = r->at - r->token};
    return rp_fail_at(r->question->pool.context, RP_ERROR_SYNTAX, place, "%s; " EXAMPLE, why);
}

static bool take(FamilyReader *r, const char *sign) {
    size_t length = strlen(sign);
    bool found = r->text.length - r->at >= length && !memcmp(r->text.text + r->at, sign, length);
    r->at += found ? length : 0;
    return found;
}

static bool next_is_one_of(const FamilyReader *r, const char *signs) {
    return r->at < r->text.length && r->text.text[r->at] && strchr(signs, r->text.text[r->at]);
}

static bool read_exponent(FamilyReader *r, char *name) {
    bool has_braces = take(r, "{");
    if (!next_is_one_of(r, "abcdefghijklmnopqrstuvwxyzN"))
        return fail(r, "^ must be followed by n");
    *name = r->text.text[r->at++];
    return !has_braces || take(r, "}") || fail(r, "a power must be just n");
}

static bool take_power(FamilyReader *r, char name) {
    if (r->opened_at != RP_NO_OFFSET)
        return fail(r, "a power cannot be inside parentheses");
    if (r->operand == NONE)
        return fail(r, "this power has nothing before it");
    if (r->part == 4)
        return fail(r, "this is a third power");
    if (r->exponent && name != r->exponent)
        return fail(r, "both powers must have the same exponent");
    Numbers *before = r->parts[r->part];
    if (before->count > r->operand)
        TRY(rp_numbers_append(&r->question->pool, r->parts[r->part + 1], before->items + r->operand,
                              before->count - r->operand));
    before->count = r->operand;
    r->exponent = name;
    r->operand = NONE;
    r->part += 2;
    return true;
}

static bool read_symbol(FamilyReader *r, bool is_escaped) {
    Question *question = r->question;
    size_t start = r->at;
    uint32_t symbol;
    if (start == r->text.length)
        return fail(r, "a backslash needs a character after it");
    size_t size =
        question->bytes ? 1 : rp_utf8_decode(r->text.text + start, r->text.length - start, &symbol);
    r->at += size ? size : 1;
    if (size == 0)
        return fail(r, "this is not valid UTF-8");
    while (!is_escaped && rp_letter_of(&question->letters, RP_FIRST_NAME) != NONE &&
           r->at < r->text.length && !next_is_one_of(r, " \t()^"))
        r->at++;
    return rp_word_read(question, r->language, (String){r->text.text + start, r->at - start},
                        r->parts[r->part]);
}

static bool read_token(FamilyReader *r) {
    bool is_inside = r->opened_at != RP_NO_OFFSET;
    char name = 'n';
    if (take(r, " ") || take(r, "\t") || take(r, "·"))
        return true;
    if (take(r, "ⁿ"))
        return take_power(r, name);
    if (take(r, "^"))
        return read_exponent(r, &name) && take_power(r, name);
    if (take(r, ")")) {
        r->opened_at = RP_NO_OFFSET;
        return is_inside || fail(r, "this ) closes nothing");
    }
    if (!is_inside)
        r->operand = r->parts[r->part]->count;
    if (take(r, "(")) {
        r->opened_at = r->token;
        return !is_inside || fail(r, "parentheses do not nest");
    }
    if (next_is_one_of(r, "*+?|")) {
        r->at++;
        return fail(r, "a family has no operators, so put a backslash before this symbol");
    }
    return take(r, "ε") || read_symbol(r, take(r, "\\"));
}

/* The family is regular exactly if x^|y| v = v y^|x|, so that rounds of x can be traded for rounds
 * of y. Any other trade, x^a v = v y^b, implies this one. */
static bool is_regular(rp_context *context, const Family *family) {
    uint64_t rounds = (uint64_t)family->x.count * family->y.count;
    for (uint64_t i = 0; rounds > 0 && i < rounds + family->v.count; i++) {
        uint32_t left =
            i < rounds ? family->x.items[i % family->x.count] : family->v.items[i - rounds];
        uint32_t right = i < family->v.count
                             ? family->v.items[i]
                             : family->y.items[(i - family->v.count) % family->y.count];
        if (left != right || !rp_tick(context, 2))
            return false;
    }
    return true;
}

bool rp_read_family(Question *question, const rp_language *language, String text, Family *family) {
    rp_context *context = question->pool.context;
    FamilyReader r = {question,
                      language,
                      text,
                      .parts = {&family->u, &family->x, &family->v, &family->y, &family->w},
                      .operand = NONE,
                      .opened_at = RP_NO_OFFSET};
    for (; r.at < text.length; r.token = r.at)
        TRY(read_token(&r));
    if (r.opened_at != RP_NO_OFFSET) {
        r.token = r.opened_at;
        return fail(&r, "this ( is never closed");
    }
    r.token = 0;
    if (r.part < 4)
        return fail(&r, "two powers are needed");
    if (is_regular(context, family))
        rp_fail(context, RP_ERROR_USAGE,
                "this family is regular, so pumping cannot refute it; write it as a pattern and "
                "use equiv");
    return !rp_failed(context);
}
