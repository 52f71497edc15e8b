#include "formats/choice.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"

namespace hedgerow {

std::vector<std::string> names_to_choose_by(std::vector<std::string> names) {
  Names taken;
  for (std::string& name : names) {
    if (taken.find(name) != kNone) name.clear();
    taken.add(name);
  }
  for (std::size_t at = 0; at < names.size(); ++at) {
    if (names[at].empty()) names[at] = taken[taken.add_fresh(std::to_string(at + 1))];
  }
  return names;
}

std::size_t chosen_automaton(const Source& source, const std::vector<std::string>& names,
                             const std::string& name) {
  if (name.empty() && names.size() == 1) return 0;
  const auto found = std::find(names.begin(), names.end(), name);
  if (found != names.end()) return static_cast<std::size_t>(found - names.begin());
  const Location file{source.file(), 0, 0, {}};
  if (name.empty()) {
    throw Error("the file has several automata: " + listing(names, "and"),
                fmt::format("name one, as in {}:{}", source.file(), names.front()), file);
  }
  throw Error("the file has no automaton " + quote(name),
              one_of(name, std::vector<std::string_view>(names.begin(), names.end())), file);
}

}  // namespace hedgerow
