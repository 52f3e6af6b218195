target_sources(pmn_objects PRIVATE
  converter.cpp decoder.cpp diagnostic.cpp engine_text.cpp games.cpp json_lines.cpp json_text.cpp
  move_text.cpp referee.cpp scanner.cpp)
