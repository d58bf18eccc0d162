/* Unicode properties and case, as each engine knows them.
 *
 * The tables are constant and hold no pointers, so they cost nothing until a pattern needs them. */
#ifndef RP_ALPHABET_UNICODE_H
#define RP_ALPHABET_UNICODE_H

#include "alphabet/ranges.h"

/* Can a reader see this character on its own? False for controls, format characters, separators
 * other than the ASCII space, combining marks, default-ignorables, private use and unassigned. */
bool rp_unicode_is_visible(uint32_t symbol);

typedef enum UnicodeVersion {
    UNICODE_13,
    UNICODE_14,
    UNICODE_15,
    UNICODE_16,
    UNICODE_17
} UnicodeVersion;

/* Sets are numbered. These are the ones that are used without a property name. */
enum {
    SET_VISIBLE,
    SET_LETTER,
    SET_DIGIT,
    SET_PYTHON_WORD,
    SET_PYTHON_SPACE,
    SET_JS_SPACE,
    SET_JS_NAME_START,
    SET_JS_NAME_PART,
    SET_PYTHON_NAME_START,
    SET_PYTHON_NAME_PART,
    SET_RE2_NAME,
    SET_GLIBC_ALNUM,
    SET_GLIBC_ALPHA,
    SET_GLIBC_BLANK,
    SET_GLIBC_CNTRL,
    SET_GLIBC_GRAPH,
    SET_GLIBC_LOWER,
    SET_GLIBC_PRINT,
    SET_GLIBC_PUNCT,
    SET_GLIBC_SPACE,
    SET_GLIBC_UPPER,
    SET_WORD, /* Unicode's own \w, as in Rust, and in Java under (?U) */
    SET_WHITE_SPACE,
    SET_ONIG_WORD, /* for \b, and Oniguruma's \w outside brackets: [[:word:]] and six of Latin-1 */
    /* What \X needs, beside CR, LF and the zero-width joiner. */
    SET_PICTOGRAPHIC,
    SET_GRAPHEME_CONTROL,
    SET_GRAPHEME_EXTEND,
    SET_GRAPHEME_SPACINGMARK,
    SET_GRAPHEME_PREPEND,
    SET_GRAPHEME_L,
    SET_GRAPHEME_V,
    SET_GRAPHEME_T,
    SET_GRAPHEME_LV,
    SET_GRAPHEME_LVT,
    SET_GRAPHEME_REGIONAL_INDICATOR,
    SET_JAVA_GRAPHEME_CONTROL, /* which also has most of the unassigned code points */
    FIXED_SET_COUNT
};

bool rp_unicode_contains(uint32_t set, UnicodeVersion version, uint32_t symbol);

/* Appends the members, in ascending order. */
bool rp_unicode_add(Pool *pool, Ranges *ranges, uint32_t set, UnicodeVersion version);

typedef enum PropertyKind {
    PROPERTY_CATEGORY,
    PROPERTY_SCRIPT, /* the next set is its Script_Extensions */
    PROPERTY_BINARY,
    PROPERTY_BIDI,
    PROPERTY_POSIX, /* a class such as [:alpha:], where the engine extends it beyond ASCII */
    PROPERTY_BLOCK,
    PROPERTY_OLD_BLOCK, /* Java's names for the blocks that Unicode has renamed */
    PROPERTY_AGE,
    PROPERTY_GRAPHEME_BREAK,
    PROPERTY_WORD_BREAK,
    PROPERTY_SENTENCE_BREAK
} PropertyKind;

typedef enum Engine {
    IN_PCRE = 1,        /* PCRE2 10.42, with Unicode 14 */
    IN_JS = 2,          /* ECMAScript's names, with 15 */
    IN_RE2 = 4,         /* with 15 */
    IN_PCRE_10_46 = 8,  /* with 16 */
    IN_JAVASCRIPT = 16, /* Node.js 26, with 17 */
    IN_JAVA = 32,       /* OpenJDK 17, with 13 */
    IN_RUBY = 64,       /* Ruby 3.1, with 13 */
    IN_ONIGURUMA = 128, /* 6.9.8, with 14 */
    IN_GO = 256,        /* Go 1.26, with 15 */
    IN_RUST = 512       /* regex 1.13, with 16 */
} Engine;

UnicodeVersion rp_unicode_version(Engine engine);

/* The set that an engine knows by this name, or NONE. JavaScript and RE2 compare names exactly, and
 * Java has a rule for each kind. The others ignore case, spaces, hyphens and underscores. */
uint32_t rp_unicode_find(Engine engine, PropertyKind kind, String name);

/* The set of \p{written}, or NONE, for Ruby, Oniguruma, Go or Rust. The caller deals with what
 * negates it: a leading ^, and the ! of Rust's !=. */
uint32_t rp_unicode_property(Engine engine, String written);

/* The same for Java, in which UNICODE_CHARACTER_CLASS and CASE_INSENSITIVE change some sets. */
uint32_t rp_unicode_java_property(String written, bool unicode_classes, bool ignore_case);

enum { LONGEST_EMOJI = 10 };

/* A place among the strings of one of JavaScript's properties of strings, such as RGI_Emoji. */
typedef struct EmojiReader {
    const uint8_t *rest, *end;
    uint32_t symbols[LONGEST_EMOJI];
    uint32_t length; /* which may be 1 */
} EmojiReader;

/* False if there is no such property. The reader starts before the first string. */
bool rp_unicode_open_emoji(String name, EmojiReader *reader);

/* False after the last. Strings that begin alike mostly come together. */
bool rp_unicode_next_emoji(EmojiReader *reader);

/* Which characters are the same when case is ignored. */
typedef enum CaseRule {
    CASE_ASCII,
    CASE_FOLD,   /* those with the same simple case folding, in Unicode 14 and 15 */
    CASE_PYTHON, /* the same, and a few more, such as the dotless i */
    CASE_UPPER,  /* those with the same upper case */
    CASE_FOLD_13,
    CASE_FOLD_16,
    CASE_FOLD_17,
    CASE_PYTHON_16,
    CASE_JS_LEGACY, /* JavaScript's Canonicalize without the u and v flags, in Unicode 17 */
    CASE_JAVA,      /* under UNICODE_CASE, those whose upper cases have the same lower case */
    CASE_RULE_COUNT
} CaseRule;

/* Appends the range and every case variant of its members. */
bool rp_unicode_add_cases(Pool *pool, Ranges *ranges, rp_range range, CaseRule rule);

/* Appends what a range in brackets matches in Java under UNICODE_CASE: each character that is in
 * it, or whose upper case is, or the lower case of that. This is not symmetric, as CASE_JAVA is. */
bool rp_unicode_add_java_range(Pool *pool, Ranges *ranges, rp_range range);

/* A character whose full case folding is several, as ß folds to ss. Ruby and Oniguruma use these,
 * and so also join the characters that fold to the same several.
 */
typedef struct LongFolding {
    uint16_t symbol, length, folded[3];
} LongFolding;

enum { LONG_FOLDING_COUNT = 104 };

/* In the order of their symbols. They are the same in every version. */
extern const LongFolding rp_unicode_long_foldings[LONG_FOLDING_COUNT];

#endif
