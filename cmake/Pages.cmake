# Joins the files of library/page/ into pages, and each of those into the strings of page_text.hpp.
set(page ${PROJECT_SOURCE_DIR}/library/page)
file(GLOB page_files ${page}/*)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page_files})

# Each script ends its string literal and opens the next, since a compiler need not take one above 65,536 bytes.
set(PAGE_SCRIPT "")
foreach(part search layout drawing labels tree_view plane chart panels rounds quiz controls)
  file(READ ${page}/${part}.js text)
  string(APPEND PAGE_SCRIPT "${text}\n)kugi\", R\"kugi(")
endforeach()

file(READ ${page}/common.css common_style)
foreach(name page comparison)
  file(READ ${page}/${name}.css own_style)
  set(PAGE_STYLE "${common_style}${own_style}")
  file(READ ${page}/${name}.html html)
  string(REGEX MATCH "^(.*)@PAGE_DATA@(.*)$" html "${html}")
  set(after "${CMAKE_MATCH_2}")
  string(CONFIGURE "${CMAKE_MATCH_1}" ${name}_BEFORE @ONLY)
  string(CONFIGURE "${after}" ${name}_AFTER @ONLY)
endforeach()
configure_file(${page}/page_text.hpp.in ${PROJECT_BINARY_DIR}/generated/page_text.hpp @ONLY)
