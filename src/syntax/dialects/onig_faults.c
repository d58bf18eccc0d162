/* Where Ruby or Oniguruma would not run a pattern as it is written. What they do there depends on
 * how they compile it, so it is refused. One pass upwards works out a few facts about each part,
 * and each fault is a test of those. */
#include "syntax/dialects/onig_parts.h"

typedef enum Emptiness { NEVER_EMPTY, EMPTY_IN_PLACES, EMPTY_ANYWHERE } Emptiness;

typedef struct Facts {
    uint32_t first_letter, last_letter; /* of a string in which case is ignored, or NONE */
    Emptiness emptiness;
    bool starts_with_break, ends_in_loop;
    bool has_group_inside;
    bool is_empty_by_boundary; /* a way in which it is empty has \b or \B */
    uint32_t length;           /* NONE if it varies */
    bool has_varying_branch;   /* even each outermost alternative has no one length */
} Facts;

typedef struct Survey {
    Parser *parser;
    const Pattern *pattern;
    Facts *facts;
    uint32_t *part_of_group; /* NONE until the group has ended */
    bool has_calls;
} Survey;

/* ---- Facts ---- */

static Emptiness emptiness_of_children(const Survey *survey, const Part *part) {
    Span children = rp_part_children(survey->pattern, part);
    bool needs_all = part->kind == PART_SEQUENCE || part->kind == PART_INTERSECTION;
    Emptiness result = needs_all ? EMPTY_ANYWHERE : NEVER_EMPTY;
    for (uint32_t i = 0; i < children.count; i++) {
        Emptiness child = survey->facts[children.items[i]].emptiness;
        if (needs_all ? child < result : child > result)
            result = child;
    }
    return result;
}

static Emptiness emptiness_of_call(const Survey *survey, Reference call) {
    uint32_t group =
        call.name == NONE ? call.group : survey->parser->group_of_name.items[call.name];
    uint32_t called = group <= survey->parser->captures ? survey->part_of_group[group] : NONE;
    return called == NONE ? EMPTY_IN_PLACES : survey->facts[called].emptiness;
}

/* A back-reference is as empty in one place as in another, so it need not count. */
static Emptiness emptiness_of(const Survey *survey, const Part *part) {
    if (part->kind == PART_CALL)
        return emptiness_of_call(survey, part->reference);
    if (part->kind == PART_COMPLEMENT)
        return emptiness_of_children(survey, part) == NEVER_EMPTY ? EMPTY_ANYWHERE
                                                                  : EMPTY_IN_PLACES;
    if (part->kind == PART_ANCHOR || part->kind == PART_LOOK || part->kind == PART_CONDITIONAL)
        return EMPTY_IN_PLACES;
    bool is_optional = part->kind == PART_REPEAT && part->repeat.min == 0;
    Emptiness result = is_optional ? EMPTY_ANYWHERE : emptiness_of_children(survey, part);
    return result == EMPTY_ANYWHERE && rp_onig_commits(survey->pattern, part) ? EMPTY_IN_PLACES
                                                                              : result;
}

static uint32_t length_of(const Survey *survey, const Part *part) {
    Span children = rp_part_children(survey->pattern, part);
    if (part->kind == PART_LOOK || children.count == 0)
        return part->kind == PART_SYMBOL || part->kind == PART_CLASS;
    uint64_t length = survey->facts[children.items[0]].length;
    for (uint32_t i = 1; i < children.count && length < NONE; i++) {
        uint32_t next = survey->facts[children.items[i]].length;
        length = part->kind == PART_SEQUENCE ? length + next : next == length ? length : NONE;
    }
    if (part->kind == PART_REPEAT)
        length = part->repeat.min == part->repeat.max ? length * part->repeat.min : NONE;
    return length < NONE ? (uint32_t)length : NONE;
}

static bool is_greedy_loop(const Part *part) {
    return part->kind == PART_REPEAT && part->repeat.max == UNBOUNDED && part->repeat.greed != LAZY;
}

static bool starts_as_its_first_child(const Part *part) {
    return part->kind == PART_SEQUENCE || part->kind == PART_GROUP || part->kind == PART_CAPTURE ||
           part->kind == PART_ATOMIC || (part->kind == PART_REPEAT && part->repeat.min > 0) ||
           (part->kind == PART_LOOK && !part->look.is_behind && !part->look.is_negated);
}

/* The facts that hold of a part if they do of any child. */
static void gather(const Survey *survey, const Part *part, Facts *facts) {
    Span children = rp_part_children(survey->pattern, part);
    bool is_split = part->kind == PART_ALTERNATIVES || rp_onig_is_bare_group(survey->pattern, part);
    facts->has_varying_branch = !is_split && facts->length == NONE;
    facts->is_empty_by_boundary = part->kind == PART_ANCHOR && (part->anchor == ANCHOR_BOUNDARY ||
                                                                part->anchor == ANCHOR_NO_BOUNDARY);
    for (uint32_t i = 0; i < children.count; i++) {
        const Facts *child = &survey->facts[children.items[i]];
        bool is_group = rp_part(survey->pattern, children.items[i])->kind == PART_CAPTURE;
        facts->has_group_inside |= is_group || child->has_group_inside;
        facts->is_empty_by_boundary |=
            child->is_empty_by_boundary && facts->emptiness != NEVER_EMPTY;
        facts->has_varying_branch |=
            is_split &&
            (part->kind == PART_GROUP ? child->has_varying_branch : child->length == NONE);
    }
}

static Facts facts_of(const Survey *survey, const Part *part) {
    Span children = rp_part_children(survey->pattern, part);
    Facts facts = {NONE,
                   NONE,
                   emptiness_of(survey, part),
                   part->kind == PART_LINE_BREAK,
                   .ends_in_loop = is_greedy_loop(part),
                   .length = length_of(survey, part)};
    if (part->kind == PART_SYMBOL && (part->flags & FLAG_IGNORE_CASE))
        facts.first_letter = facts.last_letter = part->symbol;
    gather(survey, part, &facts);
    if (children.count == 0)
        return facts;
    const Facts *first = &survey->facts[children.items[0]];
    const Facts *last = &survey->facts[children.items[children.count - 1]];
    facts.starts_with_break = first->starts_with_break && starts_as_its_first_child(part);
    facts.ends_in_loop |= last->ends_in_loop;
    /* The first alternative of a stretch of ligatures is its letters. */
    bool is_stretch =
        part->is_spelt_out && (part->kind == PART_GROUP || part->kind == PART_ALTERNATIVES);
    if (part->kind == PART_SEQUENCE || is_stretch || rp_onig_is_once(part) ||
        rp_onig_is_bare_group(survey->pattern, part)) {
        facts.first_letter = first->first_letter;
        facts.last_letter = (part->kind == PART_SEQUENCE ? last : first)->last_letter;
    }
    return facts;
}

static const Facts *body_facts(const Survey *survey, const Part *part) {
    return &survey->facts[rp_part_body(survey->pattern, part)];
}

/* ---- Faults of one part ---- */

static const char loses_line_feed[] =
    "Oniguruma 6.9.8 misses \\n where \\R starts or follows a loop, which "
    "is not supported; write (?>\\r\\n|[\\n\\r])";

static const char *why_not_in_either(const Survey *survey, const Part *part, unsigned within) {
    /* The engines hide the text after a look-behind, or after what an absent operator has allowed,
     * from some parts and not from others. */
    bool reads_on = rp_onig_commits(survey->pattern, part) || part->kind == PART_BACK_REFERENCE ||
                    part->kind == PART_CALL;
    if ((within & IN_ANY_BEHIND) && reads_on)
        return "in a look-behind, this is not supported";
    if ((within & IN_ABSENT) && (reads_on || part->kind == PART_ANCHOR || part->kind == PART_LOOK))
        return "inside (?~..), this is not supported";
    /* An empty round ends a loop short of its minimum, unless the loop was small enough to copy. */
    if (part->kind == PART_REPEAT && part->repeat.min > 1 &&
        body_facts(survey, part)->emptiness == EMPTY_IN_PLACES)
        return "in this dialect, a count of 2 or more is not supported on what can be empty only "
               "in some places";
    return NULL;
}

static bool is_one_choice(const Pattern *pattern, uint32_t id) {
    const Part *part = rp_part(pattern, id);
    while (rp_onig_is_bare_group(pattern, part) || rp_onig_is_once(part) ||
           (part->kind == PART_GROUP && part->is_spelt_out))
        part = rp_part(pattern, rp_part_body(pattern, part));
    return part->kind == PART_ALTERNATIVES;
}

/* In Ruby, an empty round fails if a group in it was last empty somewhere else. That loses words if
 * the round is one that the loop needs. */
static bool needs_a_failing_round(const Survey *survey, const Part *part, unsigned within) {
    if (part->kind != PART_REPEAT || part->repeat.min == 0 || part->repeat.max <= 1 ||
        body_facts(survey, part)->emptiness == NEVER_EMPTY)
        return false;
    if ((within & IN_LOOP) || survey->has_calls)
        return survey->facts[part - survey->pattern->parts.items].has_group_inside;
    return part->repeat.min > 1 && body_facts(survey, part)->has_group_inside;
}

static const char *why_not_in_ruby(const Survey *survey, const Part *part, unsigned within) {
    const Pattern *pattern = survey->pattern;
    if (needs_a_failing_round(survey, part, within))
        return "Ruby can miss matches where a repeat of what can be empty has a group in it, which "
               "is not supported; write (?:..) for the group";
    if (part->kind == PART_CONDITIONAL && part->child_count == 2 &&
        is_one_choice(pattern, rp_part_children(pattern, part).items[1]))
        return "Ruby takes the alternatives in this one branch for two branches; add a | before "
               "the conditional's )";
    if (rp_onig_is_absence(pattern, part) && body_facts(survey, part)->emptiness != NEVER_EMPTY)
        return "in ruby, (?~..) is not supported around what can be empty";
    return NULL;
}

/* Is it by number, to a group that cannot have captured yet? */
static bool refers_ahead(const Survey *survey, const Part *part, unsigned within) {
    return part->kind == PART_BACK_REFERENCE && part->reference.name == NONE &&
           !(within & IN_LOOP) && !survey->has_calls &&
           survey->part_of_group[part->reference.group] == NONE;
}

static const char *why_not_in_oniguruma(const Survey *survey, const Part *part, unsigned within) {
    if (refers_ahead(survey, part, within))
        return "this refers to a group that has not ended, so it never matches" ABOUT_END_PATTERNS;
    if (part->kind == PART_CONDITIONAL && part->child_count == 2)
        return "in a search, Oniguruma 6.9.8 takes a conditional with one branch to be empty, "
               "which is not supported; add a | before its )";
    /* To see whether a loop may go on or stop, it takes \R to start with \r. */
    if (is_greedy_loop(part) && body_facts(survey, part)->starts_with_break)
        return loses_line_feed;
    if (part->kind == PART_LOOK && part->look.is_behind &&
        body_facts(survey, part)->has_varying_branch &&
        body_facts(survey, part)->is_empty_by_boundary)
        return "at the start of the text, Oniguruma misjudges \\b and \\B in a look-behind that "
               "varies in length and can be empty, which is not supported";
    if ((within & IN_ANY_BEHIND) && part->kind == PART_LOOK && part->look.is_negated &&
        body_facts(survey, part)->emptiness == EMPTY_ANYWHERE)
        return "this never holds, which Oniguruma can overlook in another look-behind";
    return NULL;
}

/* ---- Faults where two parts meet ---- */

static void refuse(const Survey *survey, const Part *part, const char *why) {
    Refusal *refusal = &survey->parser->pattern->refusal;
    if (why && !refusal->why)
        *refusal = (Refusal){why, rp_pattern_place(survey->pattern, part->sign)};
}

static bool check_join(const Survey *survey, const Part *joint, const Facts *left,
                       const Facts *right) {
    bool together = false;
    TRY(left->last_letter == NONE || right->first_letter == NONE ||
        rp_onig_fold_together(survey->parser, left->last_letter, right->first_letter, &together));
    if (together)
        refuse(survey, joint,
               "when case is ignored, a ligature such as ß can span this group or count, which is "
               "not supported; write the letters out");
    return true;
}

/* Both engines join strings across {1}, and Oniguruma across (?:..) too. */
static bool is_joint(const Survey *survey, const Part *part) {
    return rp_onig_is_once(part) ||
           (!rp_onig_is_ruby(survey->parser) && rp_onig_is_bare_group(survey->pattern, part));
}

static bool check_neighbours(const Survey *survey, uint32_t left, uint32_t right) {
    const Facts *facts = survey->facts;
    const Part *later = rp_part(survey->pattern, right);
    const Part *joint = is_joint(survey, later) ? later : rp_part(survey->pattern, left);
    if (!rp_onig_is_ruby(survey->parser) && facts[left].ends_in_loop &&
        facts[right].starts_with_break)
        refuse(survey, later, loses_line_feed);
    return !is_joint(survey, joint) || check_join(survey, joint, &facts[left], &facts[right]);
}

static bool check_part(const Survey *survey, const Part *part, unsigned within) {
    bool is_ruby = rp_onig_is_ruby(survey->parser);
    refuse(survey, part,
           is_ruby ? why_not_in_ruby(survey, part, within)
                   : why_not_in_oniguruma(survey, part, within));
    refuse(survey, part, why_not_in_either(survey, part, within));
    Span children = rp_part_children(survey->pattern, part);
    for (uint32_t i = 1; part->kind == PART_SEQUENCE && i < children.count; i++)
        TRY(check_neighbours(survey, children.items[i - 1], children.items[i]));
    /* Ruby joins the copies of a string that has a count. */
    return !is_ruby || part->kind != PART_REPEAT || part->repeat.min <= 1 ||
           check_join(survey, part, body_facts(survey, part), body_facts(survey, part));
}

bool rp_onig_refuse_faults(Parser *parser, const uint8_t *within) {
    const Pattern *pattern = parser->pattern;
    Survey survey = {.parser = parser, .pattern = pattern};
    TRY(NEW(parser->scratch, survey.facts, pattern->parts.count + 1U));
    TRY(NEW_ALL_NONE(parser->scratch, survey.part_of_group, parser->captures + 1U));
    for (uint32_t i = 0; i < parser->references.count; i++)
        survey.has_calls |= rp_part(pattern, parser->references.items[i])->kind == PART_CALL;
    for (uint32_t id = 0; id < pattern->parts.count && !pattern->refusal.why; id++) {
        const Part *part = rp_part(pattern, id);
        survey.facts[id] = facts_of(&survey, part);
        if (part->kind == PART_CAPTURE)
            survey.part_of_group[part->capture] = id;
        TRY(check_part(&survey, part, within[id]) && rp_tick(parser->scratch->context, 4));
    }
    return true;
}
