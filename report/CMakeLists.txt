# report/ and a copy of the checker, which both go into the library.
set(checker ${PROJECT_SOURCE_DIR}/checker)

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(reprove-report OBJECT ${sources})
target_include_directories(reprove-report PRIVATE
  ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include ${checker})
target_compile_definitions(reprove-report PRIVATE check_certificate=rp_checker_check_certificate)

# The checker's functions have plain names, such as `fail`, which would clash with a client's in the
# static library. So each one that its headers declare gets a prefix here.
set(renamings "")
foreach(header ${checker}/checker.h ${checker}/state.h)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${header})
  file(READ ${header} text)
  string(REGEX MATCHALL "\n[A-Za-z][A-Za-z0-9_ ]*[ *][a-z_]+\\((const )?Check|\nuint32_t [a-z_]+\\("
         declarations "${text}")
  list(TRANSFORM declarations REPLACE ".*[ *]([a-z_]+)\\(.*" "\\1=rp_checker_\\1")
  list(APPEND renamings ${declarations})
endforeach()

file(GLOB checker_sources CONFIGURE_DEPENDS ${checker}/*.c)
list(REMOVE_ITEM checker_sources ${checker}/main.c)
add_library(reprove-report-checker OBJECT ${checker_sources})
target_compile_definitions(reprove-report-checker PRIVATE ${renamings})
