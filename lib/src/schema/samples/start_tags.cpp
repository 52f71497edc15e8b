#include "schema/samples/start_tags.hpp"

#include <set>

#include "xml/events/characters.hpp"

namespace hedgerow::schema {
namespace {

template <class Visit>
void for_each_value(SampleNode& node, Visit visit) {
  for (SampleAttribute& attribute : node.attributes) visit(attribute.text.value);
  for (SampleNode& child : node.children) {
    if (child.type == kNone) visit(child.text.value);
  }
}

std::string with_prefix(const std::string& prefix, std::string_view local) {
  return (prefix.empty() ? "" : prefix + ':').append(local);
}

std::string with_other_prefix(std::string_view names, std::string_view old,
                              const std::string& prefix) {
  std::string text;
  for (const std::string_view name : xml::tokens_of(names, " \t\r\n")) {
    if (!text.empty()) text += ' ';
    text += xml::prefix_of(name) == old ? with_prefix(prefix, xml::local_part_of(name))
                                        : std::string(name);
  }
  return text;
}

class TagWriter {
 public:
  TagWriter(const std::vector<TreePlace>& places, const Grammar& grammar, SmallestTrees& trees)
      : places_(places), grammar_(grammar), trees_(trees), tags_(places.size()) {}

  std::optional<std::vector<StartTag>> run() {
    for (const TreePlace& place : places_) {
      for_each_value(*place.node, [&](const SampleValue& value) {
        for (const auto& [prefix, uri] : value.namespaces) meanings_[prefix].insert(uri);
      });
    }
    for (here_ = 0; here_ < places_.size(); ++here_) write(*places_[here_].node);
    if (has_failed_) return std::nullopt;
    return std::move(tags_);
  }

 private:
  void write(SampleNode& node) {
    StartTag& tag = tags_[here_];
    settled_.clear();
    const std::string uri(grammar_.strings[node.name.uri]);
    // What is in no namespace can have no prefix, so it has the first claim to the default.
    const bool is_plain_type =
        node.variant.definition < Variant::kNoSuchType &&
        grammar_.definitions[node.variant.definition].name.uri == Grammar::kNoNamespace;
    if (is_plain_type || uri.empty()) bind("", "");
    for_each_value(node, [&](SampleValue& value) {
      if (std::ranges::count(value.namespaces, std::pair<std::string, std::string>()) > 0)
        bind("", "");
    });
    for_each_value(node, [&](SampleValue& value) { declare_for(value); });
    const auto own = grammar_.prefixes.find(node.name.uri);
    const bool prefers_default = own != grammar_.prefixes.end() && own->second.empty();
    tag.name = uri.empty() || (prefers_default && bind("", uri))
                   ? std::string(grammar_.strings[node.name.local])
                   : prefixed(node.name);
    write_variant(node.variant, tag.attributes);
    for (const SampleAttribute& attribute : node.attributes)
      xml::append_attribute(tag.attributes += ' ', prefixed(attribute.name),
                            attribute.text.value.text);
  }

  void write_variant(Variant variant, std::string& out) {
    if (variant == Variant{}) return;
    const std::string xsi = declared_prefix(std::string(kXsiNamespace), "xsi");
    if (variant.definition == Variant::kNoSuchType) {
      const Name unknown = trees_.name_in(NameClass::anything());
      xml::append_attribute(out += ' ', xsi + ":type", grammar_.strings[unknown.local]);
    } else if (variant.definition != kNone) {
      const Name type = grammar_.definitions[variant.definition].name;
      const bool is_default = meaning_of("") == grammar_.strings[type.uri];
      xml::append_attribute(
          out += ' ', xsi + ":type",
          is_default ? std::string(grammar_.strings[type.local]) : prefixed(type));
    }
    if (variant.nil != Variant::Nil::Absent)
      xml::append_attribute(out += ' ', xsi + ":nil",
                            variant.nil == Variant::Nil::True ? "true" : "false");
  }

  void declare_for(SampleValue& value) {
    for (auto& [prefix, uri] : value.namespaces) {
      if (bind(prefix, uri)) continue;
      const std::string other = declared_prefix(uri, "");
      value.text = with_other_prefix(value.text, prefix, other);
      prefix = other;
    }
  }

  std::string prefixed(Name name) {
    std::string local(grammar_.strings[name.local]);
    if (name.uri == Grammar::kNoNamespace) return local;
    const std::string uri(grammar_.strings[name.uri]);
    const auto own = grammar_.prefixes.find(name.uri);
    std::string wanted = own == grammar_.prefixes.end() ? "" : own->second;
    if (wanted.empty() && uri == kXsdNamespace) wanted = "xs";
    if (wanted.empty() && uri == kXsiNamespace) wanted = "xsi";
    return with_prefix(declared_prefix(uri, wanted), local);
  }

  // Never "". It means the same in the whole document.
  std::string declared_prefix(const std::string& uri, const std::string& wanted) {
    if (uri == xml::kXmlNamespace) return "xml";
    const auto [known, is_new] = prefixes_.try_emplace(uri, wanted);
    std::string& prefix = known->second;
    if (is_new) {
      const auto is_taken = [&] {
        const std::set<std::string>& uris = meanings_[prefix];
        return prefix.empty() || uris.size() > uris.count(uri);
      };
      while (is_taken()) prefix = "ns" + std::to_string(++made_up_);
      meanings_[prefix].insert(uri);
    }
    if (!bind(prefix, uri)) has_failed_ = true;
    return prefix;
  }

  // The innermost element that declares it, and the namespace.
  [[nodiscard]] std::pair<Id, std::string_view> binding_of(std::string_view prefix) const {
    for (Id place = here_; place != kNone; place = places_[place].parent) {
      for (const auto& [declared, uri] : tags_[place].declarations) {
        if (declared == prefix) return {place, uri};
      }
    }
    return {kNone, prefix == "xml" ? xml::kXmlNamespace : ""};
  }

  [[nodiscard]] std::string_view meaning_of(std::string_view prefix) const {
    return binding_of(prefix).second;
  }

  // Makes the prefix mean `uri` on this element, unless it has to mean something else there.
  bool bind(const std::string& prefix, const std::string& uri) {
    const auto [declarer, meaning] = binding_of(prefix);
    if (meaning != uri) {
      if (declarer == here_ || settled_.contains(prefix)) return false;
      // Further out, a new meaning could change names that are written already.
      const bool goes_out = !prefix.empty() && declarer == kNone && meanings_[prefix].size() <= 1;
      tags_[goes_out ? 0 : here_].declarations.emplace_back(prefix, uri);
    }
    settled_.insert(prefix);
    return true;
  }

  const std::vector<TreePlace>& places_;
  const Grammar& grammar_;
  SmallestTrees& trees_;
  std::vector<StartTag> tags_;
  Id here_ = 0;
  // For each prefix, the namespaces that it stands for anywhere in the document.
  std::map<std::string, std::set<std::string>> meanings_;
  // By namespace.
  std::map<std::string, std::string> prefixes_;
  // The prefixes that this element relies on.
  std::set<std::string> settled_;
  Id made_up_ = 0;
  bool has_failed_ = false;
};

}  // namespace

std::optional<std::vector<StartTag>> start_tags(const std::vector<TreePlace>& places,
                                                const Grammar& grammar, SmallestTrees& trees) {
  return TagWriter(places, grammar, trees).run();
}

}  // namespace hedgerow::schema
