#include "selections.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "internal/text.hpp"
#include "plain_trees.hpp"

namespace hedgerow::viz {

const Selection* selection_of(const Automaton& automaton) {
  if (const auto* sta = std::get_if<Sta>(&automaton)) return &sta->selection();
  const auto* pfa = std::get_if<Pfa>(&automaton);
  return pfa == nullptr ? nullptr : &pfa->selection();
}

Scene selection_scene(const Tree& tree, const Selected& selected, Budget& budget) {
  constexpr std::size_t kMostTags = 3;
  std::map<Id, std::string> marks;
  for (std::size_t row = 0; row < selected.tuples.size(); ++row) {
    const std::vector<Id>& tuple = selected.tuples[row];
    for (std::size_t place = 0; place < tuple.size(); ++place) {
      budget.tick();
      std::string& tags = marks[tuple[place]];
      if (tuple.size() == 1 || tags.ends_with("…")) continue;
      const bool full = std::count(tags.begin(), tags.end(), ' ') == kMostTags;
      tags += full ? " …" : fmt::format(" #{}.{}", row + 1, place + 1);
    }
  }
  Scene scene = marked_tree_scene(tree, marks);
  const bool unary = selected.tuples.empty() || selected.tuples[0].size() == 1;
  scene.caption = !selected.run ? "Rejected: " + selected.run.reason + "."
                  : unary       ? counted(selected.tuples.size(), "node") + " selected."
                                : counted(selected.tuples.size(), "tuple") +
                                " selected. The tag #1.2 marks the second node of tuple 1.";
  return scene;
}

}  // namespace hedgerow::viz
