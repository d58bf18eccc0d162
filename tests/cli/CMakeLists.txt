foreach(name questions usage limits certificates batch terminal paths)
  add_python_test(cli_${name} test_${name}.py)
endforeach()

add_c_test(cli_ask SOURCES ask.c)

# The command as it would be if the engine wrote a wrong certificate.
add_executable(reprove-faulty faulty_engine.c)
target_link_libraries(reprove-faulty PRIVATE reprove-cli)
target_link_options(reprove-faulty PRIVATE LINKER:--wrap=rp_subset)
set_target_properties(reprove-faulty PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
