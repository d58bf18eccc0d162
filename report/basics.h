/* What every file of report/ uses. Start reading at job.h. */
#ifndef RP_REPORT_BASICS_H
#define RP_REPORT_BASICS_H

#include <reprove_ask.h>
#include <string.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#define TRY(call)                                                                                  \
    do {                                                                                           \
        if (!(call))                                                                               \
            return false;                                                                          \
    } while (0)

#if defined(__GNUC__)
#define PRINTF_LIKE(index) __attribute__((format(printf, index, (index) + 1)))
#else
#define PRINTF_LIKE(index)
#endif

typedef struct String {
    const char *text;
    size_t length;
} String;

static inline String string_of(const char *text) { return (String){text, strlen(text)}; }

/* The string must have a NUL after it. */
static inline bool holds_nul(String string) { return strlen(string.text) != string.length; }

/* Whether the name of a file stands for standard input or output. It may be NULL. */
static inline bool is_dash(const char *name) { return name && strcmp(name, "-") == 0; }

/* Controls, and what hides or reorders text. These are always escaped. */
static inline bool steers_terminals(uint32_t c) {
    return c < 0x20 || (c >= 0x7F && c < 0xA0) || (c >= 0x200B && c <= 0x200F) ||
           (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069) || c == 0xFEFF;
}

/* Copies a caller's options, which may be NULL or from another version of the header. False if they
 * have no size, or use a field that this version lacks. */
static inline bool copy_options(void *ours, size_t size, const void *theirs) {
    size_t their_size = theirs ? *(const size_t *)theirs : 0;
    memset(ours, 0, size);
    for (size_t i = size; i < their_size; i++)
        if (((const char *)theirs)[i] != 0)
            return false;
    if (theirs)
        memcpy(ours, theirs, their_size < size ? their_size : size);
    return !theirs || their_size >= sizeof(size_t);
}

#endif
