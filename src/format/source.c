/* Decoding a file and cutting it into lines. */
#include "format/source.h"

#include "base/utf8.h"

#include <string.h>

typedef enum Encoding { UTF_8, UTF_16_LITTLE, UTF_16_BIG, UTF_32 } Encoding;

/* Without a mark, UTF-16 shows by the zero byte in most pairs of mostly ASCII text. Among
 * bytes, zeros are usual, so it takes all pairs. */
static Encoding guess_from_zeros(const unsigned char *data, size_t length, bool bytes) {
    size_t pairs = length / 2 < 256 ? length / 2 : 256;
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < 2 * pairs; i++)
        zeros[i % 2] += data[i] == 0;
    size_t enough = bytes && pairs > 0 ? pairs : pairs / 2 + 1;
    if (length % 2 == 0 && zeros[1] >= enough && zeros[0] == 0)
        return UTF_16_LITTLE;
    return length % 2 == 0 && zeros[0] >= enough && zeros[1] == 0 ? UTF_16_BIG : UTF_8;
}

static Encoding skip_mark(String *data, bool bytes) {
    static const struct {
        char mark[4];
        uint32_t length;
        Encoding encoding;
    } marks[] = {{"\xFF\xFE\0", 4, UTF_32},
                 {{0, 0, '\xFE', '\xFF'}, 4, UTF_32},
                 {"\xEF\xBB\xBF", 3, UTF_8},
                 {"\xFF\xFE", 2, UTF_16_LITTLE},
                 {"\xFE\xFF", 2, UTF_16_BIG}};
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        if (data->length < marks[i].length ||
            memcmp(data->text, marks[i].mark, marks[i].length) != 0)
            continue;
        /* A pattern over bytes may well start with FF FE; UTF-16 would have zeros too. */
        if (bytes && marks[i].encoding != UTF_8 && !memchr(data->text, 0, data->length))
            return UTF_8;
        *data = (String){data->text + marks[i].length, data->length - marks[i].length};
        return marks[i].encoding;
    }
    return guess_from_zeros((const unsigned char *)data->text, data->length, bytes);
}

static uint32_t unit_at(String data, size_t at, Encoding encoding) {
    const unsigned char *pair = (const unsigned char *)data.text + at;
    return encoding == UTF_16_BIG ? pair[0] * 256U + pair[1] : pair[1] * 256U + pair[0];
}

static bool decode_utf16(Pool *pool, String *data, Encoding encoding) {
    Text text = {0};
    size_t line = 1;
    TRY(RESERVE(pool, text, data->length / 2 + 1));
    for (size_t at = 0; at < data->length; at += 2) {
        uint32_t symbol = at + 1 < data->length ? unit_at(*data, at, encoding) : FIRST_SURROGATE;
        uint32_t next = at + 3 < data->length ? unit_at(*data, at + 2, encoding) : 0;
        if (symbol >> 10 == 0x36 && next >> 10 == 0x37) {
            symbol = 0x10000 + ((symbol & 0x3FF) << 10 | (next & 0x3FF));
            at += 2;
        } else if (symbol >= FIRST_SURROGATE && symbol <= LAST_SURROGATE) {
            return rp_fail_at(pool->context, RP_ERROR_SYNTAX, (Place){.line = line},
                              "the file starts as UTF-16 but is not valid UTF-16 here");
        }
        char encoded[4];
        TRY(rp_text_append(pool, &text, encoded, rp_utf8_encode(symbol, encoded)));
        TRY(rp_tick(pool->context, 2));
        line += symbol == '\n';
    }
    *data = (String){text.items, text.count};
    return true;
}

static bool open_source(Source *source, Pool *pool, String data, bool bytes,
                        const char *other_way) {
    if (data.length == 0)
        data.text = "";
    size_t length = data.length;
    Encoding encoding = skip_mark(&data, bytes);
    if (encoding == UTF_32)
        return rp_fail(pool->context, RP_ERROR_UNSUPPORTED,
                       "the file is in UTF-32; save it as UTF-8");
    if (bytes && encoding != UTF_8 && data.length == length)
        rp_warn(pool->context, "file-encoding",
                "the file has so many zero bytes that it is read as UTF-16");
    TRY(encoding == UTF_8 || decode_utf16(pool, &data, encoding));
    *source = (Source){.context = pool->context, .text = data};
    source->line_break = memchr(data.text, '\n', data.length) ? '\n' : '\r';

    size_t valid = bytes ? data.length : rp_utf8_valid_prefix(data.text, data.length);
    if (!bytes && valid == data.length && memchr(data.text, 0, data.length))
        rp_warn(pool->context, "file-encoding",
                "the file has zero bytes; if it is UTF-16 or UTF-32, convert it to UTF-8");
    if (valid == data.length)
        return true;
    while (source->at <= valid)
        rp_source_next_line(source);
    return rp_fail_at(pool->context, RP_ERROR_SYNTAX,
                      rp_source_place(source, (String){data.text + valid, 1}),
                      "the file is not valid UTF-8; convert it%s", other_way);
}

bool rp_source_open(Source *source, Pool *pool, String data, bool bytes) {
    return open_source(source, pool, data, bytes, ", or use --bytes to read it as bytes");
}

bool rp_source_open_unicode(Source *source, Pool *pool, String data) {
    return open_source(source, pool, data, false, "");
}

bool rp_source_next_line(Source *source) {
    size_t left = source->text.length - source->at;
    if (left == 0)
        return false;
    const char *start = source->text.text + source->at;
    const char *end = memchr(start, source->line_break, left);
    size_t length = end ? (size_t)(end - start) : left;
    source->at += length + (end != NULL);
    source->line++;
    source->last = (String){start, length - (length > 0 && start[length - 1] == '\r')};
    return true;
}
