// What values mean to IDs and keys: which are names of something, and which are equal.
#pragma once

#include "schema/comparison/identity_spots.hpp"

namespace hedgerow::schema::identity {

/// What the tokens of a value may be.
enum Roles : std::uint8_t { Plain = 1, Defines = 2, Refers = 4, NamesEntity = 8, Several = 16 };

/// The roles in the values of `pattern`. They are plain where the grammar does not check IDs.
std::uint8_t roles_in(OpenGrammar& grammar, Id pattern);
std::uint8_t roles_in(const Datatype& datatype);

/// Whether the two schemas write the same type for the spot.
bool has_same_type(Comparison& comparison, const Spot& spot);

/// The datatype by which XML Schema compares the values of `pattern`.
const Datatype& compared_as(const Grammar& grammar, Id pattern);

/// Whether any two of the spots' values that are equal under the schema `from` are equal under the
/// other one too, which has a value wherever `from` has one.
bool equality_carries_over(Comparison& comparison, std::span<const Spot> spots, Typing Spot::*from);

/// A few plain strings for the spot, or its defaults, and then other spellings of them.
std::vector<SampleValue> trial_values(Comparison& comparison, const Unfolding& unfolding,
                                      const Spot& spot);
/// The left pattern for what is written at the spot.
Id written_pattern(Comparison& comparison, const Unfolding& unfolding, const Spot& spot);
/// Whether both schemas allow `value` there.
bool fits(Comparison& comparison, const Unfolding& unfolding, const Spot& spot,
          const SampleValue& value);

}  // namespace hedgerow::schema::identity
