// Whether one schema accepts every document of another, in any of the three languages.
#pragma once

#include <map>

#include "hedgerow/xml/schema.hpp"

namespace hedgerow {

/// What a comparison sets aside, since it only tells the versions of a schema apart.
struct VersionMarks {
  /// Each is a local name, `prefix:name` or `{uri}name`. The schema that has to accept a document
  /// takes these attributes with any value, or not at all.
  std::vector<std::string> ignored_attributes{};
  /// For a namespace of the first schema, the one of the second that counts as it. "" is none.
  std::map<std::string, std::string> namespaces{};
};

/// One way in which a schema allows less than another. The old schema is the one that accepts the
/// witness.
struct SchemaChange {
  std::string message{};
  /// The elements that it concerns.
  std::vector<std::string> elements{};
  /// A place is empty where the schema has nothing to point at.
  Location old_place{};
  Location new_place{};
  /// An XML document that shows it, and has been replayed. Empty if the change is undecided.
  std::string witness{};
  /// The element of the witness that the change is about, and the new schema's complaint.
  std::string path{};
  std::string reason{};
};

struct SchemaAnswer : DocumentAnswer {
  /// One for each of `differences`, in their order.
  std::vector<SchemaChange> changes{};
  /// With a no: further changes that may or may not break a document.
  std::vector<SchemaChange> undecided{};
  /// What looks like a version mark in the first change, and could be set aside.
  VersionMarks suggested{};
};

/// Whether every document that is valid under `first` is valid under `second`. Between different
/// languages, prefixes, `xmlns` attributes and `xsi:` attributes do not count. Throws LimitReached,
/// which names the places, if something cannot be decided and no change is certain. Throws Error
/// for a DTD that has errors, and for marks that are malformed.
SchemaAnswer is_included(const Schema& first, const Schema& second, const VersionMarks& marks,
                         Budget& budget);
/// Inclusion both ways. `accepted_by_first` says which schema has the witnesses.
SchemaAnswer are_equivalent(const Schema& first, const Schema& second, const VersionMarks& marks,
                            Budget& budget);

}  // namespace hedgerow
