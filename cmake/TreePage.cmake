# Joins the files of library/page/ into one page, and that into the two strings of page_text.hpp.
set(page ${PROJECT_SOURCE_DIR}/library/page)
file(GLOB page_files ${page}/*)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page_files})

file(READ ${page}/page.css PAGE_STYLE)
set(PAGE_SCRIPT "")
foreach(part search drawing tree_view chart panels controls)
  file(READ ${page}/${part}.js text)
  string(APPEND PAGE_SCRIPT "${text}\n")
endforeach()

file(READ ${page}/page.html html)
string(REGEX MATCH "^(.*)@PAGE_DATA@(.*)$" html "${html}")
set(after "${CMAKE_MATCH_2}")
string(CONFIGURE "${CMAKE_MATCH_1}" PAGE_BEFORE @ONLY)
string(CONFIGURE "${after}" PAGE_AFTER @ONLY)
configure_file(${page}/page_text.hpp.in ${PROJECT_BINARY_DIR}/generated/page_text.hpp @ONLY)
