add_library(pmn_reports STATIC json.cpp junit.cpp report.cpp text.cpp)
pmn_target_defaults(pmn_reports)
target_link_libraries(pmn_reports PUBLIC pmn_runner)
