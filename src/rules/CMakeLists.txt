target_sources(pmn_objects PRIVATE
  board_game.cpp candidates.cpp chess.cpp endings.cpp find_rules.cpp game.cpp legality.cpp markers.cpp
  movement.cpp rights.cpp sanki.cpp scene.cpp shogi.cpp xiangqi.cpp)
