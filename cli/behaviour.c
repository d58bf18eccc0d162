/* reprove find and diff, as text. Both draw each group as a line under the text. */
#include "report/behaviour.h"

#include "cli/quoted.h"
#include "cli/reply.h"

/* Lines under a wider text would wrap, and then only confuse. */
enum { WIDEST_DRAWN = 72, MOST_SHOWN = 40 };

typedef struct Picture {
    FILE *out;
    const rp_word *text;
    size_t label_width;
    bool is_drawn;
} Picture;

typedef struct Label {
    char text[80];
} Label;

static Label label_of(const char *prefix, size_t number, const char *name) {
    enum { LONGEST_NAME = 32 };
    Label label;
    if (number == 0)
        (void)snprintf(label.text, sizeof label.text, "%smatch", prefix);
    else if (name && strlen(name) <= LONGEST_NAME)
        (void)snprintf(label.text, sizeof label.text, "%sgroup %zu, %s", prefix, number, name);
    else
        (void)snprintf(label.text, sizeof label.text, "%sgroup %zu", prefix, number);
    return label;
}

static void make_room_for(Picture *picture, const char *prefix, const rp_found *found) {
    for (size_t i = 0; i < found->group_count; i++) {
        size_t width = width_of(label_of(prefix, i, found->groups[i].name).text);
        picture->label_width = width > picture->label_width ? width : picture->label_width;
    }
}

/* The column, within the quoted text, of the symbol at this offset. */
static size_t column_of(const rp_word *text, size_t offset) {
    const char *at = text->quoted + 1;
    for (size_t i = 0; i < offset; i++)
        at = skip_symbol(at);
    return width_of(text->quoted) - width_of(at);
}

static void print_text_row(Picture *picture) {
    picture->is_drawn = width_of(picture->text->quoted) <= WIDEST_DRAWN;
    fprintf(picture->out, "  %*s  %s\n", (int)picture->label_width, "", picture->text->quoted);
}

/* An empty group is a bar under the symbol that follows it. */
static void draw(const Picture *picture, const rp_group *group) {
    size_t start = group->text ? column_of(picture->text, group->start) : 0;
    size_t end = group->text ? column_of(picture->text, group->end) : 0;
    for (size_t column = 0; column < width_of(picture->text->quoted); column++) {
        char sign = column >= start && column < end ? '^' : ' ';
        fputc(group->text && column == start && start == end ? '|' : sign, picture->out);
    }
    fputs("  ", picture->out);
}

static void print_contents(FILE *out, const rp_word *contents) {
    const char *end = contents->quoted + 1;
    for (size_t i = 0; i < contents->symbol_count && i < MOST_SHOWN; i++)
        end = skip_symbol(end);
    fprintf(out, "%.*s\"%s", (int)(end - contents->quoted), contents->quoted,
            contents->symbol_count > MOST_SHOWN ? "…" : "");
}

static void print_row(const Picture *picture, const char *prefix, const rp_found *found,
                      size_t number) {
    static const rp_group missing = {0};
    const rp_group *group = number < found->group_count ? &found->groups[number] : &missing;
    FILE *out = picture->out;
    fputs("  ", out);
    print_padded(out, label_of(prefix, number, group->name).text, picture->label_width + 2);
    if (picture->is_drawn)
        draw(picture, group);
    if (group->text) {
        fprintf(out, "%s ", span_text(group, "-").text);
        print_contents(out, group->text);
    } else {
        fputs(number == 0 ? "none" : group == &missing ? "no such group" : "unset", out);
    }
    if (group->starts_inside || group->ends_inside)
        fputs(", but only half of a character", out);
    fputc('\n', out);
}

/* ---- find ---- */

static void print_find(const Invocation *invocation, const void *result) {
    const rp_found *found = ((const Finding *)result)->found;
    Picture picture = {invocation->out, .text = found->text};
    print_verdict(invocation, found->matches, found->matches ? "found" : "not found");
    if (!found->matches)
        return;
    make_room_for(&picture, "", found);
    if (width_of(found->text->quoted) <= WIDEST_DRAWN)
        print_text_row(&picture);
    for (size_t i = 0; i < found->group_count; i++)
        print_row(&picture, "", found, i);
}

const Command find_command = {
    &rp_report_find,
    "  $ reprove find '(\\d+?)(\\d*)px' 'width: 120px'\n"
    "  found\n"
    "             \"width: 120px\"\n"
    "    match            ^^^^^   7-12 \"120px\"\n"
    "    group 1          ^       7-8 \"1\"\n"
    "    group 2           ^^     8-10 \"20\"\n",
    .print = print_find,
};

/* ---- diff ---- */

static const rp_group *if_set(const rp_found *found, size_t number) {
    return number < found->group_count && found->groups[number].text ? &found->groups[number]
                                                                     : NULL;
}

static void print_pair(const Picture *picture, const rp_diff_report *report, size_t number) {
    const rp_group *old = if_set(report->left, number);
    const rp_group *new = if_set(report->right, number);
    if (old && new &&strcmp(span_text(old, "-").text, span_text(new, "-").text) == 0) {
        print_row(picture, "  both ", report->left, number);
    } else if (old || new) {
        print_row(picture, "* old  ", report->left, number);
        print_row(picture, "* new  ", report->right, number);
    }
}

static void print_witness(FILE *out, const rp_diff_report *report) {
    Picture picture = {out, .text = report->witness};
    size_t count = report->left->group_count > report->right->group_count
                       ? report->left->group_count
                       : report->right->group_count;
    make_room_for(&picture, "  both ", report->left);
    make_room_for(&picture, "  both ", report->right);
    print_text_row(&picture);
    for (size_t i = 0; i < (report->differs == RP_DIFFERS_ACCEPTS ? 1 : count); i++)
        print_pair(&picture, report, i);
    if (!report->shortest)
        fputs("  there may be a shorter text\n", out);
    if (report->start > 0)
        fprintf(out, "  the search begins at offset %zu, as it may after an earlier match\n",
                report->start);
}

static void print_name(FILE *out, const char *before, const char *name) {
    fputs(before, out);
    print_padded(out, name ? name : "no name", 0);
}

static void print_change(FILE *out, const rp_group_change *change) {
    const char *name = change->left_name ? change->left_name : change->right_name;
    fprintf(out, "  group %zu", change->group);
    if (change->found_in == RP_BOTH) {
        print_name(out, " was renamed from ", change->left_name);
        print_name(out, " to ", change->right_name);
    } else {
        if (name)
            print_name(out, ", ", name);
        fprintf(out, "%s was %s", name ? "," : "",
                change->found_in == RP_LEFT ? "dropped" : "added");
    }
    fputc('\n', out);
}

static void print_diff(const Invocation *invocation, const void *result) {
    static const char *const verdicts[] = {[RP_ALIKE] = "alike",
                                           [RP_DIFFERS_ACCEPTS] =
                                               "not alike: only one of them matches",
                                           [RP_DIFFERS_MATCH] = "not alike: the matches differ",
                                           [RP_DIFFERS_GROUPS] = "not alike: the groups differ"};
    const rp_diff_report *report = ((const Difference *)result)->report;
    print_verdict(invocation, report->differs == RP_ALIKE, verdicts[report->differs]);
    if (report->witness)
        print_witness(invocation->out, report);
    for (size_t i = 0; i < report->change_count; i++)
        print_change(invocation->out, &report->changes[i]);
    if (report->differs == RP_DIFFERS_GROUPS)
        fputs("  --no-groups tells whether the matches differ in some other text\n",
              invocation->out);
}

const Command diff_command = {
    &rp_report_diff,
    "  $ reprove diff 'a|ab' 'ab|a'\n"
    "  not alike: the matches differ\n"
    "                  \"ab\"\n"
    "    * old  match   ^    0-1 \"a\"\n"
    "    * new  match   ^^   0-2 \"ab\"\n",
    .print = print_diff,
};
