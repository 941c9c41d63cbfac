# A project of its own. It uses an installed kugi, or fetches one if KUGI_REPOSITORY is set.
cmake_minimum_required(VERSION 3.21)
project(kugi_examples LANGUAGES CXX)

if(KUGI_REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(kugi GIT_REPOSITORY ${KUGI_REPOSITORY} GIT_TAG HEAD)
  FetchContent_MakeAvailable(kugi)
elseif(NOT TARGET kugi::kugi)
  find_package(kugi REQUIRED)
endif()

foreach(example own_bound portfolio vertex_cover)
  add_executable(${example} ${example}.cpp)
  target_link_libraries(${example} PRIVATE kugi::kugi)
endforeach()
