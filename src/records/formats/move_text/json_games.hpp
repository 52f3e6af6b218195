#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "src/records/formats/tokens/json_pieces.hpp"

namespace pmn::records {

/// Reads moves that are JSON, and games that are arrays of such moves or of strings.
class JsonGames {
 public:
  /// `move_depth` is how many arrays deep a move is, which for strings is none.
  JsonGames(Scanner& scanner, Items& items, std::size_t move_depth) noexcept
      : scanner_(scanner), items_(items), move_depth_(move_depth) {}

  /// Reads the move that lies ahead, or enters the array.
  void begin();

  bool is_in_array() const noexcept { return games_ || moves_; }

  /// Goes on in an array from the next token, if the file `has_more`.
  void step(bool has_more);

 private:
  void begin_game_of_strings();
  void step_among_games(bool has_more);
  void end_game();
  bool read_move(std::size_t depth);
  bool read_string();
  void take_string(const Token& token);

  Scanner& scanner_;
  Items& items_;
  std::size_t move_depth_;
  std::optional<JsonArray> games_;
  std::optional<JsonArray> moves_;
  JsonPiece piece_;
  std::vector<KeptToken> results_;
};

}  // namespace pmn::records
