// The pictures that need XML or a store.
#pragma once

#include "hedgerow/store/ltree.hpp"
#include "hedgerow/xml/document.hpp"
#include "hedgerow/xml/dtd.hpp"
#include "internal/requests/picture.hpp"

namespace hedgerow::requests {

/// A document's tree, with some nodes marked.
struct NodesPicture {
  std::shared_ptr<const NodeList> nodes;
  std::string caption;
};

/// The pre/post plane, with some nodes marked.
struct PlanePicture {
  std::shared_ptr<const NodeList> nodes;
  Id partitions;
};

struct SchemaWitnessPicture {
  DocumentAnswer answer;
  Operand first;
  Operand second;
};

struct QueryWitnessPicture {
  DocumentAnswer answer;
  std::vector<std::string> queries;
};

struct DocumentPicture {
  std::variant<NodesPicture, PlanePicture, SchemaWitnessPicture, QueryWitnessPicture, LTreeLayout>
      content;
};

template <class Content>
Picture document_picture(Content content) {
  return std::make_shared<const DocumentPicture>(DocumentPicture{std::move(content)});
}

}  // namespace hedgerow::requests
