// What patterns cannot say: that IDs and keys differ, and that references have targets.
#pragma once

#include "schema/samples/tree_editor.hpp"

namespace hedgerow::schema {

/// A value in a tree, which may be a default that the text does not show.
struct ValueSlot {
  SampleNode* owner = nullptr;
  /// Null for an attribute's default.
  SampleText* text = nullptr;
  /// The default, which counts if there is no text or it is empty. May be null.
  const ValueConstraint* otherwise = nullptr;
  /// In XML Schema, and for a default. Otherwise the pattern that matches tells it.
  Id datatype = kNone;

  [[nodiscard]] bool is_default() const {
    return text == nullptr || (otherwise != nullptr && text->value.text.empty());
  }
  [[nodiscard]] bool is_free() const { return text != nullptr && !text->pinned; }
  [[nodiscard]] SampleValue value() const {
    return is_default() ? SampleValue(otherwise->literal) : text->value;
  }
};

/// What the repairs of one tree share.
class Repairs {
 public:
  enum class Result : std::uint8_t { Right, Changed, Failed };

  Repairs(OpenGrammar& open, SmallestTrees& smallest, ValueSampler& sampler, Budget& limits)
      : grammar(open),
        trees(smallest),
        values(sampler),
        budget(limits),
        editor(open, smallest, limits) {}

  /// Calls `visit` for each attribute, written or by default.
  void for_each_attribute(SampleNode& node, const std::function<void(Name, ValueSlot)>& visit);
  /// Nothing unless the element's content is one value. It may add an empty text to the element.
  std::optional<ValueSlot> content_slot(SampleNode& node);
  /// Null if the value has none.
  const Datatype* datatype_of(const ValueSlot& slot);
  /// Whether the slot is free, and its pattern matches the value.
  bool can_take(const ValueSlot& slot, const SampleValue& value);
  /// Gives a free slot other values, until `is_good` says yes. If it never does, the old one stays.
  bool vary(const ValueSlot& slot, const std::function<bool()>& is_good);
  /// Removes the slot's attribute, or else as `remove` does.
  bool remove(const std::vector<TreePlace>& places, Id place, const ValueSlot& slot);
  /// Removes the element, or the nearest one around it that can go. That spoils the places from
  /// there on.
  bool remove(const std::vector<TreePlace>& places, Id place);

  OpenGrammar& grammar;
  SmallestTrees& trees;
  ValueSampler& values;
  Budget& budget;
  TreeEditor editor;
  /// After a failure: the constraint, or else the type of the element with the ID or reference.
  const IdentityConstraint* failed_constraint = nullptr;
  std::optional<Id> failed_type;

 private:
  // For each pattern, how far its series of distinct values is used up.
  std::unordered_map<Id, Id> used_;
};

/// One round each. After a change, another round is needed.
Repairs::Result repair_identifiers(SampleNode& root, Repairs& repairs);
Repairs::Result repair_keys(SampleNode& root, Repairs& repairs);

/// Rounds of both until nothing changes. Says whether the tree is then right.
bool repair(SampleNode& root, Repairs& repairs);

/// Whether a value of this leaf, or of this attribute, can be an ID.
bool can_be_identifier(OpenGrammar& grammar, Id leaf);

}  // namespace hedgerow::schema
