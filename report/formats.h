/* Which format a file is in, by the name that an option gives or else by its extension. */
#ifndef RP_REPORT_FORMATS_H
#define RP_REPORT_FORMATS_H

#include "report/job.h"

/* Formats of output beyond those of rp_format, which the host draws. */
enum { FORMAT_SVG = 1000, FORMAT_PNG };

static inline bool is_picture(int format) { return format >= FORMAT_SVG; }

/* The part of a name after its last dot, or "". */
const char *rp_extension_of(const char *name);

bool rp_input_format(Job *job, const Operand *operand, rp_format *format);

/* Whether its extension is that of YAML or the like, but it is read as a plain list. */
bool rp_lacks_its_key(const Operand *operand);

/* Whether the extension is one that files of operands have. */
bool rp_has_input_extension(const char *name);

/* `given` is from --format and `file` from -o; either may be NULL. */
bool rp_output_format(Job *job, const char *given, const char *file, int *format);

#endif
