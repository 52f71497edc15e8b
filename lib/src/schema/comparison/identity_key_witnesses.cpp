#include "schema/comparison/identity_key_witnesses.hpp"

#include "schema/comparison/identity_values.hpp"

namespace hedgerow::schema::identity {
namespace {

constexpr std::size_t kMostTargets = 6;
constexpr std::size_t kMostSpots = 4;

// A value for a field, with its keys under the two schemas. A key is empty if there is no value.
struct Filling {
  Trail trail;
  SampleValue value;
  std::string left_key;
  std::string right_key;
};

std::string key_under(const Grammar& grammar, const Typing& typing, const SampleValue& value) {
  std::string key;
  const std::string& text = typing.given != nullptr ? typing.given->literal : value.text;
  if (typing.pattern == kNone || !compared_as(grammar, typing.pattern).key_of(text, value, key))
    return {};
  return "=" + key;
}

// The ways from a target to a few of the field's spots, of different sorts.
std::vector<Trail> trails_in(const Field& field, Id target) {
  std::vector<Trail> trails;
  std::vector<Spot> rest = field.spots;
  std::erase_if(rest, [](const Spot& spot) { return spot.right.complex; });
  while (trails.size() < kMostSpots) {
    const Ways ways(field.below, rest);
    if (!ways.leads_on(target)) break;
    const Spot found = trails.emplace_back(ways.from(target)).spot;
    std::erase_if(rest, [&](const Spot& spot) {
      return spot.left_out == found.left_out && spot.name == found.name &&
             spot.left.pattern == found.left.pattern && spot.right.pattern == found.right.pattern &&
             spot.left.given == found.left.given;
    });
  }
  return trails;
}

void add_trial_values(Comparison& comparison, const Field& field, std::span<const Trail> trails,
                      std::vector<SampleValue>& values) {
  for (const Trail& trail : trails)
    std::ranges::move(trial_values(comparison, field.below, trail.spot),
                      std::back_inserter(values));
}

std::vector<Filling> fillings(Comparison& comparison, const Field& field,
                              std::span<const Trail> trails, std::span<const SampleValue> values) {
  std::vector<Filling> found;
  for (const Trail& trail : trails) {
    const Spot& spot = trail.spot;
    for (const SampleValue& value : values) {
      // An empty element has its default, which is a spot of its own.
      if (value.text.empty() && !spot.left_out && !spot.is_attribute()) continue;
      if (!fits(comparison, field.below, spot, value)) continue;
      found.push_back({trail, value, key_under(comparison.left.grammar, spot.left, value),
                       key_under(comparison.right.grammar, spot.right, value)});
      if (spot.left_out) break;
    }
  }
  return found;
}

std::vector<Filling> fillings(Comparison& comparison, const Field& field,
                              std::span<const Trail> trails) {
  std::vector<SampleValue> values;
  add_trial_values(comparison, field, trails, values);
  return fillings(comparison, field, trails, values);
}

void fill(Sketch& sketch, Id node, const Field& field, const Filling& filling, bool shares = true) {
  sketch.put(sketch.descend(node, field.below, filling.trail.edges, shares), field.below,
             filling.trail.spot, filling.value);
}

// For one field of two targets: values that are equal under one schema, and values that are equal
// under that one only.
struct EqualValues {
  std::optional<std::pair<Filling, Filling>> any;
  std::optional<std::pair<Filling, Filling>> telling;
};

EqualValues equal_values(std::span<const Filling> first, std::span<const Filling> second,
                         bool on_left) {
  const auto equal = on_left ? &Filling::left_key : &Filling::right_key;
  const auto unequal = on_left ? &Filling::right_key : &Filling::left_key;
  EqualValues found;
  for (const Filling& one : first) {
    for (const Filling& other : second) {
      if ((one.*equal).empty() || one.*equal != other.*equal) continue;
      if (!found.any) found.any = {one, other};
      if (one.*unequal == other.*unequal && !(one.*unequal).empty()) continue;
      found.telling = {one, other};
      return found;
    }
  }
  return found;
}

}  // namespace

void KeyWitnesses::add_without(const Selection& selection, const Field& field,
                               std::span<const Id> targets) {
  targets = targets.first(std::min(targets.size(), kMostTargets));
  std::vector<Sketch> smallest;
  for (const Id target : targets) {
    Sketch& sketch = smallest.emplace_back(comparison, unfolding, selection.targets[target].vertex);
    sketch.mark(sketch.last());
    finding.witnesses.emplace_back(sketch);
  }
  // The smallest content may have the field where another alternative does not.
  for (std::size_t at = 0; at < targets.size(); ++at) {
    const Id content = field.below.vertices[targets[at]].site.content;
    const std::vector<Id> leaves =
        comparison.trees.useful_leaves(comparison.pairings.contents[content].left);
    for (const Id leaf : std::span(leaves).first(std::min(leaves.size(), kMostTargets))) {
      Sketch sketch = smallest[at];
      sketch.require(sketch.last(), leaf);
      finding.witnesses.emplace_back(std::move(sketch));
    }
  }
}

void KeyWitnesses::add_with(const Selection& selection, const Field& field, const Spot& spot) {
  const auto [target, edges] = way_to(field.below, spot.vertex);
  Sketch sketch(comparison, unfolding, selection.targets[target].vertex);
  sketch.mark(sketch.last());
  const Id node = sketch.descend(sketch.last(), field.below, edges);
  finding.witnesses.emplace_back(sketch);
  const auto& children =
      comparison.pairings.contents[field.below.vertices[spot.vertex].site.content].children;
  if (children.empty()) return;
  sketch.require(node, children[0].leaf);
  finding.witnesses.emplace_back(std::move(sketch));
}

void KeyWitnesses::add_with_two(const Selection& selection, const Field& field,
                                const Meeting& meeting) {
  const auto [target, edges] = way_to(field.below, meeting.fork);
  Sketch sketch(comparison, unfolding, selection.targets[target].vertex);
  sketch.mark(sketch.last());
  const Id fork = sketch.descend(sketch.last(), field.below, edges);
  // The left schema may want the two values to differ.
  std::size_t number = 0;
  for (const Trail& trail : {meeting.first, meeting.second}) {
    const std::vector<Filling> found = fillings(comparison, field, {&trail, 1});
    if (found.empty()) {
      sketch.descend(fork, field.below, trail.edges);
    } else {
      fill(sketch, fork, field, found[number++ % found.size()], false);
    }
  }
  finding.witnesses.emplace_back(std::move(sketch));
}

void KeyWitnesses::add_filled(const Selection& selection, Id target) {
  std::vector<std::vector<Filling>> options;
  for (const Field& field : selection.fields) {
    options.push_back(fillings(comparison, field, trails_in(field, target)));
    std::erase_if(options.back(), [](const Filling& it) { return it.right_key.empty(); });
    if (options.back().empty()) return;
    // A default that only the right schema has is the likeliest to dangle.
    std::ranges::stable_partition(options.back(), [](const Filling& it) {
      return it.trail.spot.left_out && it.left_key != it.right_key;
    });
  }
  for (std::size_t trial = 0; trial < 3; ++trial) {
    Sketch sketch(comparison, unfolding, selection.targets[target].vertex);
    const Id node = sketch.last();
    sketch.mark(node);
    for (std::size_t at = 0; at < options.size(); ++at)
      fill(sketch, node, selection.fields[at], options[at][trial % options[at].size()]);
    finding.witnesses.emplace_back(std::move(sketch));
  }
}

void KeyWitnesses::add_equal(const Selection& first, const Selection& second,
                             const Meeting& meeting, Typing Spot::*equal_under) {
  Sketch plain(comparison, unfolding, meeting.fork);
  const Id fork = plain.last();
  const Id one = plain.descend(fork, unfolding, meeting.first.edges);
  const Id other = plain.descend(fork, unfolding, meeting.second.edges);
  plain.mark(one);
  Sketch telling = plain;
  bool tells = false;
  for (std::size_t at = 0; at < first.fields.size(); ++at) {
    const Field& a = first.fields[at];
    const Field& b = second.fields[at];
    const std::vector<Trail> in_a = trails_in(a, first.number_of(meeting.first.spot.vertex));
    const std::vector<Trail> in_b = trails_in(b, second.number_of(meeting.second.spot.vertex));
    std::vector<SampleValue> values;
    add_trial_values(comparison, a, in_a, values);
    add_trial_values(comparison, b, in_b, values);
    const EqualValues found =
        equal_values(fillings(comparison, a, in_a, values), fillings(comparison, b, in_b, values),
                     equal_under == &Spot::left);
    if (!found.any) return;
    tells = tells || found.telling.has_value();
    const std::pair<Filling, Filling> best = found.telling.value_or(*found.any);
    fill(plain, one, a, found.any->first);
    fill(plain, other, b, found.any->second);
    fill(telling, one, a, best.first);
    fill(telling, other, b, best.second);
  }
  finding.witnesses.emplace_back(std::move(plain));
  if (tells) finding.witnesses.emplace_back(std::move(telling));
}

}  // namespace hedgerow::schema::identity
