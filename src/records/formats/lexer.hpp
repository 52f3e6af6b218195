#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "src/records/formats/item.hpp"
#include "src/records/formats/row.hpp"
#include "src/text/scanner.hpp"

namespace pmn::records {

/// The items that one step of a lexer has found. Their places are used again at the next.
class Items {
 public:
  void add(const Token& token, auto what) {
    if (size_ == places_.size()) places_.emplace_back();
    Item& item = places_[size_++];
    // Member by member: a copy of the whole would wait for the stores that have just made it.
    item.token = {{token.text.data(), token.text.size()},
                  {token.location.line, token.location.column},
                  {token.line.data(), token.line.size()},
                  token.width};
    item.what = std::move(what);
  }

  void add(Item item) { add(item.token, std::move(item.what)); }

  void fault(const Token& token, Cost cost, Error error) {
    add(token, item::Fault{cost, {std::move(error)}});
  }

  bool empty() const noexcept { return taken_ == size_; }
  const Item* begin() const noexcept { return places_.data(); }
  const Item* end() const noexcept { return places_.data() + size_; }

  Item& take() noexcept { return places_[taken_++]; }
  void clear() noexcept { size_ = taken_ = 0; }

 private:
  std::vector<Item> places_;
  std::size_t size_ = 0;
  std::size_t taken_ = 0;
};

/// What a lexer may know before it starts.
struct LexerSetup {
  Scanner& scanner;
  const FormatRow& format;
  bool wants_comments;
  Side first_turn;  ///< In a game that gives no start.
};

/// Turns a file into items. It knows its grammar and no board.
class Lexer {
 public:
  virtual ~Lexer() = default;

  /// Null at the end of the file. The item, and its token, last until this is next called.
  Item* next() {
    while (items_.empty()) {
      items_.clear();
      if (!step() && items_.empty()) return nullptr;
    }
    return &items_.take();
  }

  /// Passes over the rest of the line that the last word stands in.
  virtual void skip_line() {}

  /// Passes over a run of moves about whose syntax there is nothing to say, and counts them.
  virtual std::uint64_t skim() { return 0; }

  /// Likewise where nobody wants the moves, so that all that counts is where their game ends.
  virtual std::uint64_t pass_over_moves() { return skim(); }

 protected:
  /// Adds the next few items, if any, and says whether the file goes on. Once it has added one, it
  /// must not make the scanner look further, which would move that item's token.
  virtual bool step() = 0;

  Items& items() noexcept { return items_; }

 private:
  Items items_;
};

}  // namespace pmn::records
