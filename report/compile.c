/* compile. */
#include "report/compile.h"

#include "report/automaton.h"
#include "report/formats.h"
#include "report/options.h"
#include "report/proof.h"
#include "report/textbook.h"

enum { TO, VIA, COMPLETE, FORMAT, OUTPUT, STATS, STEPS, WORD };

static bool read_options(Job *job, rp_compile_options *how) {
    static const Choice targets[] = {{"enfa", RP_TO_ENFA},
                                     {"nfa", RP_TO_NFA},
                                     {"dfa", RP_TO_DFA},
                                     {"min", RP_TO_MIN},
                                     {NULL, 0}};
    int target = RP_TO_MIN;
    TRY(rp_read_choice(job, "target", own_option(job, TO), targets, &target));
    TRY(rp_read_route(job, own_option(job, VIA), &how->via));
    how->target = (rp_target)target;
    how->complete = own_option(job, COMPLETE);
    if (how->complete && how->target >= RP_TO_NFA && how->via < RP_VIA_DIRECT)
        return rp_job_fail(job, RP_ERROR_USAGE, "--complete is for --to dfa and --to min");
    if (own_option(job, WORD) && !own_option(job, STEPS))
        return rp_job_fail(job, RP_ERROR_USAGE, "--word is for --steps");
    if (own_option(job, STEPS) && own_option(job, STATS))
        return rp_job_fail(job, RP_ERROR_USAGE, "--steps shows the sizes; leave out --stats");
    return true;
}

static bool plan_output(Job *job, int *format) {
    const char *file = own_option(job, OUTPUT);
    bool is_shown = !file || is_dash(file);
    *format = RP_FORMAT_JSON;
    if (own_option(job, FORMAT) || !is_shown || !job->wants_json)
        TRY(rp_output_format(job, own_option(job, FORMAT), file, format));
    if (is_shown && is_picture(*format) && !own_option(job, STATS) &&
        (job->wants_json || own_option(job, STEPS)))
        return rp_job_fail(job, RP_ERROR_USAGE, "with --%s, a picture needs -o FILE",
                           job->wants_json ? "json" : "steps");
    /* Only an automaton that can be read again may take the place of its source. */
    bool is_readable = *format >= RP_FORMAT_MATA && *format <= RP_FORMAT_JSON;
    return rp_job_claim(job, file, is_readable ? REPLACES_ANY_FILE : REPLACES_NO_INPUT);
}

static bool build(Job *job, const rp_compile_options *how, Compilation *result) {
    rp_language *language;
    rp_options options;
    TRY(rp_job_begin_with(job, &language, &options));
    rp_context *context = rp_job_context(job);
    rp_automaton *made = NULL;
    rp_steps *steps = NULL;
    rp_status status = own_option(job, STEPS)
                           ? rp_compile_steps(context, language, how, &options, &steps)
                           : rp_compile(context, language, how, &options, &made);
    result->automaton = steps ? steps->stages[steps->stage_count - 1].automaton : made;
    result->stages.steps = steps;
    return rp_job_settle(job, status, "term");
}

static bool deliver(Job *job, Compilation *result) {
    const char *file = own_option(job, OUTPUT);
    bool has_steps = result->stages.steps;
    bool is_saved = file && (!is_dash(file) || (!job->wants_json && !has_steps));
    result->shows_size = own_option(job, STATS);
    if (is_saved) {
        TRY(rp_save_automaton(job, result->automaton, result->format, file));
        result->format = job->wants_json ? RP_FORMAT_JSON : RP_FORMAT_TABLE;
    }
    if (has_steps && !job->is_quiet)
        return rp_stages_prepare(job, &result->stages, result->format, own_option(job, WORD));
    if (job->is_quiet || is_saved || result->shows_size)
        return true;
    result->holds_text = job->wants_json;
    return job->wants_json
               ? rp_spell_automaton(job, result->automaton, result->format, &result->text)
               : rp_save_automaton(job, result->automaton, result->format, "-");
}

static bool answer(Job *job, void *result) {
    Compilation *compilation = result;
    rp_compile_options how = RP_COMPILE_OPTIONS_INIT;
    return read_options(job, &how) && plan_output(job, &compilation->format) &&
           build(job, &how, compilation) && deliver(job, compilation);
}

/* A JSON automaton is the object itself. Any other format is a string in it. */
static void write_json(const Job *job, const void *result, Json *json) {
    const Compilation *compilation = result;
    bool holds_automaton = compilation->holds_text;
    (void)job;
    if (compilation->stages.steps) {
        rp_stages_write(json, &compilation->stages);
    } else if (holds_automaton && compilation->format == RP_FORMAT_JSON) {
        rp_json_members(json, contents_of(&compilation->text));
    } else {
        rp_write_size(json, compilation->automaton);
        if (holds_automaton)
            rp_json_string(json, "text", contents_of(&compilation->text), false);
    }
}

static void release(void *result) {
    Compilation *compilation = result;
    rp_buffer_free(&compilation->text);
    rp_stages_free(&compilation->stages);
}

const Question rp_report_compile = {
    "compile",
    "A",
    "Build an automaton for A.",
    .operands = 1,
    .certifies = true,
    .options =
        {
            [TO] = {0, "to", "KIND", "enfa, nfa, dfa or min (default: the minimal DFA)"},
            [VIA] = {0, "via", "ROUTE", "thompson, direct, pointed or derivatives"},
            [COMPLETE] = {0, "complete", NULL, "include the dead state"},
            [FORMAT] = {0, "format", "NAME",
                        "table (default), dot, tikz, mermaid, svg, png, jff, mata, att or json"},
            [OUTPUT] = {'o', "output", "FILE", "write it here, in the format of the extension"},
            [STATS] = {0, "stats", NULL, "print only its size"},
            [STEPS] = {0, "steps", NULL, "show every stage of the route"},
            [WORD] = {0, "word", "WORD", "with --steps, run this word through each stage"},
        },
    .result_size = sizeof(Compilation),
    .answer = answer,
    .write_json = write_json,
    .release = release,
};
