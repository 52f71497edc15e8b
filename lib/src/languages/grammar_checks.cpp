// What can be told from the way in which a grammar's nonterminals use each other.
#include <fmt/core.h>

#include "core/graph.hpp"
#include "core/tables.hpp"
#include "core/text.hpp"
#include "languages/grammar.hpp"

namespace hedgerow::languages {
namespace {

using Form = Expression::Form;

// Whether the expression can give an unmatched letter.
bool dissolve(Expression& expression, const std::vector<bool>& is_unmatched) {
  bool found = expression.form == Form::Call || expression.form == Form::Return ||
               (expression.form == Form::Nonterminal && is_unmatched[expression.name]);
  for (Expression& operand : expression.operands) found = dissolve(operand, is_unmatched) || found;
  if (found && expression.form == Form::Node) {
    std::vector<Expression>& parts = expression.operands;
    parts.insert(parts.begin(), {Form::Call, expression.offset, expression.name});
    parts.push_back({Form::Return, expression.offset, expression.closing});
    expression.form = Form::Sequence;
  }
  return found;
}

// A use of a nonterminal that is in no node.
struct Occurrence {
  Id user;
  const Expression* expression;
  bool is_at_right_end;
};

void collect_occurrences(const Occurrence& part, std::vector<Occurrence>& found) {
  const Expression& expression = *part.expression;
  if (expression.form == Form::Nonterminal) found.push_back(part);
  if (expression.form == Form::Node) return;
  for (const Expression& operand : expression.operands) {
    const bool is_last = expression.form == Form::Sequence
                             ? &operand == &expression.operands.back()
                             : expression.form != Form::Star && expression.form != Form::Plus;
    collect_occurrences({part.user, &operand, part.is_at_right_end && is_last}, found);
  }
}

// The parts of a grammar as the gates of a circuit. A gate fires when it derives something.
class Productivity {
 public:
  explicit Productivity(const Grammar& grammar) : gates_(grammar.productions.size(), {1}) {
    for (Id name = 0; name < grammar.productions.size(); ++name)
      add(grammar.productions[name], name);
    while (!fired_.empty()) {
      const Id gate = fired_.back();
      fired_.pop_back();
      for (const Id output : gates_[gate].outputs) {
        if (--gates_[output].missing == 0) fired_.push_back(output);
      }
    }
  }

  [[nodiscard]] bool derives_something(Id nonterminal) const {
    return gates_[nonterminal].missing <= 0;
  }

 private:
  struct Gate {
    std::int64_t missing;
    std::vector<Id> outputs{};
  };

  void add(const Expression& expression, Id output) {
    if (expression.form == Form::Nonterminal)
      return gates_[expression.name].outputs.push_back(output);
    const Id gate = count(gates_);
    const bool may_be_left_out = expression.form == Form::Star || expression.form == Form::Optional;
    const Id needed = expression.form == Form::Choice ? 1 : count(expression.operands);
    gates_.push_back({may_be_left_out ? 0 : needed, {output}});
    if (gates_.back().missing == 0) fired_.push_back(gate);
    for (const Expression& operand : expression.operands) add(operand, gate);
  }

  std::vector<Gate> gates_;
  std::vector<Id> fired_;
};

}  // namespace

void dissolve_unmatched_nodes(Grammar& grammar) {
  const Id letters = count(grammar.productions);
  std::vector<Edge> used_by;
  for (Id name = 0; name < letters; ++name) {
    for_each_part(grammar.productions[name], [&](const Expression& part) {
      if (part.form == Form::Nonterminal) used_by.emplace_back(part.name, name);
      if (part.form == Form::Call || part.form == Form::Return) used_by.emplace_back(letters, name);
    });
  }
  const std::vector<bool> is_unmatched = reach(letters + 1, used_by, letters).reached;
  for (Expression& production : grammar.productions) dissolve(production, is_unmatched);
}

std::optional<Remark> find_irregular_recursion(const Grammar& grammar) {
  std::vector<Occurrence> occurrences;
  for (Id name = 0; name < grammar.productions.size(); ++name)
    collect_occurrences({name, &grammar.productions[name], true}, occurrences);
  std::vector<Edge> uses;
  uses.reserve(occurrences.size());
  for (const Occurrence& one : occurrences) uses.emplace_back(one.user, one.expression->name);
  const std::vector<Id> component = strong_components(count(grammar.productions), uses);
  for (const auto& [user, used, is_at_right_end] : occurrences) {
    if (is_at_right_end || component[user] != component[used->name]) continue;
    return Remark{
        used->offset,
        fmt::format("here {} is recursive, but is neither inside a node or a matched call, "
                    "nor at the right end",
                    quote(grammar.nonterminals[used->name])),
        "such a language need not be regular; for a repetition, use * or +"};
  }
  return std::nullopt;
}

std::vector<Remark> find_useless_nonterminals(const Grammar& grammar) {
  std::vector<Edge> uses;
  for (Id name = 0; name < grammar.productions.size(); ++name) {
    for_each_part(grammar.productions[name], [&](const Expression& part) {
      if (part.form == Form::Nonterminal) uses.emplace_back(name, part.name);
    });
  }
  const std::vector<bool> is_used = reach(count(grammar.productions), uses, 0).reached;
  const Productivity productivity(grammar);
  std::vector<Remark> remarks;
  for (Id name = 0; name < grammar.productions.size(); ++name) {
    const std::size_t offset = grammar.productions[name].offset;
    const std::string shown = quote(grammar.nonterminals[name]);
    if (!is_used[name]) {
      remarks.push_back({offset, "the start does not lead to " + shown,
                         "the first production is the start, and a misspelled name is a label"});
    } else if (!productivity.derives_something(name)) {
      remarks.push_back({offset, shown + " derives nothing", "its recursion needs a way to end"});
    }
  }
  return remarks;
}

}  // namespace hedgerow::languages
