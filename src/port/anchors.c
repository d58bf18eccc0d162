/* Spelling an anchor: as one of the target's own, perhaps under a flag, or else as look-around. */
#include "port/draft.h"

typedef struct Goal {
    Anchor anchor;
    Wanted set;
    Neighbours sides;
} Goal;

static bool is_sure(uint8_t side) { return !(side & SIDE_NOTHING); }

/* Some anchors differ only where there is no symbol beside them. */
static Anchor simplest(Anchor anchor, Neighbours sides) {
    if (anchor == ANCHOR_LINE_START_BEFORE_END && is_sure(sides.after))
        return ANCHOR_LINE_START;
    if (anchor == ANCHOR_NO_BOUNDARY_IN_TEXT && (is_sure(sides.before) || is_sure(sides.after)))
        return ANCHOR_NO_BOUNDARY;
    return anchor;
}

static bool reads_as(Draft *d, String text, const Goal *goal) {
    const Part *part = rp_probe(d, text);
    return part && part->kind == PART_ANCHOR &&
           simplest(part->anchor, goal->sides) == simplest(goal->anchor, goal->sides) &&
           rp_first_difference(d, rp_probed_set(d, part), goal->set) == NONE;
}

static String first_that_reads(Draft *d, const char *spellings, const Goal *goal) {
    for (; *spellings; spellings = strchr(spellings, ' ') + 1) {
        String text = {spellings, strcspn(spellings, " ")};
        if (reads_as(d, text, goal))
            return text;
    }
    return NO_SPELLING;
}

/* Each spelling has a space after it. */
typedef struct Spellings {
    const char *plain, *flagged;
} Spellings;

static Spellings spellings_of(Anchor anchor) {
    switch (anchor) {
    case ANCHOR_TEXT_START:
        return (Spellings){"^ \\A \\` ", ""};
    case ANCHOR_TEXT_END:
        return (Spellings){"$ \\Z \\z \\' ", ""};
    case ANCHOR_SEARCH_START:
        return (Spellings){"\\G ", ""};
    case ANCHOR_LINE_START:
    case ANCHOR_LINE_START_BEFORE_END:
        return (Spellings){"^ ", "(?m:^) "};
    case ANCHOR_LINE_END:
        return (Spellings){"$ ", "(?m:$) "};
    case ANCHOR_LAST_LINE_END:
        return (Spellings){"$ \\Z ", "(?-m:$) "};
    case ANCHOR_BOUNDARY:
        return (Spellings){"\\b ", "(?a:\\b) (?u:\\b) (?-u:\\b) (?U:\\b) (?-i:\\b) "};
    case ANCHOR_NO_BOUNDARY:
    case ANCHOR_NO_BOUNDARY_IN_TEXT:
        return (Spellings){"\\B ", "(?a:\\B) (?u:\\B) (?-u:\\B) (?U:\\B) (?-i:\\B) "};
    case ANCHOR_WORD_START:
        return (Spellings){"\\< ", "(?-u:\\<) "};
    case ANCHOR_WORD_END:
        return (Spellings){"\\> ", "(?-u:\\>) "};
    }
    return (Spellings){"", ""};
}

static String spell_natively(Draft *d, const Goal *goal) {
    Spellings spellings = spellings_of(goal->anchor);
    String text = first_that_reads(d, spellings.plain, goal);
    return text.text ? text : first_that_reads(d, spellings.flagged, goal);
}

/* ---- As look-around ---- */

static const char *boundary_form(Neighbours sides, bool is_boundary) {
    if (sides.before == SIDE_MEMBER || sides.before == SIDE_OTHER)
        return (sides.before == SIDE_MEMBER) == is_boundary ? "(?!%1)" : "(?=%1)";
    if (sides.after == SIDE_MEMBER || sides.after == SIDE_OTHER)
        return (sides.after == SIDE_MEMBER) == is_boundary ? "(?<!%1)" : "(?<=%1)";
    return is_boundary ? "(?:(?<=%1)(?!%1)|(?<!%1)(?=%1))" : "(?:(?<=%1)(?=%1)|(?<!%1)(?!%1))";
}

/* %1 is the anchor's set, %2 all other symbols, and %3 the end of the text. */
static const char *look_form(const Goal *goal) {
    switch (simplest(goal->anchor, goal->sides)) {
    case ANCHOR_TEXT_START:
    case ANCHOR_LINE_START:
        return "(?<!%2)";
    case ANCHOR_TEXT_END:
    case ANCHOR_LINE_END:
        return "(?!%2)";
    case ANCHOR_SEARCH_START:
        break;
    case ANCHOR_LINE_START_BEFORE_END:
        return "(?<!%2|%1%3)";
    case ANCHOR_LAST_LINE_END:
        return "(?=%1?%3)";
    case ANCHOR_BOUNDARY:
        return boundary_form(goal->sides, true);
    case ANCHOR_NO_BOUNDARY:
        return boundary_form(goal->sides, false);
    case ANCHOR_NO_BOUNDARY_IN_TEXT:
        return "(?:(?<=%1)(?=%1)|(?<=%2)(?!%1)|(?<!%1)(?=%2))";
    case ANCHOR_WORD_START:
        return "(?<!%1)(?=%1)";
    case ANCHOR_WORD_END:
        return "(?<=%1)(?!%1)";
    }
    return NULL;
}

static String spell_text_end(Draft *d) {
    Goal end = {ANCHOR_TEXT_END, .set = rp_wanted_exactly(d, (RangeSet){0})};
    String text = spell_natively(d, &end);
    return text.text ? text : LITERAL("(?![\\s\\S])");
}

static String fill_form(Draft *d, const char *form, const Goal *goal) {
    String values[3] = {{0}};
    if (strstr(form, "%1"))
        values[0] = rp_spell_set(d, goal->set, NO_SPELLING);
    if (strstr(form, "%2"))
        values[1] = rp_spell_set(d, rp_wanted_inverse(goal->set), NO_SPELLING);
    if (strstr(form, "%3"))
        values[2] = spell_text_end(d);
    String text = rp_fill(&d->pool, form, values);
    return rp_probe(d, text) ? text : NO_SPELLING;
}

static String spell_as_look(Draft *d, const Goal *goal) {
    const char *form = look_form(goal);
    return form && rp_probe(d, LITERAL("(?=a)")) ? fill_form(d, form, goal) : NO_SPELLING;
}

/* ---- All together ---- */

static String why_changed(Draft *d, String own, const Goal *goal) {
    const Part *part = rp_probe(d, own);
    if (!part || part->kind != PART_ANCHOR)
        return rp_why_respelt(d, part != NULL);
    if (part->anchor == ANCHOR_LAST_LINE_END && goal->anchor == ANCHOR_TEXT_END)
        return FILL(d, "in %1 this also holds before a final line break", rp_target_name(d));
    if (part->anchor == ANCHOR_TEXT_END && goal->anchor == ANCHOR_LAST_LINE_END)
        return FILL(d, "in %1 this does not hold before a final line break", rp_target_name(d));
    if (part->range_count == 0 || goal->set.members.count == 0)
        return rp_why_respelt(d, true);
    if (goal->anchor >= ANCHOR_BOUNDARY)
        return rp_why_set_differs(d, rp_probed_set(d, part), goal->set,
                                  "in %1 %2 is part of a word", "in %1 %2 is not part of a word");
    return rp_why_set_differs(d, rp_probed_set(d, part), goal->set, "in %1 %2 also ends a line",
                              "in %1 %2 does not end a line");
}

/* What comes nearest, for a target that can neither say it nor look around. */
static String spell_nearly(Draft *d, const Goal *goal) {
    const char *spellings = spellings_of(goal->anchor).plain;
    String usual = {spellings, strcspn(spellings, " ")};
    String text = goal->anchor == ANCHOR_LAST_LINE_END ? fill_form(d, "%1?%3", goal) : NO_SPELLING;
    const Part *part = rp_probe(d, usual);
    if (text.text)
        return text;
    return part && part->kind == PART_ANCHOR ? usual : LITERAL("");
}

static String spell(Draft *d, const Part *part, Neighbours sides, String *why) {
    Goal goal = {part->anchor, rp_wanted_of(d, part), sides};
    String own = rp_own_text(d, part, part->extent);
    if (reads_as(d, own, &goal))
        return own;
    *why = why_changed(d, own, &goal);
    String text = spell_natively(d, &goal);
    return text.text ? text : spell_as_look(d, &goal);
}

String rp_spell_anchor(Draft *d, uint32_t id) {
    const Part *part = rp_part(d->source, id);
    Neighbours sides = rp_neighbours(d, id);
    Change *known = rp_known_spelling(d, part, (uint32_t)sides.before << 8 | sides.after);
    if (!known)
        return LITERAL("");
    if (!known->after.text)
        known->after = spell(d, part, sides, &known->reason);
    if (known->after.text) {
        rp_note_change(d, part->extent, known->after, known->reason);
        return known->after;
    }
    String text = spell_nearly(d, &(Goal){part->anchor, rp_wanted_of(d, part), sides});
    String why =
        part->anchor == ANCHOR_SEARCH_START
            ? FILL(d, "%1 cannot tie a match to where the search begins", rp_target_name(d))
            : FILL(d, "%1, and it has no other way to say it", known->reason);
    rp_note_obstacle(d, part->extent, why);
    rp_note_change(d, part->extent, text, known->reason);
    return text;
}
