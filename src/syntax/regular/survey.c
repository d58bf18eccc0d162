/* A part is surveyed after its children, and a call after the group that it calls. */
#include "syntax/regular/survey.h"

#include "syntax/regular/tasks.h"
#include "syntax/regular/ways.h"

typedef struct Surveying {
    Survey *survey;
    Tasks tasks;
    uint32_t part;
} Surveying;

static bool reads_group(const Part *part) {
    return part->kind == PART_BACK_REFERENCE || part->kind == PART_GROUP_TEST;
}

/* Until slots are given out, a group or name that is mentioned has the value 1. */
static void mark_mentions(Survey *survey) {
    const Pattern *pattern = survey->pattern;
    survey->part_of_group[0] = pattern->root;
    for (uint32_t id = pattern->parts.count; id-- > 0;) {
        const Part *part = rp_part(pattern, id);
        if (part->kind == PART_CAPTURE) {
            survey->shares_numbers |= survey->part_of_group[part->capture] != NONE;
            survey->part_of_group[part->capture] = id;
        } else if (reads_group(part) && part->reference.name != NONE) {
            survey->slots_of_name[part->reference.name] = 1;
        } else if (reads_group(part) && part->reference.group != 0) {
            survey->slot_of_group[part->reference.group] = 1;
        }
    }
}

/* Returns a group for which no slot is left, or NONE. */
static uint32_t give_out_slots(Survey *survey) {
    const Pattern *pattern = survey->pattern;
    Span names = SPAN_OF(pattern->name_of_group);
    for (uint32_t group = 1; group < names.count; group++)
        if (names.items[group] != NONE)
            survey->slot_of_group[group] |= survey->slots_of_name[names.items[group]];
    for (uint32_t name = 0; name < pattern->names.ends.count; name++)
        survey->slots_of_name[name] = 0;
    for (uint32_t group = 1; group <= pattern->captures; group++) {
        if (!survey->slot_of_group[group])
            continue;
        if (survey->slot_count == MOST_SLOTS)
            return group;
        survey->reader[survey->slot_count] = NONE;
        survey->slot_of_group[group] = (Slots)1 << survey->slot_count++;
        if (group < names.count && names.items[group] != NONE)
            survey->slots_of_name[names.items[group]] |= survey->slot_of_group[group];
    }
    return NONE;
}

static void note_reader(Survey *survey, uint32_t id) {
    const Part *part = rp_part(survey->pattern, id);
    for (Slots left = rp_slots_of(survey, part->reference); left; left &= left - 1) {
        uint32_t *reader = &survey->reader[rp_first_slot(left)];
        if (*reader == NONE ||
            rp_strictness(part) > rp_strictness(rp_part(survey->pattern, *reader)))
            *reader = id;
    }
}

uint32_t rp_called_part(const Survey *survey, const Part *call) {
    const Pattern *pattern = survey->pattern;
    uint32_t group = survey->part_of_group[call->reference.group];
    return call->reference.group == 0 || pattern->dialect->running.calls_capture
               ? group
               : rp_part_body(pattern, rp_part(pattern, group));
}

Slots rp_cleared_by_round(const Survey *survey, const Part *repeat) {
    const Pattern *pattern = survey->pattern;
    bool clears = pattern->dialect->running.rounds_clear_groups;
    return clears ? survey->uses[rp_part_body(pattern, repeat)].writes : 0;
}

static uint32_t as_width(uint64_t symbols) { return symbols < NONE ? (uint32_t)symbols : NONE; }

/* What is true of a choice between the children. Other kinds of part correct it. */
static Uses uses_of_any(const Survey *survey, Span children) {
    if (children.count == 0)
        return (Uses){0};
    Uses all = survey->uses[children.items[0]];
    for (uint32_t i = 1; i < children.count; i++) {
        const Uses *child = &survey->uses[children.items[i]];
        all.flow.needs |= child->flow.needs;
        all.flow.surely_writes &= child->flow.surely_writes;
        all.reads |= child->reads;
        all.writes |= child->writes;
        all.writes_in_loop |= child->writes_in_loop;
        all.undone |= child->undone;
        all.width = all.width == child->width ? all.width : NONE;
        all.may_be_empty |= child->may_be_empty;
        all.has_captures |= child->has_captures;
        all.has_references |= child->has_references;
    }
    return all;
}

static void survey_sequence(const Survey *survey, Span children, Uses *uses) {
    uses->flow = (Flow){0};
    uses->width = 0;
    uses->may_be_empty = true;
    for (uint32_t i = children.count; i-- > 0;) {
        Uses *child = &survey->uses[children.items[i]];
        uses->flow.needs = rp_live_before(child->flow, uses->flow.needs);
        uses->flow.surely_writes |= child->flow.surely_writes;
        child->onwards = uses->flow;
        uses->width = as_width((uint64_t)uses->width + child->width);
        uses->may_be_empty &= child->may_be_empty;
    }
}

static void survey_repeat(const Survey *survey, const Part *part, Uses *uses) {
    uint32_t min = part->repeat.min;
    uses->flow.needs &= ~rp_cleared_by_round(survey, part);
    uses->flow.surely_writes = min > 0 ? uses->flow.surely_writes : 0;
    uses->writes_in_loop = part->repeat.max > 1 ? uses->writes : uses->writes_in_loop;
    uses->width = min == part->repeat.max ? as_width((uint64_t)uses->width * min) : NONE;
    uses->may_be_empty |= min == 0;
}

static void survey_conditional(const Survey *survey, Span children, Uses *uses) {
    Uses branches = uses_of_any(survey, (Span){children.items + 1, children.count - 1});
    bool has_both = children.count == 3;
    uses->flow.surely_writes = has_both ? branches.flow.surely_writes : 0;
    uses->width = has_both ? branches.width : NONE;
    uses->may_be_empty = !has_both || branches.may_be_empty;
}

static Uses uses_of_call(const Survey *survey, const Part *part) {
    Uses uses = survey->uses[rp_called_part(survey, part)];
    if (!survey->pattern->dialect->running.calls_capture) {
        uses.undone |= uses.writes;
        uses.writes = uses.writes_in_loop = uses.flow.surely_writes = 0;
    }
    uses.has_references = true;
    return uses;
}

static Uses uses_of_reference(const Survey *survey, const Part *part) {
    Slots slots = rp_slots_of(survey, part->reference);
    return (Uses){.flow.needs = slots,
                  .reads = slots,
                  .width = NONE,
                  .may_be_empty = true,
                  .has_references = true};
}

static Uses find_uses(const Survey *survey, const Part *part, Span children) {
    Uses uses = uses_of_any(survey, children);
    switch (part->kind) {
    case PART_SYMBOL:
    case PART_CLASS:
    case PART_ANY:
        return (Uses){.width = 1};
    case PART_LINE_BREAK:
        return (Uses){.width = NONE};
    case PART_SEQUENCE:
        survey_sequence(survey, children, &uses);
        break;
    case PART_ALTERNATIVES:
    case PART_GROUP:
    case PART_ATOMIC:
        break;
    case PART_REPEAT:
        survey_repeat(survey, part, &uses);
        break;
    case PART_CAPTURE:
        uses.writes |= survey->slot_of_group[part->capture];
        uses.flow.surely_writes |= survey->slot_of_group[part->capture];
        uses.has_captures = true;
        break;
    case PART_ANCHOR:
        return (Uses){.may_be_empty = true};
    case PART_LOOK:
        uses.flow.surely_writes = part->look.is_negated ? 0 : uses.flow.surely_writes;
        uses.width = 0;
        uses.may_be_empty = true;
        break;
    case PART_CONDITIONAL:
        survey_conditional(survey, children, &uses);
        break;
    case PART_GROUP_TEST:
    case PART_BACK_REFERENCE:
        return uses_of_reference(survey, part);
    case PART_CALL:
        return uses_of_call(survey, part);
    case PART_INTERSECTION:
    case PART_COMPLEMENT:
    case PART_DEFINITION:
    case PART_UNSUPPORTED:
        uses.flow.surely_writes = 0;
        uses.width = NONE;
        uses.may_be_empty = true;
        break;
    }
    return uses;
}

static uint32_t attempt(void *owner) {
    Surveying *s = owner;
    Survey *survey = s->survey;
    const Part *part = rp_part(survey->pattern, s->part);
    Span children = rp_part_children(survey->pattern, part);
    bool is_ready = true;
    for (uint32_t i = children.count; i-- > 0;)
        is_ready &= rp_task_result(&s->tasks, &children.items[i]) != NONE;
    if (part->kind == PART_CALL)
        is_ready = rp_task_result(&s->tasks, &(uint32_t){rp_called_part(survey, part)}) != NONE;
    if (!is_ready)
        return NONE;
    survey->uses[s->part] = find_uses(survey, part, children);
    if (part->kind == PART_BACK_REFERENCE)
        note_reader(survey, s->part);
    return 0;
}

/* Of the tasks that wait, the latest call that has been started is on the circle. */
static uint32_t recursive_call(const Surveying *s) {
    uint32_t part = s->survey->pattern->root;
    for (uint32_t i = s->tasks.waiting.count; i-- > 0;)
        if (rp_task_is_started(&s->tasks, s->tasks.waiting.items[i], &part) &&
            rp_part(s->survey->pattern, part)->kind == PART_CALL)
            break;
    return part;
}

bool rp_survey_pattern(Pool *pool, const Pattern *pattern, Survey *survey, Refusal *refusal) {
    *survey = (Survey){.pattern = pattern};
    TRY(NEW_ZEROED(pool, survey->uses, pattern->parts.count) &&
        NEW_ALL_NONE(pool, survey->part_of_group, pattern->captures + 1U) &&
        NEW_ZEROED(pool, survey->slot_of_group, pattern->captures + 1U) &&
        NEW_ZEROED(pool, survey->slots_of_name, pattern->names.ends.count));
    mark_mentions(survey);
    uint32_t left_over = give_out_slots(survey);
    if (left_over != NONE) {
        *refusal = rp_refusal_of(pattern, survey->part_of_group[left_over],
                                 "references and conditions may mention at most 32 groups");
        return true;
    }
    Surveying s = {survey, .tasks = {pool, .key_size = sizeof s.part}};
    rp_task_result(&s.tasks, &pattern->root);
    rp_run_tasks(&s.tasks, attempt, &s, &s.part);
    if (s.tasks.is_circular)
        *refusal =
            rp_refusal_of(pattern, recursive_call(&s), "a call that recurses is not supported");
    return !rp_failed(pool->context);
}
