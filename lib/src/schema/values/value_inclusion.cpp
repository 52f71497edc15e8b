// Each alternative of the left side goes through steps of rising cost, until one decides it.
//
// Example: is `int` within `short | token{pattern="[0-9]+"}`? The structures differ, and neither
// right type follows from the facets of `int`. Of the candidates around the bounds, -32769 is in
// neither, so it is the answer. Without such a candidate, the expression `int and not (short or
// [0-9]+)` is searched for a string, and if it has none, inclusion is proved.
#include "schema/values/value_inclusion.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "schema/values/candidates.hpp"
#include "schema/values/fingerprints.hpp"
#include "schema/values/implied_facets.hpp"
#include "schema/values/string_sets.hpp"
#include "schema/values/token_lists.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema {
namespace {

using lexical::Alternative;
using lexical::Estimate;
using lexical::Expressions;

constexpr std::size_t kMostLostValues = 50;

// Whether a value is within the right side. If that is not proved, perhaps a string that is not.
struct ValueVerdict {
  bool is_included = false;
  std::optional<SampleValue> witness{};
};

// 0 for a string without needless white space, 1 with spaces, and 2 with tabs or line breaks.
int white_space_oddness(const SampleValue& value) {
  if (value.text.find_first_of("\t\n\r") != std::string::npos) return 2;
  return xml::collapsed(value.text) == value.text ? 0 : 1;
}

std::string strings_in_words(OpenGrammar& grammar, std::span<const Id> patterns) {
  std::vector<std::string> words;
  for (const Id pattern : patterns) {
    for (const Id leaf : grammar.tests.test_for(pattern).leaves) {
      const Pattern it = grammar.patterns[leaf];
      if (it.kind == PatternKind::Data) {
        words.push_back(grammar.grammar.datatypes[it.datatype()]->description() +
                        (it.except() == Patterns::kNotAllowed ? "" : " with exceptions"));
      } else if (it.kind == PatternKind::Value) {
        words.push_back(quote(grammar.patterns.literal(leaf)));
      } else {
        words.emplace_back(it.kind == PatternKind::List ? "a list" : "any text");
      }
    }
  }
  return words.empty() ? "nothing" : listing(words);
}

}  // namespace

class ValueInclusion::Implementation {
 public:
  Implementation(OpenGrammar& left, OpenGrammar& right, Budget& budget)
      : left_(left),
        right_(right),
        budget_(budget),
        left_sets_(left, expressions_),
        right_sets_(right, expressions_) {}

  const ValueDifference& outside(Id left, std::span<const Id> right) {
    budget_.tick();
    const Id own = fingerprints_.of(left_, left);
    for (const Id pattern : right) {
      if (fingerprints_.of(right_, pattern) == own || right_.tests.test_for(pattern).takes_anything)
        return no_difference_;
    }
    std::vector<Id> key(right.begin(), right.end());
    sort_unique(key);
    key.push_back(left);
    const auto known = differences_.find(key);
    if (known != differences_.end()) return known->second;
    return differences_[key] = difference(left, right);
  }

  const ValueDifference& blank_in(Id left) {
    const auto known = blanks_.find(left);
    if (known != blanks_.end()) return known->second;
    const auto passes = [&](const SampleValue& value) {
      return lexical::matches(left_, left, value) == true;
    };
    ValueVerdict verdict{false, lexical::passing("", passes)};
    if (!verdict.witness) {
      verdict = search(passes, [&](Estimate estimate) {
        return expressions_.all_of({expressions_.parsed(R"(\s*)"), left_sets_.of(left, estimate)});
      });
    }
    ValueDifference& result = blanks_[left];
    if (verdict.witness) {
      result.values.push_back(*verdict.witness);
    } else if (!verdict.is_included) {
      result.doubt = fmt::format("it is not known whether {} can be blank",
                                 strings_in_words(left_, std::array{left}));
    }
    return result;
  }

 private:
  struct Question {
    std::span<const Id> right;
    std::vector<Alternative> others;
    lexical::ValueFilter is_witness;
  };

  ValueDifference difference(Id left, std::span<const Id> right) {
    Question question{right, {}, [&](const SampleValue& value) {
                        return lexical::matches(left_, left, value) == true &&
                               std::ranges::all_of(right, [&](Id pattern) {
                                 return lexical::matches(right_, pattern, value) == false;
                               });
                      }};
    for (const Id pattern : right) {
      std::ranges::move(lexical::alternatives_of(right_, pattern),
                        std::back_inserter(question.others));
    }
    ValueDifference result;
    bool is_open = false;
    const auto note = [&](ValueVerdict verdict) {
      is_open = is_open || !verdict.is_included;
      if (verdict.witness) result.values.push_back(std::move(*verdict.witness));
    };
    for (const Alternative& own : lexical::alternatives_of(left_, left)) {
      if (!own.values) {
        note(compare(own, question));
        continue;
      }
      for (const lexical::EnumeratedValue& value : lexical::enumerated_values(own)) {
        budget_.tick();
        if (value.sample && question.is_witness(*value.sample)) {
          note({false, value.sample});
        } else if (result.values.empty()) {
          // Once something is lost, other spellings of the values that are kept add nothing.
          note(compare_value(own, value, question));
        }
      }
    }
    keep_plainest(result.values);
    if (is_open && result.values.empty()) {
      result.doubt =
          fmt::format("it is not known whether {} is always {}",
                      strings_in_words(left_, std::array{left}), strings_in_words(right_, right));
    }
    return result;
  }

  static void keep_plainest(std::vector<SampleValue>& values) {
    std::vector<SampleValue> kept;
    for (int oddness = 0; oddness <= 2 && kept.empty(); ++oddness) {
      for (const SampleValue& value : values) {
        if (kept.size() < kMostLostValues && white_space_oddness(value) == oddness &&
            std::ranges::none_of(kept, [&](const SampleValue& other) {
              return other.text == value.text && other.namespaces == value.namespaces;
            }))
          kept.push_back(value);
      }
    }
    values = std::move(kept);
  }

  bool excepts_no_more(const Alternative& own, const Alternative& other) {
    return other.except == Patterns::kNotAllowed ||
           fingerprints_.of(left_, own.except) == fingerprints_.of(right_, other.except);
  }

  bool follows_from_facets(const Alternative& own, const Alternative& other) {
    if (own.type == nullptr || other.type == nullptr) {
      return own.type == other.type &&
             fingerprints_.of(left_, own.tokens) == fingerprints_.of(right_, other.tokens);
    }
    return !other.values && excepts_no_more(own, other) &&
           (fingerprints_.of(*own.type) == fingerprints_.of(*other.type) ||
            lexical::remaining_facets(*own.type, *other.type).accepts_everything);
  }

  ValueVerdict compare_value(const Alternative& own, const lexical::EnumeratedValue& value,
                             const Question& question) {
    for (const Alternative& other : question.others) {
      if (other.type == nullptr || !excepts_no_more(own, other)) continue;
      if (value.sample && lexical::treats_spellings_alike(*own.type, *other.type) &&
          lexical::has_value(other, *value.sample))
        return {true};
      if (other.values && lexical::has_key(other.values->keys, value.key) &&
          (!other.type->enumeration ||
           lexical::has_key(other.type->enumeration->keys, value.key)) &&
          fingerprints_.apart_from_enumeration(*own.type) ==
              fingerprints_.apart_from_enumeration(*other.type))
        return {true};
      if (follows_from_facets(own, other)) return {true};
    }
    Alternative single = own;
    EnumerationFacet only{{}, {value.key}};
    if (value.sample && own.type->primitive >= Primitive::Date && !value.key.ends_with('Z')) {
      // A date without a time zone has just one literal.
      single.type = &Datatype::built_in("token")->definition();
      only.keys[0] = xml::trimmed(value.sample->text);
    }
    single.values = std::make_shared<const EnumerationFacet>(std::move(only));
    ValueVerdict verdict = search(question.is_witness, [&](Estimate estimate) {
      std::vector<Id> others;
      others.reserve(question.right.size());
      for (const Id pattern : question.right)
        others.push_back(right_sets_.of(pattern, opposite(estimate)));
      return expressions_.without(left_sets_.of(single, estimate), expressions_.either(others));
    });
    if (!verdict.is_included && !verdict.witness && value.sample)
      verdict.witness = first_witness(lexical::other_spellings(value.sample->text), question);
    return verdict;
  }

  ValueVerdict compare(const Alternative& own, const Question& question) {
    for (const Alternative& other : question.others) {
      if (follows_from_facets(own, other)) return {true};
    }
    const std::vector<std::string> candidates =
        own.type != nullptr ? lexical::candidates_for(*own.type, question.others)
                            : std::vector<std::string>{};
    if (auto witness = first_witness(candidates, question)) return {false, std::move(witness)};
    if (is_included_at_any_length(own, question) || is_within_float_ranges(own, question))
      return {true};
    ValueVerdict verdict = search(question.is_witness, [&](Estimate estimate) {
      return strings_outside(own, own, question, estimate);
    });
    if (verdict.is_included || verdict.witness) return verdict;
    if (own.type == nullptr) return compare_lists(own, question);
    verdict.witness =
        first_witness(lexical::corner_candidates_for(*own.type, question.others), question);
    if (!verdict.witness && !lexical::is_textual(*own.type)) {
      verdict.witness = passing_like(candidates, expressions_,
                                     strings_outside(own, own, question, Estimate::Superset),
                                     question.is_witness, budget_);
    }
    return verdict;
  }

  ValueVerdict compare_lists(const Alternative& own, const Question& question) {
    std::vector<Id> lists;
    for (const Alternative& other : question.others) {
      if (other.type == nullptr) lists.push_back(other.tokens);
    }
    const lexical::ListDifference difference = lexical::compare_token_lists(
        left_, own.tokens, right_, right_.patterns.choice(lists),
        [&](Id leaf, std::span<const Id> leaves) -> const ValueDifference& {
          return outside(leaf, leaves);
        });
    for (const SampleValue& list : difference.candidates) {
      if (question.is_witness(list)) return {false, list};
      // One token may also be a value of a type that is no list.
      SampleValue doubled = list;
      lexical::append_token(doubled, list);
      if (question.is_witness(doubled)) return {false, doubled};
    }
    return {difference.is_included};
  }

  static std::optional<SampleValue> first_witness(const std::vector<std::string>& texts,
                                                  const Question& question) {
    for (const std::string& text : texts) {
      if (auto value = lexical::passing(text, question.is_witness)) return value;
    }
    return std::nullopt;
  }

  // Counting up to a large maxLength multiplies the states, and is seldom what a proof needs.
  bool is_included_at_any_length(const Alternative& own, const Question& question) {
    if (own.type == nullptr || own.type->max_length < 32 ||
        own.type->max_length == lexical::Definition::kUnlimited)
      return false;
    lexical::Definition unlimited = *own.type;
    unlimited.max_length = lexical::Definition::kUnlimited;
    const Id rest =
        strings_outside({&unlimited, kNone, own.except}, own, question, Estimate::Superset);
    return plainest_string(expressions_, rest, budget_, lexical::kSearchSteps / 10).is_empty;
  }

  // Whether several intervals cover that of a float or double together.
  static bool is_within_float_ranges(const Alternative& own, const Question& question) {
    if (own.type == nullptr || !lexical::is_floating(own.type->primitive)) return false;
    const Primitive primitive = own.type->primitive;
    const auto range = lexical::FloatRange::of(*own.type);
    // The least number that is left out would be one of these.
    std::vector<double> critical{range.least};
    std::vector<const Alternative*> intervals;
    for (const Alternative& other : question.others) {
      if (other.type == nullptr || other.except != Patterns::kNotAllowed ||
          !lexical::treats_spellings_alike(*own.type, *other.type))
        continue;
      intervals.push_back(&other);
      critical.push_back(
          lexical::float_beside(lexical::FloatRange::of(*other.type).most, true, primitive));
      if (!other.values) continue;
      for (const std::string& key : other.values->keys)
        critical.push_back(lexical::float_beside(lexical::KeyParts(key).number(), true, primitive));
    }
    std::erase_if(critical, [&](double value) { return !range.has(value); });
    if (range.has_nan) critical.push_back(std::numeric_limits<double>::quiet_NaN());
    return std::ranges::all_of(critical, [&](double number) {
      const SampleValue value(lexical::float_literal(number, primitive, false));
      return std::ranges::any_of(
          intervals, [&](const Alternative* other) { return lexical::has_value(*other, value); });
    });
  }

  // The strings of `searched` that the right side lacks. It is right for those that `own` has too.
  Id strings_outside(const Alternative& searched, const Alternative& own, const Question& question,
                     Estimate estimate) {
    try {
      const Id strings = left_sets_.of(searched, estimate);
      std::vector<Id> others;
      others.reserve(question.others.size());
      for (Alternative other : question.others) {
        lexical::Definition rest;
        if (own.type != nullptr && other.type != nullptr && !other.values) {
          rest = lexical::remaining_facets(*own.type, *other.type);
          if (lexical::is_textual(rest) &&
              expressions_.longest(strings, rest.white_space) <= rest.max_length)
            rest.max_length = lexical::Definition::kUnlimited;
          other.type = &rest;
        }
        others.push_back(right_sets_.of(other, opposite(estimate)));
      }
      return expressions_.without(strings, expressions_.either(others));
    } catch (const Expressions::OutOfSteps&) {
      return estimate == Estimate::Superset ? Expressions::kAnything : Expressions::kNothing;
    }
  }

  // `strings` estimates the set of witnesses.
  ValueVerdict search(const lexical::ValueFilter& is_witness,
                      const std::function<Id(Estimate)>& strings) {
    try {
      const Id possible = strings(Estimate::Superset);
      lexical::SearchResult found = plainest_string(expressions_, possible, budget_);
      if (found.is_empty) return {true};
      if (found.text) {
        if (auto witness = lexical::passing(*found.text, is_witness))
          return {false, std::move(witness)};
      }
      const Id certain = strings(Estimate::Subset);
      if (certain == possible) return {};
      found = plainest_string(expressions_, certain, budget_);
      return {false, found.text ? lexical::passing(*found.text, is_witness) : std::nullopt};
    } catch (const Expressions::OutOfSteps&) {
      return {};
    }
  }

  OpenGrammar& left_;
  OpenGrammar& right_;
  Budget& budget_;
  lexical::Fingerprints fingerprints_;
  Expressions expressions_;
  lexical::StringSets left_sets_;
  lexical::StringSets right_sets_;
  const ValueDifference no_difference_{};
  std::map<std::vector<Id>, ValueDifference> differences_;
  std::map<Id, ValueDifference> blanks_;
};

ValueInclusion::ValueInclusion(OpenGrammar& left, OpenGrammar& right, Budget& budget)
    : implementation_(std::make_unique<Implementation>(left, right, budget)) {}

ValueInclusion::~ValueInclusion() = default;

const ValueDifference& ValueInclusion::outside(Id left, std::span<const Id> right) {
  return implementation_->outside(left, right);
}

const ValueDifference& ValueInclusion::blank_in(Id left) {
  return implementation_->blank_in(left);
}

}  // namespace hedgerow::schema
