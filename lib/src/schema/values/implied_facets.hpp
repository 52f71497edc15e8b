// What follows for one datatype from the facets of another, without looking at any string.
#pragma once

#include "schema/values/alternatives.hpp"

namespace hedgerow::schema::lexical {

/// A type that agrees with `right` on the strings of `left`, without the facets that they all
/// satisfy. If that is all of them, it has `accepts_everything`.
Definition remaining_facets(const Definition& left, const Definition& right);

/// Whether `right` accepts all ways in which `left` writes a value or none, and gives them one key.
bool treats_spellings_alike(const Definition& left, const Definition& right);

/// Whether each value has just one literal, apart from white space.
inline bool is_textual(const Definition& type) {
  return type.variety == Datatype::Variety::Atomic &&
         (type.primitive <= Primitive::String || type.primitive == Primitive::AnyUri);
}

}  // namespace hedgerow::schema::lexical
