// IDs have a meaning only if the names of an element and an attribute alone tell whether the value
// is an ID, a reference, a list of references, or none of these.
#include <fmt/core.h>

#include "schema/relaxng/terms.hpp"

namespace hedgerow::schema::relaxng {
namespace {

class IdRules {
 public:
  IdRules(const Terms& terms, const Grammar& grammar, Budget& budget)
      : terms_(terms), grammar_(grammar), budget_(budget), seen_by_(terms.all.size(), kNone) {}

  std::optional<Problem> breach() {
    std::vector<Name> id_names;
    for (const Id id : terms_.order) {
      for (const Id part : terms_[id].parts) {
        if (type_of(part).empty()) continue;
        if (terms_[id].kind != PatternKind::Attribute)
          return at(part, in_words(part) + " is not the whole value of an attribute");
        if (!has_one_name(id)) return at(id, typed(id) + ", but not a single name");
        id_names.push_back(terms_.names_of(id).names()[0]);
      }
    }
    if (id_names.empty()) return std::nullopt;
    mark_ways_to(NameClass::of(std::move(id_names)));
    if (auto found = for_each_attribute(&IdRules::declare)) return found;
    return for_each_attribute(&IdRules::compare);
  }

 private:
  [[nodiscard]] std::string in_words(Id id) const { return described(terms_, id, grammar_); }

  [[nodiscard]] Problem at(Id id, std::string message) const {
    return {terms_[id].written->location(), {}, std::move(message)};
  }

  // ID, IDREF, IDREFS or nothing.
  [[nodiscard]] std::string_view type_of(Id id) const {
    const Term& term = terms_[id];
    const bool is_typed = term.kind == PatternKind::Data || term.kind == PatternKind::Value;
    return is_typed && terms_.type_of(id).datatype->has_id_tokens() ? term.written->name : "";
  }
  [[nodiscard]] std::string_view value_type(Id attribute) const {
    return type_of(terms_[attribute].parts[0]);
  }
  [[nodiscard]] std::string typed(Id attribute) const {
    return fmt::format("{} has the type {}", in_words(attribute), value_type(attribute));
  }

  [[nodiscard]] bool has_one_name(Id id) const {
    return terms_.names_of(id).is_finite() && terms_.names_of(id).names().size() == 1;
  }

  // Few attributes share a name with an ID, so the searches skip all the others.
  void mark_ways_to(const NameClass& id_names) {
    leads_to_id_name_.assign(terms_.all.size(), false);
    for (const Id id : terms_.order) {
      if (terms_[id].kind == PatternKind::Attribute) {
        leads_to_id_name_[id] =
            !has_one_name(id) || id_names.contains(terms_.names_of(id).names()[0]);
      } else {
        leads_to_id_name_[id] =
            std::ranges::any_of(terms_.inner(id), [&](Id part) { return leads_to_id_name_[part]; });
      }
    }
  }

  std::optional<Problem> for_each_attribute(std::optional<Problem> (IdRules::*check)(Id, Id)) {
    std::ranges::fill(seen_by_, kNone);
    std::vector<Id> pending;
    for (const Id element : terms_.order) {
      if (terms_[element].kind == PatternKind::Element) pending = terms_[element].parts;
      while (!pending.empty()) {
        const Id id = pending.back();
        pending.pop_back();
        budget_.tick();
        if (!leads_to_id_name_[id] || seen_by_[id] == element) continue;
        seen_by_[id] = element;
        if (terms_[id].kind != PatternKind::Attribute) {
          pending.insert(pending.end(), terms_[id].parts.begin(), terms_[id].parts.end());
        } else if (auto found = (this->*check)(element, id)) {
          return found;
        }
      }
    }
    return std::nullopt;
  }

  std::optional<Problem> declare(Id element, Id attribute) {
    if (value_type(attribute).empty()) return std::nullopt;
    if (!has_one_name(element))
      return at(element, fmt::format("{}, in an element without a single name", typed(attribute)));
    declared_[terms_.names_of(element).names()[0]].emplace(terms_.names_of(attribute).names()[0],
                                                           attribute);
    return std::nullopt;
  }

  std::optional<Problem> compare(Id element, Id attribute) {
    const NameClass& names = terms_.names_of(element);
    if (names.is_finite()) {
      for (const Name name : names.names()) {
        if (auto found = compare_in(name, attribute)) return found;
      }
      return std::nullopt;
    }
    for (const auto& entry : declared_) {
      if (!names.contains(entry.first)) continue;
      if (auto found = compare_in(entry.first, attribute)) return found;
    }
    return std::nullopt;
  }

  std::optional<Problem> compare_in(Name element, Id attribute) {
    const auto rivals = declared_.find(element);
    if (rivals == declared_.end()) return std::nullopt;
    auto [first, last] = std::pair(rivals->second.begin(), rivals->second.end());
    if (has_one_name(attribute))
      std::tie(first, last) = rivals->second.equal_range(terms_.names_of(attribute).names()[0]);
    for (; first != last; ++first) {
      const auto [name, rival] = *first;
      budget_.tick();
      if (!terms_.names_of(attribute).contains(name) || value_type(rival) == value_type(attribute))
        continue;
      return at(attribute,
                fmt::format("in the element \"{}\", {} on {}, but another type here",
                            grammar_.spelled(element), typed(rival),
                            terms_[rival].written->place_from(*terms_[attribute].written)));
    }
    return std::nullopt;
  }

  const Terms& terms_;
  const Grammar& grammar_;
  Budget& budget_;
  std::vector<bool> leads_to_id_name_;
  std::vector<Id> seen_by_;
  // By the name of an element and then of an attribute, the first such attribute with an ID type.
  std::map<Name, std::map<Name, Id>> declared_;
};

}  // namespace

std::optional<Problem> breach_of_id_rules(const Terms& terms, const Grammar& grammar,
                                          Budget& budget) {
  return IdRules(terms, grammar, budget).breach();
}

}  // namespace hedgerow::schema::relaxng
