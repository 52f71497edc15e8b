// Regular grammars for ranked trees, unranked trees and nested words, and their automata.
#pragma once

#include <optional>

#include "hedgerow/automata/results.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/operations/automaton.hpp"

namespace hedgerow::languages {

struct Expression {
  enum class Form : Id {
    Nonterminal,
    /// In a ranked grammar it has an operand for each argument, and otherwise one for its children.
    /// In a nested word it is a call, what follows, and the matching return.
    Node,
    Internal,
    /// A call or a return that the grammar does not match.
    Call,
    Return,
    /// With no operands, it is the empty sequence.
    Sequence,
    Choice,
    Star,
    Plus,
    Optional
  };

  Form form;
  /// Its place in the text that it was read from.
  std::size_t offset = 0;
  /// A label, or a nonterminal.
  Id name = kNone;
  std::vector<Expression> operands{};
  /// For a node in a nested word, the label of its return.
  Id closing = kNone;
};

struct Grammar {
  /// The first is the start.
  Names nonterminals;
  Names labels;
  /// For each nonterminal, the Choice of its productions.
  std::vector<Expression> productions;
  /// Whether nodes of different nonterminals have different types even if they are written alike.
  bool keeps_types_apart = false;
};

/// Calls `visit` for `expression` and for all that is in it, outermost first.
template <class Visit>
void for_each_part(const Expression& expression, const Visit& visit) {
  visit(expression);
  for (const Expression& operand : expression.operands) for_each_part(operand, visit);
}

/// A remark on one place of a grammar.
struct Remark {
  std::size_t offset;
  std::string cause;
  std::string hint{};
};

/// Turns each node of a nested word that holds an unmatched letter into its two letters, since the
/// one need not match the other then.
void dissolve_unmatched_nodes(Grammar& grammar);

/// A recursion that neither passes through a node nor is at the right end, if there is one. Such a
/// grammar need not be regular.
std::optional<Remark> find_irregular_recursion(const Grammar& grammar);

/// The nonterminals that the start does not lead to, or that derive nothing.
std::vector<Remark> find_useless_nonterminals(const Grammar& grammar);

struct CompiledGrammar {
  Automaton automaton;
  /// For unranked trees.
  std::optional<GrammarClass> grammar_class{};
  std::vector<Remark> warnings{};
};

/// The automaton of a grammar with no irregular recursion. `blank` has no states, and gives the
/// kind, which is not Vtam, and further labels.
CompiledGrammar compile(const Grammar& grammar, const Automaton& blank, Budget& budget);

}  // namespace hedgerow::languages
