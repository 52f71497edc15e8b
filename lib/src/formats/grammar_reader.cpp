// Specs that have a grammar in place of rules.
#include <fmt/core.h>

#include "core/tables.hpp"
#include "core/text.hpp"
#include "formats/grammar_parser.hpp"
#include "formats/limits.hpp"

namespace hedgerow {
namespace {

// Checks each label of a grammar against the declared alphabet.
class LabelCheck {
 public:
  using Expression = languages::Expression;

  LabelCheck(const SpecReader& reader, const languages::Grammar& grammar)
      : reader_(reader),
        grammar_(grammar),
        is_declared_(reader.root().find("alphabet").has_value()),
        arities_(grammar.labels.size(), kNone) {}

  void check(const Ta& blank, const Expression& node) {
    const std::string_view label = grammar_.labels[node.name];
    const Id arity = count(node.operands);
    if (arity > kLargestArity) reader_.fail_at(node.offset, too_many_children(), {});
    declared(blank.parts().labels, node.name, node.offset);
    const Id before = std::exchange(arities_[node.name], arity);
    if (is_declared_ ? blank.symbol(label, arity) != kNone : before == kNone || before == arity)
      return;
    reader_.fail_at(node.offset,
                    fmt::format("{} has arity {} here, but not {}", quote(label), arity,
                                is_declared_ ? "in the alphabet" : "in an earlier place"),
                    R"(if both are meant, list them in "alphabet", as in {"f": [1, 2]})");
  }

  void check(const Nwa& blank, const Expression& part) const {
    using Form = Expression::Form;
    const Nwa::Parts& parts = blank.parts();
    const auto require_in = [&](const std::vector<Id>& alphabet, Id label, const char* sort) {
      if (!is_declared_ || contains(alphabet, declared(parts.labels, label, part.offset))) return;
      reader_.fail_at(
          part.offset,
          fmt::format("label {} is not in the {} alphabet", quote(grammar_.labels[label]), sort),
          fmt::format(R"(add it to "{}" in "alphabet")", sort));
    };
    if (part.form == Form::Internal)
      return require_in(parts.internal_labels, part.name, "internal");
    if (part.form != Form::Return) require_in(parts.call_labels, part.name, "call");
    if (part.form != Form::Call)
      require_in(parts.return_labels, part.form == Form::Node ? part.closing : part.name, "return");
  }

  template <class Model>
  void check(const Model& blank, const Expression& node) const {
    if (grammar_.labels[node.name] != kOtherLabels)
      declared(blank.parts().labels, node.name, node.offset);
  }

 private:
  Id declared(const Names& alphabet, Id label, std::size_t offset) const {
    const std::string_view name = grammar_.labels[label];
    if (!is_declared_ || alphabet.find(name) != kNone) return alphabet.find(name);
    std::string hint = suggestion(name, grammar_.nonterminals);
    if (hint.empty()) hint = suggestion(name, alphabet);
    reader_.fail_at(offset,
                    fmt::format("{} has no production, and is not a declared label", quote(name)),
                    hint.empty() ? R"(give it a production, or add it to "alphabet")" : hint);
  }

  const SpecReader& reader_;
  const languages::Grammar& grammar_;
  bool is_declared_;
  std::vector<Id> arities_;
};

void check_labels(const SpecReader& reader, const languages::Grammar& grammar,
                  const Automaton& blank) {
  using Form = languages::Expression::Form;
  LabelCheck labels(reader, grammar);
  for (const languages::Expression& production : grammar.productions) {
    for_each_part(production, [&](const languages::Expression& part) {
      if (part.form < Form::Node || part.form > Form::Return) return;
      std::visit([&](const auto& model) { labels.check(model, part); }, blank);
    });
  }
}

// A query names the states that the grammar has given.
template <class Model>
void add_selection(SpecReader& reader, Automaton& automaton) {
  const auto* model = std::get_if<Model>(&automaton);
  if (model == nullptr || !reader.root().find("select")) return;
  reader.states() = {"state", "grammar", model->parts().states, true};
  automaton = Model(model->parts(), read_selection(reader));
}

}  // namespace

Spec read_grammar(SpecReader& reader, json::Value productions, const Automaton& blank) {
  languages::Grammar grammar = parse_grammar(reader, productions);
  grammar.keeps_types_apart = reader.root().find("select").has_value();
  check_labels(reader, grammar, blank);
  dissolve_unmatched_nodes(grammar);
  if (auto fault = find_irregular_recursion(grammar)) {
    if (kind_of(blank) != Kind::Nwa) fault->hint += "; a node is written a(E), with no space";
    reader.fail_at(fault->offset, fault->cause, fault->hint);
  }
  languages::CompiledGrammar compiled = compile(grammar, blank, reader.budget());
  for (const auto& remarks : {find_useless_nonterminals(grammar), compiled.warnings}) {
    for (const auto& [offset, cause, hint] : remarks)
      reader.warn_at(offset, fmt::format("{}; {}", cause, hint));
  }
  Spec spec{std::move(compiled.automaton)};
  spec.grammar_class = compiled.grammar_class;
  add_selection<Sta>(reader, spec.automaton);
  add_selection<Pfa>(reader, spec.automaton);
  return spec;
}

}  // namespace hedgerow
