target_sources(pmn_objects PRIVATE
  action.cpp error.cpp match.cpp message.cpp move.cpp parse.cpp piece.cpp slips.cpp square.cpp
  version.cpp)
