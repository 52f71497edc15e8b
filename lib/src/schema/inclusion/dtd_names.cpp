#include "schema/inclusion/dtd_names.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema {
namespace {

// The chosen root, or else all elements, with those first that no other contains.
std::vector<Id> outermost_first(const Dtd& dtd) {
  const xml::Declarations& declarations = dtd.declarations();
  std::vector<bool> contained(declarations.labels.size(), false);
  std::vector<Id> labels;
  for (Id label = 0; label < declarations.labels.size(); ++label) {
    if (declarations.elements[label].is_declared()) labels.push_back(label);
    for (const xml::Particle& particle : declarations.elements[label].model) {
      if (particle.label != kNone && particle.label != label) contained[particle.label] = true;
    }
  }
  std::ranges::stable_sort(labels, {}, [&](Id label) {
    return std::pair<bool, bool>(contained[label],
                                 declarations.attribute(label, "xmlns") == nullptr);
  });
  if (dtd.has_chosen_root()) labels.insert(labels.begin(), declarations.declared(dtd.root()));
  return labels;
}

}  // namespace

DtdNames::DtdNames(const Dtd& dtd, const Vocabulary& other, bool is_accepting)
    : dtd_(dtd.declarations()), is_accepting_(is_accepting), defaults_(dtd_.labels.size()) {
  bind_prefixes(other);
  const std::vector<Id> labels = outermost_first(dtd);
  for (const Id label : labels) {
    bind_defaults_below(label, other);
    // Elements that the root does not lead to are in no document.
    has_warned_of_defaults_ = has_warned_of_defaults_ || dtd.has_chosen_root();
  }
  for (const Id label : labels) {
    bind_like_other(dtd_.labels[label], other.elements, other);
    const ExpandedName name = element(dtd_.labels[label]);
    if (name.local == dtd_.labels[label]) vocabulary_.prefixes.emplace("", name.uri);
    vocabulary_.namespaces.insert(name.uri);
    vocabulary_.elements.insert(name);
    for (const xml::AttributeDeclaration& declared : dtd_.elements[label].attributes) {
      if (xml::declares_namespace(declared.name)) continue;
      bind_like_other(declared.name, other.attributes, other);
      vocabulary_.namespaces.insert(
          vocabulary_.attributes.insert(attribute(declared.name)).first->uri);
    }
  }
}

ExpandedName DtdNames::element(std::string_view written) const {
  if (!xml::prefix_of(written).empty()) return attribute(written);
  return {defaults_[dtd_.declared(written)].value_or(""), std::string(written)};
}

ExpandedName DtdNames::attribute(std::string_view written) const {
  const std::string prefix(xml::prefix_of(written));
  const auto bound = vocabulary_.prefixes.find(prefix);
  if (prefix.empty() || bound == vocabulary_.prefixes.end()) return {"", std::string(written)};
  return {bound->second, std::string(xml::local_part_of(written))};
}

std::optional<std::string> DtdNames::value_of(const xml::AttributeDeclaration& declaration,
                                              const Vocabulary& other) const {
  if (declaration.presence == xml::AttributeDeclaration::Presence::Fixed) return declaration.value;
  if (declaration.has_default() && (!is_accepting_ || other.namespaces.contains(declaration.value)))
    return declaration.value;
  if (declaration.choices.empty()) return std::nullopt;
  const auto shared = std::ranges::find_if(
      declaration.choices, [&](const std::string& uri) { return other.namespaces.contains(uri); });
  return shared != declaration.choices.end() ? *shared : declaration.choices[0];
}

void DtdNames::bind_prefixes(const Vocabulary& other) {
  vocabulary_.prefixes.emplace("xml", xml::kXmlNamespace);
  std::set<std::string> ambiguous;
  for (const xml::ElementDeclaration& declared : dtd_.elements) {
    for (const xml::AttributeDeclaration& declaration : declared.attributes) {
      if (!declaration.name.starts_with("xmlns:")) continue;
      const std::optional<std::string> uri = value_of(declaration, other);
      if (!uri || uri->empty()) continue;
      const auto& [prefix, first] =
          *vocabulary_.prefixes.emplace(xml::local_part_of(declaration.name), *uri).first;
      if (first == *uri || !ambiguous.insert(prefix).second) continue;
      warnings_.push_back(
          fmt::format("{} binds the prefix {} to several namespaces, and only {} was compared",
                      dtd_.name, quote(prefix), quote(first)));
    }
  }
  vocabulary_.prefixes.emplace("xsi", kXsiNamespace);
}

void DtdNames::bind_like_other(std::string_view written, const std::set<ExpandedName>& names,
                               const Vocabulary& other) {
  const std::string prefix(xml::prefix_of(written));
  if (prefix.empty() || vocabulary_.prefixes.contains(prefix)) return;
  const auto is_free = [&](const std::string& uri) {
    return !uri.empty() && std::ranges::none_of(vocabulary_.prefixes, [&](const auto& bound) {
      return bound.second == uri;
    });
  };
  const auto same_prefix = other.prefixes.find(prefix);
  const auto same_name = std::ranges::find_if(names, [&](const ExpandedName& name) {
    return name.local == xml::local_part_of(written) && is_free(name.uri);
  });
  if (same_prefix == other.prefixes.end() && same_name == names.end()) {
    vocabulary_.prefixes.emplace(prefix, "urn:prefix:" + prefix);
    return;
  }
  const std::string& uri =
      same_prefix != other.prefixes.end() ? same_prefix->second : same_name->uri;
  vocabulary_.prefixes.emplace(prefix, uri);
  warnings_.push_back(
      fmt::format("{} does not fix the prefix {}, so it was taken for {}, as in the other schema",
                  dtd_.name, quote(prefix), quote(uri)));
}

std::string DtdNames::default_at(Id label, const std::string& inherited,
                                 const Vocabulary& other) const {
  const xml::AttributeDeclaration* own = dtd_.attribute(label, "xmlns");
  if (own == nullptr) return inherited;
  if (std::optional<std::string> uri = value_of(*own, other)) return std::move(*uri);
  const std::string local(dtd_.labels[label]);
  if (other.elements.contains({inherited, local})) return inherited;
  for (const std::string& uri : other.namespaces) {
    if (other.elements.contains({uri, local})) return uri;
  }
  return own->has_default() ? own->value : inherited;
}

void DtdNames::bind_defaults_below(Id top, const Vocabulary& other) {
  if (defaults_[top]) return;
  defaults_[top] = default_at(top, "", other);
  std::vector<Id> queue{top};
  for (std::size_t at = 0; at < queue.size(); ++at) {
    const std::string inherited = defaults_[queue[at]].value_or("");
    for (const xml::Particle& particle : dtd_.model_of(queue[at])) {
      const Id child = particle.label;
      if (child == kNone || !dtd_.elements[child].is_declared()) continue;
      if (!defaults_[child]) {
        defaults_[child] = default_at(child, inherited, other);
        queue.push_back(child);
      } else if (defaults_[child] != inherited && dtd_.attribute(child, "xmlns") == nullptr &&
                 xml::prefix_of(dtd_.labels[child]).empty() &&
                 !std::exchange(has_warned_of_defaults_, true)) {
        warnings_.push_back(fmt::format(
            "in {}, the element {} can inherit several namespaces, and only {} was compared",
            dtd_.name, quote(dtd_.labels[child]), quote(defaults_[child].value_or(""))));
      }
    }
  }
}

}  // namespace hedgerow::schema
