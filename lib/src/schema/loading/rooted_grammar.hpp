// What a Schema holds if it is no DTD.
#pragma once

#include <mutex>

#include "hedgerow/xml/schema.hpp"
#include "schema/grammar/hedge_automaton.hpp"
#include "xml/events/events.hpp"

namespace hedgerow::schema {

struct LazyTrees;

/// A grammar with the names that its root may have. Any number of threads may use it.
class RootedGrammar {
 public:
  explicit RootedGrammar(std::shared_ptr<const Grammar> grammar,
                         NameClass roots = NameClass::anything())
      : grammar_(std::move(grammar)), roots_(std::move(roots)) {}

  [[nodiscard]] const Grammar& grammar() const { return *grammar_; }
  /// The user's choice, or else anything.
  [[nodiscard]] const NameClass& roots() const { return roots_; }

  /// As Schema's functions of these names.
  [[nodiscard]] std::shared_ptr<const RootedGrammar> rooted_at(const std::string& element) const;
  [[nodiscard]] std::vector<std::string> root_names() const;
  /// Those of `roots` that the schema declares. XML Schema also allows any root that has an
  /// `xsi:type`, but a tree does not show that attribute, so all trees would count.
  [[nodiscard]] NameClass declared_roots() const;
  /// It is made once.
  std::shared_ptr<const LazyTrees> trees(Budget& budget) const;

 private:
  friend class GrammarRun;

  std::shared_ptr<const Grammar> grammar_;
  NameClass roots_;
  mutable std::mutex mutex_;
  mutable std::shared_ptr<const LazyTrees> trees_;
  // An automaton keeps the states that it has built, so the next document starts with them.
  mutable std::vector<std::unique_ptr<HedgeAutomaton>> spare_automata_;
};

/// The validation of one document. It borrows one of the grammar's automata.
class GrammarRun {
 public:
  GrammarRun(const RootedGrammar& grammar, Validation& result, Budget& budget);

  xml::Handler& handler() { return *handler_; }
  /// Gives the automaton back. Call it only if no limit has cut a step short.
  void finish();

 private:
  const RootedGrammar& grammar_;
  std::unique_ptr<HedgeAutomaton> automaton_;
  std::unique_ptr<xml::Handler> handler_;
};

Schema schema_of(Grammar grammar);

}  // namespace hedgerow::schema
