/* reprove compile, as text: the size, or with --steps each stage. */
#include "report/compile.h"

#include "cli/reply.h"
#include "cli/separations.h"
#include "report/automaton.h"

static const char *const kind_titles[] = {
    [RP_TO_MIN] = "minimal DFA", [RP_TO_DFA] = "DFA", [RP_TO_NFA] = "NFA", [RP_TO_ENFA] = "ε-NFA"};

static void print_size(FILE *out, const rp_automaton *automaton) {
    size_t states = rp_automaton_states(automaton);
    size_t transitions = rp_count_transitions(automaton);
    fprintf(out, "%zu state%s, %zu transition%s\n", states, plural(states), transitions,
            plural(transitions));
}

static void print_table(FILE *out, const rp_steps *steps) {
    if (!has_table(steps)) {
        fprintf(out, "table filling is shown for up to %u states\n\n", RP_MOST_SEPARATED);
    } else if (steps->separation_count > 0) {
        fputs("table filling: a shortest word that separates each pair, or ≡\n", out);
        print_separations(out, steps->separations, steps->separation_count);
        fputc('\n', out);
    }
}

/* By the states' numbers, since their labels may be long. */
static void print_run(FILE *out, const rp_stage *stage, const rp_trace *run) {
    bool shows_sets = stage->kind == RP_TO_NFA || stage->kind == RP_TO_ENFA;
    fputs("run:", out);
    for (const rp_trace_step *step = run->steps; step < run->steps + run->step_count; step++) {
        if (step->symbol)
            fprintf(out, " %s", step->symbol->quoted);
        fputs(step->state_count == 0 ? " ∅" : shows_sets ? " {" : " ", out);
        for (size_t i = 0; i < step->state_count; i++)
            fprintf(out, "%s%lu", i ? "," : "", (unsigned long)step->states[i]);
        fputs(step->state_count > 0 && shows_sets ? "}" : "", out);
    }
    fputs(run->steps[run->step_count - 1].accepting ? ", match\n" : ", no match\n", out);
}

static void print_stages(FILE *out, const Stages *stages) {
    for (size_t i = 0; i < stages->steps->stage_count; i++) {
        const rp_stage *stage = &stages->steps->stages[i];
        String text = contents_of(&stages->shown[i].text);
        fputs(i ? "\n" : "", out);
        if (stage->kind == RP_TO_MIN)
            print_table(out, stages->steps);
        fprintf(out, "%s (%s): ", kind_titles[stage->kind], stage->title);
        print_size(out, stage->automaton);
        fwrite(text.text, 1, text.length, out);
        if (stages->shown[i].run)
            print_run(out, stage, stages->shown[i].run);
    }
}

static void print(const Invocation *invocation, const void *result) {
    const Compilation *compilation = result;
    if (compilation->stages.steps)
        print_stages(invocation->out, &compilation->stages);
    else if (compilation->shows_size)
        print_size(invocation->out, compilation->automaton);
}

const Command compile_command = {
    &rp_report_compile,
    "  $ reprove compile '[0-9]+(\\.[0-9]+)?' --stats\n"
    "  4 states, 5 transitions\n",
    .print = print,
};
