#include "schema/inclusion/attribute_changes.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::xml {
namespace {

using Fault = FaultClass::Fault;

bool takes(const Declarations& dtd, const AttributeDeclaration& attribute,
           std::string_view written) {
  std::string storage;
  return dtd.fault_in(attribute, attribute.normalized(written, storage)).empty();
}

bool is_same(const AttributeDeclaration& a, const AttributeDeclaration* b) {
  return b != nullptr && a.type == b->type && a.presence == b->presence && a.value == b->value &&
         a.choices == b->choices && !a.names_entities();
}

bool is_link(const AttributeDeclaration& attribute) {
  return attribute.identifies() || attribute.refers();
}

bool has_token(std::string_view value, std::string_view token) {
  const std::vector<std::string_view> tokens = tokens_of(value);
  return std::find(tokens.begin(), tokens.end(), token) != tokens.end();
}

void add_tokens(std::string_view value, std::set<std::string>& names) {
  for (const std::string_view token : tokens_of(value)) {
    if (is_name(token)) names.emplace(token);
  }
}

void add_mentioned(const Declarations& dtd, Names& names) {
  for (Id entity = 0; entity < dtd.unparsed_entities.size(); ++entity)
    names.add(dtd.unparsed_entities[entity]);
  for (const ElementDeclaration& element : dtd.elements) {
    for (const AttributeDeclaration& attribute : element.attributes) {
      for (const std::string_view token : tokens_of(attribute.value)) names.add(token);
      for (const std::string& choice : attribute.choices) names.add(choice);
    }
  }
}

void keep_if_useful(std::vector<AttributeChoice>& cheapest, AttributeChoice choice) {
  const auto serves_for = [](const AttributeChoice& a, const AttributeChoice& b) {
    return a.cost <= b.cost && a.summary.covers(b.summary);
  };
  if (std::any_of(cheapest.begin(), cheapest.end(),
                  [&](const AttributeChoice& known) { return serves_for(known, choice); }))
    return;
  std::erase_if(cheapest, [&](const AttributeChoice& known) { return serves_for(choice, known); });
  cheapest.push_back(std::move(choice));
}

}  // namespace

std::optional<Summary> joined(const Summary& a, const Summary& b, const ReferenceCounter& counter) {
  if (a.has_focus && b.has_focus) return std::nullopt;
  const bool has_focus = a.has_focus || b.has_focus;
  return Summary{std::min(a.fault_parts + b.fault_parts, kFault), has_focus,
                 !has_focus && (a.needs_focus || b.needs_focus),
                 counter.joined(a.references, b.references)};
}

// The choices of one element, built up an attribute at a time.
class AttributeChanges::Element {
 public:
  Element(const AttributeChanges& changes, const FaultClass& fault_class,
          const ReferenceCounter& counter, const AttributeDifference* only, Id label)
      : changes_(changes),
        before_(changes.before_),
        after_(changes.after_),
        fault_(fault_class.fault),
        focus_(fault_class.focus),
        counter_(counter),
        only_(only),
        label_(label),
        other_(after_.declared(before_.labels[label])) {
    for (const AttributeDeclaration& old : before_.elements[label].attributes)
      combine(choices_for(old, other_ == kNone ? nullptr : after_.attribute(other_, old.name)));
    if (other_ == kNone) return;
    for (const AttributeDeclaration& now : after_.elements[other_].attributes) {
      if (before_.attribute(label, now.name) == nullptr) combine({left_out(nullptr, &now)});
    }
  }

  std::vector<AttributeChoice> cheapest{AttributeChoice()};
  std::vector<AttributeDifference> differences;

 private:
  using Proof = AttributeDifference::Proof;

  // Gives whether it counts.
  bool note(const std::string& attribute, std::string_view change, Proof proof,
            const std::string& value = {}) {
    differences.push_back(
        {fmt::format("{}: the attribute {} {}", before_.labels[label_], attribute, change),
         attribute, proof, value});
    return only_ == nullptr || only_->text == differences.back().text;
  }

  // A reference that has not changed shows only that an ID is lost.
  [[nodiscard]] Id for_old_reference() const {
    return only_ == nullptr || only_->proof == Proof::WithReference ? kFault : 0;
  }

  [[nodiscard]] Summary under_old(const AttributeDeclaration& old, std::string_view value) const {
    Summary summary;
    summary.has_focus = old.identifies();
    if (!old.refers()) return summary;
    for (const std::string_view name : tokens_of(value)) {
      if (name == focus_) {
        summary.needs_focus = true;
      } else {
        summary.references = counter_.joined(summary.references, counter_.to(name));
      }
    }
    return summary;
  }

  AttributeChoice left_out(const AttributeDeclaration* old, const AttributeDeclaration* now) {
    AttributeChoice choice;
    if (old != nullptr && old->refers() && old->has_default()) {
      choice.summary = under_old(*old, old->value);
      choice.withheld = {old->name};
    }
    if (now == nullptr) return choice;
    if (focus_.empty() && must_be_given(after_, *now)) {
      choice.summary.fault_parts = note(now->name, "is required", Proof::LeftOut) ? kFault : 0;
    } else if (fault_ == Fault::DanglingReference && now->refers() && now->has_default() &&
               has_token(now->value, focus_)) {
      if (choice.summary.needs_focus) {
        choice.summary.fault_parts = for_old_reference();
      } else if (note(now->name, "has a default that needs the ID " + quote(focus_),
                      Proof::LeftOut)) {
        choice.summary.fault_parts = kFault;
      }
    } else {
      return choice;
    }
    choice.cost = 1;
    choice.withheld = {now->name};
    return choice;
  }

  bool is_refused(const AttributeDeclaration& old, const AttributeDeclaration* now,
                  const std::string& value) {
    if (other_ == kNone || (!focus_.empty() && !is_link(old))) return false;
    if (now == nullptr) return note(old.name, "is not declared", Proof::Written, value);
    if (takes(after_, *now, value)) return false;
    if (std::exchange(refused_, &old) == &old) return only_ == nullptr;
    return note(old.name, "cannot be " + quote(value), Proof::Written, value);
  }

  // The parts of a fault that a written value gives, or nothing if it would undo the fault.
  std::optional<Id> under_new(const AttributeDeclaration& old, const AttributeDeclaration* now,
                              const std::string& value) {
    if (fault_ == Fault::InAttribute) return is_refused(old, now, value) ? kFault : 0;
    if (now == nullptr || !has_token(value, focus_)) return 0;
    if (fault_ == Fault::RepeatedId) {
      if (!now->identifies()) return 0;
      return old.identifies() ||
                     note(old.name, "is an ID, so its values must differ", Proof::WithSameId, value)
                 ? 1
                 : 0;
    }
    if (now->identifies()) return std::nullopt;
    if (old.identifies() &&
        !note(old.name, "is no ID, so it cannot be referred to", Proof::WithReference, value) &&
        only_->proof == Proof::WithReference)
      return std::nullopt;
    if (!now->refers()) return 0;
    if (old.refers()) return for_old_reference();
    return note(old.name, "must refer to an ID", Proof::Written, value) ? kFault : 0;
  }

  std::vector<AttributeChoice> choices_for(const AttributeDeclaration& old,
                                           const AttributeDeclaration* now) {
    std::vector<AttributeChoice> choices;
    if (!must_be_given(before_, old)) choices.push_back(left_out(&old, now));
    const auto write = [&](const Summary& summary, std::optional<std::string> value) {
      keep_if_useful(choices,
                     {summary, summary.fault_parts == 0 ? 1U : 2U, {{old.name, std::move(value)}}});
    };
    // With no value, it gets one later that is not the focus.
    const bool is_free =
        is_link(old) ? old.presence != AttributeDeclaration::Presence::Fixed : is_same(old, now);
    if (is_free) write({0, false, false, {0, old.refers(), old.identifies() ? 1U : 0U}}, {});
    if (is_free && !is_link(old)) return choices;
    for (const std::string& value : changes_.values_of(old, focus_)) {
      changes_.budget_.tick();
      const std::optional<Id> fault_parts = under_new(old, now, value);
      if (!fault_parts) continue;
      Summary summary = under_old(old, value);
      summary.fault_parts = *fault_parts;
      write(summary, value);
    }
    return choices;
  }

  void combine(const std::vector<AttributeChoice>& choices) {
    if (choices.size() == 1 && choices[0].cost == 0 && choices[0].withheld.empty()) return;
    std::vector<AttributeChoice> longer;
    for (const AttributeChoice& choice : choices) {
      for (const AttributeChoice& known : cheapest) {
        changes_.budget_.tick(longer.size() + 1);
        const std::optional<Summary> summary = joined(known.summary, choice.summary, counter_);
        if (!summary) continue;
        AttributeChoice both{*summary, known.cost + choice.cost, known.attributes, known.withheld};
        both.attributes.insert(choice.attributes.begin(), choice.attributes.end());
        both.withheld.insert(choice.withheld.begin(), choice.withheld.end());
        keep_if_useful(longer, std::move(both));
      }
    }
    cheapest = std::move(longer);
  }

  const AttributeChanges& changes_;
  const Declarations& before_;
  const Declarations& after_;
  Fault fault_;
  const std::string& focus_;
  const ReferenceCounter& counter_;
  const AttributeDifference* only_;
  Id label_;
  Id other_;
  // The last attribute for which a refused value was noted. One example is enough.
  const AttributeDeclaration* refused_ = nullptr;
};

AttributeChanges::AttributeChanges(const Declarations& before, const Declarations& after,
                                   Budget& budget)
    : before_(before), after_(after), budget_(budget) {
  Names mentioned;
  add_mentioned(before, mentioned);
  add_mentioned(after, mentioned);
  fresh_identifier_ = mentioned[mentioned.add_fresh("id1")];
  unknown_ = mentioned[mentioned.add_fresh("x")];
  number_ = mentioned[mentioned.add_fresh("1")];
}

// One value of each sort that a type can tell apart. Spaces around a value vanish unless it is
// CDATA.
std::vector<std::string> AttributeChanges::values_of(const AttributeDeclaration& attribute,
                                                     const std::string& focus) const {
  std::vector<std::string> values = attribute.choices;
  if (attribute.has_default()) values.push_back(attribute.value);
  for (Id entity = 0; attribute.names_entities() && entity < before_.unparsed_entities.size();
       ++entity) {
    values.emplace_back(before_.unparsed_entities[entity]);
  }
  if (!is_link(attribute) && declares_namespace(attribute.name))
    values.push_back("urn:" + unknown_);
  if (!is_link(attribute)) values.insert(values.end(), {unknown_, number_, "?" + unknown_});
  if (!focus.empty()) values.push_back(focus);
  for (std::size_t at = 0, plain = values.size(); at < plain; ++at)
    values.push_back(values[at] + " " + values[at]);
  for (std::size_t at = 0, plain = values.size(); at < plain; ++at)
    values.push_back(" " + values[at]);
  std::erase_if(values,
                [&](const std::string& value) { return !takes(before_, attribute, value); });
  return values;
}

// The names to which the old DTD confines an attribute.
void AttributeChanges::add_names_in(const AttributeDeclaration& attribute,
                                    std::set<std::string>& names) const {
  if (takes(before_, attribute, fresh_identifier_)) return;
  for (const std::string& value : values_of(attribute, {})) add_tokens(value, names);
}

std::vector<FaultClass> AttributeChanges::fault_classes() const {
  // The names that an ID of the old DTD may be forced to have, and one that it is free to have.
  std::set<std::string> identifiers{fresh_identifier_};
  const Names defaults = default_references(before_);
  for (Id name = 0; name < defaults.size(); ++name) identifiers.emplace(defaults[name]);
  std::map<Fault, std::set<std::string>> foci;
  const auto suspect = [&](Fault fault, const AttributeDeclaration& old) {
    foci[fault].insert(identifiers.begin(), identifiers.end());
    add_names_in(old, foci[fault]);
  };
  for (Id label = 0; label < before_.labels.size(); ++label) {
    const Id other = after_.declared(before_.labels[label]);
    if (other == kNone) continue;
    for (const AttributeDeclaration& old : before_.elements[label].attributes) {
      budget_.tick();
      const AttributeDeclaration* now = after_.attribute(other, old.name);
      if (is_link(old) && !is_same(old, now)) suspect(Fault::InAttribute, old);
      if (now == nullptr) continue;
      if (now->identifies() && !old.identifies()) suspect(Fault::RepeatedId, old);
      if ((old.identifies() && !now->identifies()) || (now->refers() && !old.refers()))
        suspect(Fault::DanglingReference, old);
    }
    for (const AttributeDeclaration& now : after_.elements[other].attributes) {
      if (now.refers() && now.has_default() && !is_same(now, before_.attribute(label, now.name)))
        add_tokens(now.value, foci[Fault::DanglingReference]);
    }
  }
  std::vector<FaultClass> all{{Fault::InAttribute, {}}};
  for (const auto& [fault, names] : foci) {
    for (const std::string& name : names) all.push_back({fault, name});
  }
  return all;
}

AttributeChoices AttributeChanges::choices_for(const FaultClass& fault_class,
                                               const ReferenceCounter& counter,
                                               const AttributeDifference* only) const {
  AttributeChoices all;
  all.cheapest.reserve(before_.labels.size());
  all.differences.reserve(before_.labels.size());
  for (Id label = 0; label < before_.labels.size(); ++label) {
    Element element(*this, fault_class, counter, only, label);
    all.cheapest.push_back(std::move(element.cheapest));
    all.differences.push_back(std::move(element.differences));
  }
  return all;
}

}  // namespace hedgerow::xml
