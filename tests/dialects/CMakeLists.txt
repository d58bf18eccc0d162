# Each dialect against its real engine. judge.h explains the programs built here.
add_library(judge_loop OBJECT judge.c)
function(add_judge name source)
  add_executable(judge_${name} ${source})
  target_link_libraries(judge_${name} PRIVATE judge_loop ${ARGN})
endfunction()

add_judge(reprove judge_reprove.c reprove)
add_python_test(dialects_judges test_judges.py)
add_python_test(dialects_random test_random.py)
add_python_test(dialects_unicode test_unicode.py)
add_python_test(dialects_javascript test_javascript.py)
add_python_test(dialects_reported test_reported.py)
add_python_test(dialects_onig test_onig.py)
add_python_test(dialects_java_go_rust test_java_go_rust.py)
add_python_test(dialects_routes test_routes.py)
add_python_test(dialects_versions test_versions.py)
add_python_test(dialects_regular test_regular.py)
add_python_test(dialects_regular_commands test_regular_commands.py)

# A cross build borrows the real engines from a native one.
if(CMAKE_CROSSCOMPILING)
  return()
endif()

# tests/dialects/run uses this.
add_executable(show_tables show_tables.c)
target_include_directories(show_tables PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(show_tables PRIVATE reprove)

enable_language(CXX)
pkg_check_modules(PCRE2 REQUIRED IMPORTED_TARGET libpcre2-8)
pkg_check_modules(RE2 REQUIRED IMPORTED_TARGET re2)
add_judge(pcre judge_pcre.c PkgConfig::PCRE2)
add_judge(re2 judge_re2.cc PkgConfig::RE2)
add_judge(ere judge_ere.c)

# The one C++ file takes no part in sanitizers, so that they work when given only to the C compiler.
set_source_files_properties(judge_re2.cc PROPERTIES COMPILE_OPTIONS -fno-sanitize=all)
set_target_properties(judge_re2 PROPERTIES LINKER_LANGUAGE C)
