#pragma once

#include <cstddef>
#include <string_view>

#include "src/records/formats/game_writer.hpp"

/// Tags in brackets.
namespace pmn::records {

/// Whether a tag's bracket, name and opening quote lie `offset` ahead.
bool is_tag_ahead(Scanner& scanner, std::size_t offset = 0);

/// The name and the value in a whole tag's text.
Tag split_tag(std::string_view text);

/// Writes the tags of one game, each on a line, and leaves out any that could not be read back.
class TagWriter {
 public:
  explicit TagWriter(Page& page) : page_(page) {}

  /// Says whether it was written.
  bool write(const Tag& tag);

 private:
  Page& page_;
  std::size_t count_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace pmn::records
