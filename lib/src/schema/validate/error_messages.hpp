// The wording of a grammar's validity errors. Each goes to the log, at the tag that was just read
// unless a place is given. `state` is the automaton's state before the fault.
#pragma once

#include "schema/validate/diagnosis.hpp"
#include "schema/validate/namespace_scope.hpp"

namespace hedgerow::schema {

class ErrorMessages {
 public:
  ErrorMessages(HedgeAutomaton& automaton, Diagnosis& diagnosis, NamespaceScope& scope,
                xml::ProblemLog& log)
      : automaton_(automaton), diagnosis_(diagnosis), scope_(scope), log_(log) {}

  void begin(const xml::Reading& reading) { reading_ = &reading; }

  /// `parent` is kNone for the root. `by_wildcard` says that a strict wildcard takes the name, so
  /// only its declaration is missing.
  void misplaced_element(Id state, Id name, Id parent, bool by_wildcard);
  void misplaced_attribute(Id state, Id name);
  void misplaced_text(Id state, const char* what, const Location& location);
  void missing_attributes(Id state);
  void ends_too_early(Id state);
  void unbound_prefix(Id name);
  /// `what` is "element" or "attribute", and `value` passes none of `tests`.
  void wrong_value(const char* what, Id name, std::span<const ValueTests::Test* const> tests,
                   std::string_view value);

 private:
  [[nodiscard]] std::string_view spelling(Id name) const { return reading_->names[name]; }
  void misplaced(Id state, const std::string& what, Id element, const Location& location,
                 const std::string& hint = {});
  std::string hint_for(Id state, Id name, std::uint8_t has);

  HedgeAutomaton& automaton_;
  Diagnosis& diagnosis_;
  NamespaceScope& scope_;
  xml::ProblemLog& log_;
  const xml::Reading* reading_ = nullptr;
};

}  // namespace hedgerow::schema
