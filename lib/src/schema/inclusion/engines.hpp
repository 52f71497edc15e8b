// The two ways to decide inclusion. Both give each change a witness.
#pragma once

#include "hedgerow/xml/schema_inclusion.hpp"

namespace hedgerow::schema {

/// For two DTDs without errors. It is exact, and its first witness is a smallest one.
SchemaAnswer compare_dtds(const Dtd& first, const Dtd& second, Budget& budget);

/// For any two schemas. A "yes" that has `undecided` changes is no answer.
SchemaAnswer compare_grammars(const Schema& first, const Schema& second, const VersionMarks& marks,
                              Budget& budget);

/// `file:line`.
std::string place_text(const Location& place);
/// `old: file:line, new: file:line`, without a place that is empty.
std::string places_of(const SchemaChange& change);

}  // namespace hedgerow::schema
