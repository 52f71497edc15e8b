// Regular expressions with intersection, complement and the treatment of white space, and their
// derivatives (Owens, Reppy and Turon, "Regular-expression derivatives re-examined").
//
// The derivative by a character is the expression for the rest of the string. That of
// `a{2,5} and not aa` by `a` is `a{1,4} and not a`. Each expression is stored once, so they serve
// as the states of a deterministic automaton, of which only the visited part is ever made.
#pragma once

#include <deque>
#include <unordered_map>

#include "core/tables.hpp"
#include "schema/datatypes/definition.hpp"

namespace hedgerow::schema::lexical {

class Expressions {
 public:
  static constexpr Id kNothing = 0;
  static constexpr Id kEmptyString = 1;
  static constexpr Id kAnything = 2;
  static constexpr std::uint64_t kMany = Datatype::Definition::kUnlimited;

  /// Thrown by `derivative`. The table stays usable.
  struct OutOfSteps {};

  Expressions();

  Id characters(const CharacterSet& set);
  Id character(char32_t c) { return characters({c, c}); }
  Id literal(std::string_view text);
  Id from(const Regex& regex);
  /// From a pattern in the syntax of XML Schema, which must outlive the table.
  Id parsed(std::string_view pattern);
  Id sequence(Id first, Id second);
  Id sequence(const std::vector<Id>& parts);
  Id either(const std::vector<Id>& options) { return combine(Kind::Union, options); }
  Id all_of(const std::vector<Id>& conditions) { return combine(Kind::Intersection, conditions); }
  Id complement(Id expression);
  Id without(Id kept, Id removed) { return all_of({kept, complement(removed)}); }
  Id repeat(Id part, std::uint64_t least, std::uint64_t most);
  Id optional(Id part) { return either({kEmptyString, part}); }
  /// The strings that match `normal` once their white space is treated.
  Id before(WhiteSpace treatment, Id normal);

  /// Sets how much work the following derivatives may take together.
  void allow_steps(std::uint64_t steps) { steps_left_ = steps; }
  Id derivative(Id expression, char32_t c) { return derive(expression, c, 0); }
  /// The rests of the strings that start with a space. It takes no steps from the allowance.
  Id after_space(Id expression);

  [[nodiscard]] bool is_nullable(Id expression) const { return shortest(expression) == 0; }
  /// No string of it is shorter.
  [[nodiscard]] std::uint64_t shortest(Id expression) const { return nodes_[expression].shortest; }
  /// No string of it is longer, after its white space is treated.
  [[nodiscard]] std::uint64_t longest(Id expression, WhiteSpace treatment) const {
    const Node& node = nodes_[expression];
    const bool is_normal =
        treatment == WhiteSpace::Collapse && node.kind == Kind::Collapse && node.b == LeadingSpace;
    return is_normal ? nodes_[node.a].longest : node.longest;
  }
  /// The operands of a union, or else the expression itself.
  [[nodiscard]] std::vector<Id> options_of(Id expression) const;
  /// All sets of characters in it. The pointers stay valid.
  [[nodiscard]] std::vector<const CharacterSet*> sets_in(Id expression) const;

 private:
  enum class Kind : std::uint8_t {
    Constant,
    Characters,
    Sequence,
    Union,
    Intersection,
    Complement,
    Repeat,
    Replace,
    Collapse
  };
  // What a Collapse has read last.
  enum Phase : std::uint8_t { LeadingSpace, NoSpace, LaterSpace };
  struct Node {
    Kind kind;
    Id a = 0;
    Id b = 0;
    std::uint64_t least = 0;
    std::uint64_t most = 0;
    // It is 0 exactly if the empty string matches.
    std::uint64_t shortest = 0;
    std::uint64_t longest = kMany;
  };

  Id add(const Node& node);
  Id combine(Kind kind, const std::vector<Id>& operands);
  void merge_counters(std::vector<Id>& options);
  Id collapse(Id normal, Phase phase);
  Id derive(Id expression, char32_t c, Id depth);
  Id derive_node(const Node& node, char32_t c, Id depth);

  std::vector<Node> nodes_;
  TupleTable<7> node_ids_;
  SequenceTable<Id> operands_;
  SequenceTable<char32_t> set_ids_;
  std::deque<CharacterSet> sets_;
  std::unordered_map<std::string_view, Id> parsed_;
  TupleTable<2> derived_;
  std::vector<Id> derivatives_;
  std::uint64_t steps_left_ = 0;
};

}  // namespace hedgerow::schema::lexical
