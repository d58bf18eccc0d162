/* The engine writes every format but the pictures. */
#include "report/automaton.h"

#include "report/formats.h"

static rp_status write_within_limits(Job *job, const rp_automaton *automaton, int format,
                                     const rp_writer *writer) {
    rp_job_context(job);
    return rp_automaton_write(automaton, (rp_format)format, writer);
}

bool rp_save_automaton(Job *job, const rp_automaton *automaton, int format, const char *name) {
    rp_writer file;
    if (is_picture(format) && !job->host->draw)
        return rp_job_fail(job, RP_ERROR_UNSUPPORTED,
                           "only the command can run Graphviz for svg and png; ask for dot");
    TRY(job->host->open(job, name, &file));
    if (!is_picture(format))
        return rp_job_close(job, &file, write_within_limits(job, automaton, format, &file));
    bool is_drawn = job->host->draw(job, automaton, format == FORMAT_PNG, &file);
    return job->host->close(job, &file, is_drawn) && is_drawn;
}

bool rp_spell_automaton(Job *job, const rp_automaton *automaton, int format, Buffer *text) {
    *text = new_buffer(job);
    rp_writer writer = rp_buffer_writer(text);
    rp_status status = write_within_limits(job, automaton, format, &writer);
    return text->has_overflowed ? rp_job_lacks_memory(job) : rp_job_call(job, status);
}

size_t rp_count_transitions(const rp_automaton *automaton) {
    size_t count = 0;
    for (uint32_t state = 0, states = rp_automaton_states(automaton); state < states; state++)
        count += rp_automaton_transitions(automaton, state);
    return count;
}

void rp_write_size(Json *json, const rp_automaton *automaton) {
    rp_json_number(json, "states", rp_automaton_states(automaton));
    rp_json_number(json, "transitions", rp_count_transitions(automaton));
}
