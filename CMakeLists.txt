cmake_minimum_required(VERSION 3.21)
project(kugi VERSION 0.3.0 LANGUAGES CXX DESCRIPTION "Branch-and-bound for 0-1 optimisation under uncertain costs")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_OPTIMIZE_DEPENDENCIES ON)  # so that the layers compile side by side
# Most of the work of a small file goes on the standard library, so each layer is compiled as one file.
# -DCMAKE_UNITY_BUILD=OFF makes a first build slower, and one after an edit faster.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
  set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
endif()
if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
endif()

option(KUGI_PROGRAM "Build the kugi program, which needs Boost" ${PROJECT_IS_TOP_LEVEL})
option(KUGI_INSTALL "Make install rules" ${PROJECT_IS_TOP_LEVEL})
option(KUGI_PYTHON "Build the Python package, which needs nanobind" OFF)
option(KUGI_SELF_CONTAINED "Need no shared library but the C and C++ runtimes, as a wheel must" OFF)
option(KUGI_TESTS "Build the tests" OFF)
option(KUGI_ASSERTIONS "Check the solvers' invariants, as a build with tests always does" OFF)
option(KUGI_BENCH "Build the benchmark programs" OFF)
option(KUGI_FUZZ "Build the fuzzers, with Clang" OFF)
option(KUGI_WERROR "Treat warnings as errors" OFF)

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
find_package(nlohmann_json 3 QUIET)
kugi_require(nlohmann_json_FOUND nlohmann-json nlohmann-json3-dev)
set(fmt fmt::fmt)
if(KUGI_SELF_CONTAINED OR CMAKE_BUILD_TYPE STREQUAL Release)
  set(fmt fmt::fmt-header-only)  # Debian has no static one
endif()

# Every .cpp file below a folder. A new file needs no entry anywhere.
macro(kugi_sources variable folder)
  file(GLOB_RECURSE ${variable} CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.cpp)
endmacro()

function(kugi_configure target)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include)
  target_compile_definitions(${target} PRIVATE $<$<OR:$<BOOL:${KUGI_ASSERTIONS}>,$<BOOL:${KUGI_TESTS}>>:KUGI_ASSERTIONS>)
  # Aggregates are often given their first few members only; the rest have defaults.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
                                           # GCC 12 sees an overlap in every string that is joined to a literal.
                                           $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>
                                           $<$<BOOL:${KUGI_WERROR}>:-Werror>
                                           -fopenmp-simd -fno-math-errno -fno-trapping-math -fno-semantic-interposition
                                           # A message names its source file the same way in any checkout.
                                           -fmacro-prefix-map=${PROJECT_SOURCE_DIR}/=
                                           # A project that fetches kugi often sets no build type.
                                           $<$<CONFIG:>:-O2>)
endfunction()

# Includes and links point one way: cli -> library -> io -> problems -> engine -> lp.
function(kugi_layer layer)
  kugi_sources(sources ${layer})
  list(FILTER sources EXCLUDE REGEX "/cli/main\\.cpp$")
  add_library(kugi_${layer} STATIC ${sources})
  kugi_configure(kugi_${layer})
  target_link_libraries(kugi_${layer} ${ARGN})
endfunction()

kugi_layer(lp)
kugi_layer(engine PUBLIC kugi_lp Threads::Threads PRIVATE kugi::nauty)
kugi_layer(problems PUBLIC kugi_engine ${fmt})
kugi_layer(io PUBLIC kugi_problems PRIVATE Iconv::Iconv kugi::zlib kugi::minizip kugi::expat
           $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
kugi_layer(library PRIVATE kugi_io)

# The solvers' time is in lp and engine. Optimising the rest as hard would double its build, and gain nothing.
target_compile_options(kugi_problems PRIVATE $<$<CONFIG:Release>:-O2 $<$<CXX_COMPILER_ID:GNU>:-fvect-cost-model=dynamic>>)
set(KUGI_FRONT_OPTIMISATION "$<$<CONFIG:Release,RelWithDebInfo>:-O1>" CACHE STRING "The flag for io, library and cli")
foreach(target kugi_io kugi_library)
  target_compile_options(${target} PRIVATE ${KUGI_FRONT_OPTIMISATION})
endforeach()

include(cmake/Pages.cmake)
target_include_directories(kugi_library PRIVATE ${PROJECT_BINARY_DIR}/generated INTERFACE
                           $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(kugi_library INTERFACE cxx_std_20)
set_target_properties(kugi_library PROPERTIES EXPORT_NAME kugi)
add_library(kugi::kugi ALIAS kugi_library)

if(KUGI_PROGRAM)
  set(Boost_USE_STATIC_LIBS ON)
  find_package(Boost CONFIG QUIET COMPONENTS program_options)
  kugi_require(Boost_FOUND Boost.Program_options libboost-program-options-dev)
  kugi_layer(cli PUBLIC kugi_library ${fmt} PRIVATE Boost::program_options kugi::zlib)
  target_compile_definitions(kugi_cli PRIVATE KUGI_VERSION="${PROJECT_VERSION}")
  target_compile_options(kugi_cli PRIVATE ${KUGI_FRONT_OPTIMISATION})

  add_executable(kugi cli/main.cpp)
  kugi_configure(kugi)
  target_link_libraries(kugi PRIVATE kugi_cli)
  if(CMAKE_BUILD_TYPE STREQUAL Release AND CMAKE_SYSTEM_NAME STREQUAL Linux)
    # Loading shared libraries would be most of the time of a short run. Each static one that is found comes
    # first, so its shared twin is not needed. The C library stays shared, for its code pages.
    foreach(name nauty minizip expat z)
      find_library(KUGI_STATIC_${name} lib${name}.a)
      if(KUGI_STATIC_${name})
        list(APPEND archives ${KUGI_STATIC_${name}})
      endif()
    endforeach()
    target_link_libraries(kugi PRIVATE kugi_library kugi_io kugi_problems kugi_engine ${archives})
    target_link_options(kugi PRIVATE -static-libstdc++ -static-libgcc LINKER:--as-needed)
  endif()
endif()

if(KUGI_PYTHON)
  add_subdirectory(python)
endif()
if(KUGI_INSTALL)
  include(cmake/Install.cmake)
endif()
if(KUGI_TESTS)
  enable_testing()
  add_subdirectory(examples)
  add_subdirectory(tests/tester)
  add_subdirectory(tests)
endif()
if(KUGI_BENCH)
  add_subdirectory(bench)
endif()
if(KUGI_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
