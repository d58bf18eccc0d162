/* Recording errors and warnings, and enforcing the time limit. */
#include "base/context.h"

#include "base/utf8.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

/* Less than a millisecond of work, but far more than it takes to read the clock. */
enum { STEPS_BETWEEN_POLLS = 1 << 16 };

static double seconds_now(void) {
    struct timespec now = {0};
#ifdef CLOCK_MONOTONIC
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
#else
    (void)timespec_get(&now, TIME_UTC);
#endif
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void rp_recover(rp_context *context) {
    context->report.error = (rp_error){.message = "", .offset = RP_NO_OFFSET, .excerpt = ""};
    context->out_of_memory = false;
}

void rp_drop_failure_of_extra_work(rp_context *context) {
    if (context->report.error.kind != RP_ERROR_CANCELLED)
        rp_recover(context);
}

void rp_begin(rp_context *context, const char *stage) {
    rp_recover(context);
    context->stage = stage;
    context->work = 0;
    context->next_poll = STEPS_BETWEEN_POLLS;
    if (context->options.timeout > 0)
        context->deadline = seconds_now() + context->options.timeout;
}

void rp_extend_deadline(rp_context *context) {
    double soon = seconds_now() + 0.5;
    context->deadline = soon > context->deadline ? soon : context->deadline;
}

bool rp_poll(rp_context *context) {
    const rp_context_options *options = &context->options;
    if (rp_failed(context))
        return false;
    context->next_poll = context->work + STEPS_BETWEEN_POLLS;
    if (options->timeout > 0 && seconds_now() > context->deadline)
        return rp_fail(context, RP_ERROR_LIMIT, "the time limit was reached");
    rp_progress progress = {context->stage, context->work, context->memory_used};
    if (options->progress && !options->progress(options->user, &progress))
        return rp_fail(context, RP_ERROR_CANCELLED, "cancelled");
    return true;
}

/* Messages quote the user's text, which may hold anything and may have been cut mid-character. */
static void make_printable(char *message) {
    size_t length = strlen(message);
    for (size_t at = 0; at < length;) {
        uint32_t symbol = 0;
        size_t size = rp_utf8_decode(message + at, length - at, &symbol);
        bool is_control = symbol < 0x20 || (symbol >= 0x7F && symbol < 0xA0);
        if (size == 0 || is_control) {
            size += size == 0;
            memset(message + at, '?', size);
        }
        at += size;
    }
}

static void keep_excerpt(Report *report, Place place) {
    size_t room = sizeof report->excerpt - 1;
    size_t fault = place.offset < place.text_length ? place.offset : place.text_length;
    size_t start = place.text_length > room && fault > room / 3 ? fault - room / 3 : 0;
    size_t end = place.text_length - start > room ? start + room : place.text_length;
    while (start > 0 && start < fault && rp_utf8_continues(place.text[start]))
        start++;
    while (end < place.text_length && end > fault && rp_utf8_continues(place.text[end]))
        end--;
    memcpy(report->excerpt, place.text + start, end - start);
    report->excerpt[end - start] = '\0';
    report->error.excerpt = report->excerpt;
    report->error.excerpt_length = end - start;
    report->error.excerpt_offset = fault - start;
}

#if defined(__GNUC__)
__attribute__((format(printf, 4, 0)))
#endif
static void
describe(Report *report, rp_status kind, Place place, const char *format, va_list arguments) {
    (void)vsnprintf(report->message, sizeof report->message, format, arguments);
    make_printable(report->message);
    report->error = (rp_error){.kind = kind,
                               .message = report->message,
                               .line = place.line,
                               .offset = place.text ? place.offset : RP_NO_OFFSET,
                               .length = place.length,
                               .excerpt = ""};
    if (place.text)
        keep_excerpt(report, place);
}

/* The variadic functions differ only in where the report goes. */
#define DESCRIBE(report, kind, place)                                                              \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        describe(report, kind, place, format, arguments);                                          \
        va_end(arguments);                                                                         \
    } while (0)

bool rp_fail(rp_context *context, rp_status kind, const char *format, ...) {
    if (!rp_failed(context))
        DESCRIBE(&context->report, kind, (Place){0});
    context->next_poll = 0;
    return false;
}

bool rp_fail_at(rp_context *context, rp_status kind, Place place, const char *format, ...) {
    if (!rp_failed(context))
        DESCRIBE(&context->report, kind, place);
    context->next_poll = 0;
    return false;
}

static void deliver(const rp_context *context, const char *code, Report *warning) {
    warning->error.code = code;
    if (rp_wants_warnings(context))
        context->options.warn(context->options.user, &warning->error);
}

void rp_warn(rp_context *context, const char *code, const char *format, ...) {
    Report report;
    DESCRIBE(&report, RP_OK, (Place){0});
    deliver(context, code, &report);
}

void rp_warn_at(rp_context *context, const char *code, Place place, const char *format, ...) {
    Report report;
    DESCRIBE(&report, RP_OK, place);
    deliver(context, code, &report);
}
