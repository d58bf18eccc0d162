/* Giving out an automaton: to a file, into memory, or only its size. */
#ifndef RP_REPORT_AUTOMATON_H
#define RP_REPORT_AUTOMATON_H

#include "report/job.h"

/* `format` is from rp_output_format. */
bool rp_save_automaton(Job *job, const rp_automaton *automaton, int format, const char *name);

/* The format cannot be a picture. Free the buffer afterwards, whatever the result. */
bool rp_spell_automaton(Job *job, const rp_automaton *automaton, int format, Buffer *text);

size_t rp_count_transitions(const rp_automaton *automaton);

/* The members "states" and "transitions". */
void rp_write_size(Json *json, const rp_automaton *automaton);

#endif
