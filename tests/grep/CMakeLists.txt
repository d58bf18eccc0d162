add_c_test(grep_library SOURCES test_library.c LIBRARIES engine-fixture)
add_python_test(grep_command test_command.py)
