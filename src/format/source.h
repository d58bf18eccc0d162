/* A text file as people really save it. Every reader of lines starts here, so that none need know
 * about byte-order marks, UTF-16 or line endings. */
#ifndef RP_FORMAT_SOURCE_H
#define RP_FORMAT_SOURCE_H

#include "alphabet/ranges.h"
#include "base/text.h"

typedef struct Source {
    rp_context *context;
    String text; /* valid UTF-8, unless bytes were asked for */
    char line_break;
    size_t at;   /* where the next line starts */
    size_t line; /* the number of the line last read */
    String last; /* that line */
} Source;

/* The text points into `data` or into `pool`. */
bool rp_source_open(Source *source, Pool *pool, String data, bool bytes);

/* For a format that is never read as bytes. */
bool rp_source_open_unicode(Source *source, Pool *pool, String data);

/* Reads a line into `last`, without its ending. False at the end of the file. */
bool rp_source_next_line(Source *source);

/* The place of a part of the line last read. */
static inline Place rp_source_place(const Source *source, String part) {
    return (Place){source->last.text, source->last.length, source->line,
                   (size_t)(part.text - source->last.text), part.length};
}

#endif
