/* The state of the walk in write.c, which gaps.c and repeats.c share. */
#ifndef RP_PORT_WRITER_H
#define RP_PORT_WRITER_H

#include "port/draft.h"

/* A part whose children are being written. */
typedef struct Frame {
    uint32_t id, next;
    uint32_t start; /* in the draft's text */
    uint32_t scope_length, scope_depth;
    String between, closer;
} Frame;

typedef struct Writer {
    Draft *d;
    VECTOR(Frame) frames;
    uint32_t at; /* how much of the source has been dealt with */
} Writer;

static inline void put(Writer *w, String text) {
    (void)rp_text_append(&w->d->pool, &w->d->text, text.text, text.length);
}

static inline void pass(Writer *w, uint32_t offset) { w->at = offset > w->at ? offset : w->at; }

static inline bool reads_as_kind(Draft *d, String text, PartKind kind) {
    const Part *part = rp_probe(d, text);
    return part && part->kind == kind;
}

static inline String lacks(Draft *d, const char *what) {
    return FILL(d, "%1 has no %2", rp_target_name(d), rp_string_of(what));
}

/* A POSIX group always captures, which the check then finds. */
static inline String plain_opener(const Draft *d) {
    return d->porter->target->printing.notation == NOTATION_POSIX ? LITERAL("(") : LITERAL("(?:");
}

static inline void widen_scope(Draft *d, String text, uint32_t groups) {
    (void)rp_text_append(&d->pool, &d->scope, text.text, text.length);
    d->scope_depth += groups;
}

static inline String written_since(Writer *w, uint32_t start) {
    return FILL(w->d, "%1", rp_string_after(TEXT_OF(w->d->text), start));
}

/* Deals with the source's text up to this offset, which belongs to no part. In gaps.c. */
void rp_write_gap(Writer *w, uint32_t end);

/* The same for the text before a branch, whose | becomes `bar`. */
void rp_write_bar(Writer *w, const Part *next, String bar);

/* Adds the quantifier to a body that has been written. In repeats.c. */
void rp_finish_repeat(Writer *w, const Frame *frame);

#endif
