/* reprove classes. */
#include "explain.h"

static void print_json(const Invocation *invocation, const rp_classes *classes) {
    FILE *out = invocation->out;
    fputs("{\"classes\": [", out);
    for (size_t i = 0; i < classes->class_count; i++) {
        print_word_field(invocation, i ? ", {\"representative\": " : "{\"representative\": ",
                         classes->classes[i].representative);
        fprintf(out, ", \"accepting\": %s, \"dead\": %s}", json_bool(classes->classes[i].accepting),
                json_bool(classes->classes[i].dead));
    }
    fputc(']', out);
    if (classes->class_count <= RP_MOST_SEPARATED) {
        fputs(", \"separations\": ", out);
        print_separations(invocation, classes->separations, classes->separation_count);
    }
    fputs("}\n", out);
}

static void print_text(const Invocation *invocation, const rp_classes *classes) {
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
        print_separations(invocation, classes->separations, classes->separation_count);
    }
}

static Exit run(Invocation *invocation) {
    rp_language *language;
    rp_options options;
    rp_classes *classes;
    Exit status = load_question(invocation, &language, &options);
    if (status != GO_ON ||
        (status = settle_call(invocation, rp_nerode_classes(timed_context(invocation), language,
                                                            &options, &classes))) != GO_ON)
        return status;
    (invocation->json ? print_json : print_text)(invocation, classes);
    return EXIT_YES;
}

const Command classes_command = {
    "classes",
    "A",
    "List the Myhill-Nerode classes of A, and what separates them.",
    "  $ reprove classes -d math 'a*b*'\n"
    "  3 classes\n"
    "      0  \"\"    accepting\n"
    "      1  \"b\"   accepting\n"
    "      2  \"ba\"  dead\n"
    "  a suffix that separates each pair\n"
    "      1  \"a\"\n"
    "      2  \"\"   \"\"\n"
    "         0    1\n",
    .operands = 1,
    .run = run,
};
