/* Look-behind in the java dialect.
 *
 * Java works out the shortest and longest match of the body in characters, and tries each start in
 * that window. But it steps back by UTF-16 units, unless a character beyond U+FFFF is written
 * somewhere from there on. So such a wide character in the text may not fit in the window, and a
 * start may fall inside one, where a class sees only its low surrogate. And a longest match that
 * overflows 32 bits gives a window that is either endless or empty.
 *
 * One pass from the root down finds where each class stands. It is then given the wide characters
 * that it really matches there, or else refused. */
#include "syntax/dialects/java.h"

typedef enum Window {
    WINDOW_EXACT,  /* it is in no look-behind, or in one that counts characters */
    WINDOW_TIGHT,  /* each character has one unit */
    WINDOW_LOOSE,  /* a wide character fits in some matches, and not in others */
    WINDOW_ENDLESS /* every start is tried */
} Window;

typedef struct Position {
    Window window;
    bool can_be_first; /* it can be tried where the match starts */
    bool is_first;     /* nothing is tried before it, not even an assertion */
} Position;

static const JavaStudy *study_of(const Parser *parser, uint32_t part) {
    return &rp_java_state(parser)->studies.items[part];
}

/* An overflow by n leaves the window endless from the nth place of the text on. */
static Window window_of(Parser *parser, const Part *look, bool counts_characters) {
    const JavaStudy *body = study_of(parser, rp_part_body(parser->pattern, look));
    if (body->longest > JAVA_MOST_ROUNDS + (counts_characters ? 0 : body->shortest + 1))
        rp_java_refuse(
            parser, look,
            "Java cannot work out how long this look-behind is, and so rejects it or gets it "
            "wrong; repeat in it only single characters, with a maximum");
    if (counts_characters)
        return WINDOW_EXACT;
    if (body->longest >= JAVA_MOST_ROUNDS)
        return WINDOW_ENDLESS;
    return body->longest == body->shortest || body->longest == 1 ? WINDOW_TIGHT : WINDOW_LOOSE;
}

static uint32_t count_between(RangeSet set, uint32_t first, uint32_t last) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < set.count; i++) {
        rp_range range = set.items[i];
        if (range.first <= last && range.last >= first)
            count += (range.last < last ? range.last : last) -
                     (range.first > first ? range.first : first) + 1;
    }
    return count;
}

/* Gives the part all the wide characters, or none of them. */
static bool set_wide(Parser *parser, Part *part, bool has_all) {
    Pattern *pattern = parser->pattern;
    RangeSet narrow = {&(rp_range){0, FIRST_WIDE - 1}, 1};
    RangeSet members;
    TRY(rp_ranges_add_intersection(parser->scratch, &parser->set, rp_part_set(pattern, part),
                                   narrow));
    TRY(!has_all || rp_ranges_add(parser->scratch, &parser->set, FIRST_WIDE, LAST_CODE_POINT));
    TRY(rp_class_take(parser, false, &members));
    part->kind = PART_CLASS;
    return rp_pattern_give_set(pattern, part, members);
}

static bool fit_class(Parser *parser, Part *part, Position position) {
    RangeSet set = rp_part_set(parser->pattern, part);
    uint32_t wide = count_between(set, FIRST_WIDE, LAST_CODE_POINT);
    uint32_t halves =
        position.can_be_first ? count_between(set, FIRST_LOW_SURROGATE, LAST_SURROGATE) : 0;
    bool takes_any_half = position.is_first && halves == LAST_SURROGATE + 1 - FIRST_LOW_SURROGATE;
    if (halves == 0 && (wide == 0 || position.window == WINDOW_ENDLESS))
        return true;
    if (position.window == WINDOW_TIGHT && (halves == 0 || takes_any_half))
        return set_wide(parser, part, takes_any_half);
    if (position.window == WINDOW_ENDLESS && takes_any_half)
        return set_wide(parser, part, true);
    rp_java_refuse(
        parser, part,
        "this is not supported here, since Java measures this look-behind in UTF-16 units, and "
        "so misreads characters beyond U+FFFF");
    return true;
}

static void place_children(const Parser *parser, const Part *part, Position position,
                           Position *positions) {
    Span children = rp_part_children(parser->pattern, part);
    if (part->kind == PART_REPEAT && part->repeat.max > 1)
        position.is_first = false;
    for (uint32_t i = 0; i < children.count; i++) {
        positions[children.items[i]] = position;
        if (part->kind == PART_SEQUENCE) {
            position.can_be_first &= study_of(parser, children.items[i])->shortest == 0;
            position.is_first = false;
        }
    }
}

/* The offset just after the last lead byte of a wide character, or 0. */
static size_t find_last_wide(String text) {
    size_t at = text.length;
    while (at > 0 && (unsigned char)text.text[at - 1] < 0xF0)
        at--;
    return at;
}

bool rp_java_fit_look_behinds(Parser *parser) {
    Pattern *pattern = parser->pattern;
    size_t last_wide = find_last_wide(parser->text);
    Position *positions;
    TRY(NEW_ZEROED(parser->scratch, positions, pattern->parts.count));
    for (uint32_t id = pattern->parts.count; id-- > 0;) {
        Part *part = &pattern->parts.items[id];
        Position position = part->kind == PART_LOOK ? (Position){0} : positions[id];
        if (part->kind == PART_LOOK && part->look.is_behind && !part->is_spelt_out)
            position = (Position){window_of(parser, part, last_wide > part->sign.end), true, true};
        if (position.window != WINDOW_EXACT &&
            (part->kind == PART_SYMBOL || part->kind == PART_CLASS))
            TRY(fit_class(parser, part, position));
        place_children(parser, part, position, positions);
    }
    return true;
}
