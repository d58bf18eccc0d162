/* Whether the real engine compiles a pattern that its dialect's reader has accepted. */
#ifndef RP_PORT_DEMANDS_H
#define RP_PORT_DEMANDS_H

#include "behaviour/shape.h"

/* Whether a look-behind with this body is allowed. The pattern may be of another dialect. */
bool rp_allows_behind(BehindRule rule, const Pattern *pattern, const Shape *shapes, uint32_t body);

/* The size is only estimated, so there is a band in which the answer is not known. */
typedef enum Fit { FITS, MAY_NOT_FIT, DOES_NOT_FIT } Fit;

/* FITS on failure. */
Fit rp_fit_of(Pool *pool, const Pattern *pattern);

#endif
