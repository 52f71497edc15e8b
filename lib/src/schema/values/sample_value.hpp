#pragma once

#include "schema/grammar/value_tests.hpp"

namespace hedgerow::schema {

/// A string for an attribute or an element, with the namespaces that its QNames need. It takes
/// every name for an unparsed entity, which a document then has to declare.
struct SampleValue final : ValueContext {
  SampleValue() = default;
  explicit SampleValue(std::string written) : text(std::move(written)) {}

  [[nodiscard]] std::optional<std::string_view> namespace_of(
      std::string_view prefix) const override {
    for (const auto& [bound, uri] : namespaces) {
      if (bound == prefix) return uri;
    }
    return ValueContext::namespace_of(prefix);
  }

  std::string text;
  /// Prefixes with their namespaces. A QName in no namespace has the pair ("", "").
  std::vector<std::pair<std::string, std::string>> namespaces;
};

/// A grammar with the tools that add to its patterns. It must not move while they are in use.
struct OpenGrammar {
  explicit OpenGrammar(Grammar& whole);

  Grammar& grammar;
  Patterns& patterns;
  Derivatives derivatives;
  ValueTests tests;
};

inline OpenGrammar::OpenGrammar(Grammar& whole)
    : grammar(whole),
      patterns(whole.patterns),
      derivatives(whole.patterns),
      tests(whole, whole.patterns, derivatives) {}

}  // namespace hedgerow::schema
