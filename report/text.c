/* The decoding itself is the engine's. */
#include "report/text.h"

Saved rp_saved_as(String start) {
    enum { LONGEST_MARK = 3 }; /* so UTF-32's are not seen: FF FE 00 00 is UTF-16 for a NUL */
    Saved saved;
    saved.mark_length = rp_byte_order_mark(
        start.text, start.length < LONGEST_MARK ? start.length : LONGEST_MARK, &saved.encoding);
    return saved;
}

bool rp_looks_like_utf16(String start) {
    const char *text = start.text;
    return start.length >= 4 && !text[0] != !text[1] && !text[0] == !text[2] &&
           !text[1] == !text[3];
}

static bool decode_utf16(Job *job, rp_encoding encoding, FileContents *contents) {
    enum { CHUNK = 1 << 12 }; /* the room that it may need stays small beside the text */
    Buffer decoded = new_buffer(job);
    for (String rest = contents->text; rest.length > 0;) {
        size_t taken = rest.length < CHUNK ? rest.length : CHUNK;
        if (!rp_buffer_reserve(&decoded, 2 * taken))
            break;
        decoded.length += rp_utf16_to_utf8(encoding, rest.text, &taken, taken == rest.length,
                                           decoded.data + decoded.length);
        rest = (String){rest.text + taken, rest.length - taken};
    }
    rp_buffer_free(&contents->storage);
    *contents = (FileContents){contents_of(&decoded), decoded};
    return !decoded.has_overflowed || rp_job_lacks_memory(job);
}

bool rp_load_text(Job *job, const char *name, FileContents *contents, Saved *saved) {
    String *text = &contents->text;
    TRY(job->host->read(job, name, contents));
    *saved = job->bytes ? (Saved){0} : rp_saved_as(*text);
    *text = (String){text->text + saved->mark_length, text->length - saved->mark_length};
    return saved->encoding == RP_ENCODING_UTF8 || decode_utf16(job, saved->encoding, contents);
}
