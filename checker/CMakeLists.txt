# The checker includes nothing from src/ and links nothing but libc.
add_library(reprove-checker STATIC
  answers.c automata.c checker.c claims.c definitions.c order.c print.c questions.c reader.c
  rows.c sets.c step.c support.c terms.c tokens.c)
set_target_properties(reprove-checker PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(reprove-checker PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})

add_library(reprove-check-main OBJECT main.c)
target_link_libraries(reprove-check-main PUBLIC reprove-checker)
target_compile_definitions(reprove-check-main PRIVATE CHECK_VERSION="${PROJECT_VERSION}")

add_executable(reprove-check)
target_link_libraries(reprove-check PRIVATE reprove-check-main)
set_target_properties(reprove-check PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
install(TARGETS reprove-check COMPONENT programs)
