REPROVE ?= reprove
CFLAGS ?= -O2

calculator: calculator.c tokens.c
	$(CC) $(CFLAGS) -o $@ calculator.c tokens.c

calculator.c: calculator.y
	bison -Wall -o $@ calculator.y

# This writes tokens.h too.
tokens.c: tokens.rules
	$(REPROVE) lex -f tokens.rules -o $@

clean:
	rm -f calculator calculator.c tokens.c tokens.h

.PHONY: clean
