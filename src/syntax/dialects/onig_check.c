/* What the engines settle once they have the tree of a pattern: what may be repeated, which groups
 * capture, what may stand in a look-behind, and which strings are joined. */
#include "syntax/dialects/onig.h"

static bool reject(const Parser *parser, const Part *part, const char *message) {
    return rp_fail_at(parser->scratch->context, RP_ERROR_SYNTAX,
                      rp_pattern_place(parser->pattern, part->sign), "%s", message);
}

static void refuse(Parser *parser, const Part *part, const char *why) {
    if (!parser->pattern->refusal.why)
        parser->pattern->refusal = (Refusal){why, rp_pattern_place(parser->pattern, part->sign)};
}

static bool is_written(const Pattern *pattern, const Part *part, const char *sign) {
    return rp_string_is(rp_pattern_text(pattern, part->sign), sign);
}

/* Is it written (?:..), which leaves no trace in the engine? */
static bool is_bare_group(const Pattern *pattern, const Part *part) {
    return part->kind == PART_GROUP && is_written(pattern, part, "(?:");
}

static bool is_once(const Part *part) {
    return part->kind == PART_REPEAT && part->repeat.min == 1 && part->repeat.max == 1;
}

/* ---- Repeats ---- */

static bool is_assertion(const Pattern *pattern, const Part *part) {
    return part->kind == PART_ANCHOR || part->kind == PART_LOOK ||
           is_written(pattern, part, "\\y") || is_written(pattern, part, "\\Y") ||
           is_written(pattern, part, "\\K");
}

/* Oniguruma repeats no assertion, nor a choice that has one as an alternative. */
bool rp_onig_check_repeatable(Parser *parser) {
    const Pattern *pattern = parser->pattern;
    if (rp_onig_is_ruby(parser) || parser->previous == AFTER_NOTHING)
        return true;
    const Part *last = rp_part(pattern, LAST(parser->items));
    if (is_once(last) && is_bare_group(pattern, rp_part(pattern, rp_part_body(pattern, last))))
        rp_refuse(parser, parser->token,
                  "Oniguruma may apply a quantifier after (?:..){1} to the last character alone");
    /* The parts to look at wait above the parser's own items. */
    uint32_t count = parser->items.count;
    uint32_t target = LAST(parser->items);
    TRY(PUSH(parser->scratch, parser->items, target));
    while (parser->items.count > count) {
        const Part *part = rp_part(pattern, POP(parser->items));
        if (is_assertion(pattern, part))
            return SYNTAX_ERROR(parser, parser->token,
                                "in oniguruma, an assertion cannot be repeated, even as one of "
                                "several alternatives");
        Span children = rp_part_children(pattern, part);
        if (part->kind == PART_ALTERNATIVES || is_bare_group(pattern, part))
            for (uint32_t i = 0; i < children.count; i++)
                TRY(PUSH(parser->scratch, parser->items, children.items[i]));
    }
    return true;
}

/* ---- Groups ---- */

static bool check_references(Parser *parser) {
    const Pattern *pattern = parser->pattern;
    uint32_t *groups_with;
    TRY(NEW_ZEROED(parser->scratch, groups_with, parser->group_of_name.count + 1U));
    for (uint32_t group = 0; group < pattern->name_of_group.count; group++)
        if (pattern->name_of_group.items[group] != NONE)
            groups_with[pattern->name_of_group.items[group]]++;
    for (uint32_t i = 0; i < parser->references.count; i++) {
        const Part *part = rp_part(pattern, parser->references.items[i]);
        Reference reference = part->reference;
        bool is_numbered = reference.name == NONE && reference.group > 0;
        if (is_numbered && rp_onig_is_ruby(parser) && pattern->name_of_group.count > 0)
            return reject(parser, part,
                          "in ruby, a pattern with named groups must refer to them by name");
        if (is_numbered && !rp_onig_is_ruby(parser) && reference.group > parser->captures &&
            part->kind == PART_BACK_REFERENCE)
            return reject(
                parser, part,
                "this refers to a group that does not exist; in a TextMate end or while "
                "pattern it is a group of the begin pattern, so put that text in its place");
        if (part->kind == PART_CALL && reference.name != NONE && groups_with[reference.name] > 1)
            return reject(parser, part, "several groups have this name, so it cannot be called");
    }
    return true;
}

/* Once one group has a name, Ruby numbers only those that do. */
static bool number_named_groups(Parser *parser) {
    Pattern *pattern = parser->pattern;
    Numbers *names = &pattern->name_of_group;
    uint32_t *numbers;
    TRY(NEW_ZEROED(parser->scratch, numbers, parser->captures + 1U));
    uint32_t count = 0;
    for (uint32_t group = 1; group < names->count; group++) {
        uint32_t name = names->items[group];
        if (name == NONE)
            continue;
        numbers[group] = ++count;
        names->items[count] = name;
        if (parser->group_of_name.items[name] == group)
            parser->group_of_name.items[name] = count;
    }
    names->count = count + 1;
    parser->captures = count;
    for (uint32_t id = 0; id < pattern->parts.count; id++) {
        Part *part = &pattern->parts.items[id];
        if (part->kind == PART_CAPTURE && (part->capture = numbers[part->capture]) == 0)
            part->kind = PART_GROUP;
        /* A condition tests only the first group that has the name. */
        if (part->kind == PART_GROUP_TEST && part->reference.name != NONE)
            part->reference = (Reference){parser->group_of_name.items[part->reference.name], NONE};
    }
    return true;
}

/* ---- What may stand where ---- */

enum { IN_BEHIND = 1, IN_NOT_BEHIND = 2, IN_ABSENT = 4 };

/* Is it the negation that an absent operator is spelt with? */
static bool is_absence(const Pattern *pattern, const Part *part) {
    return (part->kind == PART_COMPLEMENT || part->kind == PART_LOOK) &&
           rp_string_starts(rp_pattern_text(pattern, part->sign), "(?~");
}

/* Does it match in just one of its ways, or choose between them itself? */
static bool commits(const Pattern *pattern, const Part *part) {
    return part->kind == PART_ATOMIC || part->kind == PART_LINE_BREAK ||
           part->kind == PART_CONDITIONAL || is_written(pattern, part, "\\X") ||
           is_absence(pattern, part) ||
           (part->kind == PART_REPEAT && part->repeat.greed == POSSESSIVE);
}

static bool may_look_behind(const Parser *parser, const Part *part, unsigned within) {
    bool is_ruby = rp_onig_is_ruby(parser);
    if (commits(parser->pattern, part) || part->kind == PART_BACK_REFERENCE)
        return !is_ruby;
    if (part->is_spelt_out)
        return true;
    if (part->kind == PART_LOOK)
        return part->look.is_behind && (is_ruby || !part->look.is_negated || !(within & IN_BEHIND));
    if (part->kind == PART_ANCHOR)
        return part->anchor != ANCHOR_TEXT_END && part->anchor != ANCHOR_LAST_LINE_END;
    return part->kind != PART_CAPTURE || !(within & IN_NOT_BEHIND);
}

/* The engines hide the text after a look-behind, or after what an absent operator has allowed, from
 * some parts and not from others. */
static void refuse_if_text_is_cut(Parser *parser, const Part *part, unsigned within) {
    const Pattern *pattern = parser->pattern;
    bool mentions_group = part->kind == PART_BACK_REFERENCE || part->kind == PART_CALL;
    if ((within & (IN_BEHIND | IN_NOT_BEHIND)) && (commits(pattern, part) || mentions_group))
        refuse(parser, part, "in a look-behind, this is not supported");
    if ((within & IN_ABSENT) && (commits(pattern, part) || mentions_group ||
                                 part->kind == PART_ANCHOR || part->kind == PART_LOOK))
        refuse(parser, part, "inside (?~..), this is not supported");
}

/* Ruby takes the alternatives of (?(1)(?:a|b)) for the two branches. */
static void refuse_if_branch_is_split(Parser *parser, const Part *part) {
    const Pattern *pattern = parser->pattern;
    if (part->kind != PART_CONDITIONAL || part->child_count != 2 || !rp_onig_is_ruby(parser))
        return;
    const Part *branch = rp_part(pattern, rp_part_children(pattern, part).items[1]);
    while (is_bare_group(pattern, branch) || is_once(branch) ||
           (branch->kind == PART_GROUP && branch->is_spelt_out))
        branch = rp_part(pattern, rp_part_body(pattern, branch));
    if (branch->kind == PART_ALTERNATIVES)
        refuse(parser, part,
               "Ruby takes the alternatives in this one branch for two branches; add a | before "
               "the conditional's )");
}

static unsigned within_part(const Pattern *pattern, const Part *part) {
    if (is_absence(pattern, part))
        return IN_ABSENT;
    if (part->kind != PART_LOOK || !part->look.is_behind || part->is_spelt_out)
        return 0;
    return part->look.is_negated ? IN_NOT_BEHIND : IN_BEHIND;
}

static bool check_places(Parser *parser) {
    const Pattern *pattern = parser->pattern;
    uint8_t *within;
    TRY(NEW_ZEROED(parser->scratch, within, pattern->parts.count + 1U));
    for (uint32_t id = pattern->parts.count; id-- > 0;) {
        const Part *part = rp_part(pattern, id);
        if ((within[id] & (IN_BEHIND | IN_NOT_BEHIND)) &&
            !may_look_behind(parser, part, within[id]))
            return reject(parser, part, "the engine does not allow this in such a look-behind");
        refuse_if_text_is_cut(parser, part, within[id]);
        refuse_if_branch_is_split(parser, part);
        Span children = rp_part_children(pattern, part);
        for (uint32_t i = 0; i < children.count; i++)
            within[children.items[i]] = (uint8_t)(within[id] | within_part(pattern, part));
    }
    return true;
}

/* Ruby's (?~r) should match nothing if r can be empty, but that depends on the order of trying. */
static bool check_absences(Parser *parser) {
    const Pattern *pattern = parser->pattern;
    bool *can_be_empty;
    TRY(NEW(parser->scratch, can_be_empty, pattern->parts.count + 1U));
    for (uint32_t id = 0; id < pattern->parts.count; id++) {
        const Part *part = rp_part(pattern, id);
        Span children = rp_part_children(pattern, part);
        uint32_t empties = 0;
        for (uint32_t i = 0; i < children.count; i++)
            empties += can_be_empty[children.items[i]];
        can_be_empty[id] = part->kind == PART_SEQUENCE
                               ? empties == children.count
                               : empties > 0 || part->kind == PART_DEFINITION ||
                                     (part->kind == PART_REPEAT && part->repeat.min == 0);
        if (empties > 0 && is_absence(pattern, part))
            refuse(parser, part, "in ruby, (?~..) is not supported around what can be empty");
    }
    return true;
}

/* ---- Line breaks in loops ---- */

static bool is_greedy_loop(const Part *part) {
    return part->kind == PART_REPEAT && part->repeat.max == UNBOUNDED && part->repeat.greed != LAZY;
}

static bool starts_as_its_first_child(const Part *part) {
    return part->kind == PART_SEQUENCE || part->kind == PART_GROUP || part->kind == PART_CAPTURE ||
           part->kind == PART_ATOMIC || (part->kind == PART_REPEAT && part->repeat.min > 0) ||
           (part->kind == PART_LOOK && !part->look.is_behind && !part->look.is_negated);
}

/* To see whether a loop may go on or stop, Oniguruma takes \R to start with \r. */
static bool check_line_breaks(Parser *parser) {
    static const char why[] =
        "Oniguruma 6.9.8 misses \\n where \\R starts or follows a loop, which "
        "is not supported; write (?>\\r\\n|[\\n\\r])";
    enum { STARTS_WITH_BREAK = 1, ENDS_IN_LOOP = 2 };
    const Pattern *pattern = parser->pattern;
    uint8_t *signs;
    TRY(NEW_ZEROED(parser->scratch, signs, pattern->parts.count + 1U));
    for (uint32_t id = 0; id < pattern->parts.count; id++) {
        const Part *part = rp_part(pattern, id);
        Span children = rp_part_children(pattern, part);
        bool starts = children.count > 0 && (signs[children.items[0]] & STARTS_WITH_BREAK);
        bool ends =
            children.count > 0 && (signs[children.items[children.count - 1]] & ENDS_IN_LOOP);
        if (part->kind == PART_LINE_BREAK || (starts && starts_as_its_first_child(part)))
            signs[id] |= STARTS_WITH_BREAK;
        if (ends || is_greedy_loop(part))
            signs[id] |= ENDS_IN_LOOP;
        if (starts && is_greedy_loop(part))
            refuse(parser, part, why);
        for (uint32_t i = 1; part->kind == PART_SEQUENCE && i < children.count; i++)
            if ((signs[children.items[i - 1]] & ENDS_IN_LOOP) &&
                (signs[children.items[i]] & STARTS_WITH_BREAK))
                refuse(parser, rp_part(pattern, children.items[i]), why);
    }
    return true;
}

/* ---- Strings that are joined ---- */

/* The letters that a part starts and ends with, if case is ignored in them; or NONE. */
typedef struct Ends {
    uint32_t first, last;
} Ends;

static Ends ends_of(const Pattern *pattern, const Part *part, const Ends *ends) {
    Span children = rp_part_children(pattern, part);
    if (part->kind == PART_SYMBOL && (part->flags & FLAG_IGNORE_CASE))
        return (Ends){part->symbol, part->symbol};
    if (part->kind == PART_SEQUENCE && children.count > 0)
        return (Ends){ends[children.items[0]].first, ends[children.items[children.count - 1]].last};
    /* The first alternative of a stretch of ligatures is its letters. */
    bool is_stretch =
        part->is_spelt_out && (part->kind == PART_GROUP || part->kind == PART_ALTERNATIVES);
    if (is_stretch || is_once(part) || is_bare_group(pattern, part))
        return ends[children.items[0]];
    return (Ends){NONE, NONE};
}

static bool refuse_if_joined(Parser *parser, const Part *part, Ends left, Ends right) {
    bool together = false;
    TRY(left.last == NONE || right.first == NONE ||
        rp_onig_fold_together(parser, left.last, right.first, &together));
    if (together)
        refuse(parser, part,
               "when case is ignored, a ligature such as ß can span this group or count, which is "
               "not supported; write the letters out");
    return true;
}

static bool is_joined_over(const Parser *parser, const Part *part) {
    return is_once(part) || (!rp_onig_is_ruby(parser) && is_bare_group(parser->pattern, part));
}

/* Both engines drop {1}. Oniguruma then joins strings across (?:..), and Ruby joins the copies of a
 * string that has a count. */
static bool check_joins(Parser *parser) {
    const Pattern *pattern = parser->pattern;
    Ends *ends;
    TRY(NEW(parser->scratch, ends, pattern->parts.count + 1U));
    for (uint32_t id = 0; id < pattern->parts.count; id++) {
        const Part *part = rp_part(pattern, id);
        Span children = rp_part_children(pattern, part);
        ends[id] = ends_of(pattern, part, ends);
        if (part->kind == PART_REPEAT && part->repeat.min > 1 && rp_onig_is_ruby(parser))
            TRY(refuse_if_joined(parser, part, ends[children.items[0]], ends[children.items[0]]));
        for (uint32_t i = 1; part->kind == PART_SEQUENCE && i < children.count; i++) {
            const Part *left = rp_part(pattern, children.items[i - 1]);
            const Part *right = rp_part(pattern, children.items[i]);
            const Part *joint = is_joined_over(parser, left) ? left : right;
            TRY(!is_joined_over(parser, joint) ||
                refuse_if_joined(parser, joint, ends[children.items[i - 1]],
                                 ends[children.items[i]]));
        }
    }
    return true;
}

bool rp_onig_check_pattern(Parser *parser) {
    TRY(rp_check_no_complement_waits(parser));
    TRY(parser->items.count == parser->group.first_atom || rp_join_atoms(parser));
    TRY(check_references(parser));
    if (rp_onig_is_ruby(parser) && parser->pattern->name_of_group.count > 0)
        TRY(number_named_groups(parser));
    return check_places(parser) && check_joins(parser) &&
           (rp_onig_is_ruby(parser) ? check_absences(parser) : check_line_breaks(parser));
}
