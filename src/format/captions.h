/* The text that stands for the labels and states of a machine when it is shown to people. */
#ifndef RP_FORMAT_CAPTIONS_H
#define RP_FORMAT_CAPTIONS_H

#include "language/language.h"

/* One string for each label: a pcre class, then any names, with commas between; or ε. All are valid
 * UTF-8, and none holds a character that cannot be seen. */
bool rp_captions(Pool *pool, const rp_language *language, String **captions);

/* Replaces `text` by a state's label, made visible in the same way. Empty if it has none. */
bool rp_state_caption(Pool *pool, const Machine *machine, uint32_t state, Text *text);

/* In characters. */
size_t rp_caption_width(String caption);

bool rp_mark_initial(Pool *pool, const Nfa *nfa, bool **is_initial);

/* What a picture shows. A state without a label shows its number, text too long for a picture is
 * cut short with …, and an automaton without states gets one that accepts nothing. */
typedef struct Picture {
    Nfa nfa;
    String *states, *labels;
    bool *is_initial;
    bool is_round; /* every state's text fits in a circle */
} Picture;

bool rp_picture(Pool *pool, const rp_language *language, Picture *picture);

#endif
