// Collects findings, with one for each cause.
#pragma once

#include "schema/comparison/findings.hpp"

namespace hedgerow::schema {

class FindingList {
 public:
  explicit FindingList(Comparison& comparison);

  /// Notes that all elements with `content` have a change with this cause. Gives its finding, which
  /// the caller fills in before the next call, or null if that has witnesses enough. The leaves are
  /// those of an attribute, whose declarations may be the better places.
  Finding* add(Id content, std::string cause, Id left_leaf = kNone, Id right_leaf = kNone);
  /// The same for one element.
  Finding* add_at(Id element, const std::string& cause);

  std::vector<Finding> take();

 private:
  struct Entry {
    Finding finding;
    Id left_leaf = kNone;
    Id right_leaf = kNone;
    Id contents = 0;
    // Of the first content.
    Variant variant{};
    // What changes below a wildcard is one change, in these words.
    std::string fixed_message{};
  };

  Entry& entry_for(Id element, const std::string& cause);

  Comparison& it_;
  Names causes_;
  std::vector<Entry> entries_;
};

/// A smallest document in which an element with `content` has `item`.
std::function<std::optional<SampleNode>()> witness_with(Comparison& comparison, Id content,
                                                        SmallestTrees::Item item);

}  // namespace hedgerow::schema
