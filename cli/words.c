/* reprove words, as text. Each word is printed as it is found. */
#include "report/words.h"

#include "cli/reply.h"

static bool print_words(Invocation *invocation, Listing *listing) {
    const rp_word *word;
    begin_streaming(&invocation->progress, invocation->out);
    do {
        TRY(rp_listing_next(&invocation->job, listing, &word));
        if (word)
            fprintf(invocation->out, "%s\n", word->quoted);
    } while (word && !ferror(invocation->out));
    if (listing->stops_by_default && rp_words_next(listing->words, &word) == RP_OK && word) {
        fflush(invocation->out);
        fputs("there are more; -n COUNT says how many to show\n", invocation->err);
    }
    return true;
}

static bool list_as_text(Invocation *invocation, Listing *listing) {
    TRY(rp_listing_start(&invocation->job, listing));
    if (listing->words)
        return print_words(invocation, listing);
    clear_progress(&invocation->progress);
    fwrite(listing->text.data, 1, listing->text.length, invocation->out);
    fputc('\n', invocation->out);
    return true;
}

static void run(Invocation *invocation, void *listing) {
    Job *job = &invocation->job;
    reply(invocation, job->wants_json || job->is_quiet ? job->question->answer(job, listing)
                                                       : list_as_text(invocation, listing));
}

const Command words_command = {
    &rp_report_words,
    "  $ reprove words '(ab|c)*' -n 4\n"
    "  \"\"\n"
    "  \"c\"\n"
    "  \"ab\"\n"
    "  \"cc\"\n",
    .run = run,
};
