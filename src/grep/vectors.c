/* The loops that look at many bytes at once: in AVX2, in SSE2, and in plain 64-bit words. */
#include "grep/filter.h"

#include "base/bits.h"

#include <string.h>

/* ---- Portable ---- */

#define EACH_BYTE(byte) (0x0101010101010101U * (uint64_t)(byte))

static inline uint64_t load_bytes(const char *text) {
    uint64_t word;
    memcpy(&word, text, sizeof word);
    return word;
}

/* The top bit of each byte that is zero. */
static inline uint64_t zero_bytes(uint64_t word) {
    return ~(((word & EACH_BYTE(0x7F)) + EACH_BYTE(0x7F)) | word) & EACH_BYTE(0x80);
}

static const char *find_in_words(const Filter *filter, const char *text, const char *end) {
    for (; text < end; text += sizeof(uint64_t)) {
        uint64_t found = 0;
        for (uint32_t i = 0; i < filter->count; i++) {
            uint64_t wrong = 0;
            for (uint32_t j = 0; j < PROBES; j++) {
                Probe probe = filter->needles[i].probes[j];
                wrong |= (load_bytes(text + probe.offset) & EACH_BYTE(probe.mask)) ^
                         EACH_BYTE(probe.value);
            }
            found |= zero_bytes(wrong);
        }
        if (found) {
            char in_order[sizeof found];
            memcpy(in_order, &found, sizeof found);
            for (const char *flag = in_order; !*flag; flag++)
                text++;
            break;
        }
    }
    return text;
}

static size_t count_in_words(const char *text, const char *end) {
    size_t count = 0;
    for (; end - text >= (ptrdiff_t)sizeof(uint64_t); text += sizeof(uint64_t))
        count +=
            (size_t)((zero_bytes(load_bytes(text) ^ EACH_BYTE('\n')) >> 7) * EACH_BYTE(1) >> 56);
    for (; text < end; text++)
        count += *text == '\n';
    return count;
}

const char *rp_line_start(const char *text, const char *end) {
    while (end - text >= (ptrdiff_t)sizeof(uint64_t) &&
           !zero_bytes(load_bytes(end - sizeof(uint64_t)) ^ EACH_BYTE('\n')))
        end -= sizeof(uint64_t);
    while (end > text && end[-1] != '\n')
        end--;
    return end;
}

#if defined(__x86_64__) && defined(__GNUC__)

#include <cpuid.h>
#include <immintrin.h>

/* NOLINTBEGIN(portability-simd-intrinsics): the portable loops are above. */

Vectors rp_widest_vectors(void) {
    enum { SAVES_YMM_REGISTERS = 6 };
    unsigned a = 0;
    unsigned b = 0;
    unsigned c = 0;
    unsigned d = 0;
    __cpuid(1, a, b, c, d);
    if (!(c & bit_OSXSAVE) || !(c & bit_AVX))
        return VECTORS_SSE2;
    __asm__("xgetbv" : "=a"(a), "=d"(d) : "c"(0));
    bool is_enabled = (a & SAVES_YMM_REGISTERS) == SAVES_YMM_REGISTERS;
    return is_enabled && __get_cpuid_count(7, 0, &a, &b, &c, &d) && (b & bit_AVX2) ? VECTORS_AVX2
                                                                                   : VECTORS_SSE2;
}

/* One text for both widths. A step covers two vectors, and a filter of one needle gets a copy of
 * the loop in which that needle stays in registers. */
#define DEFINE_LOOPS(name, Vector, splat, equal, top_bits)                                         \
    typedef char name##_bytes __attribute__((vector_size(sizeof(Vector))));                        \
                                                                                                   \
    __attribute__((target(#name))) static inline name##_bytes name##_load(const char *text) {      \
        name##_bytes bytes;                                                                        \
        memcpy(&bytes, text, sizeof bytes);                                                        \
        return bytes;                                                                              \
    }                                                                                              \
                                                                                                   \
    __attribute__((target(#name), always_inline)) static inline const char *name##_find_some(      \
        const Needle *needles, uint32_t count, const char *text, const char *end) {                \
        name##_bytes masks[MOST_NEEDLES][PROBES];                                                  \
        name##_bytes values[MOST_NEEDLES][PROBES];                                                 \
        for (uint32_t i = 0; i < count; i++)                                                       \
            for (uint32_t j = 0; j < PROBES; j++) {                                                \
                masks[i][j] = (name##_bytes)splat((char)needles[i].probes[j].mask);                \
                values[i][j] = (name##_bytes)splat((char)needles[i].probes[j].value);              \
            }                                                                                      \
        for (; text < end; text += 2 * sizeof(Vector)) {                                           \
            name##_bytes found[2] = {{0}, {0}};                                                    \
            for (uint32_t i = 0; i < count; i++)                                                   \
                for (uint32_t half = 0; half < 2; half++) {                                        \
                    const char *at = text + half * sizeof(Vector);                                 \
                    name##_bytes all = ~(name##_bytes){0};                                         \
                    for (uint32_t j = 0; j < PROBES; j++)                                          \
                        all &= (name##_bytes)equal(                                                \
                            (Vector)(name##_load(at + needles[i].probes[j].offset) & masks[i][j]), \
                            (Vector)values[i][j]);                                                 \
                    found[half] |= all;                                                            \
                }                                                                                  \
            if (top_bits((Vector)(found[0] | found[1])))                                           \
                return text + rp_lowest_bit((uint32_t)top_bits((Vector)found[0]) |                 \
                                            (uint64_t)(uint32_t)top_bits((Vector)found[1])         \
                                                << sizeof(Vector));                                \
        }                                                                                          \
        return text;                                                                               \
    }                                                                                              \
                                                                                                   \
    __attribute__((target(#name))) static const char *name##_find(                                 \
        const Filter *filter, const char *text, const char *end) {                                 \
        return filter->count == 1 ? name##_find_some(filter->needles, 1, text, end)                \
                                  : name##_find_some(filter->needles, filter->count, text, end);   \
    }                                                                                              \
                                                                                                   \
    __attribute__((target(#name))) static size_t name##_count(const char *text, const char *end) { \
        size_t count = 0;                                                                          \
        while (end - text >= (ptrdiff_t)sizeof(Vector)) {                                          \
            name##_bytes sums = {0};                                                               \
            for (int i = 0; i < INT8_MAX && end - text >= (ptrdiff_t)sizeof(Vector); i++) {        \
                sums -= (name##_bytes)equal((Vector)name##_load(text), splat('\n'));               \
                text += sizeof(Vector);                                                            \
            }                                                                                      \
            for (size_t i = 0; i < sizeof(Vector); i++)                                            \
                count += (unsigned char)sums[i];                                                   \
        }                                                                                          \
        return count + count_in_words(text, end);                                                  \
    }

DEFINE_LOOPS(sse2, __m128i, _mm_set1_epi8, _mm_cmpeq_epi8, _mm_movemask_epi8)
DEFINE_LOOPS(avx2, __m256i, _mm256_set1_epi8, _mm256_cmpeq_epi8, _mm256_movemask_epi8)

/* NOLINTEND(portability-simd-intrinsics) */

const char *rp_filter_find(const Filter *filter, Vectors vectors, const char *text,
                           const char *end) {
    return vectors == VECTORS_AVX2   ? avx2_find(filter, text, end)
           : vectors == VECTORS_SSE2 ? sse2_find(filter, text, end)
                                     : find_in_words(filter, text, end);
}

size_t rp_count_line_feeds(Vectors vectors, const char *text, const char *end) {
    return vectors == VECTORS_AVX2   ? avx2_count(text, end)
           : vectors == VECTORS_SSE2 ? sse2_count(text, end)
                                     : count_in_words(text, end);
}

#else

Vectors rp_widest_vectors(void) { return VECTORS_NONE; }

const char *rp_filter_find(const Filter *filter, Vectors vectors, const char *text,
                           const char *end) {
    (void)vectors;
    return find_in_words(filter, text, end);
}

size_t rp_count_line_feeds(Vectors vectors, const char *text, const char *end) {
    (void)vectors;
    return count_in_words(text, end);
}

#endif
