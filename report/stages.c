/* Each stage is written into memory first, since that can fail. */
#include "report/stages.h"

#include "report/automaton.h"
#include "report/textbook.h"

bool rp_stages_prepare(Job *job, Stages *stages, int format, const char *word) {
    for (size_t i = 0; i < stages->steps->stage_count; i++) {
        const rp_automaton *automaton = stages->steps->stages[i].automaton;
        ShownStage *shown = &stages->shown[i];
        if (job->wants_json)
            TRY(rp_spell_automaton(job, automaton, RP_FORMAT_JSON, &shown->json));
        if (!job->wants_json || format != RP_FORMAT_JSON)
            TRY(rp_spell_automaton(job, automaton, format, &shown->text));
        if (word)
            TRY(rp_job_call(job, rp_derive(rp_job_context(job), rp_automaton_language(automaton),
                                           word, strlen(word), RP_VIA_FASTEST, NULL, &shown->run)));
    }
    return true;
}

static void write_stage(Json *json, const rp_stage *stage, const ShownStage *shown) {
    static const char *const kind_names[] = {
        [RP_TO_MIN] = "min", [RP_TO_DFA] = "dfa", [RP_TO_NFA] = "nfa", [RP_TO_ENFA] = "enfa"};
    rp_json_object(json, NULL);
    rp_json_text(json, "kind", kind_names[stage->kind]);
    rp_json_text(json, "title", stage->title);
    rp_write_size(json, stage->automaton);
    rp_json_object(json, "automaton");
    rp_json_members(json, contents_of(&shown->json));
    rp_json_end_object(json);
    if (shown->text.length > 0)
        rp_json_string(json, "text", contents_of(&shown->text), false);
    if (shown->run)
        rp_write_trace(json, "run", shown->run);
    rp_json_end_object(json);
}

void rp_stages_write(Json *json, const Stages *stages) {
    const rp_steps *steps = stages->steps;
    rp_json_array(json, "stages");
    for (size_t i = 0; i < steps->stage_count; i++)
        write_stage(json, &steps->stages[i], &stages->shown[i]);
    rp_json_end_array(json);
    if (has_table(steps))
        rp_write_separations(json, steps->separations, steps->separation_count);
}

void rp_stages_free(Stages *stages) {
    for (size_t i = 0; i < COUNT_OF(stages->shown); i++) {
        rp_buffer_free(&stages->shown[i].json);
        rp_buffer_free(&stages->shown[i].text);
    }
}
