// Strings that are worth trying before any automaton is made. The caller tests them.
#pragma once

#include <functional>

#include "schema/values/alternatives.hpp"
#include "schema/values/string_search.hpp"

namespace hedgerow::schema::lexical {

/// Typical literals of `type`, and those around the bounds and lengths of it and of `others`. The
/// plainest come first.
std::vector<std::string> candidates_for(const Definition& type,
                                        std::span<const Alternative> others = {});
/// Literals that tell types apart only by rounding, by time zones or by fractions of a second.
std::vector<std::string> corner_candidates_for(const Definition& type,
                                               std::span<const Alternative> others = {});
/// Strings that may have the same value as `literal`.
std::vector<std::string> other_spellings(const std::string& literal);
/// The member `number` of an endless series of different literals, which are right for the first
/// ones at least.
std::string numbered_candidate(const Definition& type, Id number);

using ValueFilter = std::function<bool(const SampleValue&)>;

/// `text` as a value that passes, with its prefixes bound to namespaces if that is needed.
std::optional<SampleValue> passing(std::string text, const ValueFilter& passes);
/// A string of `expression` that passes and starts like one of `models`. That reaches dates which
/// have both a pattern and bounds.
std::optional<SampleValue> passing_like(std::span<const std::string> models,
                                        Expressions& expressions, Id expression,
                                        const ValueFilter& passes, Budget& budget);

}  // namespace hedgerow::schema::lexical
