cmake_minimum_required(VERSION 3.20)
project(kugi VERSION 0.1.0 LANGUAGES CXX DESCRIPTION "Branch-and-bound for 0-1 optimisation under uncertain costs")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

option(KUGI_TESTS "Build the tests" OFF)
option(KUGI_BENCH "Build the benchmark programs" OFF)
option(KUGI_WERROR "Treat warnings as errors" OFF)

find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3 REQUIRED)
set(Boost_USE_STATIC_LIBS ON)
find_package(Boost CONFIG REQUIRED COMPONENTS program_options)

# Every .cpp file below the current folder. A new file needs no entry anywhere.
macro(kugi_sources variable folder)
  file(GLOB_RECURSE ${variable} CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.cpp)
endmacro()

function(kugi_configure target)
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR})
  # Aggregates are often given their first few members only; the rest have defaults.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
                                           $<$<BOOL:${KUGI_WERROR}>:-Werror>
                                           -fopenmp-simd -fno-math-errno -fno-trapping-math)
  # Parsing the standard library once halves the build time.
  if(target STREQUAL "kugi_lp")
    target_precompile_headers(${target} PRIVATE <algorithm> <array> <atomic> <chrono> <cmath> <condition_variable>
      <functional> <map> <memory> <mutex> <numeric> <optional> <set> <span> <string> <vector>)
  else()
    target_precompile_headers(${target} REUSE_FROM kugi_lp)
  endif()
endfunction()

# Includes and links point one way: cli -> problems -> engine -> lp.
function(kugi_layer layer)
  kugi_sources(sources ${layer})
  list(FILTER sources EXCLUDE REGEX "/cli/main\\.cpp$")
  add_library(kugi_${layer} STATIC ${sources})
  kugi_configure(kugi_${layer})
  target_link_libraries(kugi_${layer} PUBLIC ${ARGN})
endfunction()

kugi_layer(lp)
kugi_layer(engine kugi_lp Threads::Threads)
kugi_layer(problems kugi_engine fmt::fmt ZLIB::ZLIB)
kugi_layer(cli kugi_problems Boost::program_options nlohmann_json::nlohmann_json)
set_source_files_properties(cli/commands.cpp PROPERTIES COMPILE_DEFINITIONS KUGI_VERSION="${PROJECT_VERSION}")

add_executable(kugi cli/main.cpp)
kugi_configure(kugi)
target_link_libraries(kugi PRIVATE kugi_cli)

if(KUGI_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(KUGI_BENCH)
  add_subdirectory(bench)
endif()
