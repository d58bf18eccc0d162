/* The frame of a certificate, and its terms. */
#include "proof/proof.h"

#include "base/sort.h"

void rp_proof_put_range(Proof *proof, rp_range range) {
    rp_put_field(&proof->out, range.first);
    if (range.last != range.first) {
        rp_put_char(&proof->out, '-');
        rp_put_number(&proof->out, range.last);
    }
}

static void put_name(Output *out, String name) {
    static const char hex[] = "0123456789ABCDEF";
    rp_put_char(out, ' ');
    for (size_t i = 0; i < name.length; i++) {
        unsigned char byte = (unsigned char)name.text[i];
        if (byte > ' ' && byte < 0x7F && byte != '%')
            rp_put_char(out, name.text[i]);
        else
            rp_put(out, (char[]){'%', hex[byte >> 4], hex[byte & 15], '\0'});
    }
}

bool rp_proof_open(Proof *proof, Question *question, const rp_writer *writer) {
    *proof = (Proof){.pool = &question->pool, .question = question};
    Output *out = &proof->out;
    TRY(rp_output_open(out, proof->pool, writer));
    for (Term given = NOTHING; given <= ANYTHING; given++)
        TRY(PUSH(proof->pool, proof->numbers, proof->next_number++));
    rp_put(out, "reprove-certificate 1\n");
    rp_put(out, question->bytes ? "alphabet bytes\n" : "alphabet unicode\n");
    const Letters *letters = &question->letters;
    for (uint32_t piece = 0; piece < letters->starts.count; piece++) {
        const uint32_t *start = &letters->starts.items[piece];
        if (letters->piece_letters.items[piece] == NONE)
            continue;
        rp_put(out, "symbols");
        rp_proof_put_range(proof, (rp_range){start[0], start[1] - 1});
        rp_put_field(out, letters->piece_letters.items[piece]);
        rp_put_char(out, '\n');
    }
    for (uint32_t name = 0; name < question->names.ends.count; name++) {
        rp_put(out, "name");
        rp_put_field(out, RP_FIRST_NAME + name);
        put_name(out, rp_names_get(&question->names, name));
        rp_put_char(out, '\n');
    }
    return true;
}

void rp_proof_end_line(Proof *proof, Span numbers) {
    Output *out = &proof->out;
    for (uint32_t i = 0; i < numbers.count; i++)
        rp_put_field(out, numbers.items[i]);
    rp_put_char(out, '\n');
}

bool rp_proof_question(Proof *proof, const char *kind, Span terms, Span word) {
    for (uint32_t i = 0; i < terms.count; i++)
        TRY(rp_proof_define(proof, terms.items[i]));
    rp_put(&proof->out, "question ");
    rp_put(&proof->out, kind);
    for (uint32_t i = 0; i < terms.count; i++)
        rp_proof_put_term(proof, terms.items[i]);
    rp_proof_end_line(proof, word);
    return true;
}

void rp_proof_begin_answers(Proof *proof) { rp_put(&proof->out, "answers\n"); }

void rp_proof_answer(Proof *proof, const char *verdict, Span numbers) {
    rp_put(&proof->out, "answer ");
    rp_put(&proof->out, verdict);
    rp_proof_end_line(proof, numbers);
}

bool rp_proof_close(Proof *proof) {
    rp_put(&proof->out, "end");
    return rp_output_close(&proof->out);
}

bool rp_proof_find_runs(Proof *proof, EdgeSpan edges, const uint32_t *labels) {
    proof->runs.count = proof->ranges.count = proof->order.count = 0;
    for (uint32_t i = 0; i < edges.count; i++) {
        uint32_t label = labels ? labels[edges.items[i].label] : edges.items[i].label;
        if (label == NONE)
            continue;
        RangeSet set = rp_label_letters(&proof->question->letters.labels, label);
        TRY(RESERVE(proof->pool, proof->ranges, set.count) &&
            RESERVE(proof->pool, proof->order, set.count));
        for (uint32_t j = 0; j < set.count; j++) {
            rp_range range = set.items[j];
            proof->order.items[proof->order.count++] = rp_pair(range.first, proof->ranges.count);
            proof->ranges.items[proof->ranges.count++] = (LetterRun){range, edges.items[i].target};
        }
    }
    rp_sort_wide(proof->order.items, proof->order.count);
    TRY(RESERVE(proof->pool, proof->runs, proof->order.count));
    for (uint32_t i = 0; i < proof->order.count; i++) {
        LetterRun next = proof->ranges.items[rp_low(proof->order.items[i])];
        if (i > 0 && LAST(proof->runs).target == next.target &&
            LAST(proof->runs).letters.last + 1 == next.letters.first)
            LAST(proof->runs).letters.last = next.letters.last;
        else
            proof->runs.items[proof->runs.count++] = next;
    }
    return rp_tick(proof->pool->context, 1);
}

bool rp_proof_put_edges(Proof *proof, EdgeSpan edges, const uint32_t *labels) {
    TRY(rp_proof_find_runs(proof, edges, labels));
    for (uint32_t i = 0; i < proof->runs.count; i++) {
        rp_proof_put_range(proof, proof->runs.items[i].letters);
        rp_put_field(&proof->out, proof->runs.items[i].target);
    }
    return true;
}

bool rp_proof_automaton(Proof *proof, const Nfa *nfa, const uint32_t *labels, uint32_t *number) {
    Output *out = &proof->out;
    rp_put(out, "automaton");
    rp_put_field(out, rp_nfa_states(nfa));
    rp_proof_end_line(proof, SPAN_OF(nfa->initial));
    for (uint32_t state = 0; state < rp_nfa_states(nfa); state++) {
        rp_put(out, "state");
        rp_put_field(out, nfa->outputs.items[state]);
        TRY(rp_proof_put_edges(proof, rp_nfa_edges(nfa, state), labels));
        rp_put_char(out, '\n');
    }
    *number = proof->next_number;
    proof->next_number += rp_nfa_states(nfa) + 1;
    return true;
}

static bool write_automaton_term(Proof *proof, Term term) {
    const Terms *terms = &proof->question->terms;
    TermAutomaton automaton = terms->automata.items[rp_term(terms, term).left];
    uint32_t states = rp_nfa_states(automaton.nfa);
    uint32_t number = proof->next_number;
    if (automaton.reverse_of == NOTHING) {
        TRY(rp_proof_automaton(proof, automaton.nfa, automaton.labels, &number));
    } else {
        rp_put(&proof->out, "reverse");
        rp_proof_put_term(proof, automaton.reverse_of);
        rp_put_char(&proof->out, '\n');
        proof->next_number += states + 1;
    }
    for (uint32_t i = 0; i <= states; i++)
        proof->numbers.items[term + i] = number + i;
    return true;
}

static bool write_term(Proof *proof, Term term, Span children) {
    static const char *const keywords[] = {
        [TERM_CLASS] = "class", [TERM_CAT] = "cat",      [TERM_REPEAT] = "rep",
        [TERM_OR] = "or",       [TERM_AND] = "and",      [TERM_NOT] = "not",
        [TERM_AHEAD] = "ahead", [TERM_BEHIND] = "behind"};
    TermData data = rp_term(&proof->question->terms, term);
    Output *out = &proof->out;
    if (data.kind == TERM_AUTOMATON)
        return write_automaton_term(proof, term);
    rp_put(out, keywords[data.kind]);
    for (uint32_t i = 0; i < children.count; i++)
        rp_proof_put_term(proof, children.items[i]);
    if (data.kind == TERM_CLASS) {
        RangeSet letters = rp_label_letters(&proof->question->letters.labels, data.left);
        for (uint32_t i = 0; i < letters.count; i++)
            rp_proof_put_range(proof, letters.items[i]);
    } else if (data.kind == TERM_REPEAT) {
        rp_put_field(out, data.right);
        if (data.max == NO_MAXIMUM)
            rp_put(out, " *");
        else
            rp_put_field(out, data.max);
    }
    rp_put_char(out, '\n');
    proof->numbers.items[term] = proof->next_number++;
    return rp_tick(proof->pool->context, 8);
}

/* What must be written before a term. A state is numbered along with its automaton. */
static Span needs_of(const Terms *terms, Term term, Term pair[2]) {
    TermData data = rp_term(terms, term);
    if (data.kind != TERM_STATE && data.kind != TERM_AUTOMATON)
        return rp_term_children(terms, term, pair);
    pair[0] = data.kind == TERM_STATE ? term - data.right - 1
                                      : terms->automata.items[data.left].reverse_of;
    return (Span){pair, 1};
}

bool rp_proof_define(Proof *proof, Term term) {
    const Terms *terms = &proof->question->terms;
    if (term < proof->numbers.count && proof->numbers.items[term] != NONE)
        return true;
    TRY(rp_numbers_extend(proof->pool, &proof->numbers, rp_terms_count(terms), NONE));
    const uint32_t *numbers = proof->numbers.items;
    Numbers *stack = &proof->stack;
    TRY(PUSH(proof->pool, *stack, term));
    while (stack->count > 0) {
        Term next = LAST(*stack);
        if (numbers[next] != NONE) {
            stack->count--;
            continue;
        }
        Term pair[2];
        Span needs = needs_of(terms, next, pair);
        for (uint32_t i = needs.count; i-- > 0;)
            if (numbers[needs.items[i]] == NONE)
                TRY(PUSH(proof->pool, *stack, needs.items[i]));
        if (LAST(*stack) == next)
            TRY(write_term(proof, next, needs));
    }
    return true;
}

bool rp_proof_define_merges(Proof *proof, Span merged) {
    for (Term term = 0; term < merged.count; term++)
        if (merged.items[term] != term)
            TRY(rp_proof_define(proof, term) && rp_proof_define(proof, merged.items[term]));
    return true;
}

void rp_proof_put_merges(Proof *proof, Span merged) {
    for (Term term = 0; term < merged.count; term++) {
        if (merged.items[term] == term)
            continue;
        rp_put(&proof->out, "merge");
        rp_proof_put_term(proof, term);
        rp_proof_put_term(proof, merged.items[term]);
        rp_put_char(&proof->out, '\n');
    }
}
