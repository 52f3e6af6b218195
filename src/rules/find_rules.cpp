#include <pmn/rules.hpp>

namespace pmn {

Rules find_rules(std::string_view name) noexcept {
  if (name == "chess") return chess();
  if (name == "shogi") return shogi();
  if (name == "xiangqi") return xiangqi();
  if (name == "sanki") return sanki();
  return {};
}

}  // namespace pmn
