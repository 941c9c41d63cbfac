find_package(doctest REQUIRED)

kugi_sources(sources tests)
list(FILTER sources EXCLUDE REGEX "/tests/(tester|fuzz)/")
add_executable(kugi_tests ${sources})
kugi_configure(kugi_tests)
# The tests' own code is not where the time goes, and optimising it triples the build.
target_compile_options(kugi_tests PRIVATE -O1)
set_target_properties(kugi_tests PROPERTIES UNITY_BUILD_BATCH_SIZE 20)
target_link_libraries(kugi_tests PRIVATE kugi_cli nlohmann_json::nlohmann_json doctest::doctest)
target_compile_definitions(kugi_tests PRIVATE KUGI_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

foreach(suite lp engine problems library cli published)
  add_test(NAME ${suite} COMMAND kugi_tests --source-file=*tests/${suite}/* --no-intro)
endforeach()
set_tests_properties(published PROPERTIES SKIP_REGULAR_EXPRESSION "skipped: the reference instances")
add_test(NAME process COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/process_test.sh $<TARGET_FILE:kugi>
         WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})

if(KUGI_PYTHON)
  add_test(NAME python COMMAND ${Python_EXECUTABLE} -m pytest -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/python)
  set_tests_properties(python PROPERTIES COST 100  # the longest, so it starts first
                       ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python;KUGI=$<TARGET_FILE:kugi>")
endif()

add_test(NAME own_bound_example COMMAND own_bound)
set_tests_properties(own_bound_example PROPERTIES PASS_REGULAR_EXPRESSION "best-ratio" FAIL_REGULAR_EXPRESSION "invalid")
add_test(NAME portfolio_example COMMAND portfolio)
set_tests_properties(portfolio_example PROPERTIES PASS_REGULAR_EXPRESSION "optimal, with regret")
add_test(NAME vertex_cover_example COMMAND vertex_cover)
set_tests_properties(vertex_cover_example PROPERTIES PASS_REGULAR_EXPRESSION "optimal: 6 vertices")
