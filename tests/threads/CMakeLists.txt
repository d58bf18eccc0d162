find_package(Threads REQUIRED)
add_c_test(threads_contexts SOURCES contexts.c LIBRARIES Threads::Threads)
add_python_test(threads_command test_command.py)
