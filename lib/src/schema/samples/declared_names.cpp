#include "schema/samples/declared_names.hpp"

#include "xml/events/characters.hpp"

namespace hedgerow::schema {
namespace {

// Notes the names that a datatype asks about.
class EntityRecorder final : public ValueContext {
 public:
  explicit EntityRecorder(const SampleValue& value) : value_(value) {}

  [[nodiscard]] std::optional<std::string_view> namespace_of(
      std::string_view prefix) const override {
    return value_.namespace_of(prefix);
  }
  [[nodiscard]] bool is_unparsed_entity(std::string_view name) const override {
    names_.emplace_back(name);
    return true;
  }
  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }

 private:
  const SampleValue& value_;
  mutable std::vector<std::string> names_;
};

std::vector<std::string> entities_in(const ValueSlot& slot, OpenGrammar& grammar) {
  const SampleValue value = slot.value();
  const EntityRecorder recorder(value);
  const bool is_valid =
      slot.datatype != kNone
          ? grammar.grammar.datatypes[slot.datatype]->accepts(value.text, recorder)
          : grammar.tests.match(grammar.tests.test_for(slot.text->pattern), value.text, recorder) !=
                kNone;
  return is_valid ? recorder.names() : std::vector<std::string>();
}

void declare_prefix(const std::vector<TreePlace>& places, Id user, const std::string& prefix,
                    Repairs& repairs) {
  const Name name{Grammar::kNoNamespace, repairs.grammar.grammar.strings.find("xmlns:" + prefix)};
  if (name.local == kNone) return;
  std::vector<SampleNode*> around;
  for (Id place = user; place != kNone; place = places[place].parent) {
    around.push_back(places[place].node);
    if (std::ranges::count(around.back()->attributes, name, &SampleAttribute::name) > 0) return;
  }
  // The lack of a declaration may be the point of a marked element.
  for (auto node = around.rbegin(); node != around.rend(); ++node) {
    if (!(*node)->marked && repairs.editor.add_attribute(**node, NameClass::just(name))) return;
  }
}

}  // namespace

std::set<std::string> settle_entities(const std::vector<TreePlace>& places,
                                      const std::vector<std::string>& declared, Repairs& repairs) {
  std::set<std::string> others;
  const auto settle = [&](Name, ValueSlot slot) {
    for (const std::string& name : entities_in(slot, repairs.grammar)) {
      if (std::ranges::count(declared, name) > 0) continue;
      if (!declared.empty() && repairs.can_take(slot, SampleValue(declared[0]))) {
        slot.text->value = SampleValue(declared[0]);
        return;
      }
      others.insert(name);
    }
  };
  for (const TreePlace& place : places) {
    repairs.for_each_attribute(*place.node, settle);
    if (const auto slot = repairs.content_slot(*place.node)) settle({}, *slot);
  }
  return others;
}

void declare_written_prefixes(const std::vector<TreePlace>& places, Repairs& repairs) {
  const Names& strings = repairs.grammar.grammar.strings;
  for (Id place = 0; place < places.size(); ++place) {
    const SampleNode& node = *places[place].node;
    std::set<std::string> prefixes{std::string(xml::prefix_of(strings[node.name.local]))};
    for (const SampleAttribute& attribute : node.attributes)
      prefixes.emplace(xml::prefix_of(strings[attribute.name.local]));
    for (const std::string& prefix : prefixes) {
      if (!prefix.empty() && prefix != "xml" && prefix != "xmlns")
        declare_prefix(places, place, prefix, repairs);
    }
  }
  // A parser that knows namespaces wants a URI, and a different one for each prefix.
  for (const TreePlace& place : places) {
    for (auto& [name, text] : place.node->attributes) {
      if (xml::declares_namespace(strings[name.local]) && text.pattern == Patterns::kText &&
          !text.pinned && text.value.text.find(':') == std::string::npos) {
        text.value.text =
            std::string("urn:example:").append(xml::local_part_of(strings[name.local]));
      }
    }
  }
}

}  // namespace hedgerow::schema
