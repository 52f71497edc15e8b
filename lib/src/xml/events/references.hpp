// References to general entities, and the attribute values that they may stand in.
#pragma once

#include <functional>
#include <unordered_map>

#include "xml/events/events.hpp"

namespace hedgerow::xml {

class References {
 public:
  explicit References(Reading& reading) : reading_(reading) {}

  /// Whether the DTD has parts that a processor need not read. An entity that is not declared then
  /// makes the document invalid, and otherwise not well-formed.
  bool dtd_has_external_parts = false;
  /// Whether such a part is being read.
  bool is_in_external_part = false;
  /// Hears of the entities that are not declared, where that is only invalid.
  std::function<void(const Problem&)> on_undeclared;

  /// The parsed entity of this name, or null if it is not declared.
  const Entity* resolve(std::string_view name);

  /// The text of an entity that is plain, or that is short and refers only to plain ones. Null for
  /// any other, which must be parsed.
  const std::string* plain_text_of(const Entity& entity);

  /// Reads a value in quotes, expands it, and makes each white space character a space.
  void read_attribute_value(std::string& value);

 private:
  [[nodiscard]] std::optional<std::string> expanded(std::string_view text) const;
  void expand_in_value(Input& input, std::string& value);

  Reading& reading_;
  std::unordered_map<const Entity*, std::optional<std::string>> plain_texts_;
};

}  // namespace hedgerow::xml
