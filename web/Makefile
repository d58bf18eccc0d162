# The command, compiled to WebAssembly: make -C web OUT=FOLDER. `web/run` calls this.
#
# wasi/ stands in for the files of cli/ that need an operating system. The linker drops whatever
# the commands listed in wasi/main.c do not reach.
OUT ?= ../build/web
CLANG ?= clang

replaced := main input files paths graphviz
unused := batch json_arguments utf16 grep% scan% lex solve words regex classes pump
sources := $(wildcard ../src/*/*.c ../src/*/*/*.c) ../web/wasi/main.c ../web/wasi/files.c \
    $(filter-out ../checker/main.c,$(wildcard ../checker/*.c)) \
    $(filter-out $(patsubst %,../cli/%.c,$(replaced) $(unused)),$(wildcard ../cli/*.c))
objects := $(sources:../%.c=$(OUT)/objects/%.o)

target := --target=wasm32-wasi -mbulk-memory
flags := -std=c11 -Os -ftls-model=local-exec -Wall -Wextra -Wconversion -Wshadow \
    -DNDEBUG -DREPROVE_LIBC_ONLY -D_POSIX_C_SOURCE=200809L -D_WASI_EMULATED_MMAN \
    -Iwasi -I../include -I../src -I../checker

# With the stack first in memory, overflowing it is a trap instead of damage to the data.
$(OUT)/reprove.wasm: $(objects)
	$(CLANG) $(target) -Wl,--strip-all,--stack-first,-z,stack-size=1048576 -o $@ $^

# The dependency files name OUT as a variable, so that they hold however it is spelt next time.
$(OUT)/objects/%.o: ../%.c Makefile
	@mkdir -p $(@D)
	$(CLANG) $(target) $(flags) -MMD -MP -MT '$$(OUT)/objects/$*.o' -c -o $@ $<

-include $(objects:.o=.d)
