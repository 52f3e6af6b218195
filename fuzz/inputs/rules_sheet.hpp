#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

/// A file of rules, read as docs/rules-file.md tells and with none of the library's mechanics.
namespace pmn::fuzz {

/// A square by its indices, or the way from one to another.
using Indices = std::vector<int>;

/// One atom of Betza's notation with its modifiers.
struct Atom {
  Indices lengths{};
  bool is_exact = false;  ///< It goes just as its lengths say, and not every way.
  int most_leaps = 1;     ///< Zero for any number.
  std::string direction{};
  std::string traits{};
  bool is_abroad = false;

  bool has(char trait) const { return traits.find(trait) != std::string::npos; }

  /// How many of its leaps make up a way, as its owner sees that. None may.
  int count_leaps(const Indices& way) const;
};

/// The keys of a game or of a piece. A side's own region is under `KEY.first` or `KEY.second`.
struct Keys {
  std::map<std::string, std::string, std::less<>> values{};

  std::string text(std::string_view key, std::string_view otherwise = "") const;
  int number(std::string_view key) const { return std::stoi(text(key, "0")); }
  bool is_on(std::string_view key) const { return text(key) == "true"; }
  bool has_region(const std::string& key) const;
};

struct PieceSheet : Keys {
  bool is_royal = false;
  std::vector<Atom> atoms{};
};

struct RulesSheet : Keys {
  explicit RulesSheet(std::string_view toml);

  /// Whether a region, which must be given, has a square for a side.
  bool contains(const Keys& owner, const std::string& key, bool is_first,
                const Indices& square) const;

  /// A square as a side counts it.
  Indices seen_by(bool is_first, Indices square) const;

  /// Whether two atoms of a piece could reach one square by paths that differ.
  bool has_rival_atoms() const;

  Indices shape;
  std::vector<Indices> squares;              ///< By cell.
  std::map<std::string, PieceSheet> pieces;  ///< By name, without `^`.
};

/// Every dimension's length added to another's, so many times.
Indices add(Indices square, const Indices& way, int times = 1);

}  // namespace pmn::fuzz
