/* reprove classes, as text. */
#include "cli/reply.h"
#include "cli/separations.h"

static void print(const Invocation *invocation, const void *result) {
    const rp_classes *classes = *(rp_classes *const *)result;
    FILE *out = invocation->out;
    size_t count = classes->class_count;
    size_t width = 0;
    for (size_t i = 0; i < count; i++)
        if (width_of(classes->classes[i].representative->quoted) > width)
            width = width_of(classes->classes[i].representative->quoted);
    fprintf(out, "%zu class%s\n", count, count == 1 ? "" : "es");
    for (size_t i = 0; i < count; i++) {
        const rp_class *class = &classes->classes[i];
        const char *note = class->accepting ? "  accepting" : class->dead ? "  dead" : "";
        fprintf(out, "%5zu  ", i);
        print_padded(out, class->representative->quoted, *note ? width : 0);
        fprintf(out, "%s\n", note);
    }
    if (count > RP_MOST_SEPARATED) {
        fprintf(out, "separating suffixes are shown for up to %u classes\n", RP_MOST_SEPARATED);
    } else if (count > 1) {
        fputs("a suffix that separates each pair\n", out);
        print_separations(out, classes->separations, classes->separation_count);
    }
}

const Command classes_command = {
    &rp_report_classes,
    "  $ reprove classes -d math 'a*b*'\n"
    "  3 classes\n"
    "      0  \"\"    accepting\n"
    "      1  \"b\"   accepting\n"
    "      2  \"ba\"  dead\n"
    "  a suffix that separates each pair\n"
    "      1  \"a\"\n"
    "      2  \"\"   \"\"\n"
    "         0    1\n",
    .print = print,
};
