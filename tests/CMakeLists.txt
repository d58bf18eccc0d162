# Each folder here with a CMakeLists.txt is one area of tests.
find_package(PkgConfig REQUIRED)
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

# add_c_test(NAME SOURCES file... [LIBRARIES library...]): a cmocka program.
function(add_c_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(test_${name} ${arg_SOURCES})
  target_include_directories(test_${name} PRIVATE
    ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(test_${name} PRIVATE ${arg_LIBRARIES} reprove PkgConfig::CMOCKA)
  add_test(NAME ${name} COMMAND test_${name})
endfunction()

set(REPROVE_TESTED_PROGRAMS ${PROJECT_BINARY_DIR} CACHE PATH
    "Where the Python tests find the programs, or scripts that run them under an emulator")

# add_python_test(NAME FILE): a unittest script. It finds the programs in $REPROVE_BUILD, and can
# import from tests/support. $REPROVE_LIBC_ONLY is 1 in a build with that option.
function(add_python_test name file)
  add_test(NAME ${name} COMMAND ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/${file})
  set_property(TEST ${name} PROPERTY ENVIRONMENT
    REPROVE_BUILD=${REPROVE_TESTED_PROGRAMS} PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/support
    REPROVE_LIBC_ONLY=$<BOOL:${REPROVE_LIBC_ONLY}>)
endfunction()

file(GLOB areas CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(area ${areas})
  get_filename_component(folder ${area} DIRECTORY)
  add_subdirectory(${folder})
endforeach()

# The checker's tests do without sanitizers if they must, and that should show.
if(NOT REPROVE_HAS_SANITIZERS AND NOT CMAKE_CROSSCOMPILING)
  add_test(NAME checker_sanitizers COMMAND echo "skipped: the compiler has no sanitizers")
  set_property(TEST checker_sanitizers PROPERTY SKIP_REGULAR_EXPRESSION "skipped: ")
endif()
