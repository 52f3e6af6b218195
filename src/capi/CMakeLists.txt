target_sources(pmn_objects PRIVATE
  actions.cpp boundary.cpp constants.cpp game.cpp move.cpp position.cpp record_views.cpp
  records.cpp rule_system.cpp)
