foreach(name questions usage limits certificates batch terminal paths warnings)
  add_python_test(cli_${name} test_${name}.py)
endforeach()

# A sanitizer or an emulator needs more memory and stack than these limits leave.
if(NOT CMAKE_CROSSCOMPILING AND NOT CMAKE_C_FLAGS MATCHES "-fsanitize")
  add_python_test(cli_system test_system.py)
endif()

add_c_test(cli_ask SOURCES ask.c)

# The command as it would be if the engine wrote a wrong certificate.
add_executable(reprove-faulty faulty_engine.c)
target_link_libraries(reprove-faulty PRIVATE reprove-cli)
target_link_options(reprove-faulty PRIVATE LINKER:--wrap=rp_subset)
set_target_properties(reprove-faulty PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)

# The command as it would be if the engine warned in the middle of its questions.
add_executable(reprove-wary wary_engine.c)
target_include_directories(reprove-wary PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(reprove-wary PRIVATE reprove-cli)
target_link_options(reprove-wary PRIVATE LINKER:--wrap=rp_equiv)
set_target_properties(reprove-wary PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
