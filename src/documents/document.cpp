#include "src/documents/document.hpp"

#include <algorithm>
#include <charconv>

#include "src/notation/message.hpp"
#include "src/text/text.hpp"

// The recursion is bounded: no document is deeper than kMaxPcnDepth.
namespace pmn::detail {
namespace {

bool is_bare_key(std::string_view name) {
  return !name.empty() && std::all_of(name.begin(), name.end(), [](char byte) {
    return is_letter(byte) || is_digit(byte) || byte == '_' || byte == '-';
  });
}

/// How one language writes a value on one line.
struct Inline {
  bool toml;
  std::string& out;
  std::uint64_t lost = 0;

  /// TOML has no null and no integer past 64 bits, and JSON neither `inf` nor `nan`.
  bool holds(const Value& value) {
    const std::string& text = value.text;
    std::int64_t number = 0;
    bool held = value.kind != Value::Kind::real || text.find('n') == std::string::npos;
    if (toml) {
      held = value.kind == Value::Kind::integer
                 ? std::from_chars(text.data(), text.data() + text.size(), number).ec == std::errc()
                 : value.kind != Value::Kind::null;
    }
    lost += held ? 0 : 1;
    return held;
  }

  std::string key(const std::string& name) const {
    if (toml && is_bare_key(name)) return name;
    std::string quoted;
    append_json_string(quoted, name);
    return quoted;
  }

  void member(const Value& value) {
    out.append(key(value.key)).append(toml ? " = " : ":");
    write(value);
  }

  void write(const Value& value) {
    if (value.kind == Value::Kind::array || value.kind == Value::Kind::object) {
      return write_items(value);
    }
    if (value.kind == Value::Kind::string || (value.kind == Value::Kind::date && !toml)) {
      return append_json_string(out, value.text);
    }
    out += value.text;
  }

  void write_items(const Value& value) {
    const bool object = value.kind == Value::Kind::object;
    out += object ? '{' : '[';
    const std::size_t start = out.size();
    for (const Value& item : value.items) {
      if (!holds(item)) continue;
      if (out.size() != start) out += toml ? ", " : ",";
      object ? member(item) : write(item);
    }
    out += object ? '}' : ']';
  }
};

bool is_table(const Value& value) { return value.kind == Value::Kind::object; }

/// Whether TOML gives it a heading of its own, as it does tables and arrays of them.
bool is_section(const Value& value) {
  return is_table(value) ||
         (!value.items.empty() && std::all_of(value.items.begin(), value.items.end(), is_table));
}

void write_table(const Value& table, const std::string& path, Inline& line) {
  for (const Value& item : table.items) {
    if (is_section(item) || !line.holds(item)) continue;
    line.member(item);
    line.out += '\n';
  }
  const auto heading = [&](const std::string& text) {
    line.out += (line.out.empty() ? "[" : "\n[") + text + "]\n";
  };
  for (const Value& item : table.items) {
    // A long path is repeated in each heading, so a document may grow far past its limit.
    if (!is_section(item) || line.out.size() > records::kMaxPcnBytes) continue;
    const std::string name = path + line.key(item.key);
    if (is_table(item)) {
      const auto& items = item.items;
      if (items.empty() || !std::all_of(items.begin(), items.end(), is_section)) heading(name);
      write_table(item, name + '.', line);
      continue;
    }
    for (const Value& element : item.items) {
      if (line.out.size() > records::kMaxPcnBytes) break;
      heading('[' + name + ']');
      write_table(element, name + '.', line);
    }
  }
}

}  // namespace

const Value* Value::find(std::string_view name) const noexcept {
  if (kind != Value::Kind::object) return nullptr;
  const auto found =
      std::find_if(items.begin(), items.end(), [&](const Value& item) { return item.key == name; });
  return found == items.end() ? nullptr : &*found;
}

void append_json_string(std::string& json, std::string_view text) {
  constexpr std::string_view kShort = "\"\\\b\f\n\r\t";
  constexpr std::string_view kLetters = "\"\\bfnrt";
  constexpr std::string_view kHex = "0123456789abcdef";
  json += '"';
  while (!text.empty()) {
    const char byte = text.front();
    const bool plain = byte >= ' ' && byte <= '~';
    const auto character = text.substr(0, plain ? 1 : std::max<std::size_t>(utf8_length(text), 1));
    if (const std::size_t at = kShort.find(byte); at != std::string_view::npos) {
      json += {'\\', kLetters[at]};
    } else if (plain || escape(character) == character) {
      json += character;
    } else {
      // No character that could upset a terminal lies past U+FFFF.
      const char32_t code = code_point(character);
      json += {'\\',
               'u',
               kHex[code >> 12U],
               kHex[code >> 8U & 15U],
               kHex[code >> 4U & 15U],
               kHex[code & 15U]};
    }
    text.remove_prefix(character.size());
  }
  json += '"';
}

std::uint64_t write_json(const Value& document, std::string& out) {
  Inline line{false, out};
  line.write(document);
  out += '\n';
  return line.lost;
}

std::uint64_t write_toml(const Value& document, std::string& out) {
  Inline line{true, out};
  write_table(document, "", line);
  return line.lost;
}

tl::unexpected<Error> document_too_large(std::size_t offset) {
  return fail(Code::limit_exceeded,
              "a PCN document may have at most 16 MiB and 1,000,000 values, nested 256 deep",
              offset, 1);
}

}  // namespace pmn::detail
