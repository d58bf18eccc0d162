cmake_minimum_required(VERSION 3.18)

file(STRINGS include/reprove.h version_line REGEX "^#define RP_VERSION ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(reprove VERSION ${version} LANGUAGES C
        DESCRIPTION "Exact, certified answers about regular expressions and finite automata")

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" is_top_level)
option(REPROVE_PROGRAMS "Build reprove and reprove-check, and what installs them" ${is_top_level})
option(REPROVE_TESTS "Build the tests, which need cmocka and the engines they compare with" OFF)
option(REPROVE_THREADS "Let an audit use several threads" ON)
option(REPROVE_WERROR "Treat warnings as errors" OFF)

if(is_top_level AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(GNUInstallDirs)
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_definitions(_POSIX_C_SOURCE=200809L)
if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
  add_compile_options(-Wall -Wextra -Wconversion -Wshadow $<$<BOOL:${REPROVE_WERROR}>:-Werror>)
endif()

include(cmake/libraries.cmake)
if(REPROVE_THREADS)
  find_package(Threads REQUIRED)
  # By name, so that the installed package depends on no other.
  list(APPEND reprove_libraries ${CMAKE_THREAD_LIBS_INIT})
else()
  add_compile_definitions(REPROVE_NO_THREADS)
endif()

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.c)
add_library(reprove-objects OBJECT ${library_sources})
target_include_directories(reprove-objects PRIVATE include src)

add_subdirectory(report)

set(library_objects $<TARGET_OBJECTS:reprove-objects> $<TARGET_OBJECTS:reprove-report>
                    $<TARGET_OBJECTS:reprove-report-checker>)
add_library(reprove STATIC ${library_objects})
add_library(reprove-shared SHARED ${library_objects})
# The interface only ever grows, so the soname stays.
set_target_properties(reprove-shared PROPERTIES
  OUTPUT_NAME reprove EXPORT_NAME reprove SOVERSION 1 VERSION ${PROJECT_VERSION})
set_target_properties(reprove PROPERTIES EXPORT_NAME static)
add_library(reprove::reprove ALIAS reprove-shared)
add_library(reprove::static ALIAS reprove)
foreach(library reprove reprove-shared)
  target_include_directories(${library} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  target_link_libraries(${library} PRIVATE ${reprove_libraries})
endforeach()

if(REPROVE_PROGRAMS)
  add_subdirectory(checker)
  add_subdirectory(cli)
  reprove_link_statically(reprove-check)
  reprove_link_statically(reprove-command)
  add_subdirectory(packaging)
endif()

if(REPROVE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
