#include "fuzz/scribe/datum.hpp"

#include <algorithm>

#include "fuzz/inputs/characters.hpp"

namespace pmn::scribe {
namespace {

std::string any_string(Choices& choices) {
  std::string text;
  for (std::size_t length = choices.up_to(9); length != 0; --length) {
    text += choices.one_in(2)
                ? std::string{choices.among(std::string_view("az09_-.,=#[]{}'\"\\ \n"))}
                : fuzz::utf8(fuzz::any_character(choices));
  }
  // Outside a string, so many would be past the limit on depth.
  if (choices.one_in(16)) text += std::string(300, choices.among(std::string_view("[{.")));
  return text;
}

Datum any_word(Choices& choices) {
  const std::uint64_t number = choices.up_to(UINT64_MAX);
  const std::string digits = std::to_string(number);
  if (number > INT64_MAX) return {Datum::json_word, {}, digits + (choices.one_in(2) ? "0" : "")};
  if (choices.one_in(8)) return {Datum::json_word, {}, "null"};
  const std::string sign = number != 0 && choices.one_in(2) ? "-" : "";
  const std::string rest = choices.among(std::array{"", "", "", ".5", ".090", "e3", ".25E-2"});
  return {Datum::word,
          {},
          choices.among(std::array<std::string, 4>{sign + digits + rest, digits, "true", "false"})};
}

std::string escape_of(char32_t character, bool is_toml) {
  const auto in_hex = [](char32_t code, unsigned digits) {
    std::string hex;
    while (digits-- != 0) hex += "0123456789abcdef"[code >> 4 * digits & 15U];
    return hex;
  };
  if (character <= 0xFFFF) return "\\u" + in_hex(character, 4);
  if (is_toml) return "\\U" + in_hex(character, 8);
  std::string pair;
  for (const char16_t unit : fuzz::utf16(character)) pair += "\\u" + in_hex(unit, 4);
  return pair;
}

/// What stands between a string's quotes.
std::string escaped(std::string_view text, bool is_toml, Pen& pen) {
  const bool escapes_all = pen.departs(8);
  std::string inside;
  while (!text.empty()) {
    const char32_t character = fuzz::take_character(text).value();
    const std::size_t named = std::u32string_view(U"\"\\\b\f\n\r\t").find(character);
    if (named != std::string_view::npos && !escapes_all) {
      inside += {'\\', "\"\\bfnrt"[named]};
    } else {
      const bool is_plain = !escapes_all && !fuzz::upsets_terminal(character);
      inside += is_plain ? fuzz::utf8(character) : escape_of(character, is_toml);
    }
  }
  return inside;
}

void put_placed(const Datum& datum, std::string_view text, Pen& pen) {
  const records::Span span = pen.put(text);
  if (datum.place) *datum.place = span;
}

class TomlWriter {
 public:
  explicit TomlWriter(Pen& pen) : pen_(pen) {}

  const TomlCounts& counts() const { return counts_; }

  // The recursion is bounded: it is as deep as the Datum.
  void write_table(const Datum& table, const std::string& path) {
    std::vector<const Datum*> sections;
    for (const Datum& item : table.items) {
      if (is_section(item) && !pen_.departs(5)) {
        sections.push_back(&item);
      } else {
        write_keys(item, "");
      }
    }
    for (const Datum* const section : sections) {
      const std::string name = path + key_of(*section);
      const std::vector<Datum>& items = section->items;
      if (section->kind == Datum::table) {
        if (pen_.is_free() || items.empty() ||
            !std::all_of(items.begin(), items.end(), is_section)) {
          write_heading(name);
        }
        write_table(*section, name + '.');
        continue;
      }
      for (const Datum& element : items) {
        write_heading('[' + name + ']');
        write_table(element, name + '.');
      }
    }
  }

 private:
  static bool is_section(const Datum& datum) {
    const auto is_table = [](const Datum& one) { return one.kind == Datum::table; };
    return is_table(datum) ||
           (!datum.items.empty() && std::all_of(datum.items.begin(), datum.items.end(), is_table));
  }

  bool holds(const Datum& datum) {
    counts_.left_out += datum.kind == Datum::json_word ? 1 : 0;
    return datum.kind != Datum::json_word;
  }

  void end_line() {
    const bool has_comment = pen_.departs(6);
    counts_.comments += has_comment ? 1 : 0;
    pen_.put(has_comment ? pen_.pick({"#\n", " # it's [a.b\n", "\t#\"\"\" # é\n"}) : "\n");
  }

  void write_heading(const std::string& name) {
    pen_.put((pen_.text().empty() ? "[" : pen_.pick({"\n[", "[", "  ["})) + name + ']');
    end_line();
  }

  std::string key_of(const Datum& datum) {
    const bool is_bare =
        !datum.key.empty() && std::all_of(datum.key.begin(), datum.key.end(), [](char byte) {
          return byte == '_' || byte == '-' || (byte > 0 && std::isalnum(byte) != 0);
        });
    return is_bare && !pen_.departs(8) ? datum.key : '"' + escaped(datum.key, true, pen_) + '"';
  }

  /// A table may be its members, under dotted keys.
  // The recursion is bounded: it is as deep as the Datum.
  void write_keys(const Datum& datum, const std::string& path) {
    const auto is_held = [](const Datum& one) { return one.kind != Datum::json_word; };
    if (datum.kind == Datum::table &&
        std::any_of(datum.items.begin(), datum.items.end(), is_held) && pen_.departs(2)) {
      for (const Datum& item : datum.items) write_keys(item, path + key_of(datum) + '.');
    } else if (holds(datum)) {
      pen_.put(path + key_of(datum));
      pen_.put(pen_.pick({" = ", "=", "\t=  "}));
      write_value(datum);
      end_line();
    }
  }

  void write_string(const Datum& datum) {
    const bool has_quote = datum.text.find('\'') != std::string::npos;
    const bool is_literal = !has_quote && pen_.departs() &&
                            std::all_of(datum.text.begin(), datum.text.end(),
                                        [](char byte) { return byte >= ' ' && byte <= '~'; });
    const std::string fence(pen_.departs(4) ? 3 : 1, is_literal ? '\'' : '"');
    pen_.put(fence);
    put_placed(datum, is_literal ? datum.text : escaped(datum.text, true, pen_), pen_);
    pen_.put(fence);
  }

  void write_word(const Datum& datum) {
    std::string text = datum.text;
    const auto is_digit_at = [&](std::size_t at) { return std::isdigit(text[at]) != 0; };
    if (datum.kind == Datum::date) {
      if (text.size() > 10 && pen_.departs()) text[10] = ' ';
    } else if (is_digit_at(0)) {
      if (is_digit_at(1) && pen_.departs()) text.insert(1, "_");
      if (pen_.departs()) text.insert(0, "+");
    }
    put_placed(datum, text, pen_);
  }

  // The recursion is bounded: it is as deep as the Datum.
  void write_value(const Datum& datum) {
    if (datum.kind == Datum::string) return write_string(datum);
    if (datum.kind > Datum::string) return write_word(datum);
    const bool is_table = datum.kind == Datum::table;
    pen_.put(is_table ? "{" : "[");
    bool has_any = false;
    for (const Datum& item : datum.items) {
      if (!holds(item)) continue;
      if (std::exchange(has_any, true)) pen_.put(pen_.pick({", ", ",", " , "}));
      if (!is_table && pen_.departs(6)) end_line();
      if (is_table) pen_.put(key_of(item) + " = ");
      write_value(item);
    }
    pen_.put(is_table ? "}" : "]");
  }

  Pen& pen_;
  TomlCounts counts_;
};

}  // namespace

Datum& Datum::at(const std::string& name, Kind wanted) {
  const auto found =
      std::find_if(items.begin(), items.end(), [&](const Datum& item) { return item.key == name; });
  return found != items.end() ? *found : items.emplace_back(Datum{wanted, name});
}

// The recursion is bounded: it is as deep as `depth`.
Datum any_datum(Choices& choices, int depth) {
  const std::size_t kind = choices.below(depth == 0 ? 2 : 5);
  if (kind == 0) return any_word(choices);
  if (kind == 1) return {Datum::string, {}, any_string(choices)};
  Datum datum{kind == 2 ? Datum::array : Datum::table};
  for (std::size_t count = choices.below(4); count != 0; --count) {
    Datum item = any_datum(choices, depth - 1);
    if (datum.kind == Datum::table) item.key = any_string(choices);
    (datum.kind == Datum::table ? datum.at(item.key) : datum.items.emplace_back()) = item;
  }
  return datum;
}

// The recursion is bounded: it is as deep as the Datum.
void write_json(const Datum& datum, Pen& pen) {
  if (datum.kind >= Datum::word) return put_placed(datum, datum.text, pen);
  if (datum.kind >= Datum::string) {
    pen.put("\"");
    put_placed(datum, escaped(datum.text, false, pen), pen);
    pen.put("\"");
    return;
  }
  const auto gap = [&] { pen.put(pen.pick({"", "", "", " ", "\n  ", "\t"})); };
  const bool is_table = datum.kind == Datum::table;
  pen.put(is_table ? "{" : "[");
  for (const Datum& item : datum.items) {
    if (&item != datum.items.data()) pen.put(pen.pick({",", " ,"}));
    gap();
    if (is_table) pen.put('"' + escaped(item.key, false, pen) + '"');
    if (is_table) pen.put(pen.pick({":", ": ", " :\n"}));
    write_json(item, pen);
  }
  gap();
  pen.put(is_table ? "}" : "]");
}

TomlCounts write_toml(const Datum& document, Pen& pen) {
  TomlWriter writer(pen);
  writer.write_table(document, "");
  return writer.counts();
}

}  // namespace pmn::scribe
