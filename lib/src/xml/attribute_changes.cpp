#include "xml/attribute_changes.hpp"

#include <fmt/core.h>

#include <set>

#include "core/text.hpp"

namespace hedgerow::xml {
namespace {

using Type = AttributeDeclaration::Type;

bool takes(const Declarations& dtd, const AttributeDeclaration& attribute,
           std::string_view written) {
  std::string storage;
  return dtd.fault_in(attribute, attribute.normalized(written, storage)).empty();
}

bool is_same(const AttributeDeclaration& a, const AttributeDeclaration& b) {
  return a.type == b.type && a.presence == b.presence && a.value == b.value &&
         a.choices == b.choices && !a.names_entities();
}

class Changes {
 public:
  Changes(const Declarations& before, const Declarations& after, Budget& budget)
      : before_(before), after_(after), budget_(budget) {
    Names mentioned = after.unparsed_entities;
    for (const ElementDeclaration& element : after.elements) {
      for (const AttributeDeclaration& attribute : element.attributes) {
        mentioned.add(attribute.value);
        for (const std::string& choice : attribute.choices) mentioned.add(choice);
      }
    }
    anchor_ = mentioned[mentioned.add_fresh("id1")];
    unknown_ = mentioned[mentioned.add_fresh("x")];
    number_ = mentioned[mentioned.add_fresh("1")];
  }

  std::vector<Scenario> scenarios() {
    std::vector<Scenario> all{single_faults()};
    std::set<std::string> shared_values;
    bool lost_identifier = false;
    for_each_pair([&](Id, const AttributeDeclaration& old, const AttributeDeclaration& now) {
      lost_identifier = lost_identifier || (old.identifies() && !now.identifies());
      if (!now.identifies() || old.identifies()) return;
      shared_values.insert(
          takes(before_, old, anchor_) ? anchor_ : sample_value(before_, old).value_or(anchor_));
      shared_values.insert(old.choices.begin(), old.choices.end());
    });
    if (lost_identifier) all.push_back(reference_to_lost_identifier());
    for (const std::string& value : shared_values) all.push_back(repeated_identifier(value));
    return all;
  }

 private:
  template <class Visit>
  void for_each_pair(Visit visit) {
    for (Id label = 0; label < before_.labels.size(); ++label) {
      const Id other = after_.declared(before_.labels[label]);
      for (const AttributeDeclaration& old : before_.elements[label].attributes) {
        budget_.tick();
        if (const auto* now = other == kNone ? nullptr : after_.attribute(other, old.name))
          visit(label, old, *now);
      }
    }
  }

  [[nodiscard]] Scenario blank(const std::string& anchor) const {
    return {anchor, std::vector<std::vector<Variant>>(before_.labels.size())};
  }

  [[nodiscard]] std::string sentence(Id label, const std::string& attribute,
                                     std::string_view change) const {
    return fmt::format("{}: the attribute {} {}", before_.labels[label], attribute, change);
  }

  // One value of each sort that a type can tell apart. Spaces around a value vanish unless it is
  // CDATA.
  [[nodiscard]] std::vector<std::string> values_of(const AttributeDeclaration& attribute) const {
    std::vector<std::string> values = attribute.choices;
    if (attribute.has_default()) values.push_back(attribute.value);
    for (Id entity = 0; attribute.names_entities() && entity < before_.unparsed_entities.size();
         ++entity) {
      values.emplace_back(before_.unparsed_entities[entity]);
    }
    if (attribute.identifies() || attribute.refers()) {
      values.push_back(anchor_);
    } else {
      values.insert(values.end(), {unknown_, number_, "?" + unknown_});
    }
    for (std::size_t at = 0, plain = values.size(); at < plain; ++at)
      values.push_back(values[at] + " " + values[at]);
    for (std::size_t at = 0, plain = values.size(); at < plain; ++at)
      values.push_back(" " + values[at]);
    std::erase_if(values,
                  [&](const std::string& value) { return !takes(before_, attribute, value); });
    return values;
  }

  Scenario single_faults() {
    Scenario scenario = blank(anchor_);
    for (Id label = 0; label < before_.labels.size(); ++label) {
      const Id other = after_.declared(before_.labels[label]);
      if (other == kNone) continue;
      std::vector<Variant>& variants = scenario.variants[label];
      for (const AttributeDeclaration& now : after_.elements[other].attributes) {
        const AttributeDeclaration* old = before_.attribute(label, now.name);
        if (!must_be_given(after_, now) || (old != nullptr && must_be_given(before_, *old)))
          continue;
        variants.push_back({kFault, {}, now.name, sentence(label, now.name, "is required")});
      }
      for (const AttributeDeclaration& old : before_.elements[label].attributes) {
        budget_.tick();
        const AttributeDeclaration* now = after_.attribute(other, old.name);
        if (now != nullptr && is_same(old, *now)) continue;
        for (const std::string& value : values_of(old)) {
          const bool dangles = now != nullptr && now->refers() && !old.refers();
          if (now != nullptr && !dangles && takes(after_, *now, value)) continue;
          const std::string change = now == nullptr ? "is not declared"
                                     : dangles      ? "must refer to an ID"
                                                    : "cannot be " + quote(value);
          variants.push_back({kFault, {{old.name, value}}, {}, sentence(label, old.name, change)});
          break;
        }
      }
    }
    return scenario;
  }

  Scenario reference_to_lost_identifier() {
    Scenario scenario = blank(anchor_);
    for_each_pair([&](Id label, const AttributeDeclaration& old, const AttributeDeclaration& now) {
      Variant half{kSecondHalf, {{old.name, anchor_}}};
      if (old.identifies() && !now.identifies()) {
        half.halves = kFirstHalf;
        half.difference = sentence(label, old.name, "is no ID, so it cannot be referred to");
      } else if (!old.refers() || !now.refers() || !takes(before_, old, anchor_)) {
        return;
      }
      std::vector<Variant>& variants = scenario.variants[label];
      for (std::size_t at = 0, earlier = variants.size(); at < earlier; ++at) {
        if ((variants[at].halves ^ half.halves) != kFault) continue;
        Variant whole{kFault, variants[at].attributes};
        whole.attributes[old.name] = anchor_;
        variants.push_back(std::move(whole));
      }
      variants.push_back(std::move(half));
    });
    return scenario;
  }

  Scenario repeated_identifier(const std::string& value) {
    Scenario scenario = blank(value);
    for_each_pair([&](Id label, const AttributeDeclaration& old, const AttributeDeclaration& now) {
      if (!now.identifies() || !takes(before_, old, value)) return;
      scenario.variants[label].push_back({kSecondHalf, {{old.name, value}}});
      if (old.identifies()) return;
      scenario.variants[label].push_back(
          {kFirstHalf,
           {{old.name, value}},
           {},
           sentence(label, old.name, "is an ID, so its values must differ")});
    });
    return scenario;
  }

  const Declarations& before_;
  const Declarations& after_;
  Budget& budget_;
  // Names that the new DTD does not single out.
  std::string anchor_;
  std::string unknown_;
  std::string number_;
};

}  // namespace

std::vector<Scenario> attribute_scenarios(const Declarations& before, const Declarations& after,
                                          Budget& budget) {
  return Changes(before, after, budget).scenarios();
}

}  // namespace hedgerow::xml
