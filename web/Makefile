# The library, compiled to WebAssembly: make -C web OUT=FOLDER. `web/run` calls this.
# It is optimised for size throughout, as every visitor has to download it.
OUT ?= ../build/web
CLANG ?= clang

sources := $(wildcard ../src/*/*.c ../src/*/*/*.c ../report/*.c) ../web/glue.c \
    $(filter-out ../checker/main.c,$(wildcard ../checker/*.c))
objects := $(sources:../%.c=$(OUT)/objects/%.o)

# Those that the page asks.
questions := match equiv subset overlap empty diff cost compile derive audit check

target := --target=wasm32-wasi -mbulk-memory
flags := -std=c11 -Oz -flto -ftls-model=local-exec -Wall -Wextra -Wconversion -Wshadow \
    -DNDEBUG -DREPROVE_LIBC_ONLY -D_POSIX_C_SOURCE=200809L -DREPROVE_NO_THREADS \
    '-DEACH_LINKED_QUESTION(X)=$(patsubst %,X(%),$(questions))' \
    -I.. -I../include -I../src -I../checker

# With the stack first in memory, overflowing it is a trap instead of damage to the data.
$(OUT)/reprove.wasm: $(objects)
	$(CLANG) $(target) -mexec-model=reactor \
	    -Wl,--strip-all,--stack-first,-z,stack-size=1048576 -o $@.linked $^
	wasm-opt -Oz --enable-bulk-memory --zero-filled-memory -o $@ $@.linked

# The dependency files name OUT as a variable, so that they hold however it is spelt next time.
$(OUT)/objects/%.o: ../%.c Makefile
	@mkdir -p $(@D)
	$(CLANG) $(target) $(flags) -MMD -MP -MT '$$(OUT)/objects/$*.o' -c -o $@ $<

-include $(objects:.o=.d)
