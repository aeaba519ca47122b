# A user's project. It fetches polyalg if POLYALG_URL is set, adds the folder POLYALG_FOLDER if that
# is, and else looks for an installed one.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

if(POLYALG_URL)
  include(FetchContent)
  FetchContent_Declare(polyalg GIT_REPOSITORY "${POLYALG_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(polyalg)
elseif(POLYALG_FOLDER)
  add_subdirectory("${POLYALG_FOLDER}" polyalg)
else()
  find_package(polyalg 0.1 REQUIRED COMPONENTS compiled)
endif()

if(CMAKE_BUILD_TYPE)
  message(FATAL_ERROR "polyalg changed the build type of the project that uses it")
endif()

add_executable(consumer consumer.cpp)
target_link_libraries(consumer PRIVATE polyalg::polyalg)

add_executable(with_engines EXCLUDE_FROM_ALL everything.cpp)
target_link_libraries(with_engines PRIVATE polyalg::compiled)
