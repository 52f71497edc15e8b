// Unique Particle Attribution without unrolling counters, after Kilpeläinen, "Checking determinism
// of XML Schema content models in optimal time".
//
// Each part of a model has two sets of positions: `first`, which can start it, and `follow`, which
// can continue it at a point where it could also end. In (a, b?), first is {a} and follow is {b}.
// So (a, b?), b is ambiguous: the second b starts what comes next, and the first b continues.
//
// A repetition adds its first to its follow if it is flexible: if after the same children it can
// both repeat and end. a{2,3} is flexible and a{2} is not, so a{2}, a is fine. An exact count can
// be flexible too. In (b?, a{2,3}){2}, b nothing is wrong, but in (b?, a{2,3}){3}, b six a's are
// two rounds or three. The `stretch` of a part is the ratio of the most to the fewest rounds that
// one text can be, 3/2 here. With N rounds in all, counting the repetitions around it that have
// nothing else to match, an exact count is flexible if the stretch is at least N/(N-1).
#include <fmt/core.h>

#include <limits>

#include "core/tables.hpp"
#include "schema/xsd/checks.hpp"

namespace hedgerow::schema::xsd {
namespace {

constexpr double kEndless = std::numeric_limits<double>::infinity();

struct Position {
  /// An element or a wildcard.
  const Particle* particle;
  /// The declaration, which may be a substitute, or kNone for a wildcard.
  Id element;
  /// Whether it is in the first set of the part that is being looked at.
  bool starts = true;
};
using Positions = std::vector<Position>;

struct PositionSets {
  Positions first;
  Positions follow;
};

// A set of positions, in which one that matches the same name as another is found quickly.
class PositionIndex {
 public:
  PositionIndex(const Components& components, Budget& budget)
      : components_(components), budget_(budget) {
    TupleTable<2> names;
    name_of_.reserve(components.elements.size());
    for (const ElementDeclaration& element : components.elements)
      name_of_.push_back(names.add({element.name.uri, element.name.local}));
    index_of_name_.assign(names.size(), kNone);
  }

  // Of two positions with one name, one is enough: one that does not start, if there is one.
  void add(const Position& position) {
    budget_.tick();
    Id& index = position.element != kNone
                    ? index_of_name_[name_of_[position.element]]
                    : index_of_wildcard_.emplace(position.particle->term, kNone).first->second;
    if (index == kNone) {
      index = count(members_);
      members_.push_back(position);
    } else if (!position.starts) {
      members_[index] = position;
    }
  }

  [[nodiscard]] const Position* rival_of(const Position& position) const {
    if (position.element == kNone) {
      budget_.tick(members_.size());
      for (const Position& member : members_) {
        if (matches(position, member)) return &member;
      }
      return nullptr;
    }
    if (const Id index = index_of_name_[name_of_[position.element]]; index != kNone)
      return &members_[index];
    budget_.tick(index_of_wildcard_.size());
    for (const auto& [wildcard, index] : index_of_wildcard_) {
      if (matches(members_[index], position)) return &members_[index];
    }
    return nullptr;
  }

  // Leaves it empty.
  Positions take() {
    for (const Position& member : members_) {
      if (member.element != kNone) index_of_name_[name_of_[member.element]] = kNone;
    }
    index_of_wildcard_.clear();
    return std::exchange(members_, {});
  }

 private:
  [[nodiscard]] bool matches(const Position& wildcard, const Position& other) const {
    const NameClass& names = components_.wildcards[wildcard.particle->term].names;
    return other.element == kNone
               ? names.overlaps(components_.wildcards[other.particle->term].names)
               : names.contains(components_.elements[other.element].name);
  }

  const Components& components_;
  Budget& budget_;
  std::vector<Id> name_of_;
  std::vector<Id> index_of_name_;
  std::map<Id, Id> index_of_wildcard_;
  Positions members_;
};

class Attribution {
 public:
  Attribution(const Components& components, Budget& budget)
      : components_(components), index_(components, budget) {
    shapes_.reserve(components.groups.size());
    const auto count_use = [&](const Particle& particle) {
      if (particle.kind == Particle::Kind::Group) ++shapes_[particle.term].uses;
    };
    for (const ModelGroup& group : components.groups) {
      shapes_.push_back(shape_of(group));
      std::ranges::for_each(group.particles, count_use);
    }
    for (const Type& type : components.types) {
      if (type.has_particle()) count_use(type.particle);
    }
  }

  void check(const Type& type) {
    type_ = type.place.node;
    sets_of(type.particle, 1);
  }

 private:
  // The sets of a shared group are kept for each number of rounds that makes a difference to it.
  static constexpr std::size_t kMostVariants = 100'000;

  struct Shape {
    double stretch = 1;
    Id required = 0;
    Id uses = 0;
    // Whether the rounds around it decide if an exact count inside is flexible.
    bool depends_on_rounds = false;
  };

  [[nodiscard]] double term_stretch(const Particle& particle) const {
    return particle.kind == Particle::Kind::Group ? shapes_[particle.term].stretch : 1;
  }

  // Whether a round of the group can consist of this particle alone.
  [[nodiscard]] bool stands_alone(const Particle& particle, const ModelGroup& group,
                                  const Shape& shape) const {
    return group.compositor == ModelGroup::Compositor::Choice ||
           shape.required == (components_.nullable(particle) ? 0 : 1);
  }

  [[nodiscard]] Shape shape_of(const ModelGroup& group) const {
    Shape shape;
    for (const Particle& particle : group.particles) {
      if (!components_.nullable(particle)) ++shape.required;
    }
    for (const Particle& particle : group.particles) {
      if (!stands_alone(particle, group, shape)) continue;
      const double inner = term_stretch(particle);
      const bool endless = particle.least == 0 || particle.most == kUnbounded;
      shape.stretch =
          std::max(shape.stretch, endless ? kEndless : inner * particle.most / particle.least);
      if (particle.kind != Particle::Kind::Group) continue;
      shape.depends_on_rounds |= shapes_[particle.term].depends_on_rounds ||
                                 (particle.least == particle.most && particle.most > 1 &&
                                  inner > 1 && !is_flexible(particle, particle.most));
    }
    if (group.nullable) shape.stretch = kEndless;
    return shape;
  }

  [[nodiscard]] bool is_flexible(const Particle& particle, double rounds) const {
    const double stretch = term_stretch(particle);
    // The margin is for rounding, where the two sides are equal.
    return particle.least < particle.most ||
           (stretch > 1 && (stretch - 1) * (rounds - 1) >= 1 - 1e-9);
  }

  PositionSets sets_of(const Particle& particle, double rounds_around) {
    const double rounds = particle.most == kUnbounded ? kEndless : rounds_around * particle.most;
    PositionSets sets;
    if (particle.kind == Particle::Kind::Group) {
      sets = sets_of_group(particle.term, rounds);
    } else if (particle.kind == Particle::Kind::Wildcard) {
      sets.first.push_back({&particle, kNone});
    } else {
      sets.first.push_back({&particle, particle.term});
      for (const Id substitute : components_.elements[particle.term].substitutes)
        sets.first.push_back({&particle, substitute});
    }
    if (particle.most == 1) return sets;
    for (const Position& position : sets.follow) {
      if (!position.starts) index_.add(position);
    }
    require_no_rival(sets.first);
    if (is_flexible(particle, rounds)) {
      add_all(sets.first, true);
      sets.follow = index_.take();
    } else {
      index_.take();
    }
    return sets;
  }

  PositionSets sets_of_group(Id id, double rounds) {
    const Shape& shape = shapes_[id];
    if (!shape.depends_on_rounds) rounds = 1;
    if (const auto known = known_.find({id, rounds}); known != known_.end()) return known->second;
    if (known_.size() > components_.groups.size() + kMostVariants) {
      throw LimitReached(Limit::Size,
                         fmt::format("{}:{}: nested counters combine in more than {} ways",
                                     type_->document->name(), type_->line, kMostVariants));
    }
    const ModelGroup& group = components_.groups[id];
    std::vector<PositionSets> parts;
    parts.reserve(group.particles.size());
    for (const Particle& particle : group.particles)
      parts.push_back(sets_of(particle, stands_alone(particle, group, shape) ? rounds : 1));
    PositionSets sets = group.compositor == ModelGroup::Compositor::Sequence
                            ? in_sequence(group, parts)
                            : as_alternatives(parts);
    if (shape.uses > 1) known_[{id, rounds}] = sets;
    return sets;
  }

  // xs:all is like a choice here, since it has only elements and nothing comes after it.
  PositionSets as_alternatives(const std::vector<PositionSets>& parts) {
    PositionSets sets;
    for (const PositionSets& part : parts) {
      require_no_rival(part.first);
      add_all(part.first, true);
    }
    sets.first = index_.take();
    for (const PositionSets& part : parts) add_all(part.follow, true);
    sets.follow = index_.take();
    return sets;
  }

  // The index holds what may come in place of the next part.
  PositionSets in_sequence(const ModelGroup& group, const std::vector<PositionSets>& parts) {
    PositionSets sets;
    bool at_start = true;
    for (std::size_t at = 0; at < parts.size(); ++at) {
      const PositionSets& part = parts[at];
      const bool nullable = components_.nullable(group.particles[at]);
      require_no_rival(part.first);
      if (at_start) sets.first.insert(sets.first.end(), part.first.begin(), part.first.end());
      if (nullable) {
        add_all(part.first, at_start);
      } else {
        index_.take();
      }
      add_all(part.follow, at_start);
      at_start &= nullable;
    }
    sets.follow = index_.take();
    return sets;
  }

  void add_all(const Positions& positions, bool at_start) {
    for (const Position& position : positions)
      index_.add({position.particle, position.element, position.starts && at_start});
  }

  void require_no_rival(const Positions& positions) const {
    for (const Position& position : positions) {
      if (const Position* rival = index_.rival_of(position)) fail_ambiguous(*rival, position);
    }
  }

  [[noreturn]] void fail_ambiguous(const Position& first, const Position& second) const {
    const Id element = first.element != kNone ? first.element : second.element;
    const std::string child =
        element == kNone ? "a child"
                         : "a child " + components_.quoted(components_.elements[element].name);
    const std::string one = components_.described(*first.particle, *type_);
    fail(*type_,
         fmt::format("the content model is ambiguous: {} could match {} (Unique Particle "
                     "Attribution)",
                     child,
                     first.particle == second.particle
                         ? one + " through two references to its group"
                         : one + " or " + components_.described(*second.particle, *type_)),
         first.element == kNone || second.element == kNone
             ? "narrow the wildcard's namespaces, or put a required element before it"
             : "write the common start once, such as a, (b | c) for (a, b) | (a, c)");
  }

  const Components& components_;
  PositionIndex index_;
  std::vector<Shape> shapes_;
  std::map<std::pair<Id, double>, PositionSets> known_;
  const SchemaNode* type_ = nullptr;
};

}  // namespace

void check_unique_attribution(const Components& components, Budget& budget) {
  Attribution attribution(components, budget);
  for (const Type& type : components.types) {
    if (type.has_particle() && type.place.node != nullptr) attribution.check(type);
  }
}

}  // namespace hedgerow::schema::xsd
