// A document keeps the right schema's rules for IDs if no new ID can meet another ID, there is no
// new reference or entity name, and no lost ID can meet a reference.
#include <fmt/core.h>

#include "core/text.hpp"
#include "schema/comparison/identity_rules.hpp"
#include "schema/comparison/identity_sketches.hpp"
#include "schema/comparison/identity_values.hpp"

namespace hedgerow::schema::identity {
namespace {

constexpr std::uint8_t kNamingRoles = Defines | Refers | NamesEntity;
constexpr std::size_t kMostTrials = 3;

enum class IdChange : std::uint8_t { NewId, NewReference, NewEntity, LostId };

class IdComparison {
 public:
  IdComparison(Comparison& comparison, std::vector<Finding>& findings)
      : comparison_(comparison), findings_(findings), all_(comparison, std::array{Site{}}, {}) {}

  void run() {
    for (Id vertex = 1; vertex < all_.vertices.size(); ++vertex) {
      for (const Spot& spot : spots_of(vertex)) classify(spot);
    }
    for (auto& [key, spots] : changes_) {
      const IdChange change = std::get<IdChange>(key);
      std::ranges::stable_partition(spots, [&](const Spot& spot) { return is_plain(spot); });
      if (change == IdChange::NewId) {
        report_new_id(spots);
      } else if (change == IdChange::LostId) {
        report_lost_id(spots);
      } else {
        report_new_name(change, spots);
      }
    }
  }

 private:
  std::uint8_t roles(bool on_left, Id pattern) {
    if (pattern == kNone) return 0;
    return roles_.get({on_left ? 0U : 1U, pattern}, [&] {
      return roles_in(on_left ? comparison_.left : comparison_.right, pattern);
    });
  }
  std::uint8_t roles(const Spot& spot, bool on_left) {
    const Typing& it = on_left ? spot.left : spot.right;
    return spot.left_out && it.given == nullptr ? 0 : roles(on_left, it.pattern);
  }
  [[nodiscard]] bool is_plain(const Spot& spot) const {
    return all_.vertices[spot.vertex].site.variant == Variant{};
  }

  std::vector<Spot> spots_of(Id vertex) {
    const Site& site = all_.vertices[vertex].site;
    const auto [known, is_new] = attribute_spots_.try_emplace(site.content);
    if (is_new) {
      for (const AttributePairing& it : comparison_.pairings.contents[site.content].attributes)
        add_attribute_spots(comparison_, vertex, it, known->second);
      comparison_.budget.tick(known->second.size());
      std::erase_if(known->second, [&](const Spot& spot) {
        return ((roles(spot, true) | roles(spot, false)) & kNamingRoles) == 0;
      });
    }
    std::vector<Spot> spots = known->second;
    for (Spot& spot : spots) spot.vertex = vertex;
    add_text_spots(comparison_, vertex, site, spots);
    const auto names_something = [](const Grammar& grammar, const DefaultAttribute& it) {
      return (roles_in(*grammar.datatypes[it.datatype]) & kNamingRoles) != 0;
    };
    add_default_spots(comparison_, vertex, site, names_something, spots);
    return spots;
  }

  void classify(const Spot& spot) {
    const std::uint8_t before = roles(spot, true);
    const std::uint8_t now = roles(spot, false);
    if (((before | now) & kNamingRoles) == 0) return;
    if ((now & Defines) != 0) ids_.push_back(spot);
    if ((before & now & Refers) != 0) references_.push_back(spot);
    const bool same_text = literal(spot.left) == literal(spot.right);
    const auto always = [&](std::uint8_t all, Roles role) {
      return same_text && (all & ~Several) == role;
    };
    std::vector<IdChange> changes;
    if ((now & Defines) != 0 && !always(before, Defines)) changes.push_back(IdChange::NewId);
    if ((now & Refers) != 0 && !always(before, Refers)) changes.push_back(IdChange::NewReference);
    if ((now & NamesEntity) != 0 && !always(before, NamesEntity))
      changes.push_back(IdChange::NewEntity);
    if ((before & Defines) != 0 && !always(now, Defines)) changes.push_back(IdChange::LostId);
    if (changes.empty() || (same_text && before == now && has_same_type(comparison_, spot))) return;
    for (const IdChange change : changes) {
      // A default that stays, of a type that changes, is part of that change.
      const bool is_own = spot.left_out && !same_text;
      changes_[{change, spot.name, is_own ? literal(spot.right) : ""}].push_back(spot);
    }
  }

  static std::string literal(const Typing& it) {
    return it.given != nullptr ? it.given->literal : "";
  }

  [[nodiscard]] std::string subject(const Spot& spot) const {
    if (!spot.is_attribute()) return "the text";
    return "the attribute " + quote(comparison_.left.grammar.spelled(spot.name));
  }

  [[nodiscard]] Location place(const Grammar& grammar, const Spot& spot, Id declaration,
                               Id type) const {
    if (spot.leaf == kNone) return grammar.elements[declaration].location;
    const auto found = grammar.attribute_places.find(declaration);
    return found != grammar.attribute_places.end() ? found->second
                                                   : grammar.elements[type].location;
  }

  Finding& report(const Spot& shown, std::span<const Spot> spots, const std::string& what) {
    const Id first = all_.vertices[shown.vertex].site.element;
    const ElementPairing& element = comparison_.pairings.elements[first];
    Finding finding{
        "identity: " + subject(shown) + what,
        subject(shown) + what,
        {},
        place(comparison_.left.grammar, shown, shown.left.declaration, element.type),
        place(comparison_.right.grammar, shown, shown.right.declaration, element.candidates[0])};
    for (const Spot& spot : spots) {
      if (is_plain(spot) || !is_plain(shown))
        finding.elements.push_back(all_.vertices[spot.vertex].site.element);
    }
    sort_unique(finding.elements);
    std::ranges::stable_partition(finding.elements, [&](Id other) { return other == first; });
    if (shown.is_attribute()) finding.attribute = shown.name;
    finding.needs_xsi = !is_plain(shown);
    if (finding.needs_xsi) finding.message = "with xsi:type, " + finding.message;
    return findings_.emplace_back(std::move(finding));
  }

  // Those without `xsi:type` come first.
  std::vector<Meeting> meetings_with(std::span<const Spot> spots, std::span<const Spot> others) {
    std::vector<Spot> plain;
    std::ranges::copy_if(others, std::back_inserter(plain),
                         [&](const Spot& spot) { return is_plain(spot); });
    std::vector<Meeting> found = meetings(comparison_, all_, spots, plain);
    return found.empty() && plain.size() < others.size()
               ? meetings(comparison_, all_, spots, others)
               : found;
  }

  bool may_be(const Spot& spot, const SampleValue& value, Typing Spot::*side) {
    return spot.left_out ? literal(spot.*side) == value.text
                         : !value.text.empty() && fits(comparison_, all_, spot, value);
  }

  // Both spots get the same value, as the schema `side` sees it.
  void add_pairs(Finding& finding, const std::vector<Meeting>& found, Typing Spot::*side) {
    for (const auto& [fork, first, second] : found) {
      std::vector<SampleValue> values = trial_values(comparison_, all_, first.spot);
      std::ranges::move(trial_values(comparison_, all_, second.spot), std::back_inserter(values));
      std::size_t trials = 0;
      for (const SampleValue& value : values) {
        if (!may_be(first.spot, value, side) || !may_be(second.spot, value, side)) continue;
        Sketch sketch(comparison_, all_, fork);
        const Id top = sketch.last();
        const Id node = sketch.descend(top, all_, first.edges);
        sketch.put(node, all_, first.spot, value);
        sketch.mark(node);
        sketch.put(sketch.descend(top, all_, second.edges), all_, second.spot, value);
        finding.witnesses.emplace_back(std::move(sketch));
        if (++trials == kMostTrials) break;
      }
    }
  }

  void add_singles(Finding& finding, std::span<const Spot> spots, bool twice) {
    for (const Spot& spot : spots.first(std::min(spots.size(), 2 * kMostTrials))) {
      std::vector<SampleValue> values = trial_values(comparison_, all_, spot);
      std::size_t trials = 0;
      for (SampleValue& value : values) {
        if (twice) value.text += " " + value.text;
        if (!may_be(spot, value, &Spot::right)) continue;
        Sketch sketch(comparison_, all_, spot.vertex);
        sketch.put(sketch.last(), all_, spot, value);
        sketch.mark(sketch.last());
        finding.witnesses.emplace_back(std::move(sketch));
        if (++trials == 2 * kMostTrials) break;
      }
    }
  }

  void report_new_id(std::span<const Spot> spots) {
    std::vector<Meeting> found = meetings_with(spots, spots);
    std::ranges::move(meetings_with(spots, ids_), std::back_inserter(found));
    std::vector<Spot> lists;
    std::ranges::copy_if(spots, std::back_inserter(lists),
                         [&](const Spot& spot) { return (roles(spot, false) & Several) != 0; });
    if (found.empty() && lists.empty()) return;
    Finding& finding = report(found.empty() ? lists[0] : found[0].first.spot, spots,
                              " is now an ID, so its value must differ from all other IDs");
    add_pairs(finding, found, &Spot::right);
    add_singles(finding, lists, true);
  }

  void report_lost_id(std::span<const Spot> spots) {
    const std::vector<Meeting> found = meetings_with(spots, references_);
    if (found.empty()) return;
    Finding& finding =
        report(found[0].first.spot, spots, " is no longer an ID, so nothing may refer to it");
    if (!finding.needs_xsi && !is_plain(found[0].second.spot)) {
      finding.needs_xsi = true;
      finding.message += ", not even a text whose xsi:type makes it a reference";
    }
    add_pairs(finding, found, &Spot::left);
  }

  void report_new_name(IdChange change, std::span<const Spot> spots) {
    const Spot& spot = spots[0];
    const char* goal = change == IdChange::NewEntity ? "an unparsed entity" : "an ID";
    const std::string what =
        literal(spot.left) == literal(spot.right)
            ? fmt::format(" must now name {} of the document", goal)
            : fmt::format(" now has the default {}, which must name {} of the document",
                          quote(literal(spot.right)), goal);
    add_singles(report(spot, spots, what), spots, false);
  }

  Comparison& comparison_;
  std::vector<Finding>& findings_;
  Unfolding all_;
  Memo<2, std::uint8_t> roles_;
  std::unordered_map<Id, std::vector<Spot>> attribute_spots_;
  // The IDs on the right, and what is a reference on both sides.
  std::vector<Spot> ids_;
  std::vector<Spot> references_;
  // By the attribute, and by its new default if that is the change.
  std::map<std::tuple<IdChange, Name, std::string>, std::vector<Spot>> changes_;
};

}  // namespace

void compare_ids(Comparison& comparison, std::vector<Finding>& findings) {
  if (std::ranges::any_of(comparison.right.grammar.datatypes, [](const DatatypePtr& datatype) {
        return (roles_in(*datatype) & kNamingRoles) != 0;
      }))
    IdComparison(comparison, findings).run();
}

}  // namespace hedgerow::schema::identity
