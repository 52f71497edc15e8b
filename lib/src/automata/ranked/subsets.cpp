#include "automata/ranked/subsets.hpp"

#include "core/text.hpp"

namespace hedgerow::ranked {

SubsetConstruction::SubsetConstruction(Ta ta, Budget& budget)
    : ta_(std::move(ta)),
      occurrences_(ta_),
      budget_(budget),
      set_builder_(ta_.parts().states.size()),
      profile_builder_(argument_count(ta_)),
      mask_builder_(ta_.parts().rules.size()),
      finals_(set_of(ta_.parts().final)),
      first_place_(ta_.parts().symbols.size(), kNone),
      meeting_(argument_count(ta_)) {
  for (Id occurrence = 0; occurrence < occurrences_.size(); ++occurrence) {
    const auto [symbol, position, argument] = occurrences_[occurrence];
    if (position == 0) first_place_[symbol] = count(arguments_at_);
    profile_builder_.set(argument_index(ta_, argument));
    if (occurrence + 1 == occurrences_.size() || occurrences_[occurrence + 1].symbol != symbol ||
        occurrences_[occurrence + 1].position != position) {
      arguments_at_.push_back(profiles_.add(profile_builder_, count(arguments_at_)));
    }
  }
}

Id SubsetConstruction::set_of(std::span<const Id> states) {
  for (const Id state : states) set_builder_.set(state);
  return sets_.add(set_builder_);
}

Id SubsetConstruction::intersection(Id set, Id other_set) {
  set_builder_.assign_intersection(sets_[set], sets_[other_set]);
  return sets_.add(set_builder_);
}

bool SubsetConstruction::has_final(Id set) const {
  const Bits a = sets_[set];
  const Bits b = sets_[finals_];
  for (Id index = std::max(a.begin, b.begin); index < std::min(a.end, b.end); ++index) {
    if ((a.word(index) & b.word(index)) != 0) return true;
  }
  return false;
}

std::string SubsetConstruction::name(Id set) const {
  if (sets_.member_count(set) > kLongestReadableName / 2) return std::to_string(set);
  std::string text = "{";
  sets_[set].for_each(
      [&](Id state) { text.append(text.size() > 1 ? "," : "").append(ta_.parts().states[state]); });
  return text.size() < kLongestReadableName ? text + "}" : std::to_string(set);
}

Bits SubsetConstruction::arguments_meeting(Id set) {
  if (ta_.parts().groups.empty()) return sets_[set];
  if (std::exchange(meeting_set_, set) != set) {
    meeting_.clear();
    sets_[set].for_each([&](Id state) {
      budget_.tick(ta_.arguments_with(state).size());
      for (const Id argument : ta_.arguments_with(state))
        meeting_.set(argument_index(ta_, argument));
    });
  }
  return meeting_.bits();
}

HEDGEROW_VECTORIZED Id SubsetConstruction::vectorized_profile(Id set, Id symbol, Id position) {
  if (symbol == kNone || first_place_[symbol] == kNone) return kEmpty;
  budget_.tick();
  const Id place = first_place_[symbol] + position;
  profile_builder_.assign_intersection(arguments_meeting(set), profiles_[arguments_at_[place]]);
  const Id profile = profiles_.add(profile_builder_, place);
  if (profile >= profile_data_.size()) profile_data_.resize(profiles_.size());
  profile_data_[profile].symbol = symbol;
  profile_data_[profile].position = position;
  return profile;
}

HEDGEROW_VECTORIZED Id SubsetConstruction::vectorized_mask(Id profile) {
  if (profile == kEmpty) return kEmpty;
  ProfileData& data = profile_data_[profile];
  if (data.mask != kNone) return data.mask;
  const Id states = ta_.parts().states.size();
  const Id first_rule = index_in(ta_.parts().rules, ta_.rules_of(data.symbol).front());
  profiles_[profile].for_each([&](Id bit) {
    const auto occurrences = occurrences_.with(bit < states ? bit : Ta::kGroup + (bit - states));
    const Id occurrence =
        *std::partition_point(occurrences.begin(), occurrences.end(), [&](Id other) {
          return pack(occurrences_[other].symbol, occurrences_[other].position) <
                 pack(data.symbol, data.position);
        });
    budget_.tick(occurrences_.rules(occurrence).size());
    for (const Id rule : occurrences_.rules(occurrence)) mask_builder_.set(rule - first_rule);
  });
  return data.mask = masks_.add(mask_builder_, data.symbol);
}

Id SubsetConstruction::full_mask(Id symbol) {
  if (symbol == kNone) return kEmpty;
  for (Id rule = 0; rule < ta_.rules_of(symbol).size(); ++rule) mask_builder_.set(rule);
  return masks_.add(mask_builder_, symbol);
}

Id SubsetConstruction::both(Id symbol, Id mask, Id other_mask) {
  budget_.tick(4);
  mask_builder_.assign_intersection(masks_[mask], masks_[other_mask]);
  return masks_.add(mask_builder_, symbol);
}

HEDGEROW_VECTORIZED Id SubsetConstruction::vectorized_targets(Id symbol, Id mask, Id other_mask) {
  const Bits a = masks_[mask];
  const Bits b = masks_[other_mask];
  const Id begin = std::max(a.begin, b.begin);
  const Id end = std::min(a.end, b.end);
  if (begin >= end) return kEmpty;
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

HEDGEROW_MAY_THROW Id SubsetConstruction::profile(Id set, Id symbol, Id position) {
  return vectorized_profile(set, symbol, position);
}

HEDGEROW_MAY_THROW Id SubsetConstruction::mask(Id profile) {
  return vectorized_mask(profile);
}

HEDGEROW_MAY_THROW Id SubsetConstruction::targets(Id symbol, Id mask, Id other_mask) {
  return vectorized_targets(symbol, mask, other_mask);
}

}  // namespace hedgerow::ranked
