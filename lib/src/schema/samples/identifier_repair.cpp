// IDs and references to them. The cheapest repair comes first: another value, then another
// attribute, then another element, and at last the removal of what is in the way.
#include <set>

#include "schema/datatypes/definition.hpp"
#include "schema/samples/repairs.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema {
namespace {

bool has_identifier_role(const Datatype& datatype) {
  return datatype.definition().role == NameRole::Id ||
         std::ranges::any_of(datatype.members(), [](const DatatypePtr& member) {
           return has_identifier_role(*member);
         });
}

class IdentifierRepair {
 public:
  IdentifierRepair(SampleNode& root, Repairs& repairs)
      : repairs_(repairs), places_(places_in(root)) {}

  Repairs::Result run() {
    collect();
    for (const bool is_free : {false, true}) {
      for (const Use& use : uses_) {
        if (use.slot.is_free() == is_free && !define(use)) return removed(use);
      }
    }
    for (const Use& use : uses_) {
      for (const IdToken& token : tokens_of(use.slot)) {
        if (!token.defines) referred_.insert(token.text);
      }
    }
    for (const bool is_free : {false, true}) {
      for (const Use& use : uses_) {
        if (use.slot.is_free() != is_free || resolve(use)) continue;
        return add_identifier(use) ? Repairs::Result::Changed : removed(use);
      }
    }
    return changed_ ? Repairs::Result::Changed : Repairs::Result::Right;
  }

 private:
  struct Use {
    Id place;
    ValueSlot slot;
  };

  void collect() {
    for (Id place = 0; place < places_.size(); ++place) {
      const auto take = [&](Name, ValueSlot slot) {
        // A witness may rely on the IDs not being checked.
        if (!repairs_.grammar.grammar.checks_ids && !slot.is_free()) return;
        const Datatype* datatype = repairs_.datatype_of(slot);
        if (datatype != nullptr && datatype->has_id_tokens()) uses_.push_back({place, slot});
      };
      repairs_.budget.tick();
      repairs_.for_each_attribute(*places_[place].node, take);
      if (const auto slot = repairs_.content_slot(*places_[place].node)) take({}, *slot);
    }
  }

  std::vector<IdToken> tokens_of(const ValueSlot& slot) {
    std::vector<IdToken> tokens;
    const SampleValue value = slot.value();
    if (const Datatype* datatype = repairs_.datatype_of(slot))
      datatype->add_id_tokens(value.text, value, tokens);
    return tokens;
  }

  Repairs::Result removed(const Use& use) {
    repairs_.failed_constraint = nullptr;
    repairs_.failed_type = use.slot.owner->type;
    return repairs_.grammar.grammar.checks_ids && repairs_.remove(places_, use.place, use.slot)
               ? Repairs::Result::Changed
               : Repairs::Result::Failed;
  }

  // A list of IDs must differ within itself too, which its series of values does not see to.
  bool number_items(const ValueSlot& slot, const std::function<bool()>& is_new) {
    const std::vector<IdToken> tokens = tokens_of(slot);
    if (tokens.size() < 2) return false;
    SampleValue value;
    for (std::size_t at = 0; at < tokens.size(); ++at)
      value.text += (at == 0 ? "" : " ") + tokens[at].text + std::to_string(defined_.size() + at);
    if (!repairs_.can_take(slot, value)) return false;
    slot.text->value = std::move(value);
    return is_new();
  }

  bool define(const Use& use) {
    const auto is_new = [&] {
      std::set<std::string> own;
      return std::ranges::none_of(tokens_of(use.slot), [&](const IdToken& token) {
        return token.defines && (defined_.contains(token.text) || !own.insert(token.text).second);
      });
    };
    if (!is_new()) {
      if (!number_items(use.slot, is_new) && !repairs_.vary(use.slot, is_new)) return false;
      changed_ = true;
    }
    for (IdToken& token : tokens_of(use.slot)) {
      if (!token.defines) continue;
      defined_.insert(token.text);
      targets_.emplace_back(std::move(token.text), use.slot);
    }
    return true;
  }

  // The first of the slot's references that has no target, or "".
  std::string dangling_in(const ValueSlot& slot) {
    for (const IdToken& token : tokens_of(slot)) {
      if (!token.defines && !defined_.contains(token.text)) return token.text;
    }
    return {};
  }

  bool resolve(const Use& use) {
    for (std::string name = dangling_in(use.slot); !name.empty(); name = dangling_in(use.slot)) {
      changed_ = true;
      if (redirect(use.slot)) return true;
      if (!rename_target(name)) return agree_on_a_name(use.slot);
    }
    return true;
  }

  // The targets are taken in turn, so that not all references go to one.
  bool redirect(const ValueSlot& slot) {
    if (!slot.is_free()) return false;
    const std::size_t length = tokens_of(slot).size();
    for (std::size_t tried = 0; tried < targets_.size(); ++tried) {
      SampleValue value;
      for (std::size_t at = 0; at < length; ++at)
        value.text += (at == 0 ? "" : " ") + targets_[(turn_ + at) % targets_.size()].first;
      ++turn_;
      if (!repairs_.can_take(slot, value)) continue;
      slot.text->value = std::move(value);
      for (const IdToken& token : tokens_of(slot)) referred_.insert(token.text);
      return true;
    }
    return false;
  }

  bool rename_target(const std::string& name) {
    const SampleValue value(name);
    for (auto& [old, slot] : targets_) {
      if (referred_.contains(old) || !repairs_.can_take(slot, value)) continue;
      slot.text->value = value;
      defined_.erase(old);
      defined_.insert(name);
      referred_.insert(name);
      old = name;
      return true;
    }
    return false;
  }

  // For a reference and an ID whose facets differ.
  bool agree_on_a_name(const ValueSlot& reference) {
    if (!reference.is_free() || targets_.empty()) return false;
    if (repairs_.vary(reference, [&] {
          const std::string name = dangling_in(reference);
          return name.empty() || (rename_target(name) && dangling_in(reference).empty());
        })) {
      return true;
    }
    for (auto& target : targets_) {
      const ValueSlot& slot = target.second;
      const auto suits = [&] {
        return !defined_.contains(slot.text->value.text) &&
               repairs_.can_take(reference, slot.text->value);
      };
      if (referred_.contains(target.first) || !repairs_.vary(slot, suits)) continue;
      reference.text->value = slot.text->value;
      target.first = xml::trimmed(slot.text->value.text);
      defined_.insert(target.first);
      referred_.insert(target.first);
      return true;
    }
    return false;
  }

  // Whether an ID of this leaf could be the target, as far as a few values tell.
  bool suits(Id leaf, const Use& reference, const std::string& name) {
    if (!can_be_identifier(repairs_.grammar, leaf)) return false;
    const Pattern it = repairs_.grammar.patterns[leaf];
    SampleText text{{}, it.kind == PatternKind::Attribute ? it.inner() : leaf};
    if (repairs_.can_take({nullptr, &text}, SampleValue(name))) return true;
    const SampleValue* simplest = repairs_.values.simplest(text.pattern);
    return simplest != nullptr && repairs_.can_take(reference.slot, *simplest);
  }

  // The next round gives the new ID its value.
  bool add_identifier(const Use& reference) {
    const std::string name = dangling_in(reference.slot);
    const auto wanted = [&](Id leaf) { return suits(leaf, reference, name); };
    const auto add_attribute = [&](bool to_marked) {
      return std::ranges::any_of(places_, [&](const TreePlace& place) {
        return place.node->marked == to_marked &&
               repairs_.editor.add_attribute(*place.node, NameClass::anything(), wanted);
      });
    };
    SmallestTrees& trees = repairs_.trees;
    const auto make = [&](Id type, Name called) -> std::optional<SampleNode> {
      const Variant variant = trees.usual_variant(type);
      for (const Id leaf : trees.useful_leaves(content_of(repairs_.grammar, type, variant))) {
        if (auto item = wanted(leaf) ? trees.smallest_item(leaf) : std::nullopt)
          return trees.element_with(type, called, variant, {std::move(*item)});
      }
      return std::nullopt;
    };
    return add_attribute(false) || repairs_.editor.add_descendant(*places_[0].node, {true}, make) ||
           add_attribute(true);
  }

  Repairs& repairs_;
  std::vector<TreePlace> places_;
  std::vector<Use> uses_;
  std::set<std::string> defined_;
  std::set<std::string> referred_;
  std::vector<std::pair<std::string, ValueSlot>> targets_;
  std::size_t turn_ = 0;
  bool changed_ = false;
};

}  // namespace

bool can_be_identifier(OpenGrammar& grammar, Id leaf) {
  const Pattern it = grammar.patterns[leaf];
  if (it.kind == PatternKind::Data || it.kind == PatternKind::Value)
    return has_identifier_role(*grammar.grammar.datatypes[it.datatype()]);
  if (it.kind != PatternKind::Attribute) return false;
  const ValueTests::Test& test = grammar.tests.test_for(it.inner());
  return test.has_id_tokens && std::ranges::any_of(test.leaves, [&](Id value) {
           return can_be_identifier(grammar, value);
         });
}

Repairs::Result repair_identifiers(SampleNode& root, Repairs& repairs) {
  return IdentifierRepair(root, repairs).run();
}

}  // namespace hedgerow::schema
