// A section @NTA. Its transitions are written from the top down: `parent symbol (child child)`.
#include <fmt/core.h>

#include "core/tables.hpp"
#include "core/text.hpp"
#include "formats/limits.hpp"
#include "formats/vtf_lines.hpp"

namespace hedgerow::vtf {
namespace {

constexpr const char* kTreeTransition = "a transition is written parent symbol (child child)";

std::span<const Token> children_in(const Section& section, std::string_view line,
                                   std::span<const Token> tokens) {
  const char* const end = line.data() + line.size();
  if (!tokens[0].is_name()) section.fail(tokens[0].place, "expected a state", kTreeTransition);
  if (tokens.size() < 2 || !tokens[1].is_name())
    section.fail(tokens.size() < 2 ? end : tokens[1].place, "expected a symbol", kTreeTransition);
  std::span<const Token> children = tokens.subspan(2);
  if (!children.empty() && children.front().is("(")) {
    if (!children.back().is(")")) section.fail(end, "expected )", kTreeTransition);
    children = children.subspan(1, children.size() - 2);
  } else if (children.size() > 1) {
    section.fail(children.front().place, "expected (", kTreeTransition);
  }
  for (const Token& child : children) {
    if (!child.is_name()) section.fail(child.place, "expected a state", kTreeTransition);
  }
  if (children.size() > kLargestArity) section.fail(line.data(), too_many_children(), {});
  return children;
}

}  // namespace

Spec read_nta(Section& section) {
  Ta::Parts parts;
  TupleTable<2> symbols;
  const auto symbol_for = [&](std::string_view label, Id arity) {
    const Id id = parts.labels.add(label);
    const Id symbol = symbols.add({id, arity});
    if (symbol == parts.symbols.size()) parts.symbols.push_back({id, arity});
    return symbol;
  };
  for (std::string_view line; !(line = section.next_transition()).empty();) {
    const std::vector<Token>& tokens = section.tokens(line);
    const std::span<const Token> children = children_in(section, line, tokens);
    parts.rules.push_back({symbol_for(tokens[1].text, count(children)), count(parts.arguments),
                           parts.states.add(tokens[0].text)});
    for (const Token& child : children) parts.arguments.push_back(parts.states.add(child.text));
  }
  const Key roots = section.take_names("%Root");
  if (roots.place == nullptr) section.warn("there is no key %Root, so no state is final");
  for (const Token& root : roots.values) parts.final.push_back(parts.states.add(root.text));
  add_declared_states(section, parts.states);

  const Id used_labels = parts.labels.size();
  std::vector<std::string> left_out;
  for (const Token& declared : section.take_names("%Alphabet").values) {
    if (parts.labels.find(declared.text) != kNone) continue;
    const auto [label, arity] = name_and_arity(declared.text);
    if (arity != kNone && arity > kLargestArity)
      section.fail(declared.place, too_many_children(), {});
    const Id id = parts.labels.find(label);
    if (arity != kNone && id >= used_labels) {
      symbol_for(label, arity);
    } else if (symbols.find({id, arity}) == kNone) {
      left_out.emplace_back(declared.text);
    }
  }
  if (!left_out.empty()) {
    section.warn(fmt::format(
        "the alphabet leaves out {}: the arity is missing, or the transitions have another",
        listing(left_out, "and")));
  }
  return section.finish(Ta(std::move(parts)));
}

}  // namespace hedgerow::vtf
