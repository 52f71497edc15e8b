#include "schema/loading/hints.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "schema/grammar/grammar.hpp"
#include "schema/loading/notation.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema {
namespace {

constexpr std::string_view kForNamespaces = "schemaLocation";
constexpr std::string_view kForNoNamespace = "noNamespaceSchemaLocation";

struct PseudoAttributes final : xml::Handler {
  void open(Id /*name*/, std::span<const xml::Attribute> attributes) override {
    const auto value = [&](std::string_view name) {
      return xml::trimmed(reading().value_of(name, attributes).value_or(""));
    };
    href = value("href");
    language = value("schematypens");
    group = value("group");
  }

  std::string href;
  std::string language;
  std::string group;
};

}  // namespace

std::optional<std::string> reference_in(const ModelInstruction& instruction,
                                        const xml::Access& access, Budget& budget) {
  constexpr const char* kForm = R"(write it as <?xml-model href="schema.rng"?>)";
  PseudoAttributes model;
  try {
    // They have the syntax of a tag's attributes.
    Bytes tag("<xml-model " + instruction.text + "/>", instruction.location.file);
    xml::read(tag, xml::ExternalDtd::Ignored, {}, model, budget);
  } catch (const Error& error) {
    throw Error("xml-model is malformed: " + error.cause(), kForm, instruction.location);
  }
  if (model.href.empty()) throw Error("xml-model has no href", kForm, instruction.location);
  std::string why;
  if (is_schematron(model.language)) {
    why = "Schematron is not supported";
  } else if (!model.language.empty() && model.language != kXsdNamespace &&
             model.language != kRelaxNgNamespace) {
    why = fmt::format("the schema language {} is not supported", model.language);
  } else if (!model.group.empty()) {
    why = fmt::format("it is only for the group {}", quote(model.group));
  } else {
    return std::move(model.href);
  }
  access.warn(
      Error(fmt::format("{} is ignored, since {}", model.href, why), {}, instruction.location));
  return std::nullopt;
}

std::span<const xml::Attribute> LocationAttributes::look_closer(
    std::span<const xml::Attribute> attributes, const Names& names) {
  is_plain_.resize(names.size(), 0);
  found_.clear();
  for (const xml::Attribute& attribute : attributes) {
    const std::string_view local = xml::local_part_of(names[attribute.name]);
    if (xml::prefix_of(names[attribute.name]) == "xmlns") {
      if (attribute.value == kXsiNamespace) prefixes_.add(local);
    } else if (local == kForNamespaces || local == kForNoNamespace) {
      found_.push_back(attribute);
    } else {
      is_plain_[attribute.name] = 1;
    }
  }
  std::erase_if(found_, [&](const xml::Attribute& attribute) {
    return prefixes_.find(xml::prefix_of(names[attribute.name])) == kNone;
  });
  return found_;
}

std::vector<SchemaLocation> locations_in(std::span<const xml::Attribute> attributes,
                                         const xml::Reading& reading) {
  std::vector<SchemaLocation> locations;
  for (const auto& [name, value] : attributes) {
    if (xml::is_blank(value)) continue;
    if (xml::local_part_of(reading.names[name]) == kForNoNamespace) {
      locations.push_back({{}, std::string(xml::trimmed(value))});
      continue;
    }
    const std::vector<std::string_view> tokens = xml::tokens_of(value, " \t\r\n");
    if (tokens.size() % 2 != 0) {
      throw Error(
          fmt::format("{} must have pairs of a namespace and a location, but {} is left over",
                      reading.names[name], quote(tokens.back())),
          "for elements in no namespace, use xsi:noNamespaceSchemaLocation",
          reading.tag_location());
    }
    for (std::size_t at = 0; at < tokens.size(); at += 2)
      locations.push_back({std::string(tokens[at]), std::string(tokens[at + 1])});
  }
  return locations;
}

}  // namespace hedgerow::schema
