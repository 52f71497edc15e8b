// Says why a right content does not match a word, in a sentence for the schema's author.
#pragma once

#include "schema/comparison/alphabet.hpp"

namespace hedgerow::schema {

struct ContentFault {
  /// The same for words that fail for one reason.
  std::string cause;
  std::string message;
  /// The attribute that it is about, if it is just one.
  std::optional<Name> attribute{};
  /// Right leaves that the word would need.
  std::vector<Id> missing{};
};

class ContentFaults {
 public:
  ContentFaults(Comparison& comparison, const Alphabet& alphabet, ValueInclusion& values,
                Patterns& letters)
      : it_(comparison),
        alphabet_(alphabet),
        values_(values),
        letters_(letters),
        derivatives_(letters) {}

  /// `right` does not match `word`.
  ContentFault of(Id right, const ContentWord& word);
  /// `"a", "b" or "c"; expected …`, for values that fit none of the patterns `right`.
  std::string lost_values(const ValueDifference& lost, std::span<const Id> right);

 private:
  ContentFault misplaced_attribute(std::span<const Id> before, Id letter);
  ContentFault missing_attributes(Id state, Id start, std::span<const Id> given);
  ContentFault misplaced_value(Id state, std::span<const Id> attributes, Id letter);
  ContentFault misplaced_child(Id state, std::span<const Id> before, Id letter);
  ContentFault missing_children(std::span<const Id> needed, std::span<const Id> before,
                                const std::string& where);
  [[nodiscard]] std::string name_of(Id letter) const;
  [[nodiscard]] std::vector<std::string> names_of(std::span<const Id> letters) const;
  [[nodiscard]] std::string in_words(std::span<const Id> attributes) const;

  Comparison& it_;
  const Alphabet& alphabet_;
  ValueInclusion& values_;
  Patterns& letters_;
  Derivatives derivatives_;
};

}  // namespace hedgerow::schema
