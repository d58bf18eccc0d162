"""libfa.py PATTERN: prints the states of libfa's minimal DFA, and the CPU seconds it took."""

import ctypes
import sys
import time


def main() -> None:
    library = ctypes.CDLL("libfa.so.1")
    library.fa_state_initial.restype = library.fa_state_next.restype = ctypes.c_void_p
    pattern = sys.argv[1].encode()
    automaton = ctypes.c_void_p()
    start = time.process_time()
    if library.fa_compile(
        pattern, ctypes.c_size_t(len(pattern)), ctypes.byref(automaton)
    ) or library.fa_minimize(automaton):
        sys.exit("libfa failed")
    used = time.process_time() - start
    states, state = 0, library.fa_state_initial(automaton)
    while state:
        states, state = states + 1, library.fa_state_next(ctypes.c_void_p(state))
    print(states, used)


if __name__ == "__main__":
    main()
