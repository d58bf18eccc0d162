cmake_minimum_required(VERSION 3.18)

file(STRINGS include/reprove.h version_line REGEX "^#define RP_VERSION ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(reprove VERSION ${version} LANGUAGES C
        DESCRIPTION "Exact, certified answers about regular expressions and finite automata")

option(REPROVE_TESTS "Build the tests, which need cmocka and the engines they compare with" OFF)
option(REPROVE_WERROR "Treat warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES
   AND CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(GNUInstallDirs)
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_definitions(_POSIX_C_SOURCE=200809L)
if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
  add_compile_options(-Wall -Wextra -Wconversion -Wshadow $<$<BOOL:${REPROVE_WERROR}>:-Werror>)
endif()

include(cmake/libraries.cmake)

file(GLOB library_sources CONFIGURE_DEPENDS src/*/*.c)
add_library(reprove STATIC ${library_sources})
add_library(reprove::reprove ALIAS reprove)
set_target_properties(reprove PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(reprove
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  PRIVATE src)
target_link_libraries(reprove PUBLIC reprove-libraries)
install(TARGETS reprove)
install(DIRECTORY include/ TYPE INCLUDE)

add_subdirectory(checker)
add_subdirectory(cli)

if(REPROVE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
