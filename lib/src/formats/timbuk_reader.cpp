#include <fmt/core.h>
#include <strings.h>

#include <charconv>

#include "core/tables.hpp"
#include "core/text.hpp"
#include "formats/limits.hpp"
#include "formats/timbuk.hpp"

namespace hedgerow {
namespace {

enum class Section { Ops, Automaton, States, Final, Transitions, None };
constexpr std::array<std::string_view, 5> kHeadings{"Ops", "Automaton", "States", "Final",
                                                    "Transitions"};
constexpr const char* kRuleForm = "a transition is written f(p, q) -> r, or a -> q";

// Which bytes may end a name. A '-' does so only before '>'.
constexpr auto kMayEndName = [] {
  std::array<bool, 256> table{};
  for (std::size_t c = 0; c <= ' '; ++c) table[c] = true;
  for (const char c : {'(', ')', ',', '-'}) table[static_cast<unsigned char>(c)] = true;
  return table;
}();

Section heading(std::string_view word, bool any_case) {
  for (std::size_t i = 0; i < kHeadings.size(); ++i) {
    if (word == kHeadings.at(i) ||
        (any_case && word.size() == kHeadings.at(i).size() &&
         strncasecmp(word.data(), kHeadings.at(i).data(), word.size()) == 0)) {
      return static_cast<Section>(i);
    }
  }
  return Section::None;
}

// The text ends in a zero byte and has no other, so scanning needs no bounds checks.
class TimbukParser {
 public:
  TimbukParser(const Source& source, Budget& budget)
      : source_(source), budget_(budget), at_(source.text().data() + source.skip_blank(0)) {}

  Spec parse() {
    read_header();
    // Few transitions are shorter than this.
    parts_.rules.reserve(source_.text().size() / 20);
    parts_.arguments.reserve(source_.text().size() / 10);
    while (skip_space() != 0) read_transition();
    add_unused_declarations();
    return {Ta(std::move(parts_)), std::move(name_), {}, {}, std::move(warnings_)};
  }

 private:
  struct Declaration {
    std::string_view label;
    Id arity;
  };

  char skip_space() {
    while (*at_ != 0 && static_cast<unsigned char>(*at_) <= ' ') ++at_;
    return *at_;
  }

  [[noreturn]] void fail(const char* place, std::string cause, std::string hint) const {
    source_.fail(static_cast<std::size_t>(place - source_.text().data()), std::move(cause),
                 std::move(hint));
  }

  std::string_view name(const char* what, const char* hint = kRuleForm) {
    skip_space();
    const char* const begin = at_;
    const char* end = begin;
    for (;; ++end) {
      while (!kMayEndName[static_cast<unsigned char>(*end)]) ++end;
      if (end[0] != '-' || end[1] == '>') break;
    }
    if (end == begin) fail(begin, fmt::format("expected {}", what), hint);
    at_ = end;
    const std::string_view text(begin, end);
    if (!source_.is_ascii()) refuse_wide_spaces(text);
    return text;
  }

  void refuse_wide_spaces(std::string_view text) const {
    for (; !text.empty(); text.remove_prefix(1)) {
      if (wide_space_length(text) == 0) continue;
      fail(text.data(), "this is a no-break or other special space", "replace it with a plain one");
    }
  }

  [[nodiscard]] bool starts_line(std::string_view word) const {
    const char* before = word.data();
    while (before != source_.text().data() && (before[-1] == ' ' || before[-1] == '\t')) --before;
    return before == source_.text().data() || before[-1] == '\n';
  }

  void read_header() {
    Section section = Section::None;
    bool has_final = false;
    while (section != Section::Transitions) {
      budget_.tick();
      if (skip_space() == ',') {
        ++at_;
        continue;
      }
      const std::string_view word =
          name(R"(a name or "Transitions")", R"(transitions follow the heading "Transitions")");
      // A state may well be called "final", but it hardly starts a line with "states" after it.
      Section next = heading(word, starts_line(word));
      if (next == Section::Final && !take_states_after_final()) next = Section::None;
      if (next == Section::Automaton && section == Section::Automaton) next = Section::None;
      has_final = has_final || next == Section::Final;
      if (next != Section::None) {
        section = next;
      } else if (section == Section::Ops) {
        declare(word);
      } else if (section == Section::Automaton && name_.empty()) {
        name_ = word;
      } else if (section == Section::States || section == Section::Final) {
        const Id state = parts_.states.add(without_arity(word));
        if (section == Section::Final) parts_.final.push_back(state);
      } else if (starts_line(word) || section != Section::Automaton) {
        fail(word.data(), "expected a heading, not " + quote(word), one_of(word, kHeadings));
      }
    }
    if (!has_final)
      warnings_.emplace_back(R"(there is no heading "Final States", so no state is final)");
  }

  bool take_states_after_final() {
    const char* const before = at_;
    skip_space();
    if (strncasecmp(at_, "States", 6) == 0 && kMayEndName[static_cast<unsigned char>(at_[6])]) {
      at_ += 6;
      return true;
    }
    at_ = before;
    return false;
  }

  // Takes `name:2`, `name: 2` or `name : 2` apart. The digits are empty if there are none.
  std::pair<std::string_view, std::string_view> split_arity(std::string_view word) {
    constexpr std::string_view kDigits = "0123456789";
    const std::size_t colon = word.rfind(':');
    const bool suffixed = colon != std::string_view::npos && colon > 0 &&
                          word.find_first_not_of(kDigits, colon + 1) == std::string_view::npos;
    if (suffixed && colon + 1 < word.size()) return {word.substr(0, colon), word.substr(colon + 1)};
    if (!suffixed) {
      if (skip_space() != ':') return {word, {}};
      ++at_;
    }
    skip_space();
    const char* const begin = at_;
    while (*at_ >= '0' && *at_ <= '9') ++at_;
    return {suffixed ? word.substr(0, colon) : word, {begin, at_}};
  }

  std::string_view without_arity(std::string_view word) { return split_arity(word).first; }

  void declare(std::string_view word) {
    const auto [label, digits] = split_arity(word);
    if (digits.empty()) return;
    Id arity = kNone;
    std::from_chars(digits.data(), digits.data() + digits.size(), arity);
    if (arity > kLargestArity) fail(digits.data(), too_many_children(), {});
    declared_.push_back({label, arity});
  }

  Id symbol_for(std::string_view label, Id arity) {
    if (label == last_label_ && parts_.symbols[last_symbol_].arity == arity) return last_symbol_;
    last_label_ = label;
    const Id id = parts_.labels.add(label);
    last_symbol_ = symbols_.add({id, arity});
    if (last_symbol_ == parts_.symbols.size()) {
      parts_.symbols.push_back({id, arity});
      if (arity == 0) warn_if_state(label);
    }
    return last_symbol_;
  }

  void warn_if_state(std::string_view label) {
    if (parts_.states.find(label) == kNone ||
        std::any_of(declared_.begin(), declared_.end(),
                    [&](auto known) { return known.label == label; })) {
      return;
    }
    warnings_.push_back(fmt::format(
        "{} is a state, but before -> it is read as a constant: there are no ε-transitions",
        quote(label)));
  }

  void read_transition() {
    budget_.tick();
    const std::string_view label = name("a symbol");
    const Id first = count(parts_.arguments);
    if (skip_space() == '(') {
      ++at_;
      while (skip_space() != ')') {
        if (parts_.arguments.size() > first && *at_++ != ',')
          fail(at_ - 1, "expected , or )", kRuleForm);
        parts_.arguments.push_back(parts_.states.add(name("a state")));
      }
      ++at_;
    }
    if (skip_space() != '-' || at_[1] != '>') {
      if (heading(label, false) == Section::None) fail(at_, "expected ->", kRuleForm);
      fail(label.data(), "a heading follows the transitions", "a file holds one automaton");
    }
    at_ += 2;
    const Id arity = count(parts_.arguments) - first;
    if (arity > kLargestArity) fail(label.data(), too_many_children(), {});
    const Id symbol = symbol_for(label, arity);
    parts_.rules.push_back({symbol, first, parts_.states.add(name("a state"))});
  }

  void add_unused_declarations() {
    const Id used_labels = parts_.labels.size();
    for (const auto [label, arity] : declared_) {
      if (parts_.labels.find(label) >= used_labels) symbol_for(label, arity);
    }
  }

  const Source& source_;
  Budget& budget_;
  const char* at_;
  Ta::Parts parts_;
  std::string name_;
  Warnings warnings_;
  std::vector<Declaration> declared_;
  TupleTable<2> symbols_;
  std::string_view last_label_;
  Id last_symbol_ = kNone;
};

}  // namespace

bool looks_like_timbuk(std::string_view text) {
  return heading(text.substr(0, text.find_first_of(" \t\n")), true) != Section::None;
}

Spec read_timbuk(const Source& source, Budget& budget) {
  return TimbukParser(source, budget).parse();
}

}  // namespace hedgerow
