# What reads files of results stands alone, for the fuzzers.
add_library(pmn_matrix STATIC markdown.cpp matrix.cpp page.cpp)
pmn_target_defaults(pmn_matrix)
pmn_embed(pmn_matrix embedded_styles "${CMAKE_CURRENT_SOURCE_DIR}" "*.css")
target_link_libraries(pmn_matrix PUBLIC pmn_protocol pmn_internal)

add_library(pmn_reports STATIC json.cpp junit.cpp report.cpp text.cpp)
pmn_target_defaults(pmn_reports)
target_link_libraries(pmn_reports PUBLIC pmn_matrix pmn_runner)
