/* Choosing the target's flags. They start as those that mean what the source's do. Then each letter
 * in turn is added or taken away, and stays so if the draft is better for it. That is how Python
 * gets its flag a for a pattern from JavaScript, without anything here knowing of either. */
#include "port/draft.h"

enum {
    /* These mean the same in every dialect that has them. */
    COMMON_FLAGS = FLAG_IGNORE_CASE | FLAG_MULTILINE | FLAG_DOT_ALL | FLAG_SPACED,
    /* These change only how a pattern is written, so nothing is gained by trying them. */
    UNTRIED_FLAGS =
        FLAG_SPACED | FLAG_SPACED_CLASSES | FLAG_NO_CAPTURE | FLAG_UNGREEDY | FLAG_NO_EFFECT
};

static FlagLetters toggled(const Dialect *dialect, FlagLetters letters, char letter) {
    FlagLetters result = {{0}};
    size_t count = 0;
    for (const FlagLetter *known = dialect->flags; known->letter; known++)
        if ((strchr(letters.text, known->letter) != NULL) != (known->letter == letter))
            result.text[count++] = known->letter;
    return result;
}

FlagLetters rp_letters_of(const Dialect *dialect, unsigned flags, bool bytes) {
    FlagLetters letters = {{0}};
    unsigned given =
        FLAG_NO_EFFECT | dialect->implied_flags | (bytes ? dialect->implied_over_bytes : 0);
    for (const FlagLetter *known = dialect->flags; known->letter; known++)
        if ((known->flag & ~given) && !(known->flag & ~flags)) {
            letters = toggled(dialect, letters, known->letter);
            given |= known->flag;
        }
    return letters;
}

/* The flags whose effect is to be spelt out instead. */
static unsigned spelt_flags(unsigned ways) { return ways & WAY_CASED ? FLAG_IGNORE_CASE : 0U; }

/* Those that are in force at the start, unless the target can read the text that sets them. */
static unsigned flags_to_give(const Porter *porter, unsigned ways) {
    const Pattern *source = porter->source;
    const Part *root = rp_part(source, source->root);
    Pattern leader = {.pool = porter->pool};
    String text = rp_pattern_text(source, (Extent){0, root->extent.start});
    bool is_kept = !(ways & WAY_AFRESH) &&
                   rp_read_quietly(&leader, text, porter->asked.target_dialect, "", source->bytes);
    return (is_kept ? source->flags : root->flags) & ~spelt_flags(ways);
}

static FlagLetters first_letters(const Porter *porter, unsigned ways) {
    const Dialect *target = porter->target;
    unsigned flags = flags_to_give(porter, ways);
    FlagLetters letters =
        rp_letters_of(target, target == porter->source->dialect ? flags : flags & COMMON_FLAGS,
                      porter->source->bytes);
    char needed = rp_needed_letter(target);
    return needed && !strchr(letters.text, needed) ? toggled(target, letters, needed) : letters;
}

/* In characters of the pattern. A change costs more than its length, since someone has to review
 * it. A new flag must spare more than one small change, and one that the author chose is given up
 * only for a clear gain. */
static uint64_t cost_of(const Draft *d, FlagLetters first) {
    enum { CHANGE = 4, COMMON_FLAG = 12, OTHER_FLAG = 6, OTHER_SYMBOLS = 1000 };
    uint64_t cost =
        ((uint64_t)d->obstacle_count << 31) + d->text.count + CHANGE * (uint64_t)d->changes.count;
    for (const FlagLetter *known = d->porter->target->flags; known->letter; known++)
        if (!strchr(first.text, known->letter) != !strchr(d->letters.text, known->letter))
            cost += known->flag & COMMON_FLAGS ? COMMON_FLAG : OTHER_FLAG;
    /* Units are right for a source that reads them. For any other, an empty match could split a
     * character. */
    bool splits = d->porter->shapes[d->source->root].shortest == 0 && rp_pattern_looks(d->source);
    if (d->source->over_units ? !d->over_units : d->over_units && splits)
        cost += OTHER_SYMBOLS;
    return cost;
}

static bool is_perfect(const Draft *d, FlagLetters first) {
    return d->changes.count == 0 && cost_of(d, first) == d->text.count;
}

/* For a target whose users have nowhere else to put flags. */
static bool move_flags_inside(Draft *d) {
    if (!d->porter->target->demands.has_inline_flags || !d->letters.text[0])
        return true;
    String text = FILL(d, "(?%1)%2", rp_string_of(d->letters.text), TEXT_OF(d->text));
    Pattern result = {.pool = &d->pool};
    if (rp_read_quietly(&result, text, d->porter->asked.target_dialect, "", d->source->bytes)) {
        d->inline_letters = d->letters;
        d->letters = (FlagLetters){{0}};
        d->result = result;
        d->text = (Text){0};
        TRY(rp_text_append(&d->pool, &d->text, text.text, text.length));
    }
    return !rp_failed(d->pool.context);
}

Draft *rp_best_draft(const Porter *porter, unsigned ways) {
    const Dialect *target = porter->target;
    FlagLetters first = first_letters(porter, ways);
    unsigned untried = UNTRIED_FLAGS | spelt_flags(ways);
    Draft *best = rp_write_draft(porter, first, ways);
    /* The flags that choose the alphabet come first, since the others depend on them. */
    for (unsigned turn = 0; turn < 2; turn++)
        for (const FlagLetter *known = target->flags; best && known->letter; known++) {
            if ((known->flag & untried) || known->letter == rp_needed_letter(target) ||
                ((known->flag & COMMON_FLAGS) != 0) != turn || is_perfect(best, first))
                continue;
            Draft *other =
                rp_write_draft(porter, toggled(target, best->letters, known->letter), ways);
            bool is_better = !other || cost_of(other, first) < cost_of(best, first);
            rp_draft_free(is_better ? best : other);
            best = is_better ? other : best;
        }
    if (!best || move_flags_inside(best))
        return best;
    rp_draft_free(best);
    return NULL;
}

String rp_why_flags_differ(Draft *d) {
    const Pattern *source = d->source;
    FlagLetters old = rp_letters_of(source->dialect, source->flags, source->bytes);
    if (d->inline_letters.text[0])
        return FILL(d, "%1 takes its flags inside the pattern", rp_target_name(d));
    if (strlen(old.text) != strlen(d->letters.text) ||
        strspn(old.text, d->letters.text) != strlen(old.text))
        return FILL(d, "with these flags, %1 needs the fewest changes", rp_target_name(d));
    return NO_SPELLING;
}
