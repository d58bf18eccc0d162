/* Part of reprove.h: searching text for lines. */

/* Selects the lines of a text that contain a match, in bounded memory. The text is fed in chunks of
 * any size. Lines end at LF, which is not part of them, and each is the whole input for anchors and
 * look-around. Unless the language is over bytes, whatever is not valid UTF-8 is read as U+FFFD. */
typedef struct rp_grep rp_grep;

/* A line is reported during the call that ends it. Text is never kept between calls, so a caller
 * that wants whole lines keeps what follows the last LF of each chunk. */
typedef struct rp_line {
    uint64_t number;  /* from 1 */
    uint64_t offset;  /* bytes before the line */
    uint64_t earlier; /* bytes of the line that came in earlier chunks */
    const char *text; /* the rest of it, within this chunk */
    size_t length;
} rp_line;

typedef struct rp_grep_options {
    size_t size;
    bool whole_line; /* the line must match in full */
    bool invert;     /* select the other lines */
    /* Receives each selected line, and must not call into the context. Return false to ignore the
     * rest of the text. Without it, lines are only counted, which is faster. */
    bool (*select)(void *user, const rp_line *line);
    void *user;
} rp_grep_options;
#define RP_GREP_OPTIONS_INIT RP_INIT(rp_grep_options)

/* Searches for the union of one or more languages. They must outlive the search and have no named
 * symbols. Of `options`, it takes the alphabet and no proof. */
RP_API rp_status rp_grep_new(rp_context *context, const rp_language *const *languages, size_t count,
                             const rp_grep_options *how, const rp_options *options, rp_grep **grep);

/* Once this or rp_grep_finish has failed, the search can only be freed. */
RP_API rp_status rp_grep_feed(rp_grep *grep, const char *text, size_t length);

/* Ends the text, whose last line need not end in LF, and gives the number of lines selected, if
 * `count` is not NULL. The search is then ready for another text. */
RP_API rp_status rp_grep_finish(rp_grep *grep, uint64_t *count);
RP_API void rp_grep_free(rp_grep *grep);
