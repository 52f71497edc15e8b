// The size of the smallest content of each pattern (Knuth, "A generalization of Dijkstra's
// algorithm").
//
// Example: with a = element a { b, b } and b = element b { a | empty }, the content of b costs 0,
// so b is settled at 1. That completes the group at 2, and a is settled at 3. A type that is never
// settled, such as c = element c { c }, has no finite element.
#pragma once

#include "schema/samples/variants.hpp"
#include "schema/values/value_sampler.hpp"

namespace hedgerow::schema {

/// Values that count as impossible, because what they must name cannot be there.
struct Forbidden {
  bool references = false;
  bool entities = false;
};

/// Each element, attribute and value costs 1. There is a surcharge for a reference, for `xsi:type`
/// and `xsi:nil`, and for a datatype in which no value is found.
class LeastCosts {
 public:
  static constexpr std::uint64_t kWithoutValue = 1000;

  LeastCosts(OpenGrammar& grammar, ValueSampler& values, Variants& variants, Forbidden forbidden,
             Budget& budget);

  /// kHuge only if nothing matches.
  std::uint64_t of(Id pattern);
  /// The plain one wherever that will do.
  [[nodiscard]] Variant variant_of(Id type) const { return chosen_[type]; }

  /// These give kHuge only if an argument is, and never by overflow.
  static std::uint64_t sum(std::uint64_t first, std::uint64_t second);
  static std::uint64_t product(Id factor, std::uint64_t cost);

 private:
  struct Option {
    Id type;
    Variant variant;
    Id content;
  };
  class Search;

  std::uint64_t compute(Id pattern);
  std::uint64_t of_group(Id pattern);
  std::uint64_t of_value(Id leaf);

  OpenGrammar& grammar_;
  ValueSampler& values_;
  Forbidden forbidden_;
  Budget& budget_;
  std::vector<std::uint64_t> of_types_;
  std::vector<Variant> chosen_;
  std::vector<std::uint64_t> of_patterns_;
};

}  // namespace hedgerow::schema
