// Specs that have a formula in place of rules.
#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "formats/formula_lexer.hpp"
#include "formats/formula_parser.hpp"

namespace hedgerow {
namespace {

std::vector<std::string> read_free_variables(const SpecReader& reader) {
  constexpr std::size_t kMostVariables = 8;
  std::vector<std::string> names;
  const auto free = reader.root().find("free");
  if (!free) return names;
  reader.require(*free, json::Type::Array, "a list of variables");
  for (const json::Value item : *free) {
    if (reader.kind() == Kind::Ta) {
      reader.fail_at(free->key_offset(), "a ta has no query, so its formula has no free variables",
                     R"(bind them with ex1 or all1, or make the kind "sta" or "pfa")");
    }
    const std::string name(reader.name_text(item, "variable"));
    if (!is_formula_name(name)) {
      reader.fail(item, quote(name) + " cannot be the name of a variable",
                  "a name has letters and digits, as in x1, and is no keyword");
    }
    if (std::find(names.begin(), names.end(), name) != names.end())
      reader.fail(item, quote(name) + " is in this list twice", "keep one of them");
    if (names.size() == kMostVariables) {
      reader.fail(item, fmt::format("a formula has at most {} free variables", kMostVariables),
                  "bind the others with ex1");
    }
    names.push_back(name);
  }
  return names;
}

// As in rules, "*" need not be declared.
template <class Model>
void add_other_labels(Automaton& blank) {
  if (const auto* model = std::get_if<Model>(&blank)) {
    auto parts = model->parts();
    parts.labels.add(kOtherLabels);
    blank = Model(std::move(parts));
  }
}

}  // namespace

Spec read_formula(SpecReader& reader, json::Value text, Automaton blank) {
  if (!reader.root().find("alphabet")) {
    reader.fail_at(text.key_offset(), R"(a spec with a formula needs an "alphabet")",
                   reader.kind() == Kind::Ta ? R"(the form is "alphabet": {"f": 2, "a": 0})"
                                             : R"(the form is "alphabet": ["a", "b"])");
  }
  const Names alphabet = std::visit([](const auto& model) { return model.parts().labels; }, blank);
  const auto formula = std::make_shared<languages::TreeFormula>(
      parse_formula(reader, text, read_free_variables(reader), alphabet));
  if (const auto* ta = std::get_if<Ta>(&blank)) {
    formula->most_children = 0;
    for (const RankedSymbol symbol : ta->parts().symbols)
      formula->most_children = std::max(formula->most_children, symbol.arity);
  }
  if (formula->labels.find(kOtherLabels) != kNone) {
    add_other_labels<Sta>(blank);
    add_other_labels<Pfa>(blank);
  }
  Spec spec{automaton_for(*formula, blank, reader.budget())};
  spec.formula = formula;
  return spec;
}

}  // namespace hedgerow
