#pragma once

#include <string>
#include <string_view>

#include "src/records/formats/lexer.hpp"

namespace pmn::records {

/// The word ahead, if it is short enough to be a keyword or a board.
Token word_ahead(Scanner& scanner);

/// Reads a FEN, an SFEN or an EPD that has no keyword. An EPD's operations become tags.
class BarePosition {
 public:
  BarePosition(Scanner& scanner, Items& items, const Dialect& dialect) noexcept
      : scanner_(scanner), items_(items), dialect_(dialect) {}

  void read_fields();

  /// Reads one operation, such as `bm e4;`, and says whether there may be another.
  bool read_operation();

 private:
  std::string counters_ahead();
  bool refuse(const Token& token, Error error);

  Scanner& scanner_;
  Items& items_;
  const Dialect& dialect_;
  std::string fen_;
  bool has_counters_as_operations_ = false;
};

}  // namespace pmn::records
