add_library(engine-fixture STATIC fixture.c slow.c)
target_include_directories(engine-fixture PRIVATE ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(engine-fixture PUBLIC reprove reprove-checker PkgConfig::CMOCKA)

foreach(name patterns strategies automata interface)
  add_c_test(engine_${name} SOURCES ${name}.c LIBRARIES engine-fixture)
endforeach()
