/* Asking and printing, for the commands that explain. */
#include "explain.h"

#include <string.h>

const Choice routes[] = {{"thompson", RP_VIA_THOMPSON},
                         {"direct", RP_VIA_DIRECT},
                         {"pointed", RP_VIA_POINTED},
                         {"derivatives", RP_VIA_DERIVATIVES},
                         {NULL, 0}};

Exit load_question(Invocation *invocation, rp_language **language, rp_options *options) {
    Exit status = load_operands(invocation, language, 1);
    return status == GO_ON ? begin_question(invocation, options) : status;
}

rp_options without_proof(rp_options options) {
    options.proof = NULL;
    return options;
}

Exit settle_call(Invocation *invocation, rp_status status) {
    clear_progress(invocation);
    if (status != RP_OK)
        return library_failed(invocation);
    return invocation->quiet ? EXIT_YES : GO_ON;
}

bool write_to_buffer(void *buffer, const char *data, size_t length) {
    return buffer_append(buffer, data, length, SIZE_MAX / 2);
}

void print_word_field(const Invocation *invocation, const char *before, const rp_word *word) {
    fputs(before, invocation->out);
    if (word)
        print_json_word(invocation, word);
    else
        fputs("null", invocation->out);
}

void print_text_field(const Invocation *invocation, const char *before, const char *text) {
    fputs(before, invocation->out);
    if (text)
        print_json_string(invocation->out, text, strlen(text), false);
    else
        fputs("null", invocation->out);
}

size_t width_of(const char *text) {
    size_t width = 0;
    for (; *text; text++)
        width += ((unsigned char)*text & 0xC0) != 0x80;
    return width;
}

void print_padded(FILE *out, const char *text, size_t width) {
    print_visible(out, text, strlen(text));
    for (size_t used = width_of(text); used < width; used++)
        fputc(' ', out);
}

static const char *cell_text(const rp_separation *cell) {
    return cell->suffix ? cell->suffix->quoted : "≡";
}

static void print_triangle(FILE *out, const rp_separation *cells, size_t count) {
    enum { NUMBER_WIDTH = 3 };
    size_t widths[RP_MOST_SEPARATED] = {0};
    uint32_t last = cells[count - 1].second;
    for (size_t i = 0; i < count; i++) {
        size_t width = width_of(cell_text(&cells[i]));
        width = width < NUMBER_WIDTH ? NUMBER_WIDTH : width;
        widths[cells[i].first] = width > widths[cells[i].first] ? width : widths[cells[i].first];
    }
    for (size_t i = 0; i < count; i++) {
        bool ends_row = cells[i].first + 1 == cells[i].second;
        if (cells[i].first == 0)
            fprintf(out, "%*lu", NUMBER_WIDTH + 2, (unsigned long)cells[i].second);
        fputs("  ", out);
        print_padded(out, cell_text(&cells[i]), ends_row ? 0 : widths[cells[i].first]);
        fputs(ends_row ? "\n" : "", out);
    }
    fprintf(out, "%*s", NUMBER_WIDTH + 2, "");
    for (uint32_t state = 0; state < last; state++)
        fprintf(out, "  %-*lu", state + 1 < last ? (int)widths[state] : 0, (unsigned long)state);
    fputc('\n', out);
}

void print_separations(const Invocation *invocation, const rp_separation *cells, size_t count) {
    FILE *out = invocation->out;
    if (!invocation->json) {
        print_triangle(out, cells, count);
        return;
    }
    fputc('[', out);
    for (size_t i = 0; i < count; i++) {
        fprintf(out, "%s{\"first\": %lu, \"second\": %lu", i ? ", " : "",
                (unsigned long)cells[i].first, (unsigned long)cells[i].second);
        print_word_field(invocation, ", \"suffix\": ", cells[i].suffix);
        fputc('}', out);
    }
    fputc(']', out);
}
