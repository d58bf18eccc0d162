/* A line may be longer than memory, and whether it is wanted is known only at its end. */
#include "cli/grep_recall.h"

#include "cli/memory.h"

#include <errno.h>
#include <unistd.h>

enum { MOST_KEPT = 1 << 20, BLOCK = 1 << 16 };

static void forget_line(Recall *recall) {
    if (recall->spilled)
        fclose(recall->spilled);
    recall->spilled = NULL;
    recall->kept.length = 0;
}

void recall_close(Recall *recall) {
    forget_line(recall);
    rp_buffer_free(&recall->kept);
}

int recall_keep(Recall *recall, const Input *input, const char *chunk, size_t length) {
    if (input->origin >= 0)
        return 0;
    size_t start = length;
    while (start > 0 && chunk[start - 1] != '\n')
        start--;
    if (start > 0)
        forget_line(recall);
    if (!recall->spilled && append_at_most(&recall->kept, chunk + start, length - start, MOST_KEPT))
        return 0;
    if (!recall->spilled)
        recall->spilled = tmpfile();
    return recall->spilled &&
                   fwrite(chunk + start, 1, length - start, recall->spilled) == length - start &&
                   fflush(recall->spilled) == 0
               ? 0
               : errno;
}

static int copy_out(int descriptor, uint64_t offset, uint64_t length, const rp_writer *writer) {
    char block[BLOCK];
    while (length > 0) {
        ssize_t got =
            pread(descriptor, block, length < BLOCK ? (size_t)length : BLOCK, (off_t)offset);
        if (got <= 0)
            return got < 0 ? errno : EIO;
        if (!writer->write(writer->user, block, (size_t)got))
            return ENOMEM;
        offset += (uint64_t)got;
        length -= (uint64_t)got;
    }
    return 0;
}

int recall_line(const Recall *recall, const Input *input, const rp_line *line,
                const rp_writer *writer) {
    if (line->earlier == 0)
        return 0;
    if (input->origin >= 0)
        return copy_out(input->descriptor, (uint64_t)input->origin + line->offset, line->earlier,
                        writer);
    if (recall->kept.length > 0 &&
        !writer->write(writer->user, recall->kept.data, recall->kept.length))
        return ENOMEM;
    return recall->spilled
               ? copy_out(fileno(recall->spilled), 0, line->earlier - recall->kept.length, writer)
               : 0;
}
