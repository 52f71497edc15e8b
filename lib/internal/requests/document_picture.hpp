// The pictures that need XML or a store.
#pragma once

#include "hedgerow/store/store.hpp"
#include "hedgerow/xml/document.hpp"
#include "hedgerow/xml/schema_inclusion.hpp"
#include "internal/requests/picture.hpp"

namespace hedgerow::requests {

/// A document's tree, with some nodes marked.
struct NodesPicture {
  std::shared_ptr<const NodeList> nodes;
  std::string caption;
};

/// The quarter of the pre/post plane that an axis lies in, seen from a context node.
enum class Quadrant : std::uint8_t { Ancestors, Descendants, Preceding, Following };

/// Where the last step of a path looks for nodes.
struct AxisRegion {
  std::string axis;
  Quadrant quadrant;
  /// The nodes that the step starts from, in document order.
  std::vector<Id> contexts;
};

/// The pre/post plane, with some nodes marked.
struct PlanePicture {
  std::shared_ptr<const NodeList> nodes;
  Id partitions;
  std::optional<AxisRegion> region{};
};

/// What a leaf of a store's L-Tree stands for, such as `<a>` or `</a>`, and how deep that is
/// nested.
struct LeafTag {
  std::string text;
  Id depth;
};

struct StorePicture {
  LTreeLayout layout;
  /// For the first leaves that are not deleted, as many as a picture shows.
  std::vector<LeafTag> tags;
};

inline constexpr std::size_t kMostLeavesDrawn = 48;

struct SchemaWitnessPicture {
  std::shared_ptr<const SchemaAnswer> answer;
  Operand first;
  Operand second;
};

struct QueryWitnessPicture {
  DocumentAnswer answer;
  std::vector<std::string> queries;
  /// What each of them selects in the witness.
  std::vector<NodeList> selected;
};

struct DocumentPicture {
  std::variant<NodesPicture, PlanePicture, SchemaWitnessPicture, QueryWitnessPicture, LTreeLayout,
               StorePicture>
      content;
};

template <class Content>
Picture document_picture(Content content) {
  return std::make_shared<const DocumentPicture>(DocumentPicture{std::move(content)});
}

/// `found` is the value of `query`. Gives nothing for a union, and for an axis that has no region.
std::optional<AxisRegion> axis_region(const Query& query, const NodeList& found, Budget& budget);

/// The store's L-Tree with its tags. It reads the whole store.
StorePicture store_picture(Store& store, Budget& budget);

}  // namespace hedgerow::requests
