#include "schema/values/value_sampler.hpp"

#include <set>

#include "schema/values/candidates.hpp"
#include "schema/values/string_sets.hpp"
#include "schema/values/token_lists.hpp"

namespace hedgerow::schema {

using lexical::Alternative;
using lexical::Estimate;
using lexical::Expressions;

class ValueSampler::Implementation {
 public:
  // What is known of one pattern.
  struct Known {
    std::vector<Alternative> alternatives;
    lexical::ValueFilter passes;
    std::optional<SampleValue> simplest;
    bool is_empty = false;
    // Enumerated values and candidates that pass. It is filled on demand.
    std::optional<std::vector<SampleValue>> pool;

    std::vector<SampleValue> series;
    std::set<std::string> keys;
    // The strings that the search for new members leaves out.
    std::vector<Id> used;
    Id next_numbered = 0;
    std::size_t next_in_pool = 0;
    bool has_ended = false;
  };

  Implementation(OpenGrammar& grammar, Budget& budget)
      : grammar_(grammar), budget_(budget), sets_(grammar, expressions_) {}

  Known& about(Id pattern) {
    const auto found = known_.find(pattern);
    if (found != known_.end()) return found->second;
    Known known;
    known.alternatives = lexical::alternatives_of(grammar_, pattern);
    known.passes = [this, pattern](const SampleValue& value) {
      return lexical::matches(grammar_, pattern, value) == true;
    };
    known.simplest = guess(known);
    if (!known.simplest) search(pattern, known);
    return known_.emplace(pattern, std::move(known)).first->second;
  }

  std::optional<SampleValue> distinct(Id pattern, Id number) {
    Known& known = about(pattern);
    while (known.simplest && !known.has_ended && known.series.size() <= number) {
      budget_.tick();
      known.has_ended = !extend_by_number(pattern, known) && !extend_from_pool(pattern, known) &&
                        !extend_at_random(pattern, known) && !extend_by_search(pattern, known);
    }
    if (number >= known.series.size()) return std::nullopt;
    return known.series[number];
  }

  std::optional<SampleValue> random(Id pattern, Dice& dice) {
    Known& known = about(pattern);
    if (!known.simplest) return std::nullopt;
    const std::vector<SampleValue>& pool = pool_of(known);
    const bool is_enumerated = std::ranges::all_of(
        known.alternatives, [](const Alternative& it) { return it.values != nullptr; });
    SampleValue value = pool.empty() ? *known.simplest : pool[dice.below(count(pool))];
    if (dice.chance(is_enumerated ? 0.1 : 0.5)) {
      if (auto made = walk(pattern, known, dice.chance(0.6), dice)) return made;
    }
    if (dice.chance(0.9)) return value;
    SampleValue padded = value;
    padded.text = " " + value.text + " ";
    return known.passes(padded) ? padded : value;
  }

 private:
  static std::optional<SampleValue> guess(const Known& known) {
    for (const Alternative& alternative : known.alternatives) {
      if (alternative.type == nullptr) continue;
      for (const std::string& text : alternative.values
                                         ? std::vector{alternative.values->literals[0]}
                                         : lexical::candidates_for(*alternative.type)) {
        // Only the keys tell the namespaces of enumerated QNames.
        if (alternative.values && !is_free_of_names(*alternative.type)) break;
        if (auto value = lexical::passing(text, known.passes)) return value;
      }
      if (!alternative.values) continue;
      for (lexical::EnumeratedValue& value : lexical::enumerated_values(alternative)) {
        if (value.sample && known.passes(*value.sample)) return std::move(value.sample);
      }
    }
    return std::nullopt;
  }

  static bool is_free_of_names(const lexical::Definition& type) {
    return type.members.empty() && !lexical::is_qualified(type.primitive);
  }

  Id strings_of(Id pattern, Estimate estimate) {
    try {
      return sets_.of(pattern, estimate);
    } catch (const Expressions::OutOfSteps&) {
      return estimate == Estimate::Superset ? Expressions::kAnything : Expressions::kNothing;
    }
  }

  void search(Id pattern, Known& known) {
    const Id all = strings_of(pattern, Estimate::Superset);
    const Id visible = expressions_.parsed(R"(\s*\S[\s\S]*)");
    const Id certain = strings_of(pattern, Estimate::Subset);
    for (const Id strings : {expressions_.all_of({certain, visible}), all}) {
      const lexical::SearchResult found = plainest_string(expressions_, strings, budget_);
      if (found.text) known.simplest = lexical::passing(*found.text, known.passes);
      known.is_empty = strings == all && found.is_empty;
      if (known.simplest || known.is_empty) return;
    }
    for (const Alternative& alternative : known.alternatives) {
      if (alternative.type == nullptr || known.simplest) continue;
      const std::vector<std::string> models = lexical::candidates_for(*alternative.type);
      for (std::string& text : lexical::corner_candidates_for(*alternative.type)) {
        if (!known.simplest) known.simplest = lexical::passing(std::move(text), known.passes);
      }
      if (!known.simplest)
        known.simplest = passing_like(models, expressions_, all, known.passes, budget_);
    }
    if (!known.simplest) known.simplest = from_tokens(known);
  }

  // A list whose tokens the automata know too little about, such as dates within bounds.
  std::optional<SampleValue> from_tokens(const Known& known) {
    for (const Alternative& alternative : known.alternatives) {
      SampleValue value;
      if (alternative.type == nullptr && add_tokens(alternative.tokens, value) &&
          known.passes(value))
        return value;
    }
    return std::nullopt;
  }

  bool add_tokens(Id pattern, SampleValue& list) {
    for (; grammar_.patterns[pattern].kind == PatternKind::Group;
         pattern = grammar_.patterns[pattern].second()) {
      if (!add_tokens(grammar_.patterns[pattern].first(), list)) return false;
    }
    const Pattern it = grammar_.patterns[pattern];
    if (it.nullable) return true;
    if (it.kind == PatternKind::Repeat) return add_tokens(it.inner(), list);
    if (it.kind == PatternKind::Choice)
      return add_tokens(grammar_.patterns.operands(pattern)[0], list);
    const std::optional<SampleValue>& token = about(pattern).simplest;
    if (!token) return false;
    lexical::append_token(list, *token);
    return true;
  }

  static const std::vector<SampleValue>& pool_of(Known& known) {
    if (known.pool) return *known.pool;
    std::vector<SampleValue>& pool = known.pool.emplace();
    for (const Alternative& alternative : known.alternatives) {
      if (alternative.values) {
        for (lexical::EnumeratedValue& value : lexical::enumerated_values(alternative)) {
          if (value.sample && known.passes(*value.sample)) pool.push_back(std::move(*value.sample));
        }
      } else if (alternative.type != nullptr) {
        for (std::string& text : lexical::candidates_for(*alternative.type)) {
          if (auto value = lexical::passing(std::move(text), known.passes))
            pool.push_back(std::move(*value));
        }
      }
    }
    return pool;
  }

  std::optional<SampleValue> walk(Id pattern, const Known& known, bool is_plain, Dice& dice) {
    const auto text = random_string(expressions_, strings_of(pattern, Estimate::Superset),
                                    dice.below(12), is_plain, dice, budget_);
    return text ? lexical::passing(*text, known.passes) : std::nullopt;
  }

  // The type that accepts a value, or else that of tokens.
  const Datatype& type_of(Id pattern, const SampleValue& value) {
    const Id datatype = grammar_.tests.match(grammar_.tests.test_for(pattern), value.text, value);
    return datatype >= ValueTests::kUntyped ? *Datatype::built_in("token")
                                            : *grammar_.grammar.datatypes[datatype];
  }

  bool extend(Id pattern, Known& known, const std::optional<SampleValue>& value) {
    std::string key;
    if (!value || !type_of(pattern, *value).key_of(value->text, *value, key) ||
        !known.keys.insert(key).second)
      return false;
    known.series.push_back(*value);
    return true;
  }

  bool extend_by_number(Id pattern, Known& known) {
    return std::ranges::any_of(known.alternatives, [&](const Alternative& it) {
      if (it.type == nullptr || it.values) return false;
      const std::string text = lexical::numbered_candidate(*it.type, known.next_numbered);
      const bool is_new = extend(pattern, known, lexical::passing(text, known.passes));
      if (is_new) ++known.next_numbered;
      return is_new;
    });
  }

  bool extend_from_pool(Id pattern, Known& known) {
    const std::vector<SampleValue>& pool = pool_of(known);
    while (known.next_in_pool < pool.size()) {
      if (extend(pattern, known, pool[known.next_in_pool++])) return true;
    }
    return false;
  }

  // The first few are searched for, since those are plainer.
  bool extend_at_random(Id pattern, Known& known) {
    Dice dice(known.series.size());
    for (int tries = 0; tries < 8 && known.series.size() >= 8; ++tries) {
      if (extend(pattern, known, walk(pattern, known, true, dice))) return true;
    }
    return false;
  }

  bool extend_by_search(Id pattern, Known& known) {
    for (std::size_t at = known.used.size(); at < known.series.size(); ++at) {
      const SampleValue& value = known.series[at];
      const Datatype& type = type_of(pattern, value);
      std::string key;
      type.key_of(value.text, value, key);
      known.used.push_back(
          expressions_.either({expressions_.literal(value.text),
                               sets_.of_value(type.definition(), key, Estimate::Subset)}));
    }
    Id rest = expressions_.without(strings_of(pattern, Estimate::Superset),
                                   expressions_.either(known.used));
    const Id visible = expressions_.parsed(R"(\s*\S[\s\S]*)");
    for (int tries = 0; tries < 32; ++tries) {
      const auto text =
          plainest_string(expressions_, expressions_.all_of({rest, visible}), budget_).text;
      if (!text) break;
      if (extend(pattern, known, lexical::passing(*text, known.passes))) return true;
      rest = expressions_.without(rest, expressions_.literal(*text));
    }
    return extend(pattern, known, known.simplest) ||
           extend(pattern, known, lexical::passing("", known.passes));
  }

  OpenGrammar& grammar_;
  Budget& budget_;
  Expressions expressions_;
  lexical::StringSets sets_;
  std::unordered_map<Id, Known> known_;
};

ValueSampler::ValueSampler(OpenGrammar& grammar, Budget& budget)
    : implementation_(std::make_unique<Implementation>(grammar, budget)) {}

ValueSampler::~ValueSampler() = default;

const SampleValue* ValueSampler::simplest(Id pattern) {
  const std::optional<SampleValue>& value = implementation_->about(pattern).simplest;
  return value ? &*value : nullptr;
}

bool ValueSampler::is_empty(Id pattern) {
  return implementation_->about(pattern).is_empty;
}

std::optional<SampleValue> ValueSampler::distinct(Id pattern, Id number) {
  return implementation_->distinct(pattern, number);
}

std::optional<SampleValue> ValueSampler::random(Id pattern, Dice& dice) {
  return implementation_->random(pattern, dice);
}

}  // namespace hedgerow::schema
