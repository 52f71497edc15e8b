// From two schemas to two grammars that mean the same by each name.
#pragma once

#include "hedgerow/xml/schema_inclusion.hpp"
#include "schema/comparison/aligned_schemas.hpp"
#include "schema/inclusion/dtd_spelling.hpp"

namespace hedgerow::schema {

struct Alignment {
  /// Its `warnings` hold for any answer.
  AlignedSchemas schemas;
  /// What a yes leaves out.
  std::vector<std::string> caveats{};
  /// If just one schema is a DTD: gives a witness as the user should see it.
  std::function<RespelledDocument(const std::string& witness, std::string_view path)> respell{};
};

/// The names of two DTDs stay as they are written. The result refers to `budget`.
Alignment align(const Schema& left, const Schema& right, const VersionMarks& marks, Budget& budget);

}  // namespace hedgerow::schema
