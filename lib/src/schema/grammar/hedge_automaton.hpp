// A grammar as a deterministic streaming tree automaton, whose states are built when a document
// first needs them.
//
// A state is about the innermost open element. It lists the types that the element may still have,
// each with the pattern for the rest of it. An opening tag pushes the parent's state, and starts
// the child with all types of that name that can come next. A closing tag pops the parent's state,
// and takes its derivative by the types that the child has turned out to have.
//
// Example: r holds (A, B) | (A', C), where A is `element a { empty }` and A' is `element a { text
// }`. In <r><a>x</a>…, the tag <a> leads to {A: empty, A': text}, and the text to {A': text}. So
// </a> gives the types {A'}, and the parent goes on in {r: C}. In a DTD or an XML Schema each state
// has one type, which is known at the opening tag.
//
// Invariant: a state has (T, p) exactly if the element can have the type T where it stands, and p
// is the derivative of T's content by all that has been read of it, and not NotAllowed.
#pragma once

#include "schema/grammar/value_tests.hpp"

namespace hedgerow::schema {

class HedgeAutomaton {
 public:
  /// The state with no type, which an error leads to.
  static constexpr Id kDead = 0;
  /// The empty set of types.
  static constexpr Id kNoTypes = 0;

  struct Member {
    /// kNone for the document, around the root.
    Id type;
    Id pattern;
    auto operator<=>(const Member&) const = default;
  };
  /// What text does in a state whose attributes have been read.
  enum class Text : std::uint8_t { Ignored, Steps, IsValue };
  /// The leaves that an attribute's name matches and that have one pattern for the value.
  struct AttributeOption {
    const ValueTests::Test* test;
    std::vector<Id> leaves;
  };
  struct AttributeStep {
    std::vector<AttributeOption> options;
    /// The next state if the value fits them all.
    Id to = kDead;
  };

  /// The root's name must also be in `roots`.
  HedgeAutomaton(std::shared_ptr<const Grammar> grammar, NameClass roots);
  HedgeAutomaton(const HedgeAutomaton&) = delete;
  HedgeAutomaton& operator=(const HedgeAutomaton&) = delete;
  ~HedgeAutomaton() = default;

  [[nodiscard]] const Grammar& grammar() const { return *grammar_; }
  [[nodiscard]] const NameClass& roots() const { return roots_; }
  Patterns& patterns() { return cache_->patterns; }
  Derivatives& derivatives() { return cache_->derivatives; }
  ValueTests& values() { return cache_->values; }

  /// Steps take a name by its number. Names that the grammar cannot tell apart share one.
  Id letter(std::string_view uri, std::string_view local);
  Id letter(Name name) { return letters_.add({name.uri, name.local}); }
  [[nodiscard]] Name name_of(Id letter) const { return {letters_[letter][0], letters_[letter][1]}; }

  /// The state before the root.
  Id start();
  Id state_of(std::vector<Member> members);
  [[nodiscard]] std::span<const Member> members(Id state) const { return cache_->states[state]; }
  Id set_of(std::vector<Id> types);
  [[nodiscard]] std::span<const Id> types(Id set) const { return cache_->type_sets[set]; }

  /// The state of a child, before its attributes. A type whose content is NotAllowed is still
  /// there, since `xsi:type` may change that.
  Id open(Id parent, Id letter) {
    return cache_->opens.get(parent, letter, [&] { return make_open(parent, letter); });
  }
  /// The reference stays valid.
  const AttributeStep& attribute(Id state, Id letter) {
    return cache_->attribute_steps[cache_->attributes.get(
        state, letter, [&] { return make_attribute_step(state, letter); })];
  }
  /// The derivative by some leaves, which are sorted.
  Id after_leaves(Id state, std::span<const Id> leaves);
  Id after_attributes(Id state) {
    const Id known = cache_->facts[state].after_attributes;
    return known != kNone ? known : make_after_attributes(state);
  }
  /// The parent's next state, after a child that has these types.
  Id after_child(Id parent, Id types) {
    return cache_->closes.get(parent, types, [&] { return make_after_child(parent, types); });
  }

  struct Content {
    Text text = Text::Steps;
    /// After text that is not blank, between children.
    Id after_text = kDead;
    /// The types that the element has if it ends here, unless its text is a value.
    Id types = kNoTypes;
    /// Those of all members.
    Id all_types = kNoTypes;
    /// If there is one member and the text is a value.
    const ValueTests::Test* test = nullptr;
  };
  /// For a state whose attributes have been read.
  const Content& content(Id state) {
    const Facts& facts = cache_->facts[state];
    return facts.has_content ? facts.content : make_content(state);
  }

  /// Grows with each state and step that is made, and falls when they are forgotten.
  [[nodiscard]] std::uint64_t size() const { return cache_->patterns.weight() + cache_->work; }
  /// Counters and interleavings have too many states to keep them all.
  [[nodiscard]] bool is_full() const { return size() > capacity_; }
  /// Forgets all states but these, and gives them their new numbers. Letters stay.
  void keep_only(std::span<Id* const> states);

 private:
  // A memo with a small table in front, which most look-ups end in.
  class Steps {
   public:
    template <class Compute>
    Id get(Id state, Id input, Compute compute) {
      const std::uint64_t key = pack(state, input);
      Recent& recent = recent_[key * 0x9e3779b97f4a7c15ULL >> 52];
      if (recent.key != key) [[unlikely]]
        recent = {key, all_.get({state, input}, compute)};
      return recent.to;
    }

   private:
    struct Recent {
      std::uint64_t key = ~std::uint64_t{0};
      Id to = kNone;
    };
    std::array<Recent, 4096> recent_{};
    Memo<2> all_;
  };
  struct Facts {
    Id after_attributes = kNone;
    bool has_content = false;
    Content content;
  };
  struct Cache {
    explicit Cache(const Grammar& grammar);

    Patterns patterns;
    Derivatives derivatives;
    ValueTests values;
    SequenceTable<Member> states;
    std::vector<Facts> facts;
    SequenceTable<Id> type_sets;
    SequenceTable<Id> leaf_sets;
    Memo<2> by_leaves;
    Steps opens;
    Steps attributes;
    Steps closes;
    std::deque<AttributeStep> attribute_steps;
    // The states and steps that have been made.
    std::uint64_t work = 0;
  };

  Id make_open(Id parent, Id letter);
  Id make_attribute_step(Id state, Id letter);
  Id make_after_attributes(Id state);
  Id make_after_child(Id parent, Id types);
  const Content& make_content(Id state);
  template <class Change>
  Id with_patterns(Id state, Change change);

  std::shared_ptr<const Grammar> grammar_;
  NameClass roots_;
  TupleTable<2> letters_;
  std::unique_ptr<Cache> cache_;
  std::uint64_t capacity_;
};

}  // namespace hedgerow::schema
