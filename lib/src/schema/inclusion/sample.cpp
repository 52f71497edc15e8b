#include "schema/inclusion/sample.hpp"

#include "xml/events/characters.hpp"

namespace hedgerow::xml {
namespace {

class Completion {
 public:
  Completion(Sample& sample, const Declarations& dtd, const std::string& reserved)
      : sample_(sample), dtd_(dtd), identifiers_{reserved} {}

  void run() {
    for_each_declared(
        [&](SampleNode& node, const AttributeDeclaration& attribute) { survey(node, attribute); });
    for (const std::string& identifier : identifiers_) referred_.erase(identifier);
    for_each_declared([&](SampleNode& node, const AttributeDeclaration& attribute) {
      const auto given = node.attributes.find(attribute.name);
      if (given == node.attributes.end() || given->second || attribute.refers()) return;
      given->second = attribute.identifies() ? next_identifier() : sample_value(dtd_, attribute);
    });
    for_each_declared([&](SampleNode& node, const AttributeDeclaration& attribute) {
      const bool is_wanted = !referred_.empty() || (needs_target_ && !target_);
      if (is_wanted && attribute.identifies() && !node.withheld.contains(attribute.name) &&
          !node.attributes.contains(attribute.name))
        node.attributes[attribute.name] = next_identifier();
    });
    for (SampleNode& node : sample_) {
      for (auto& [name, value] : node.attributes) {
        if (!value) value = target_;
      }
    }
    declare_prefixes();
  }

 private:
  template <class Visit>
  void for_each_declared(Visit visit) {
    for (SampleNode& node : sample_) {
      if (node.type != SampleNode::Type::Element) continue;
      for (const AttributeDeclaration& attribute :
           dtd_.elements[dtd_.declared(node.name)].attributes)
        visit(node, attribute);
    }
  }

  void survey(SampleNode& node, const AttributeDeclaration& attribute) {
    // A reference that is written out can share its ID with others.
    if (must_be_given(dtd_, attribute) ||
        (attribute.refers() && attribute.has_default() && !node.withheld.contains(attribute.name)))
      node.attributes.try_emplace(attribute.name);
    const auto given = node.attributes.find(attribute.name);
    std::optional<std::string> value =
        given == node.attributes.end() ? std::nullopt : given->second;
    if (attribute.identifies() && value) identifiers_.insert(collapsed(*value));
    if (!attribute.refers()) return;
    if (given == node.attributes.end()) {
      value = attribute.value;
    } else if (!value && attribute.presence == AttributeDeclaration::Presence::Fixed) {
      value = given->second = attribute.value;
    }
    needs_target_ = needs_target_ || !value;
    if (!value) return;
    for (const std::string_view token : tokens_of(*value)) referred_.emplace(token);
  }

  std::string next_identifier() {
    std::string name = referred_.empty() ? "id" + std::to_string(++numbered_)
                                         : std::move(referred_.extract(referred_.begin()).value());
    while (!identifiers_.insert(name).second) name = "id" + std::to_string(++numbered_);
    if (!target_) target_ = name;
    return name;
  }

  // Tools that know namespaces want each prefix declared, which the DTD may allow somewhere above.
  void declare_prefixes() {
    std::vector<SampleNode*> open;
    for (SampleNode& node : sample_) {
      if (node.type != SampleNode::Type::Element) continue;
      open.resize(node.depth);
      open.push_back(&node);
      std::set<std::string> prefixes{std::string(prefix_of(node.name))};
      for (const auto& [name, value] : node.attributes) prefixes.emplace(prefix_of(name));
      for (const std::string& prefix : prefixes) {
        if (prefix.empty() || prefix == "xml" || prefix == "xmlns") continue;
        for (SampleNode* above : open) {
          const AttributeDeclaration* declared =
              dtd_.attribute(dtd_.declared(above->name), "xmlns:" + prefix);
          if (declared == nullptr || above->withheld.contains(declared->name)) continue;
          above->attributes.try_emplace(declared->name, sample_value(dtd_, *declared));
          break;
        }
      }
    }
  }

  Sample& sample_;
  const Declarations& dtd_;
  // The ID for the references that may have any.
  std::optional<std::string> target_;
  bool needs_target_ = false;
  std::set<std::string> identifiers_;
  std::set<std::string> referred_;
  Id numbered_ = 0;
};

}  // namespace

std::optional<std::string> sample_value(const Declarations& dtd,
                                        const AttributeDeclaration& attribute) {
  std::vector<std::string> candidates = attribute.choices;
  if (attribute.has_default()) candidates.insert(candidates.begin(), attribute.value);
  if (attribute.names_entities() && dtd.unparsed_entities.size() > 0)
    candidates.emplace_back(dtd.unparsed_entities[0]);
  candidates.emplace_back(declares_namespace(attribute.name) ? "urn:x" : "x");
  for (std::string& value : candidates) {
    if (dtd.fault_in(attribute, value).empty()) return std::move(value);
  }
  return std::nullopt;
}

bool must_be_given(const Declarations& dtd, const AttributeDeclaration& attribute) {
  return attribute.is_required() || (attribute.has_default() && attribute.names_entities() &&
                                     !dtd.fault_in(attribute, attribute.value).empty());
}

bool can_occur(const Declarations& dtd, Id label) {
  const ElementDeclaration& element = dtd.elements[label];
  return element.is_declared() && std::all_of(element.attributes.begin(), element.attributes.end(),
                                              [&](const auto& attribute) {
                                                return !must_be_given(dtd, attribute) ||
                                                       sample_value(dtd, attribute);
                                              });
}

void complete(Sample& sample, const Declarations& dtd, const std::string& reserved) {
  Completion(sample, dtd, reserved).run();
}

std::string to_xml(const Sample& sample) {
  std::string out;
  std::vector<const SampleNode*> open;
  const auto close_to = [&](Id depth) {
    for (; open.size() > depth; open.pop_back()) out += "</" + open.back()->name + ">";
  };
  for (std::size_t at = 0; at < sample.size(); ++at) {
    const SampleNode& node = sample[at];
    close_to(node.depth);
    if (node.type == SampleNode::Type::Text && !node.name.empty()) {
      // The name of a text, if it has one, is what it says.
      append_text(out, node.name);
      continue;
    }
    if (node.type != SampleNode::Type::Element) {
      out += node.type == SampleNode::Type::Text      ? "x"
             : node.type == SampleNode::Type::Space   ? " "
             : node.type == SampleNode::Type::Comment ? "<!--x-->"
                                                      : "<?" + node.name + "?>";
      continue;
    }
    out += "<" + node.name;
    for (const auto& [name, value] : node.attributes)
      append_attribute(out += ' ', name, value.value_or("x"));
    const bool has_children = at + 1 < sample.size() && sample[at + 1].depth > node.depth;
    out += has_children ? ">" : "/>";
    if (has_children) open.push_back(&node);
  }
  close_to(0);
  return out;
}

std::optional<Problem> first_problem(const std::string& text, const Dtd& dtd, Budget& budget) {
  const Validation result =
      validate(XmlSource::text(text, "witness"), dtd.rooted_at(dtd.root()), {}, budget);
  if (result.problems.empty()) return std::nullopt;
  return result.problems[0];
}

}  // namespace hedgerow::xml
