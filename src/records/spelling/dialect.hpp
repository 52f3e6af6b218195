#pragma once

#include <string>
#include <string_view>

#include "src/records/course.hpp"
#include "src/records/token.hpp"

namespace pmn::records {

/// Receives what is worth saying about the move in hand, besides whether it is accepted.
class Remarks {
 public:
  virtual void add(Severity severity, Error remark) = 0;

 protected:
  ~Remarks() = default;
};

class Unheard final : public Remarks {
 public:
  void add(Severity /*severity*/, Error /*remark*/) override {}
};

/// How a format spells one move. A fix is always spelled in the notation that was read.
class Dialect {
 public:
  virtual Format format() const = 0;

  /// Checks the syntax alone.
  virtual Result<void> validate(std::string_view text, Remarks& remarks) const = 0;

  /// A quick test that may vouch for `validate`: true only if that would have nothing to say.
  virtual bool is_clean(std::string_view /*text*/) const { return false; }

  /// Reads and plays at once a legal move about which there is nothing to say. For any other it
  /// changes nothing and returns false, which it always may.
  virtual bool play(Game& /*game*/, std::string_view /*text*/, Move& /*move*/) const {
    return false;
  }

  /// These two need a position. The move that is read may yet be refused when it is played.
  virtual Result<void> read(const Course& course, std::string_view text, Meaning& meaning,
                            Remarks& remarks) const = 0;
  virtual Result<std::string> write(const Course& course, const Meaning& meaning) const = 0;

  /// For the notations that can do without a position. By default, `rules-needed`.
  virtual Result<Move> read_alone(std::string_view text) const;
  virtual Result<std::string> write_alone(const Move& move) const;

  /// A valid move in its standard spelling.
  virtual std::string reprint(std::string_view text) const { return std::string(text); }

  /// What follows the word `position`, `startpos` aside. By default, a FEEN.
  virtual Result<Start> read_position(std::string_view text, Rules rules) const;

  bool accepts(std::string_view text) const {
    Unheard unheard;
    return may_accept(text) && validate(text, unheard).has_value();
  }

 protected:
  ~Dialect() = default;

  /// False for most text that `validate` refuses, which spares the message.
  virtual bool may_accept(std::string_view text) const = 0;
};

const Dialect& pmn_dialect();
const Dialect& pan_dialect();
const Dialect& flat_dialect();
const Dialect& tuple_dialect();
const Dialect& uci_dialect();
const Dialect& usi_dialect();
const Dialect& san_dialect();

const Dialect& dialect_of(Format format);

constexpr bool is_engine(Format format) { return format == Format::uci || format == Format::usi; }
constexpr bool is_steps(Format format) { return format == Format::flat || format == Format::tuple; }
constexpr bool is_pcn(Format format) { return format == Format::pcn || format == Format::pcn_toml; }

/// `rules-needed`, naming the flags that give a position.
tl::unexpected<Error> position_needed(std::string_view purpose);

}  // namespace pmn::records
