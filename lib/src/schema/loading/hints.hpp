// How a document names its schemas, apart from a DOCTYPE.
#pragma once

#include "xml/events/events.hpp"

namespace hedgerow::schema {

/// An `xml-model` instruction, as in the W3C's note "Associating Schemas with XML documents".
struct ModelInstruction {
  std::string text;
  Location location;
};

/// The reference that it makes, or nothing and a warning if it is not to be followed. Throws Error
/// if it is malformed.
std::optional<std::string> reference_in(const ModelInstruction& instruction,
                                        const xml::Access& access, Budget& budget);

/// Where the XML Schema for one namespace is.
struct SchemaLocation {
  std::string uri;
  std::string reference;
};

/// Finds `xsi:schemaLocation` and `xsi:noNamespaceSchemaLocation` in the tags of one document.
class LocationAttributes {
 public:
  /// Those among `attributes`. A prefix counts once any tag has bound it to their namespace.
  std::span<const xml::Attribute> among(std::span<const xml::Attribute> attributes,
                                        const Names& names) {
    for (const xml::Attribute& attribute : attributes) {
      if (attribute.name >= is_plain_.size() || is_plain_[attribute.name] == 0) [[unlikely]]
        return look_closer(attributes, names);
    }
    return {};
  }

 private:
  std::span<const xml::Attribute> look_closer(std::span<const xml::Attribute> attributes,
                                              const Names& names);

  // For each name, 1 if it is known to be no such attribute and to bind no prefix.
  std::vector<std::uint8_t> is_plain_;
  Names prefixes_;
  std::vector<xml::Attribute> found_;
};

/// What `attributes`, of the tag just read, say. Throws Error if a namespace lacks its location.
std::vector<SchemaLocation> locations_in(std::span<const xml::Attribute> attributes,
                                         const xml::Reading& reading);

}  // namespace hedgerow::schema
