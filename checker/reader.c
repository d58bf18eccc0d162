/* Lines, fields and numbers.
 *
 * The cursor always rests on a field or at the end of a line. A line is left only when the next is
 * asked for, so a failure is blamed on the line that was being read. */
#include "state.h"

#include <string.h>

static bool is_space(char byte) { return byte == ' ' || byte == '\r'; }

/* The end of the text reads as a line break. */
static char byte_at(const Checker *c, size_t at) {
    return (char)(at < c->length ? c->text[at] : '\n');
}

static bool ends_field(char byte) { return is_space(byte) || byte == '\n'; }

static void skip_spaces(Checker *c) {
    while (is_space(byte_at(c, c->cursor)))
        c->cursor++;
}

static void skip_empty_lines(Checker *c) {
    while (c->cursor < c->length && ends_field(c->text[c->cursor]))
        c->cursor++;
    c->line = c->cursor;
}

/* Some shells turn redirected output into UTF-16. Its other characters become DEL, which no field
 * may hold. */
static bool narrow_utf16(Checker *c, size_t low_byte) {
    size_t length = c->length / 2;
    char *narrow = allocate_zeroed(c, length, 1);
    TRY(narrow);
    for (size_t i = 0; i < length; i++)
        narrow[i] = (char)(c->text[2 * i + 1 - low_byte] ? '\x7f' : c->text[2 * i + low_byte]);
    c->text = narrow;
    c->length = length;
    return true;
}

static bool starts_with(const Checker *c, const char *bytes, size_t count) {
    return c->length >= count && memcmp(c->text, bytes, count) == 0;
}

static bool drop_mark(Checker *c, const char *mark) {
    TRY(starts_with(c, mark, strlen(mark)));
    c->text += strlen(mark);
    c->length -= strlen(mark);
    return true;
}

bool open_text(Checker *c, const char *text, size_t length) {
    c->text = text;
    c->length = length;
    if (drop_mark(c, "\xff\xfe") || starts_with(c, "r\0", 2))
        TRY(narrow_utf16(c, 0));
    else if (drop_mark(c, "\xfe\xff") || starts_with(c, "\0r", 2))
        TRY(narrow_utf16(c, 1));
    else
        drop_mark(c, "\xef\xbb\xbf");
    skip_empty_lines(c);
    return true;
}

bool has_field(const Checker *c) { return byte_at(c, c->cursor) != '\n'; }

/* Moves on to the next line, unless nothing of this one has been read. */
bool start_line(Checker *c) {
    if (c->cursor != c->line) {
        EXPECT(c, !has_field(c), "the line has too many fields");
        TRY(spend(c, c->cursor - c->line));
        skip_empty_lines(c);
    }
    return c->verdict == CHECK_VALID;
}

size_t field_length(const Checker *c, size_t at) {
    size_t length = 0;
    while (!ends_field(byte_at(c, at + length)))
        length++;
    return length;
}

void skip_field(Checker *c) {
    c->cursor += field_length(c, c->cursor);
    skip_spaces(c);
}

/* Reads the next field if it is this keyword. */
bool take_field(Checker *c, const char *keyword) {
    size_t at = c->cursor;
    for (; *keyword; keyword++)
        TRY(byte_at(c, at++) == *keyword);
    TRY(ends_field(byte_at(c, at)));
    c->cursor = at;
    skip_spaces(c);
    return true;
}

bool take_line(Checker *c, const char *keyword) { return start_line(c) && take_field(c, keyword); }

static bool read_digits(Checker *c, uint32_t *number) {
    uint64_t value = 0;
    size_t at = c->cursor;
    for (char digit; (digit = byte_at(c, at)) >= '0' && digit <= '9' && value < NONE; at++)
        value = value * 10 + (uint64_t)(digit - '0');
    EXPECT(c, at > c->cursor, "expected a number");
    EXPECT(c, value < NONE, "a number is too large");
    c->cursor = at;
    *number = (uint32_t)value;
    return true;
}

static bool end_number(Checker *c) {
    EXPECT(c, ends_field(byte_at(c, c->cursor)), "a number runs into other text");
    skip_spaces(c);
    return true;
}

bool read_number(Checker *c, uint32_t *number) { return read_digits(c, number) && end_number(c); }

/* Appends the rest of the line. */
bool read_numbers(Checker *c, Numbers *numbers) {
    for (uint32_t number; has_field(c);)
        TRY(read_number(c, &number) && PUSH(c, *numbers, number));
    return true;
}

bool read_range(Checker *c, uint32_t *low, uint32_t *high) {
    TRY(read_digits(c, low));
    *high = *low;
    if (byte_at(c, c->cursor) == '-') {
        c->cursor++;
        TRY(read_digits(c, high));
    }
    TRY(end_number(c));
    EXPECT(c, *low <= *high, "a range runs backwards");
    return true;
}

bool read_letters(Checker *c, uint32_t *low, uint32_t *high) {
    TRY(read_range(c, low, high));
    EXPECT(c, *high < c->letters, "there is no such letter");
    return true;
}

/* Whether what has been read so far has the same lines and fields as `text`. */
bool was_read(const Checker *c, const char *text, size_t length) {
    Checker ours = {.text = c->text, .length = c->cursor},
            theirs = {.text = text, .length = length};
    skip_empty_lines(&ours);
    skip_empty_lines(&theirs);
    for (;;) {
        if (!has_field(&ours) && !has_field(&theirs)) {
            skip_empty_lines(&ours);
            skip_empty_lines(&theirs);
            if (!has_field(&ours) && !has_field(&theirs))
                return true;
        }
        size_t size = field_length(&ours, ours.cursor);
        TRY(size == field_length(&theirs, theirs.cursor));
        TRY(memcmp(ours.text + ours.cursor, theirs.text + theirs.cursor, size) == 0);
        skip_field(&ours);
        skip_field(&theirs);
    }
}
