set(targets targets.c trial.c languages.c behaviour.c lines.c rules.c)

add_executable(fuzz-replay replay.c ${targets})
target_link_libraries(fuzz-replay PRIVATE reprove reprove-checker)
add_test(NAME fuzz_replay COMMAND fuzz-replay WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})

# `run` builds this one, with everything compiled for libFuzzer. Otherwise it cannot be linked.
add_executable(fuzzer EXCLUDE_FROM_ALL libfuzzer.c ${targets})
target_link_libraries(fuzzer PRIVATE reprove reprove-checker)
target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
