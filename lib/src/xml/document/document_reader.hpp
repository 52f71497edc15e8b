// From events to nodes: adds the DTD's defaults, normalizes attributes and resolves prefixes.
#pragma once

#include <fmt/core.h>

#include "core/text.hpp"
#include "xml/document/nodes.hpp"
#include "xml/events/characters.hpp"
#include "xml/events/text_elements.hpp"

namespace hedgerow::xml {

/// `Builder` takes nodes as a NodesBuilder does. It may also hear where attributes end, and be
/// offered an element with only text in one call.
template <class Builder>
class DocumentReader final : public TextElementHandler {
 public:
  DocumentReader(Builder& builder, const XmlOptions& options, bool lexical)
      : builder_(builder), options_(options), lexical_(lexical) {
    uris_.add("");
    prefixes_.add("");
    prefixes_.add("xml");
    bound_ = {0, uris_.add(lexical ? "xml" : kXmlNamespace)};
  }

 private:
  // What is known of a name, with the label that it had last time as an element and an attribute.
  struct Spelling {
    Id prefix;
    bool declares;
    Id element;
    std::vector<const AttributeDeclaration*> defaults{};
    std::array<std::uint64_t, 2> key{kUnused, kUnused};
    std::array<Id, 2> label{kNone, kNone};
    std::uint64_t given_in_tag = 0;
  };
  struct Shadowed {
    std::size_t depth;
    Id prefix;
    Id uri;
  };
  static constexpr std::uint64_t kUnused = ~std::uint64_t{0};

  [[gnu::noinline]] void learn_new_names() {
    const Declarations& dtd = *reading().dtd;
    while (spellings_.size() < reading().names.size()) {
      const std::string_view name = reading().names[count(spellings_)];
      const bool declares = declares_namespace(name);
      Spelling spelling{prefixes_.add(name == "xmlns" ? ""
                                      : declares      ? local_part_of(name)
                                                      : prefix_of(name)),
                        declares, dtd.labels.find(name)};
      bound_.resize(prefixes_.size(), kNone);
      if (spelling.element != kNone) {
        for (const AttributeDeclaration& attribute : dtd.elements[spelling.element].attributes) {
          if (attribute.has_default()) spelling.defaults.push_back(&attribute);
        }
      }
      spellings_.push_back(std::move(spelling));
    }
  }

  Id label_of(Id name, bool is_attribute, bool is_identifier) {
    Spelling& spelling = spellings_[name];
    const std::size_t slot = is_attribute ? 1 : 0;
    const Id uri = is_attribute && spelling.prefix == 0 ? 0 : bound_[spelling.prefix];
    const std::uint64_t key = pack(uri, is_identifier ? 1 : 0);
    if (spelling.key[slot] != key) {
      spelling.key[slot] = key;
      spelling.label[slot] = new_label(name, uri, is_attribute, is_identifier);
    }
    return spelling.label[slot];
  }

  [[gnu::noinline]] Id new_label(Id name, Id uri, bool is_attribute, bool is_identifier) {
    if (lexical_) uri = uris_.add(prefixes_[spellings_[name].prefix]);
    if (uri == kNone && options_.warn) {
      options_.warn(
          to_text({reading().tag_location(),
                   {},
                   fmt::format("the prefix of {} is not declared", quote(reading().names[name]))}));
    }
    return builder_.label_for({is_attribute ? NodeKind::Attribute : NodeKind::Element,
                               std::string(reading().names[name]),
                               std::string(uri == kNone ? "" : uris_[uri]), is_identifier});
  }

  std::span<const Attribute> with_defaults(Id name, std::span<const Attribute> given) {
    all_.assign(given.begin(), given.end());
    ++tag_;
    for (const Attribute& attribute : given) spellings_[attribute.name].given_in_tag = tag_;
    for (std::size_t at = 0; at < spellings_[name].defaults.size(); ++at) {
      const AttributeDeclaration& declared = *spellings_[name].defaults[at];
      const Id attribute = reading().names.add(declared.name);
      learn_new_names();
      if (spellings_[attribute].given_in_tag == tag_) continue;
      if (!declared.undeclared_entity.empty())
        undeclared_entity({declared.location, {}, declared.undeclared_entity});
      all_.push_back({attribute, declared.value});
    }
    return all_;
  }

  [[gnu::flatten]] void open(Id name, std::span<const Attribute> attributes) override {
    if (spellings_.size() < reading().names.size()) learn_new_names();
    ++depth_;
    if (attributes.empty() && spellings_[name].defaults.empty()) {
      builder_.open(label_of(name, false, false));
    } else {
      open_with_attributes(name, attributes);
    }
    if constexpr (requires { builder_.end_attributes(); }) builder_.end_attributes();
  }

  [[gnu::noinline]] void open_with_attributes(Id name, std::span<const Attribute> attributes) {
    if (!spellings_[name].defaults.empty()) attributes = with_defaults(name, attributes);
    for (const auto& [attribute, value] : attributes) {
      const Spelling& spelling = spellings_[attribute];
      if (spelling.declares)
        shadowed_.push_back(
            {depth_, spelling.prefix, std::exchange(bound_[spelling.prefix], uris_.add(value))});
    }
    builder_.open(label_of(name, false, false));
    for (const auto& [attribute, value] : attributes) {
      const Spelling& spelling = spellings_[attribute];
      if (!spelling.declares) continue;
      builder_.leaf(
          builder_.label_for({NodeKind::Declaration, std::string(prefixes_[spelling.prefix])}),
          value);
    }
    for (const auto& [attribute, value] : attributes) {
      if (!spellings_[attribute].declares)
        add_attribute(spellings_[name].element, attribute, value);
    }
  }

  void add_attribute(Id element, Id name, std::string_view value) {
    const std::string_view spelling = reading().names[name];
    const auto* declared = element == kNone ? nullptr : reading().dtd->attribute(element, spelling);
    // It is an ID with or without a DTD.
    if (spelling == "xml:id") return builder_.leaf(label_of(name, true, true), collapsed(value));
    builder_.leaf(label_of(name, true, declared != nullptr && declared->identifies()),
                  declared == nullptr ? value : declared->normalized(value, storage_));
  }

  void close() override {
    builder_.close();
    for (; !shadowed_.empty() && shadowed_.back().depth == depth_; shadowed_.pop_back())
      bound_[shadowed_.back().prefix] = shadowed_.back().uri;
    --depth_;
  }

  [[gnu::flatten]] void text_element(Id name, std::string_view piece) override {
    if constexpr (requires { builder_.take_text_element(name, piece); }) {
      if (name < spellings_.size() && spellings_[name].defaults.empty() &&
          builder_.take_text_element(label_of(name, false, false), piece))
        return;
    }
    open(name, {});
    text(piece);
    close();
  }

  void text(std::string_view piece) override { builder_.text(piece); }
  void comment(std::string_view text) override {
    builder_.leaf(builder_.label_for({NodeKind::Comment}), text);
  }
  void instruction(std::string_view target, std::string_view text) override {
    builder_.leaf(builder_.label_for({NodeKind::Instruction, std::string(target)}), text);
  }

  Builder& builder_;
  const XmlOptions& options_;
  bool lexical_;
  std::vector<Spelling> spellings_;
  Names prefixes_;
  Names uris_;
  std::vector<Id> bound_;
  std::vector<Shadowed> shadowed_;
  std::size_t depth_ = 0;
  std::uint64_t tag_ = 0;
  std::vector<Attribute> all_;
  std::string storage_;
};

}  // namespace hedgerow::xml
