add_c_test(port_library SOURCES test_library.c)
add_python_test(port_commands test_commands.py)
add_python_test(port_engines test_engines.py)
set(folders ${PROJECT_SOURCE_DIR}/tests/support ${PROJECT_SOURCE_DIR}/tests/dialects
  ${PROJECT_SOURCE_DIR}/tests/behaviour)
list(JOIN folders : path)
set_property(TEST port_engines APPEND PROPERTY ENVIRONMENT PYTHONPATH=${path})
