add_c_test(lint_library SOURCES test_library.c)
add_python_test(lint_command test_command.py)
add_python_test(lint_random test_random.py)
