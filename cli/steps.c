/* What compile --steps prints: each stage's automaton, the table before the quotient, and the run
 * of a word through each stage. */
#include "explain.h"

#include <string.h>

enum { MOST_STAGES = 4 };

static const char *const kind_names[] = {
    [RP_TO_MIN] = "min", [RP_TO_DFA] = "dfa", [RP_TO_NFA] = "nfa", [RP_TO_ENFA] = "enfa"};

static const char *const kind_titles[] = {
    [RP_TO_MIN] = "minimal DFA", [RP_TO_DFA] = "DFA", [RP_TO_NFA] = "NFA", [RP_TO_ENFA] = "ε-NFA"};

/* Everything that can fail is done before anything is printed. */
typedef struct Prepared {
    Buffer written, json;
    rp_trace *run;
} Prepared;

bool is_text_format(int format) { return format >= RP_FORMAT_MATA && format <= RP_FORMAT_MERMAID; }

Exit write_to_memory(Invocation *invocation, const rp_automaton *automaton, int format,
                     Buffer *buffer) {
    timed_context(invocation);
    rp_status status =
        rp_automaton_write(automaton, (rp_format)format, &(rp_writer){write_to_buffer, buffer});
    return status == RP_OK ? GO_ON : library_failed(invocation);
}

void print_on_one_line(FILE *out, const Buffer *json) {
    for (size_t at = 0; at < json->length; at++) {
        if (json->data[at] != '\n') {
            fputc(json->data[at], out);
            continue;
        }
        fputs(at > 0 && json->data[at - 1] == ',' ? " " : "", out);
        while (at + 1 < json->length && json->data[at + 1] == ' ')
            at++;
    }
}

void print_size(const Invocation *invocation, const rp_automaton *automaton) {
    size_t states = rp_automaton_states(automaton);
    size_t transitions = 0;
    for (uint32_t state = 0; state < states; state++)
        transitions += rp_automaton_transitions(automaton, state);
    if (invocation->json)
        fprintf(invocation->out, "\"states\": %zu, \"transitions\": %zu", states, transitions);
    else
        fprintf(invocation->out, "%zu state%s, %zu transition%s", states, plural(states),
                transitions, plural(transitions));
}

static Exit prepare(Invocation *invocation, const rp_automaton *automaton, int format,
                    const char *word, Prepared *prepared) {
    Exit status = GO_ON;
    if (invocation->json)
        status = write_to_memory(invocation, automaton, RP_FORMAT_JSON, &prepared->json);
    if (status == GO_ON && (!invocation->json || format != RP_FORMAT_JSON))
        status = write_to_memory(invocation, automaton, format, &prepared->written);
    if (status == GO_ON && word &&
        rp_derive(timed_context(invocation), rp_automaton_language(automaton), word, strlen(word),
                  RP_VIA_FASTEST, NULL, &prepared->run) != RP_OK)
        return library_failed(invocation);
    return status;
}

static bool has_table(const rp_steps *steps) {
    return steps->stages[steps->stage_count - 1].kind == RP_TO_MIN &&
           rp_automaton_states(steps->stages[steps->stage_count - 2].automaton) <=
               RP_MOST_SEPARATED;
}

static void print_json(const Invocation *invocation, const rp_steps *steps,
                       const Prepared *prepared) {
    FILE *out = invocation->out;
    for (size_t i = 0; i < steps->stage_count; i++) {
        const rp_stage *stage = &steps->stages[i];
        fprintf(out, "%s{\"kind\": \"%s\", \"title\": \"%s\", ", i ? ", " : "{\"stages\": [",
                kind_names[stage->kind], stage->title);
        print_size(invocation, stage->automaton);
        fputs(", \"automaton\": ", out);
        print_on_one_line(out, &prepared[i].json);
        if (prepared[i].written.length > 0) {
            fputs(", \"text\": ", out);
            print_json_string(out, prepared[i].written.data, prepared[i].written.length, false);
        }
        if (prepared[i].run) {
            fputs(", \"run\": ", out);
            print_trace(invocation, prepared[i].run);
        }
        fputc('}', out);
    }
    fputc(']', out);
    if (has_table(steps)) {
        fputs(", \"separations\": ", out);
        print_separations(invocation, steps->separations, steps->separation_count);
    }
    fputs("}\n", out);
}

static void print_table(const Invocation *invocation, const rp_steps *steps) {
    FILE *out = invocation->out;
    if (!has_table(steps)) {
        fprintf(out, "table filling is shown for up to %u states\n\n", RP_MOST_SEPARATED);
    } else if (steps->separation_count > 0) {
        fputs("table filling: a shortest word that separates each pair, or ≡\n", out);
        print_separations(invocation, steps->separations, steps->separation_count);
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

static void print_text(const Invocation *invocation, const rp_steps *steps,
                       const Prepared *prepared) {
    FILE *out = invocation->out;
    for (size_t i = 0; i < steps->stage_count; i++) {
        const rp_stage *stage = &steps->stages[i];
        fputs(i ? "\n" : "", out);
        if (stage->kind == RP_TO_MIN)
            print_table(invocation, steps);
        fprintf(out, "%s (%s): ", kind_titles[stage->kind], stage->title);
        print_size(invocation, stage->automaton);
        fputc('\n', out);
        if (prepared[i].written.length > 0)
            fwrite(prepared[i].written.data, 1, prepared[i].written.length, out);
        if (prepared[i].run)
            print_run(out, stage, prepared[i].run);
    }
}

Exit show_steps(Invocation *invocation, const rp_steps *steps, int format, const char *word) {
    Prepared prepared[MOST_STAGES] = {0};
    Exit status = GO_ON;
    for (size_t i = 0; i < steps->stage_count && status == GO_ON; i++)
        status = prepare(invocation, steps->stages[i].automaton, format, word, &prepared[i]);
    clear_progress(invocation);
    if (status == GO_ON)
        (invocation->json ? print_json : print_text)(invocation, steps, prepared);
    for (size_t i = 0; i < MOST_STAGES; i++) {
        buffer_free(&prepared[i].written);
        buffer_free(&prepared[i].json);
    }
    return status;
}
