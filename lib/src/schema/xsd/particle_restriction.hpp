// Particle Valid (Restriction), section 3.9.6 of the specification. It compares the shapes of two
// content models, so it refuses some that allow no more than their base.
#pragma once

#include "schema/xsd/components.hpp"

namespace hedgerow::schema::xsd {

class ParticleRestriction {
 public:
  ParticleRestriction(const Components& components, Budget& budget)
      : components_(components), budget_(budget) {}

  /// Why `derived` is no restriction of `base`, or nothing if it is one. Lines in the text are
  /// seen from `from`.
  std::string fault(const Particle& derived, const Particle& base, const SchemaNode& from);

 private:
  struct Range {
    std::uint64_t least;
    std::uint64_t most;
  };
  // `cause` has {0} for the derived particle and {1} for the base's.
  struct Mismatch {
    std::string_view cause;
    Particle derived;
    Particle base;
    // Whether the two have nothing to do with each other. A closer miss is the better message.
    bool unrelated = false;
  };
  using Verdict = std::optional<Mismatch>;
  // Without pointless groups. Group particles of the reduced models index `groups_`.
  struct ReducedGroup {
    ModelGroup::Compositor compositor;
    std::vector<Particle> particles;
    // How many elements one round has.
    Range total;
  };

  Particle reduced(const Particle& particle);
  Id reduced_group(Id group, const SchemaNode* node);
  Id add_reduced(ModelGroup::Compositor compositor, std::vector<Particle> particles);
  [[nodiscard]] Range total(const Particle& particle) const;
  [[nodiscard]] bool emptiable(const Particle& particle) const {
    return total(particle).least == 0;
  }
  [[nodiscard]] bool is_empty(const Particle& particle) const;

  Verdict compare(const Particle& derived, const Particle& base);
  [[nodiscard]] Verdict compare_elements(const Particle& derived, const Particle& base) const;
  Verdict within_wildcard(const Particle& derived, const Particle& base);
  Verdict compare_groups(const Particle& derived, const Particle& base);
  Verdict map_in_order(std::span<const Particle> parts, const Particle& derived,
                       const Particle& base);
  Verdict map_in_any_order(std::span<const Particle> parts, const Particle& derived,
                           const Particle& base);

  const Components& components_;
  Budget& budget_;
  std::deque<ReducedGroup> groups_;
  std::unordered_map<Id, Id> reduced_groups_;
  std::unordered_map<Id, Id> substitution_choices_;
  // The particles that have been copied from one group into another.
  std::size_t spliced_ = 0;
  // The kind and term of the derived particle, its counts if it is an element, and the base's term.
  using Pair = std::tuple<Particle::Kind, Id, Id, Id, Id>;
  std::map<Pair, Verdict> mappings_;
  // By the group and the wildcard.
  std::map<std::pair<Id, Id>, Verdict> wildcard_verdicts_;
};

}  // namespace hedgerow::schema::xsd
