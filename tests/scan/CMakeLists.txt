add_c_test(scan_library SOURCES test_library.c)

add_executable(scan_in_chunks in_chunks.c)
target_link_libraries(scan_in_chunks PRIVATE reprove)
set_target_properties(scan_in_chunks PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_python_test(scan_random test_random.py)
add_python_test(scan_commands test_commands.py)
add_python_test(scan_generated test_generated.py)
