// Random and exhaustive documents, DTDs and queries.
#pragma once

#include "core/dice.hpp"
#include "hedgerow/xml/validate.hpp"
#include "hedgerow/xpath/query.hpp"

namespace hedgerow::reference {

Document document_of(const std::string& text);
Dtd dtd_of(const std::string& text, const std::string& root = "a");
bool is_valid(const std::string& document, const Dtd& dtd);
std::vector<Id> selected_by(const Query& query, const Document& document,
                            const QueryOptions& options = {});

/// Elements a, b and c, with attributes, text, comments and processing instructions.
std::string random_document(Dice& dice, Id elements);

/// Every document of up to `most` elements a, b and c, smallest first.
std::vector<std::string> all_documents(std::size_t most);

std::string random_content_model(Dice& dice, int depth);
/// Declares a, b and c.
std::string random_dtd(Dice& dice);

struct QueryShape {
  bool attributes = true;
  /// text(), comment() and node().
  bool leaves = true;
  bool strings = false;
  bool positions = false;
};

std::string random_query(Dice& dice, QueryShape shape, int depth = 2);

}  // namespace hedgerow::reference
