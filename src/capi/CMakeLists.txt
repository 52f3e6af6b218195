target_sources(pmn_objects PRIVATE
  actions.cpp boundary.cpp constants.cpp move.cpp position.cpp)
