# A user's project: one client in C and one in C++.
cmake_minimum_required(VERSION 3.18)
project(client LANGUAGES C CXX)

if(REPROVE_URL)
  include(FetchContent)
  FetchContent_Declare(reprove GIT_REPOSITORY ${REPROVE_URL} GIT_TAG main)
  FetchContent_MakeAvailable(reprove)
else()
  find_package(reprove 1.0 REQUIRED)
endif()

configure_file(${CLIENT} client.cc COPYONLY)
add_executable(in_c ${CLIENT})
add_executable(in_cxx ${CMAKE_CURRENT_BINARY_DIR}/client.cc)
target_link_libraries(in_c PRIVATE reprove::reprove)
target_link_libraries(in_cxx PRIVATE reprove::static)
