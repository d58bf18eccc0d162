add_python_test(smt test_solve.py)
add_c_test(smt_faults SOURCES faults.c)
