#include "automata/closures/equations.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "core/trees.hpp"

namespace hedgerow::closures {
namespace {

Names variables_of(const Tree& from) {
  Names variables;
  for (const Id child : from.children(from.root())) {
    const std::string_view name = from.label_name(child);
    if (!from.children(child).empty() || variables.find(name) != kNone) {
      throw Error("on the left of a map, the arguments of " + quote(from.label_name(from.root())) +
                      " must be distinct variables",
                  "write f(x,y)=g(y,h(x))");
    }
    variables.add(name);
  }
  return variables;
}

Equation equation_of(const LabelMap& map) {
  if (map.from.node_count() == 0 || map.to.node_count() == 0)
    throw Error("a map needs a tree on each side");
  const Names variables = variables_of(map.from);
  Equation equation;
  equation.label = map.from.label_name(map.from.root());
  equation.arity = variables.size();
  equation.image = minimal_dag(map.to, map.to.root());
  const Tree& image = equation.image;
  equation.variable.resize(image.node_count());
  equation.uses.resize(variables.size(), 0);
  std::vector<Id> copies(image.node_count(), 0);
  copies[image.root()] = 1;
  for (Id node = image.node_count(); node-- > 0;) {
    for (const Id child : image.children(node))
      copies[child] = std::min<Id>(2, copies[child] + copies[node]);
    const Id variable = equation.variable[node] = variables.find(image.label_name(node));
    if (variable == kNone) continue;
    if (!image.children(node).empty()) {
      throw Error("the variable " + quote(variables[variable]) + " has arguments in the map of " +
                      quote(equation.label),
                  "a variable stands for a whole subtree");
    }
    equation.uses[variable] = copies[node];
    if (copies[node] > 1) equation.copied = variables[variable];
  }
  return equation;
}

}  // namespace

Equations::Equations(std::span<const LabelMap> maps) {
  for (const LabelMap& map : maps) {
    const Equation& equation = all_.emplace_back(equation_of(map));
    if (!left_sides_.insert({labels_.add(equation.label), equation.arity}))
      throw Error("there are two maps for " + quote(equation.label), "a label has one image");
  }
}

const Equation* Equations::find(std::string_view label, Id arity) const {
  const Id id = labels_.find(label);
  if (const Id exact = left_sides_.find({id, arity}); exact != kNone) return &all_[exact];
  const Id bare = left_sides_.find({id, 0});
  return bare != kNone && all_[bare].is_renaming() ? &all_[bare] : nullptr;
}

std::string_view Equations::renamed(std::string_view label) const {
  const Equation* equation = find(label);
  return equation != nullptr && equation->is_renaming() ? equation->new_label() : label;
}

std::string unknown_label_warning(std::string_view label, const Names& known,
                                  std::optional<Id> arity) {
  std::string warning = fmt::format("a map names {}{}, which is not in the alphabet", quote(label),
                                    arity ? fmt::format(" with arity {}", *arity) : "");
  const std::string hint = known.find(label) == kNone ? suggestion(label, known) : "";
  return hint.empty() ? warning : warning + "; " + hint;
}

}  // namespace hedgerow::closures
