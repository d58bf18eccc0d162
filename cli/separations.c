/* Each column is as wide as its widest word. */
#include "cli/separations.h"

static const char *cell_text(const rp_separation *cell) {
    return cell->suffix ? cell->suffix->quoted : "≡";
}

void print_separations(FILE *out, const rp_separation *cells, size_t count) {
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
