// Monadic second-order formulas on finite labelled trees, as specs have them; see docs/formulas.md.
#pragma once

#include <string>
#include <vector>

#include "hedgerow/core/budget.hpp"
#include "hedgerow/operations/automaton.hpp"

namespace hedgerow::languages {

/// Each place that binds a variable has a variable of its own, and no predicate is recursive.
struct TreeFormula {
  enum class Form : std::uint8_t {
    False,
    True,
    Label,  // `value` is among `labels`
    Root,
    Leaf,
    Child,  // `value` says which child, from 1, or is 0 for any
    Next,
    Ancestor,
    AncestorOrSelf,
    Before,
    Equal,
    In,
    Subset,
    SetEqual,
    Empty,
    Call,  // `value` is among `predicates`
    Not,
    And,
    Or,
    Implies,
    Iff,
    Exists,  // the operands are the conditions after `where`, and then the body
    ForAll
  };

  struct Part {
    Form form = Form::True;
    /// The arguments of an atom, or what a quantifier binds.
    std::vector<Id> variables{};
    std::vector<Id> operands{};
    Id value = 0;
    /// Its place in `text`, which is empty for the equation in `x ~= y` and the like.
    std::size_t begin = 0;
    std::size_t end = 0;
  };
  struct Variable {
    std::string name;
    bool is_set = false;
  };
  struct Predicate {
    std::string name;
    std::vector<Id> parameters{};
    Id body = kNone;
  };

  /// With spaces in place of comments.
  std::string text;
  std::vector<Variable> variables;
  std::vector<Predicate> predicates;
  std::vector<Part> parts;
  Id whole = kNone;
  /// The variables of the query, in the order of its tuples. None is a set.
  std::vector<Id> free;
  /// Those that the formula mentions.
  Names labels;
  /// No node has more children, in the trees that the formula is about.
  Id most_children = kNone;
};

/// The automaton of `formula`, with the kind and the alphabet of `blank`, which is a Ta, Sta or
/// Pfa. A closed formula gives a minimal Ta, or a reduced deterministic Sta or Pfa. With free
/// variables, which a Ta cannot have, it accepts the trees on which its query selects something.
Automaton automaton_for(const TreeFormula& formula, const Automaton& blank, Budget& budget);

struct SubformulaSize {
  /// On one line, and shortened.
  std::string text;
  /// The number of subformulas around it.
  Id depth;
  /// Of its minimal automaton on the binary encoding.
  Id states;
};

/// Each predicate's body and then the formula, and after each subformula its parts.
std::vector<SubformulaSize> subformula_sizes(const TreeFormula& formula, Budget& budget);

}  // namespace hedgerow::languages
