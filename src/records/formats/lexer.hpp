#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "src/records/formats/item.hpp"
#include "src/records/formats/row.hpp"
#include "src/text/scanner.hpp"

namespace pmn::records {

/// The items that one step of a lexer has found.
class Items {
 public:
  void add(const Token& token, auto what) { items_.push_back({token, std::move(what)}); }
  void add(Item item) { items_.push_back(std::move(item)); }

  void fault(const Token& token, Cost cost, Error error) {
    add(token, item::Fault{cost, {std::move(error)}});
  }

  bool empty() const noexcept { return taken_ == items_.size(); }
  auto begin() const noexcept { return items_.begin(); }
  auto end() const noexcept { return items_.end(); }

  Item& take() noexcept { return items_[taken_++]; }
  void take_all() noexcept { taken_ = items_.size(); }

  void clear() noexcept {
    items_.clear();
    taken_ = 0;
  }

 private:
  std::vector<Item> items_;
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

 protected:
  /// Adds the next few items, if any, and says whether the file goes on. Once it has added one, it
  /// must not make the scanner look further, which would move that item's token.
  virtual bool step() = 0;

  Items& items() noexcept { return items_; }

 private:
  Items items_;
};

}  // namespace pmn::records
