#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pmn::laws {

/// One value of a JSON document, as nlohmann_json's general parser reads it.
struct JsonNode {
  enum class Type { null, boolean, number, string, array, object };

  Type type = Type::null;
  std::string key{};      ///< If it is a member of an object.
  std::string text{};     ///< A string's characters, or the spelling of a number or a boolean.
  std::size_t depth = 0;  ///< How many arrays and objects it lies in.
  std::vector<std::size_t> children{};
};

/// The values of a document, the whole first and the deepest last. None if `text` is not JSON.
class JsonTree {
 public:
  explicit JsonTree(std::string_view text);

  explicit operator bool() const { return !nodes_.empty(); }
  const JsonNode& root() const { return nodes_.front(); }
  const JsonNode& operator[](std::size_t index) const { return nodes_[index]; }
  std::size_t depth() const { return nodes_.back().depth; }
  auto begin() const { return nodes_.begin(); }
  auto end() const { return nodes_.end(); }

  /// Null where there is no such member.
  const JsonNode& member(const JsonNode& object, std::string_view key) const;

 private:
  std::vector<JsonNode> nodes_;
};

/// Whether two documents differ in no more than the order of keys and the spelling of numbers.
bool have_same_value(const JsonTree& a, const JsonTree& b);

/// Whether a text is any number of documents.
bool is_json_sequence(const std::string& text);

/// The byte at which the parser gives a text up, unless it is JSON or has a number out of range.
std::optional<std::size_t> json_error_offset(std::string_view text);

/// The object that `line` must hold, with a newline after it and no other control.
JsonTree require_json_line(std::string_view line);

}  // namespace pmn::laws
