target_sources(pmn_objects PRIVATE
  actions.cpp boundary.cpp constants.cpp game.cpp move.cpp position.cpp records.cpp
  rule_system.cpp)
