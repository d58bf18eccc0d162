/* Decoding a file and cutting it into lines. */
#include "format/source.h"

#include "base/utf8.h"

#include <string.h>

/* Without a mark, UTF-16 shows by the zero byte in most pairs of mostly ASCII text. Among
 * bytes, zeros are usual, so it takes all pairs. */
static rp_encoding guess_from_zeros(const unsigned char *data, size_t length, bool bytes) {
    size_t pairs = length / 2 < 256 ? length / 2 : 256;
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < 2 * pairs; i++)
        zeros[i % 2] += data[i] == 0;
    size_t enough = bytes && pairs > 0 ? pairs : pairs / 2 + 1;
    if (length % 2 == 0 && zeros[1] >= enough && zeros[0] == 0)
        return RP_ENCODING_UTF16_LE;
    return length % 2 == 0 && zeros[0] >= enough && zeros[1] == 0 ? RP_ENCODING_UTF16_BE
                                                                  : RP_ENCODING_UTF8;
}

static rp_encoding skip_mark(String *data, bool bytes) {
    rp_encoding encoding;
    size_t mark = rp_byte_order_mark(data->text, data->length, &encoding);
    if (mark == 0)
        return guess_from_zeros((const unsigned char *)data->text, data->length, bytes);
    /* A pattern over bytes may well start with FF FE; UTF-16 would have zeros too. */
    if (bytes && encoding != RP_ENCODING_UTF8 && !memchr(data->text, 0, data->length))
        return RP_ENCODING_UTF8;
    *data = (String){data->text + mark, data->length - mark};
    return encoding;
}

static bool refuse_utf16(rp_context *context, const char *decoded, const char *fault) {
    size_t line = 1;
    for (; decoded < fault; decoded++)
        line += *decoded == '\n';
    return rp_fail_at(context, RP_ERROR_SYNTAX, (Place){.line = line},
                      "the file starts as UTF-16 but is not valid UTF-16 here");
}

static bool decode_utf16(Pool *pool, String *data, rp_encoding encoding) {
    enum { CHUNK = 1024 }; /* its UTF-8 waits on the stack */
    Text text = {0};
    TRY(RESERVE(pool, text, data->length / 2 + 1));
    for (size_t at = 0, taken; at < data->length; at += taken) {
        char decoded[2 * CHUNK];
        bool is_last = data->length - at <= CHUNK;
        taken = is_last ? data->length - at : CHUNK;
        size_t size = rp_utf16_to_utf8(encoding, data->text + at, &taken, is_last, decoded);
        TRY(rp_text_append(pool, &text, decoded, size) && rp_tick(pool->context, taken));
    }
    const char *fault = memchr(text.items, 0xFF, text.count);
    *data = (String){text.items, text.count};
    return !fault || refuse_utf16(pool->context, text.items, fault);
}

static bool open_source(Source *source, Pool *pool, String data, bool bytes,
                        const char *other_way) {
    if (data.length == 0)
        data.text = "";
    size_t length = data.length;
    rp_encoding encoding = skip_mark(&data, bytes);
    if (encoding == RP_ENCODING_UTF32)
        return rp_fail(pool->context, RP_ERROR_UNSUPPORTED,
                       "the file is in UTF-32; save it as UTF-8");
    if (bytes && encoding != RP_ENCODING_UTF8 && data.length == length)
        rp_warn(pool->context, "file-encoding",
                "the file has so many zero bytes that it is read as UTF-16");
    TRY(encoding == RP_ENCODING_UTF8 || decode_utf16(pool, &data, encoding));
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
