#include "languages/ranked_grammar.hpp"

#include <unordered_map>

#include "core/tables.hpp"

namespace hedgerow::languages {
namespace {

class RankedCompiler {
 public:
  using Form = Expression::Form;

  RankedCompiler(const Grammar& grammar, Ta::Parts parts, Budget& budget)
      : grammar_(grammar),
        parts_(std::move(parts)),
        budget_(budget),
        unfolded_for_(grammar.productions.size(), kNone),
        arguments_named_(grammar.productions.size(), 0) {
    for (const auto [label, arity] : parts_.symbols) symbols_.add({label, arity});
    for (const Expression& production : grammar.productions) {
      for_each_part(production, [&](const Expression& part) {
        if (part.form == Form::Node) symbol_of(part);
      });
    }
  }

  Ta compile() {
    parts_.final = {state_of({Form::Nonterminal, 0, 0}, 0)};
    for (Id state = 0; state < meanings_.size(); ++state) add_rules(state);
    return Ta(std::move(parts_));
  }

 private:
  // An expression, and the nonterminal in whose production it stands.
  using Part = std::pair<const Expression*, Id>;

  Id symbol_of(const Expression& node) {
    const RankedSymbol symbol{parts_.labels.add(grammar_.labels[node.name]), count(node.operands)};
    if (symbols_.insert({symbol.label, symbol.arity})) parts_.symbols.push_back(symbol);
    return symbols_.find({symbol.label, symbol.arity});
  }

  // The same for expressions that are written alike.
  Id key_of(const Expression& expression) {
    std::vector<Id> key{static_cast<Id>(expression.form), expression.name};
    if (expression.operands.empty()) return keys_.add(key);
    if (const auto known = known_keys_.find(&expression); known != known_keys_.end())
      return known->second;
    for (const Expression& operand : expression.operands) key.push_back(key_of(operand));
    return known_keys_[&expression] = keys_.add(key);
  }

  Id state_of(const Expression& argument, Id owner) {
    const Id state = state_keys_.add({key_of(argument)});
    if (state < meanings_.size()) return state;
    budget_.reached(state + 1);
    if (argument.form == Form::Nonterminal) {
      meanings_.emplace_back(&grammar_.productions[argument.name], argument.name);
      return parts_.states.add_fresh(grammar_.nonterminals[argument.name]);
    }
    meanings_.emplace_back(&argument, owner);
    return parts_.states.add_fresh(std::string(grammar_.nonterminals[owner]) + "." +
                                   std::to_string(++arguments_named_[owner]));
  }

  void add_rules(Id state) {
    std::vector<Part> options{meanings_[state]};
    for (std::size_t at = 0; at < options.size(); ++at) {
      budget_.tick();
      const auto [option, owner] = options[at];
      if (option->form == Form::Choice) {
        for (const Expression& operand : option->operands) options.emplace_back(&operand, owner);
      } else if (option->form == Form::Node) {
        std::vector<Id> children;
        children.reserve(option->operands.size());
        for (const Expression& operand : option->operands)
          children.push_back(state_of(operand, owner));
        parts_.add_rule(symbol_of(*option), children, state);
      } else if (std::exchange(unfolded_for_[option->name], state) != state) {
        options.emplace_back(&grammar_.productions[option->name], option->name);
      }
    }
  }

  const Grammar& grammar_;
  Ta::Parts parts_;
  Budget& budget_;
  TupleTable<2> symbols_;
  SequenceTable<Id> keys_;
  std::unordered_map<const Expression*, Id> known_keys_;
  TupleTable<1> state_keys_;
  std::vector<Part> meanings_;
  std::vector<Id> unfolded_for_;
  std::vector<Id> arguments_named_;
};

}  // namespace

Ta ranked_automaton(const Grammar& grammar, Ta::Parts parts, Budget& budget) {
  return RankedCompiler(grammar, std::move(parts), budget).compile();
}

}  // namespace hedgerow::languages
