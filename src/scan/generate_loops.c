/* Passing over the bytes on which a state stays where it is: comments, strings, names and blanks.
 *
 * Where the set, or its complement, is a few ranges, SSE2 tests sixteen bytes at once. That saves
 * less in steps than in the mispredicted branch at the end of each run. */
#include "scan/generate.h"

enum { MOST_TESTS = 8, CASE_BIT = 0x20 };

uint32_t rp_byte_set_ranges(const ByteSet *set, rp_range ranges[BYTE_VALUES / 2]) {
    uint32_t count = 0;
    for (uint32_t byte = 0; byte < BYTE_VALUES; byte++) {
        if (!rp_byte_set_has(set, byte))
            continue;
        if (count == 0 || ranges[count - 1].last + 1 != byte)
            ranges[count++].first = byte;
        ranges[count - 1].last = byte;
    }
    return count;
}

/* A set as a union of ranges. One that is `folded` stands also for the same without CASE_BIT. */
typedef struct Tests {
    uint32_t count;
    rp_range ranges[BYTE_VALUES / 2];
    bool folded[BYTE_VALUES / 2];
} Tests;

static void find_tests(const ByteSet *set, Tests *tests) {
    rp_range ranges[BYTE_VALUES / 2];
    uint32_t count = rp_byte_set_ranges(set, ranges);
    tests->count = 0;
    for (uint32_t i = 0; i < count; i++) {
        rp_range range = ranges[i];
        uint32_t twin = 0;
        while (twin < tests->count && (tests->ranges[twin].first + CASE_BIT != range.first ||
                                       tests->ranges[twin].last + CASE_BIT != range.last))
            twin++;
        bool folds = twin < tests->count && (range.first & CASE_BIT) &&
                     range.first / CASE_BIT == range.last / CASE_BIT;
        uint32_t place = folds ? twin : tests->count++;
        tests->ranges[place] = range;
        tests->folded[place] = folds;
    }
}

static void put_vector_loop(Generator *g, const Tests *tests, bool stops_in_them) {
    rp_lex_put(g, "#ifdef @_SSE2\n"
                  "    for (; p < limit; p += 16) {\n"
                  "        __m128i bytes = _mm_loadu_si128((const __m128i *)(const void *)p);\n");
    for (uint32_t i = 0; i < tests->count; i++) {
        rp_range range = tests->ranges[i];
        rp_lex_put(g, i == 0 ? "        __m128i in = " : "        in = _mm_or_si128(in, ");
        rp_lex_put(g, range.first == range.last ? "$_equal(" : "$_within(");
        rp_lex_put(g, tests->folded[i] ? "$_either_case(bytes), %B" : "bytes, %B", range.first);
        rp_lex_put(g, range.first == range.last ? ")" : ", %B)", range.last);
        rp_lex_put(g, i == 0 ? ";\n" : ");\n");
    }
    rp_lex_put(g, "        unsigned stops = (unsigned)_mm_movemask_epi8(in)");
    rp_lex_put(g, stops_in_them ? ";\n" : " ^ 0xFFFFu;\n");
    rp_lex_put(g, "        if (stops)\n"
                  "            return p + (unsigned)__builtin_ctz(stops);\n"
                  "    }\n"
                  "#else\n");
}

static void put_plain_loop(Generator *g, const ByteSet *set) {
    rp_lex_put(g, "    static const char stays[] =");
    for (uint32_t byte = 0; byte < BYTE_VALUES; byte++) {
        rp_lex_put(g, byte % 64 == 0 ? "\n        \"%u" : "%u",
                   (uint32_t)rp_byte_set_has(set, byte));
        rp_lex_put(g, byte % 64 == 63 ? "\"" : "");
    }
    rp_lex_put(g, ";\n"
                  "    while (p < limit && stays[*p] == '1')\n"
                  "        p++;\n");
}

void rp_lex_put_skip(Generator *g, uint32_t number, const ByteSet *set) {
    ByteSet others;
    for (size_t i = 0; i < COUNT_OF(others.words); i++)
        others.words[i] = ~set->words[i];
    Tests stays;
    Tests stops;
    find_tests(set, &stays);
    find_tests(&others, &stops);
    const Tests *tests = stops.count > 0 && stops.count <= stays.count ? &stops : &stays;
    rp_lex_put(g, "@_INLINE const $_byte *$_skip_%u(const $_byte *p, const $_byte *limit) {\n",
               number);
    if (tests->count <= MOST_TESTS)
        put_vector_loop(g, tests, tests == &stops);
    put_plain_loop(g, set);
    rp_lex_put(g, tests->count <= MOST_TESTS ? "#endif\n" : "");
    rp_lex_put(g, "    return p;\n}\n\n");
}
