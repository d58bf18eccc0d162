/* The readers and writers, each in the file of its format. */
#ifndef RP_FORMAT_FORMATS_H
#define RP_FORMAT_FORMATS_H

#include "base/output.h"
#include "format/source.h"
#include "language/language.h"

/* A reader fills in a zeroed language, from the language's own pool. `scratch` is freed after. */
typedef bool Reader(rp_language *language, Pool *scratch, String data, const rp_syntax *syntax);

/* A writer is given a language that is a machine. */
typedef bool Writer(const rp_language *language, Pool *scratch, Output *out);

Reader rp_read_mata, rp_read_jflap, rp_read_att, rp_read_json;
Writer rp_write_mata, rp_write_jflap, rp_write_att, rp_write_json;
Writer rp_write_table, rp_write_dot, rp_write_tikz, rp_write_mermaid;

/* For a language that was read from an automaton file. */
bool rp_ignore_case(rp_language *language, Pool *scratch);

#endif
