/* The entry for libFuzzer. $FUZZ_TARGET names the target. */
#include "fuzz.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) { // NOLINT: libFuzzer's name
    static const Target *target;
    if (!target) {
        const char *name = getenv("FUZZ_TARGET");
        for (target = targets; name && target->name && strcmp(target->name, name) != 0;)
            target++;
        if (!name || !target->name)
            broken(__FILE__, __LINE__, "FUZZ_TARGET names a target");
    }
    run_target(target, data, size);
    return 0;
}
