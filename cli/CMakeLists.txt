file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(reprove-cli OBJECT ${sources})
find_package(Threads REQUIRED)
target_include_directories(reprove-cli PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(reprove-cli PUBLIC reprove Threads::Threads)
if(CMAKE_C_FLAGS MATCHES "-fsanitize")
  # A sanitizer can guard only what comes from malloc.
  target_compile_definitions(reprove-cli PRIVATE REPROVE_PLAIN_ALLOCATOR)
endif()

add_executable(reprove-command)
target_link_libraries(reprove-command PRIVATE reprove-cli)
set_target_properties(reprove-command PROPERTIES
  OUTPUT_NAME reprove RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
install(TARGETS reprove-command COMPONENT programs)
