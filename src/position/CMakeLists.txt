target_sources(pmn_objects PRIVATE
  apply.cpp encode.cpp ending.cpp explain.cpp feen_parse.cpp feen_print.cpp mend.cpp plan.cpp
  position.cpp rule_system.cpp)
