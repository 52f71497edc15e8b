#include "schema/xsd/particle_restriction.hpp"

#include <fmt/core.h>

#include "core/tables.hpp"

namespace hedgerow::schema::xsd {
namespace {

using Compositor = ModelGroup::Compositor;

constexpr std::size_t kMostSpliced = 10'000'000;

std::uint64_t capped(std::uint64_t number) {
  return std::min<std::uint64_t>(number, kUnbounded);
}

bool is_within(std::uint64_t least, std::uint64_t most, const Particle& base) {
  return least >= base.least && capped(most) <= base.most;
}

bool is_within(const Particle& derived, const Particle& base) {
  return is_within(derived.least, derived.most, base);
}

constexpr std::string_view kOtherCount = "{0} may occur more often or less often than {1}";
constexpr std::string_view kNoCounterpart = "{0} matches nothing in its place in {1}";
constexpr std::string_view kLeftOut = "{0} leaves out {1}, which is required";

}  // namespace

std::string ParticleRestriction::fault(const Particle& derived, const Particle& base,
                                       const SchemaNode& from) {
  const Particle mine = reduced(derived);
  const Particle theirs = reduced(base);
  Verdict verdict;
  if (!is_empty(mine)) {
    verdict = compare(mine, theirs);
  } else if (!emptiable(theirs)) {
    verdict = {kLeftOut, mine, theirs};
  }
  if (!verdict) return {};
  return fmt::format(fmt::runtime(verdict->cause), components_.described(verdict->derived, from),
                     components_.described(verdict->base, from));
}

// The head of a substitution group becomes a choice, and a group that occurs once and has one
// particle becomes that particle.
Particle ParticleRestriction::reduced(const Particle& particle) {
  Particle result = particle;
  if (particle.kind == Particle::Kind::Group) {
    result.term = reduced_group(particle.term, particle.node);
    const std::vector<Particle>& inner = groups_[result.term].particles;
    return particle.occurs_once() && inner.size() == 1 ? inner[0] : result;
  }
  if (particle.kind == Particle::Kind::Wildcard) return result;
  const ElementDeclaration& head = components_.elements[particle.term];
  if (head.substitutes.empty()) return result;
  const auto [choice, is_new] = substitution_choices_.emplace(particle.term, kNone);
  if (is_new) {
    std::vector<Id> members = head.substitutes;
    members.push_back(particle.term);
    std::ranges::sort(members);
    std::vector<Particle> options;
    options.reserve(members.size());
    for (const Id member : members) {
      options.push_back(
          {Particle::Kind::Element, member, 1, 1, components_.elements[member].place.node});
    }
    choice->second = add_reduced(Compositor::Choice, std::move(options));
  }
  result.kind = Particle::Kind::Group;
  result.term = choice->second;
  return result;
}

// Empty groups are dropped, and a group that occurs once in one of its own kind is spliced in.
Id ParticleRestriction::reduced_group(Id group, const SchemaNode* node) {
  if (const auto known = reduced_groups_.find(group); known != reduced_groups_.end())
    return known->second;
  const Compositor compositor = components_.groups[group].compositor;
  std::vector<Particle> particles;
  for (const Particle& written : components_.groups[group].particles) {
    const Particle part = reduced(written);
    if (is_empty(part)) continue;
    if (part.kind == Particle::Kind::Group && part.occurs_once() &&
        groups_[part.term].compositor == compositor) {
      const std::vector<Particle>& inner = groups_[part.term].particles;
      particles.insert(particles.end(), inner.begin(), inner.end());
      spliced_ += inner.size();
    } else {
      particles.push_back(part);
    }
    if (spliced_ > kMostSpliced) {
      throw LimitReached(
          Limit::Size,
          fmt::format("{}:{}: the groups in restrictions unfold to more than {} particles",
                      node->document->name(), node->line, kMostSpliced));
    }
    if (particles.size() > Patterns::kMostOperands) {
      throw LimitReached(Limit::Size,
                         fmt::format("{}:{}: a group in a restriction has more than {} particles",
                                     node->document->name(), node->line, Patterns::kMostOperands));
    }
  }
  return reduced_groups_[group] = add_reduced(compositor, std::move(particles));
}

Id ParticleRestriction::add_reduced(Compositor compositor, std::vector<Particle> particles) {
  budget_.tick(particles.size());
  const bool is_choice = compositor == Compositor::Choice && !particles.empty();
  Range all{is_choice ? kUnbounded : 0, 0};
  for (const Particle& particle : particles) {
    const Range one = total(particle);
    all = is_choice ? Range{std::min(all.least, one.least), std::max(all.most, one.most)}
                    : Range{capped(all.least + one.least), capped(all.most + one.most)};
  }
  groups_.push_back({compositor, std::move(particles), all});
  return count(groups_) - 1;
}

ParticleRestriction::Range ParticleRestriction::total(const Particle& particle) const {
  const Range round =
      particle.kind == Particle::Kind::Group ? groups_[particle.term].total : Range{1, 1};
  return {capped(round.least * particle.least), capped(round.most * particle.most)};
}

bool ParticleRestriction::is_empty(const Particle& particle) const {
  return particle.kind == Particle::Kind::Group && groups_[particle.term].particles.empty();
}

ParticleRestriction::Verdict ParticleRestriction::compare(const Particle& derived,
                                                          const Particle& base) {
  budget_.tick();
  if (base.kind == Particle::Kind::Wildcard) {
    if (Verdict verdict = within_wildcard(derived, base)) return verdict;
    const Range range = total(derived);
    if (is_within(range.least, range.most, base)) return {};
    return Mismatch{kOtherCount, derived, base};
  }
  if (derived.kind == Particle::Kind::Wildcard)
    return Mismatch{"{0} stands for {1}, which is no wildcard", derived, base, true};
  if (base.kind == Particle::Kind::Group) return compare_groups(derived, base);
  if (derived.kind == Particle::Kind::Element) return compare_elements(derived, base);
  return Mismatch{"{0} is a group, and stands for {1}", derived, base, true};
}

// NameAndTypeOK.
ParticleRestriction::Verdict ParticleRestriction::compare_elements(const Particle& derived,
                                                                   const Particle& base) const {
  const ElementDeclaration& mine = components_.elements[derived.term];
  const ElementDeclaration& theirs = components_.elements[base.term];
  if (mine.name != theirs.name) return Mismatch{"{0} stands for {1}", derived, base, true};
  const auto because = [&](std::string_view cause) { return Mismatch{cause, derived, base}; };
  if (!is_within(derived, base)) return because(kOtherCount);
  if (derived.term == base.term) return {};
  if (mine.nillable && !theirs.nillable) return because("{0} is nillable, but {1} is not");
  if (theirs.value && theirs.value->fixed) {
    const bool kept = mine.value && mine.value->fixed &&
                      (mine.value->key.empty() || theirs.value->key.empty()
                           ? mine.value->literal == theirs.value->literal
                           : mine.value->key == theirs.value->key);
    if (!kept) return because("{0} does not keep the fixed value of {1}");
  }
  // Constraints have unique names, so two declarations share none.
  if (!mine.constraints.empty()) return because("{0} has an identity constraint that {1} lacks");
  if ((theirs.blocked & ~mine.blocked) != 0) return because("{0} blocks less than {1}");
  if (!components_.derives(mine.type, theirs.type, ByExtension))
    return because("the type of {0} is no restriction of the type of {1}");
  return {};
}

// NSCompat, NSSubset and NSRecurseCheckCardinality, without their counts.
ParticleRestriction::Verdict ParticleRestriction::within_wildcard(const Particle& derived,
                                                                  const Particle& base) {
  const Wildcard& theirs = components_.wildcards[base.term];
  if (derived.kind == Particle::Kind::Element) {
    if (theirs.names.contains(components_.elements[derived.term].name)) return {};
    return Mismatch{"{0} is in a namespace that {1} does not allow", derived, base, true};
  }
  if (derived.kind == Particle::Kind::Wildcard) {
    const Wildcard& mine = components_.wildcards[derived.term];
    if (!(mine.names - theirs.names).empty())
      return Mismatch{"{0} allows a namespace that {1} does not", derived, base};
    if (mine.process < theirs.process && theirs.node != nullptr)
      return Mismatch{"{0} has a weaker processContents than {1}", derived, base};
    return {};
  }
  const std::pair pair{derived.term, base.term};
  if (const auto known = wildcard_verdicts_.find(pair); known != wildcard_verdicts_.end())
    return known->second;
  Verdict verdict;
  for (const Particle& part : groups_[derived.term].particles) {
    if (!verdict) verdict = within_wildcard(part, base);
  }
  return wildcard_verdicts_[pair] = verdict;
}

ParticleRestriction::Verdict ParticleRestriction::compare_groups(const Particle& derived,
                                                                 const Particle& base) {
  const Compositor theirs = groups_[base.term].compositor;
  // RecurseAsIfGroup.
  const bool is_element = derived.kind == Particle::Kind::Element;
  const Compositor mine = is_element ? theirs : groups_[derived.term].compositor;
  const std::span<const Particle> parts =
      is_element ? std::span<const Particle>(&derived, 1) : groups_[derived.term].particles;
  if (mine != theirs && mine != Compositor::Sequence)
    return Mismatch{"{0} is a kind of group that may not stand for {1}", derived, base, true};
  const Pair pair{derived.kind, derived.term, is_element ? derived.least : 1,
                  is_element ? derived.most : 1, base.term};
  Verdict verdict;
  if (const auto known = mappings_.find(pair); known != mappings_.end()) {
    verdict = known->second;
  } else {
    verdict = mine == theirs ? map_in_order(parts, derived, base)
                             : map_in_any_order(parts, derived, base);
    mappings_[pair] = verdict;
  }
  if (verdict) return verdict;
  // MapAndSum: each part of a sequence takes one round of the choice.
  const std::uint64_t rounds = mine != theirs && theirs == Compositor::Choice ? parts.size() : 1;
  if (is_element ? is_within(1, 1, base)
                 : is_within(rounds * derived.least, rounds * derived.most, base)) {
    return {};
  }
  return Mismatch{kOtherCount, derived, base};
}

// Recurse, and RecurseLax for two choices.
ParticleRestriction::Verdict ParticleRestriction::map_in_order(std::span<const Particle> parts,
                                                               const Particle& derived,
                                                               const Particle& base) {
  const ReducedGroup& group = groups_[base.term];
  const auto may_skip = [&](const Particle& part) {
    return group.compositor == Compositor::Choice || emptiable(part);
  };
  auto next = group.particles.begin();
  for (const Particle& part : parts) {
    Verdict closest = Mismatch{kNoCounterpart, part, base, true};
    while (closest) {
      if (next == group.particles.end()) return closest;
      const Particle& candidate = *next++;
      const Verdict verdict = compare(part, candidate);
      if (!verdict || !verdict->unrelated) closest = verdict;
      if (verdict && !may_skip(candidate)) return closest->unrelated ? verdict : closest;
    }
  }
  next = std::find_if_not(next, group.particles.end(), may_skip);
  if (next == group.particles.end()) return {};
  return Mismatch{kLeftOut, derived, *next};
}

// RecurseUnordered for a sequence in place of xs:all, and MapAndSum in place of a choice.
ParticleRestriction::Verdict ParticleRestriction::map_in_any_order(std::span<const Particle> parts,
                                                                   const Particle& derived,
                                                                   const Particle& base) {
  const ReducedGroup& group = groups_[base.term];
  const bool each_once = group.compositor == Compositor::All;
  std::vector<bool> taken(group.particles.size());
  // Groups and wildcards are under no name, and anything may match them.
  const auto name_of = [&](const Particle& it) {
    return it.kind == Particle::Kind::Element ? components_.elements[it.term].name : Name{};
  };
  std::map<Name, std::vector<std::size_t>> candidates;
  for (std::size_t at = 0; at < taken.size(); ++at)
    candidates[name_of(group.particles[at])].push_back(at);
  for (const Particle& part : parts) {
    Verdict closest = Mismatch{kNoCounterpart, part, base, true};
    for (const Name name : {name_of(part), Name{}}) {
      for (const std::size_t at : candidates[name]) {
        if (!closest || taken[at]) continue;
        const Verdict verdict = compare(part, group.particles[at]);
        if (!verdict || !verdict->unrelated) closest = verdict;
        taken[at] = each_once && !verdict;
      }
    }
    if (closest) return closest;
  }
  for (std::size_t at = 0; each_once && at < taken.size(); ++at) {
    if (!taken[at] && !emptiable(group.particles[at]))
      return Mismatch{kLeftOut, derived, group.particles[at]};
  }
  return {};
}

}  // namespace hedgerow::schema::xsd
