#include "automata/ranked/subsets.hpp"

#include "core/text.hpp"

namespace hedgerow::ranked {

Subsets::Subsets(Ta ta, Budget& budget)
    : ta_(std::move(ta)),
      ports_(ta_),
      budget_(budget),
      set_builder_(ta_.parts().states.size()),
      profile_builder_(argument_count(ta_)),
      mask_builder_(ta_.parts().rules.size()),
      finals_(set_of(ta_.parts().final)),
      first_place_(ta_.parts().symbols.size(), kNone),
      meeting_(argument_count(ta_)) {
  for (Id port = 0; port < ports_.size(); ++port) {
    const auto [symbol, position, argument] = ports_[port];
    if (position == 0) first_place_[symbol] = count(arguments_at_);
    profile_builder_.set(dense(ta_, argument));
    if (port + 1 == ports_.size() || ports_[port + 1].symbol != symbol ||
        ports_[port + 1].position != position) {
      arguments_at_.push_back(profiles_.add(profile_builder_, count(arguments_at_)));
    }
  }
}

Id Subsets::set_of(std::span<const Id> states) {
  for (const Id state : states) set_builder_.set(state);
  return sets_.add(set_builder_);
}

Id Subsets::intersection(Id set, Id other_set) {
  set_builder_.assign_intersection(sets_[set], sets_[other_set]);
  return sets_.add(set_builder_);
}

bool Subsets::has_final(Id set) const {
  const Bits a = sets_[set];
  const Bits b = sets_[finals_];
  for (Id index = std::max(a.begin, b.begin); index < std::min(a.end, b.end); ++index) {
    if ((a.word(index) & b.word(index)) != 0) return true;
  }
  return false;
}

std::string Subsets::name(Id set) const {
  if (sets_.member_count(set) > kLongestReadableName / 2) return std::to_string(set);
  std::string text = "{";
  sets_[set].for_each(
      [&](Id state) { text.append(text.size() > 1 ? "," : "").append(ta_.parts().states[state]); });
  return text.size() < kLongestReadableName ? text + "}" : std::to_string(set);
}

Bits Subsets::arguments_meeting(Id set) {
  if (ta_.parts().groups.empty()) return sets_[set];
  if (std::exchange(meeting_set_, set) != set) {
    meeting_.clear();
    sets_[set].for_each([&](Id state) {
      budget_.tick(ta_.arguments_with(state).size());
      for (const Id argument : ta_.arguments_with(state)) meeting_.set(dense(ta_, argument));
    });
  }
  return meeting_.bits();
}

HEDGEROW_VECTORIZED Id Subsets::vectorized_profile(Id set, Id symbol, Id position) {
  if (symbol == kNone || first_place_[symbol] == kNone) return kDead;
  budget_.tick();
  const Id place = first_place_[symbol] + position;
  profile_builder_.assign_intersection(arguments_meeting(set), profiles_[arguments_at_[place]]);
  const Id profile = profiles_.add(profile_builder_, place);
  if (profile >= profile_data_.size()) profile_data_.resize(profiles_.size());
  profile_data_[profile].symbol = symbol;
  profile_data_[profile].position = position;
  return profile;
}

HEDGEROW_VECTORIZED Id Subsets::vectorized_mask(Id profile) {
  if (profile == kDead) return kDead;
  ProfileData& data = profile_data_[profile];
  if (data.mask != kNone) return data.mask;
  const Id states = ta_.parts().states.size();
  const Id first_rule = index_in(ta_.parts().rules, ta_.rules_of(data.symbol).front());
  profiles_[profile].for_each([&](Id bit) {
    const auto ports = ports_.with(bit < states ? bit : Ta::kGroup + (bit - states));
    const Id port = *std::partition_point(ports.begin(), ports.end(), [&](Id other) {
      return pack(ports_[other].symbol, ports_[other].position) < pack(data.symbol, data.position);
    });
    budget_.tick(ports_.rules(port).size());
    for (const Id rule : ports_.rules(port)) mask_builder_.set(rule - first_rule);
  });
  return data.mask = masks_.add(mask_builder_, data.symbol);
}

Id Subsets::full_mask(Id symbol) {
  if (symbol == kNone) return kDead;
  for (Id rule = 0; rule < ta_.rules_of(symbol).size(); ++rule) mask_builder_.set(rule);
  return masks_.add(mask_builder_, symbol);
}

Id Subsets::both(Id symbol, Id mask, Id other_mask) {
  budget_.tick(4);
  mask_builder_.assign_intersection(masks_[mask], masks_[other_mask]);
  return masks_.add(mask_builder_, symbol);
}

HEDGEROW_VECTORIZED Id Subsets::vectorized_targets(Id symbol, Id mask, Id other_mask) {
  const Bits a = masks_[mask];
  const Bits b = masks_[other_mask];
  const Id begin = std::max(a.begin, b.begin);
  const Id end = std::min(a.end, b.end);
  if (begin >= end) return kDead;
  budget_.tick(end - begin);
  const Ta::Rule* rules = ta_.rules_of(symbol).data();
  const auto add_target = [&](Id rule) { set_builder_.set(rules[rule].to); };
  // Most words have no common rule. Finding the others first has no branches to mispredict.
  for (Id base = begin; base < end; base += 64) {
    Word occupied = 0;
    const Id words = std::min(end - base, Id{64});
    const Word* left = a.stored + (base - a.begin);
    const Word* right = b.stored + (base - b.begin);
    for (Word at = 0; at < words; ++at) occupied |= Word{(left[at] & right[at]) != 0} << at;
    for (; occupied != 0; occupied &= occupied - 1) {
      const auto at = static_cast<Id>(std::countr_zero(occupied));
      Bits::for_each_in(left[at] & right[at], base + at, add_target);
    }
  }
  return sets_.add(set_builder_);
}

HEDGEROW_MAY_THROW Id Subsets::profile(Id set, Id symbol, Id position) {
  return vectorized_profile(set, symbol, position);
}

HEDGEROW_MAY_THROW Id Subsets::mask(Id profile) {
  return vectorized_mask(profile);
}

HEDGEROW_MAY_THROW Id Subsets::targets(Id symbol, Id mask, Id other_mask) {
  return vectorized_targets(symbol, mask, other_mask);
}

}  // namespace hedgerow::ranked
