# The driver has its own copy of the checker: one whose conditions can be waived, under ASan and
# UBSan where the toolchain has them.
get_target_property(checker_sources reprove-checker SOURCES)
list(TRANSFORM checker_sources PREPEND ${PROJECT_SOURCE_DIR}/checker/)
add_executable(checker-driver driver.c ${checker_sources})
target_include_directories(checker-driver PRIVATE ${PROJECT_SOURCE_DIR}/checker)
target_compile_definitions(checker-driver PRIVATE CHECK_WAIVERS)

include(CheckCSourceCompiles)
set(CMAKE_REQUIRED_LINK_OPTIONS -fsanitize=address,undefined)
check_c_source_compiles("int main(void) { return 0; }" REPROVE_HAS_SANITIZERS)
if(REPROVE_HAS_SANITIZERS AND NOT CMAKE_CROSSCOMPILING)
  target_compile_options(checker-driver PRIVATE
    -O1 -fsanitize=address,undefined -fno-sanitize-recover=all)
  target_link_options(checker-driver PRIVATE -fsanitize=address,undefined)
endif()

foreach(topic conditions random program)
  add_python_test(checker_${topic} test_${topic}.py)
endforeach()
