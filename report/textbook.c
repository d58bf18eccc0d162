/* The names of the constructions, and the JSON of traces and of the table-filling table. */
#include "report/textbook.h"

#include "report/options.h"

bool rp_read_route(Job *job, const char *given, rp_construction *via) {
    static const Choice routes[] = {{"thompson", RP_VIA_THOMPSON},
                                    {"direct", RP_VIA_DIRECT},
                                    {"pointed", RP_VIA_POINTED},
                                    {"derivatives", RP_VIA_DERIVATIVES},
                                    {NULL, 0}};
    int value = RP_VIA_FASTEST;
    TRY(rp_read_choice(job, "route", given, routes, &value));
    *via = (rp_construction)value;
    return true;
}

static void write_step(Json *json, const rp_trace_step *step) {
    rp_json_object(json, NULL);
    rp_json_word(json, "symbol", step->symbol);
    rp_json_text(json, "expression", step->expression);
    rp_json_bool(json, "accepting", step->accepting);
    if (step->states) {
        rp_json_array(json, "states");
        for (size_t i = 0; i < step->state_count; i++)
            rp_json_number(json, NULL, step->states[i]);
        rp_json_end_array(json);
    }
    rp_json_end_object(json);
}

void rp_write_trace(Json *json, const char *key, const rp_trace *trace) {
    rp_json_array(json, key);
    for (size_t i = 0; i < trace->step_count; i++)
        write_step(json, &trace->steps[i]);
    rp_json_end_array(json);
}

void rp_write_separations(Json *json, const rp_separation *cells, size_t count) {
    rp_json_array(json, "separations");
    for (size_t i = 0; i < count; i++) {
        rp_json_object(json, NULL);
        rp_json_number(json, "first", cells[i].first);
        rp_json_number(json, "second", cells[i].second);
        rp_json_word(json, "suffix", cells[i].suffix);
        rp_json_end_object(json);
    }
    rp_json_end_array(json);
}
