// XPath by its definition, one context node at a time. It reads the query itself, and so shares
// neither a parser nor any rewriting with the product. It takes what `random_query` gives.
#pragma once

#include <memory>

#include "hedgerow/xml/document.hpp"

namespace hedgerow::reference {

class NaiveQuery {
 public:
  explicit NaiveQuery(const std::string& text);

  /// In document order.
  [[nodiscard]] std::vector<Id> select(const Document& document) const;

  struct Node;

 private:
  std::shared_ptr<const Node> root_;
};

}  // namespace hedgerow::reference
