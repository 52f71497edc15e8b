#include "schema/loading/rooted_grammar.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "schema/validate/grammar_validator.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema {
namespace {

NameClass names_at_start(const Grammar& grammar) {
  const Patterns& patterns = grammar.patterns;
  const bool is_choice = patterns[grammar.start].kind == PatternKind::Choice;
  std::vector<Name> names;
  NameClass wildcards;
  for (const Id option :
       is_choice ? patterns.operands(grammar.start) : std::span(&grammar.start, 1)) {
    if (patterns[option].kind != PatternKind::Element) continue;
    const ElementType& element = grammar.elements[patterns[option].element()];
    if (!element.declared) continue;
    const NameClass& some = grammar.name_classes[element.names];
    if (some.is_finite()) {
      names.insert(names.end(), some.names().begin(), some.names().end());
    } else {
      wildcards = wildcards | some;
    }
  }
  return wildcards | NameClass::of(std::move(names));
}

std::string expanded_name(const Grammar& grammar, Name name) {
  if (name.uri == Grammar::kNoNamespace) return std::string(grammar.strings[name.local]);
  return fmt::format("{{{}}}{}", grammar.strings[name.uri], grammar.strings[name.local]);
}

struct WrittenName {
  explicit WrittenName(std::string_view text) : local(text) {
    const std::size_t brace = text.rfind('}');
    if (!text.starts_with('{') || brace == std::string_view::npos) return;
    uri = text.substr(1, brace - 1);
    local = text.substr(brace + 1);
  }

  std::optional<std::string_view> uri;
  std::string_view local;
};

// The members of `allowed` that `element` can mean.
NameClass roots_called(const Grammar& grammar, const NameClass& allowed,
                       const std::string& element) {
  const WrittenName written(element);
  const Id local = grammar.strings.find(written.local);
  if (written.uri) {
    const Name name{grammar.strings.find(*written.uri), local};
    return name.uri == kNone || local == kNone ? NameClass() : allowed & NameClass::just(name);
  }
  std::vector<Name> names;
  for (const Name name : allowed.names()) {
    if (name.local == local || grammar.spelled(name) == element) names.push_back(name);
  }
  if (local != kNone) {
    names.push_back({Grammar::kNoNamespace, local});
    for (const Id uri : allowed.namespaces()) names.push_back({uri, local});
  }
  return allowed & NameClass::of(std::move(names));
}

[[noreturn]] void refuse_root(const Grammar& grammar, const NameClass& allowed,
                              const std::string& element) {
  std::vector<std::string> names = grammar.spelled(allowed);
  if (element.starts_with('{') && allowed.is_finite()) {
    for (std::size_t at = 0; at < names.size(); ++at)
      names[at] = expanded_name(grammar, allowed.names()[at]);
  }
  throw Error(fmt::format("the schema does not allow {} as the root", quote(element)),
              names.empty()
                  ? "it allows no root at all"
                  : one_of(element, std::vector<std::string_view>(names.begin(), names.end())));
}

}  // namespace

std::shared_ptr<const RootedGrammar> RootedGrammar::rooted_at(const std::string& element) const {
  const NameClass allowed = names_at_start(*grammar_);
  std::shared_ptr<const Grammar> grammar = grammar_;
  if (const WrittenName written(element); !allowed.is_finite() && xml::is_name(written.local)) {
    // A wildcard allows names that the grammar has no ids for.
    auto widened = std::make_shared<Grammar>(*grammar_);
    widened->name(written.uri.value_or(""), written.local);
    grammar = std::move(widened);
  }
  NameClass chosen = roots_called(*grammar, allowed, element);
  if (chosen.empty()) refuse_root(*grammar, allowed, element);
  return std::make_shared<const RootedGrammar>(std::move(grammar), std::move(chosen));
}

NameClass RootedGrammar::declared_roots() const {
  return names_at_start(*grammar_) & roots_;
}

std::vector<std::string> RootedGrammar::root_names() const {
  const NameClass allowed = declared_roots();
  std::vector<std::string> names;
  for (const Name name : allowed.names()) {
    if (allowed.contains(name)) names.push_back(expanded_name(*grammar_, name));
  }
  std::sort(names.begin(), names.end());
  if (!allowed.is_finite()) names.push_back(grammar_->spelled(allowed).back());
  return names;
}

GrammarRun::GrammarRun(const RootedGrammar& grammar, Validation& result, Budget& budget)
    : grammar_(grammar) {
  if (const std::lock_guard lock(grammar.mutex_); !grammar.spare_automata_.empty()) {
    automaton_ = std::move(grammar.spare_automata_.back());
    grammar.spare_automata_.pop_back();
  }
  if (!automaton_) automaton_ = std::make_unique<HedgeAutomaton>(grammar.grammar_, grammar.roots_);
  handler_ = grammar_validator(*automaton_, result, budget);
}

void GrammarRun::finish() {
  handler_.reset();
  const std::lock_guard lock(grammar_.mutex_);
  grammar_.spare_automata_.push_back(std::move(automaton_));
}

Schema schema_of(Grammar grammar) {
  return Schema(
      std::make_shared<const RootedGrammar>(std::make_shared<const Grammar>(std::move(grammar))));
}

}  // namespace hedgerow::schema
