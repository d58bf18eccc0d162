/* Three ways through a text, all ending in the same DFA.
 *
 *  - Where every match must hold something rare, a vector filter skips to the lines that have it.
 *    It is dropped for a while if it stops too often.
 *  - Otherwise eight lanes go through a block side by side, since one step of a DFA is mostly spent
 *    waiting for the step before. A lane starts in mid-line, so it waits in a sink for its first
 *    LF, and the head of each lane is done afterwards, from where the lane before it ended.
 *  - What is left goes a byte at a time. */
#include "grep/grep.h"

#include <string.h>

enum { MAIN = LANES }; /* the held state of the text as a whole */

/* A lane notices an unknown transition only at a check, and then takes those steps again. A text is
 * read in slices, between which the clock is looked at and the filter may be tried again. */
enum { SHORT_STRIDE = 256, STEPS_BETWEEN_CHECKS = 32, SLICE = 1 << 18 };

/* The cache gets a small share of the memory limit, since the terms may take several times more. */
enum { LARGEST_CACHE = 64 << 20, CACHES_IN_MEMORY_LIMIT = 16 };

/* A stop of the filter costs as much as the lanes take for this many bytes, and each byte that it
 * hands to the DFA as much as a few. The filter earns credit for the bytes that it skips, and
 * pauses when it has none left. */
enum { STOP_COST = 120, SERIAL_COST = 5, FIRST_CREDIT = 1 << 14, MOST_CREDIT = 1 << 20 };

/* In bytes. The needles are chosen from a sample of the text. Each pause is twice as long as the
 * last, so that a filter that never pays is seldom planned again. */
enum { SHORTEST_FILTERED = 256, SAMPLE = 1 << 15, FIRST_PAUSE = 1 << 16, LONGEST_PAUSE = 1 << 24 };

/* If a search needs another root, this is a copy that shares everything else. NULL on failure. */
static const rp_language *as_used(rp_grep *grep, const rp_language *language) {
    rp_language *searched;
    if (grep->how.whole_line || !language->has_search_root)
        return language;
    if (!NEW(&grep->handle.pool, searched, 1))
        return NULL;
    *searched = *language;
    searched->root = language->search_root;
    return searched;
}

bool rp_grep_open(rp_grep *grep, Operands languages, const rp_options *options) {
    rp_context *context = grep->handle.pool.context;
    LineDfa *dfa = &grep->dfa;
    size_t share = context->options.max_memory / CACHES_IN_MEMORY_LIMIT;
    Term term;
    const rp_language **copy;
    TRY(NEW(&grep->handle.pool, copy, languages.count));
    for (uint32_t i = 0; i < languages.count; i++)
        TRY((copy[i] = as_used(grep, languages.items[i])) != NULL);
    grep->languages = (Operands){copy, languages.count};
    TRY(rp_grep_question(&grep->question, grep->languages, options, grep->how.whole_line, &term));
    dfa->question = &grep->question;
    dfa->invert = grep->how.invert;
    dfa->accepting_is_final =
        !grep->how.whole_line && !rp_term_is(&grep->question.terms, term, TERM_LOOKS);
    dfa->cache_size = share < LARGEST_CACHE ? share : LARGEST_CACHE;
    TRY(rp_line_dfa_init(dfa, term));
    dfa->held[MAIN] = dfa->start;
    grep->next_pause = FIRST_PAUSE;
    return !rp_failed(context);
}

void rp_grep_close(rp_grep *grep) {
    rp_line_dfa_close(&grep->dfa);
    if (grep->question.pool.context)
        rp_question_close(&grep->question);
}

/* ---- Selected lines ---- */

static void number_lines(rp_grep *grep, const char *end) {
    if (end > grep->numbered)
        grep->lines += rp_count_line_feeds(grep->vectors, grep->numbered, end);
}

/* Selects the line that ends at this LF. */
static void select_line(rp_grep *grep, const char *end) {
    grep->count += !grep->stopped;
    if (!grep->how.select || grep->stopped)
        return;
    const char *start = rp_line_start(grep->numbered, end);
    uint64_t earlier = start == grep->chunk ? grep->open_length : 0;
    number_lines(grep, start);
    grep->numbered = end + 1;
    rp_line line = {++grep->lines, grep->offset + (uint64_t)(start - grep->chunk) - earlier,
                    earlier, start, (size_t)(end - start)};
    grep->stopped = !grep->how.select(grep->how.user, &line);
}

/* These whole lines do not match. */
static void pass_over(rp_grep *grep, const char *text, const char *end) {
    if (grep->how.invert && !grep->how.select)
        grep->count += rp_count_line_feeds(grep->vectors, text, end);
    else if (grep->how.invert)
        for (; (text = memchr(text, '\n', (size_t)(end - text))) != NULL; text++)
            select_line(grep, text);
}

/* ---- A byte at a time ---- */

static inline bool step(LineDfa *dfa, uint32_t lane, uint32_t *state, char byte) {
    uint32_t next = rp_line_dfa_next(dfa, *state, (unsigned char)byte);
    if (next == UNKNOWN_STATE) {
        dfa->held[lane] = *state;
        TRY(rp_line_dfa_learn(dfa, lane, (unsigned char)byte));
        next = rp_line_dfa_next(dfa, dfa->held[lane], (unsigned char)byte);
    }
    *state = next;
    return true;
}

/* Reads up to `end`, before which there is no LF. */
static bool read_within_line(LineDfa *dfa, const char *text, const char *end) {
    uint32_t state = dfa->held[MAIN];
    for (uint32_t last_sink = dfa->matched; text < end && state > last_sink; text++)
        TRY(step(dfa, MAIN, &state, *text));
    dfa->held[MAIN] = state;
    return true;
}

/* Reads through the next LF, or up to `end` if there is none. */
static bool read_line(rp_grep *grep, const char **text, const char *end) {
    LineDfa *dfa = &grep->dfa;
    const char *line_feed = memchr(*text, '\n', (size_t)(end - *text));
    TRY(read_within_line(dfa, *text, line_feed ? line_feed : end));
    *text = line_feed ? line_feed + 1 : end;
    if (line_feed) {
        uint32_t state = dfa->held[MAIN];
        TRY(step(dfa, MAIN, &state, '\n'));
        if (state == dfa->selected)
            select_line(grep, line_feed);
        dfa->held[MAIN] = dfa->start;
    }
    return true;
}

/* ---- Lanes ---- */

/* Inlined, the lanes would lose their registers to the code around them. */
#if defined(__GNUC__)
#define NEVER_INLINE __attribute__((noinline))
#else
#define NEVER_INLINE
#endif

#define FOR_ALL_LANES(DO) DO(0) DO(1) DO(2) DO(3) DO(4) DO(5) DO(6) DO(7)

/* Takes some steps in every lane, from the held states. With a constant stride, all addresses come
 * from two registers. */
static inline void advance_lanes(const LineDfa *dfa, const unsigned char *text, size_t stride,
                                 uint8_t *marks, uint32_t reached[LANES]) {
#define LOAD(lane) size_t state##lane = dfa->held[lane];
#define ADVANCE(lane)                                                                              \
    state##lane = dfa->columns[text[i + (lane)*stride]][state##lane];                              \
    marks[i + (size_t)(lane)*MARKS_STRIDE] = (uint8_t)state##lane;
#define REPORT(lane) reached[lane] = (uint32_t)state##lane;
    FOR_ALL_LANES(LOAD)
    for (size_t i = 0; i < STEPS_BETWEEN_CHECKS; i++) {
        FOR_ALL_LANES(ADVANCE)
    }
    FOR_ALL_LANES(REPORT)
}

static NEVER_INLINE void advance_long_lanes(const LineDfa *dfa, const char *text, uint8_t *marks,
                                            uint32_t reached[LANES]) {
    advance_lanes(dfa, (const unsigned char *)text, LONG_STRIDE, marks, reached);
}

static NEVER_INLINE void advance_short_lanes(const LineDfa *dfa, const char *text, uint8_t *marks,
                                             uint32_t reached[LANES]) {
    advance_lanes(dfa, (const unsigned char *)text, SHORT_STRIDE, marks, reached);
}

/* A lane that met an unknown transition takes its steps again, learning as it goes. */
static bool retrace(rp_grep *grep, uint32_t lane, const char *text, uint8_t *marks) {
    uint32_t state = grep->dfa.held[lane];
    for (size_t i = 0; i < STEPS_BETWEEN_CHECKS; i++) {
        TRY(step(&grep->dfa, lane, &state, text[i]));
        marks[i] = (uint8_t)state;
    }
    grep->dfa.held[lane] = state;
    return true;
}

static bool run_lanes(rp_grep *grep, const char *text, size_t stride) {
    LineDfa *dfa = &grep->dfa;
    for (uint32_t lane = 0; lane < LANES; lane++)
        dfa->held[lane] = dfa->failed;
    for (size_t at = 0; at < stride; at += STEPS_BETWEEN_CHECKS) {
        uint32_t reached[LANES];
        bool is_stuck = false;
        (stride == LONG_STRIDE ? advance_long_lanes
                               : advance_short_lanes)(dfa, text + at, grep->marks + at, reached);
        /* Learning may renumber states, so every lane's state is held before any lane learns. */
        for (uint32_t lane = 0; lane < LANES; lane++) {
            if (reached[lane] == UNKNOWN_STATE)
                is_stuck = true;
            else
                dfa->held[lane] = reached[lane];
        }
        for (uint32_t lane = 0; is_stuck && lane < LANES; lane++)
            if (reached[lane] == UNKNOWN_STATE)
                TRY(retrace(grep, lane, text + lane * stride + at,
                            grep->marks + (size_t)lane * MARKS_STRIDE + at));
    }
    return true;
}

static uint32_t count_marks(const uint8_t *marks) {
    uint8_t count = 0;
    for (size_t i = 0; i < SHORT_STRIDE / 2; i++)
        count += marks[i] & 1;
    return count;
}

static void select_marked(rp_grep *grep, const uint8_t *marks, const char *text, size_t stride) {
    for (size_t at = 0; at < stride; at += SHORT_STRIDE / 2) {
        uint32_t count = count_marks(marks + at);
        if (!grep->how.select)
            grep->count += count;
        else
            for (size_t i = at; count > 0; i++)
                if (marks[i] & 1) {
                    select_line(grep, text + i);
                    count--;
                }
    }
}

static bool read_block(rp_grep *grep, const char *text, size_t stride) {
    LineDfa *dfa = &grep->dfa;
    TRY(run_lanes(grep, text, stride));
    for (uint32_t lane = 0; lane < LANES; lane++, text += stride) {
        uint8_t *marks = grep->marks + (size_t)lane * MARKS_STRIDE;
        const char *rest = text;
        TRY(read_line(grep, &rest, text + stride));
        if (rest[-1] != '\n')
            continue;
        marks[rest - 1 - text] = 0;
        select_marked(grep, marks, text, stride);
        dfa->held[MAIN] = dfa->held[lane];
    }
    return true;
}

static bool read_unfiltered(rp_grep *grep, const char *text, const char *end) {
    while (text < end && !grep->stopped) {
        size_t left = (size_t)(end - text);
        size_t stride = left >= LANES * LONG_STRIDE ? LONG_STRIDE : SHORT_STRIDE;
        /* Within one long line the lanes would only wait. */
        if (left < LANES * stride || !memchr(text, '\n', LANES / 2 * stride)) {
            TRY(read_line(grep, &text, end));
            continue;
        }
        TRY(read_block(grep, text, stride));
        text += LANES * stride;
    }
    return true;
}

/* ---- The filter ---- */

static void pause_filter(rp_grep *grep) {
    grep->filter.count = 0;
    grep->until_filter = grep->next_pause;
    grep->next_pause *= grep->next_pause < LONGEST_PAUSE ? 2 : 1;
}

static bool plan_filter(rp_grep *grep, const char *text, size_t length) {
    if (!grep->knows_vectors)
        grep->vectors = rp_widest_vectors();
    grep->knows_vectors = true;
    grep->credit = FIRST_CREDIT;
    TRY(rp_choose_filter(grep->languages, (String){text, length < SAMPLE ? length : SAMPLE},
                         &grep->filter));
    if (grep->filter.count == 0)
        grep->until_filter = UINT64_MAX;
    else if (grep->filter.chance * STOP_COST > 1)
        pause_filter(grep);
    return true;
}

/* Reads some whole lines, and leaves the rest to the DFA. */
static bool read_filtered(rp_grep *grep, const char **rest, const char *end) {
    const char *limit = end - FILTER_REACH;
    const char *text = *rest;
    /* The more needles there are, the slower the filter is, and the less a skipped byte saves. */
    int64_t saved_share = MOST_NEEDLES + 2 - (int64_t)grep->filter.count;
    TRY(read_line(grep, &text, end));
    while (text < limit && !grep->stopped && grep->credit > 0) {
        const char *found = rp_filter_find(&grep->filter, grep->vectors, text, limit);
        const char *line = rp_line_start(text, found < limit ? found : limit);
        pass_over(grep, text, line);
        grep->credit += (line - text) * saved_share / (MOST_NEEDLES + 2);
        text = line;
        if (found >= limit)
            break;
        TRY(read_line(grep, &text, end));
        grep->credit -= STOP_COST + (SERIAL_COST - 1) * (found - line);
    }
    if (grep->credit <= 0)
        pause_filter(grep);
    if (grep->credit > MOST_CREDIT) {
        grep->credit = MOST_CREDIT;
        grep->next_pause = FIRST_PAUSE;
    }
    *rest = text;
    return true;
}

static bool read_slice(rp_grep *grep, const char *text, size_t length) {
    const char *end = text + length;
    if (grep->filter.count == 0 && grep->until_filter == 0 && length >= SHORTEST_FILTERED)
        TRY(plan_filter(grep, text, length));
    if (grep->filter.count > 0 && length >= SHORTEST_FILTERED)
        TRY(read_filtered(grep, &text, end));
    grep->until_filter -= grep->until_filter < length ? grep->until_filter : length;
    return read_unfiltered(grep, text, end) && rp_tick(grep->handle.pool.context, length / 8);
}

bool rp_grep_read(rp_grep *grep, String chunk) {
    if (chunk.length == 0 || grep->stopped)
        return true;
    const char *end = chunk.text + chunk.length;
    grep->chunk = grep->numbered = chunk.text;
    for (size_t at = 0; at < chunk.length && !grep->stopped; at += SLICE)
        TRY(read_slice(grep, chunk.text + at,
                       chunk.length - at < SLICE ? chunk.length - at : SLICE));
    if (!grep->how.select) {
        grep->open_length = end[-1] != '\n'; /* all that counting needs to know */
        return true;
    }
    const char *open = rp_line_start(grep->numbered, end);
    number_lines(grep, open);
    grep->open_length = (open == chunk.text ? grep->open_length : 0) + (uint64_t)(end - open);
    grep->offset += chunk.length;
    return true;
}

bool rp_grep_end_text(rp_grep *grep, uint64_t *count) {
    TRY(grep->open_length == 0 || rp_grep_read(grep, (String){"\n", 1}));
    *count = grep->count;
    grep->count = grep->offset = grep->open_length = grep->lines = 0;
    grep->stopped = false;
    grep->dfa.held[MAIN] = grep->dfa.start;
    return true;
}
