add_c_test(behaviour_library SOURCES test_library.c)
add_python_test(behaviour_commands test_commands.py)
add_python_test(behaviour_engines test_engines.py)
set_property(TEST behaviour_engines APPEND PROPERTY ENVIRONMENT
  PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/support:${PROJECT_SOURCE_DIR}/tests/dialects)
