#include <fmt/core.h>
#include <strings.h>

#include <charconv>
#include <optional>

#include "automata/operations/epsilon.hpp"
#include "core/tables.hpp"
#include "core/text.hpp"
#include "formats/choice.hpp"
#include "formats/limits.hpp"
#include "formats/pieces.hpp"
#include "formats/timbuk.hpp"
#include "formats/timbuk_sections.hpp"

namespace hedgerow {
namespace {

enum class Section { Ops, Automaton, States, Final, Transitions, None };
constexpr std::array<std::string_view, 5> kHeadings{"Ops", "Automaton", "States", "Final",
                                                    "Transitions"};
constexpr const char* kRuleForm = "a transition is written f(p, q) -> r, or a -> q";

// Which bytes may end a name. A '-' does so only before '>'.
using NameEnds = std::array<bool, 256>;
constexpr NameEnds space_and(std::string_view marks) {
  NameEnds table{};
  for (std::size_t c = 0; c <= ' '; ++c) table[c] = true;
  for (const char c : marks) table[static_cast<unsigned char>(c)] = true;
  return table;
}
constexpr NameEnds kEndsWord = space_and("");
constexpr NameEnds kEndsDeclaration = space_and("-");
constexpr NameEnds kEndsSymbol = space_and("()-");
constexpr NameEnds kEndsChild = space_and("(),-");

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

std::string_view take_word(std::string_view& text, std::string_view blanks = " \t\v\f") {
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  const std::string_view word = text.substr(0, text.find_first_of(blanks));
  text.remove_prefix(word.size());
  return word;
}

// How a file writes one heading at the start of its lines. The plainest way that it has counts, and
// words that look like the heading in other ways are names.
enum class Spelling { Absent, AnyCase, Exact };

std::array<Spelling, kHeadings.size()> spellings_in(std::string_view text) {
  std::array<Spelling, kHeadings.size()> found{};
  while (!text.empty() && found.back() != Spelling::Exact) {
    std::string_view line = take_word(text, "\n");
    const std::string_view word = take_word(line);
    const Section section = heading(word, true);
    if (section == Section::None) {
      if (line.find("->") != std::string_view::npos) break;
    } else if (section != Section::Final || heading(take_word(line), true) == Section::States) {
      Spelling& known = found.at(static_cast<std::size_t>(section));
      known =
          std::max(known, heading(word, false) == section ? Spelling::Exact : Spelling::AnyCase);
    }
  }
  return found;
}

struct Declaration {
  std::string_view label;
  /// kNone if it is left out.
  Id arity;
};

// What the automata of one file share.
struct TimbukFile {
  std::vector<Declaration> declared;
  Names declared_labels;
  std::optional<Names> targets;
  /// The headings of the sections that hold no automaton, such as `TRS R`.
  std::vector<std::string> skipped;
};

// Reads one automaton. The text ends in a zero byte and has no other, so scanning needs no bounds
// checks.
class TimbukParser {
 public:
  TimbukParser(const Source& source, const char* start, TimbukFile& file, Budget& budget)
      : source_(source),
        file_(file),
        budget_(budget),
        at_(start),
        start_(at_),
        spellings_(spellings_in(at_)) {}

  Spec parse() {
    read_header();
    // Few transitions are shorter than this.
    if (start_ == source_.text().data() + source_.skip_blank(0)) {
      parts_.rules.reserve(source_.text().size() / 20);
      parts_.arguments.reserve(source_.text().size() / 10);
    }
    declared_states_ = parts_.states.size();
    while (skip_space() != 0 && read_transition()) continue;
    at_ = timbuk::skip_sections(at_, file_.skipped);
    refuse_constants_as_children();
    add_unused_declarations();
    warn_of_commas();
    warn_of_colons();
    return {without_epsilon(Ta(std::move(parts_)), moves_, budget_),
            std::move(name_),
            {},
            {},
            std::move(warnings_)};
  }

  /// Where the next automaton starts, or the text ends.
  [[nodiscard]] const char* end() const { return at_; }

 private:
  char skip_space() {
    while (*at_ != 0 && static_cast<unsigned char>(*at_) <= ' ') ++at_;
    return *at_;
  }

  [[noreturn]] void fail(const char* place, std::string cause, std::string hint) const {
    source_.fail(static_cast<std::size_t>(place - source_.text().data()), std::move(cause),
                 std::move(hint));
  }

  std::string_view name(const NameEnds& ends, const char* what, const char* hint = kRuleForm) {
    skip_space();
    const char* const begin = at_;
    const char* end = begin;
    for (;; ++end) {
      while (!ends[static_cast<unsigned char>(*end)]) ++end;
      if (end[0] != '-' || end[1] == '>') break;
    }
    if (end == begin) fail(begin, fmt::format("expected {}", what), hint);
    at_ = end;
    const std::string_view text = between(begin, end);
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
    while (before != start_ && before[-1] != '\n' &&
           kEndsWord[static_cast<unsigned char>(before[-1])])
      --before;
    return before == start_ || before[-1] == '\n';
  }

  // The section that `word` opens. As in libvata, that is a line's first word. Timbuk itself knows
  // no lines, so a heading that starts none may also follow the sections that come before it.
  Section opened_by(std::string_view word, Section current) {
    const Section next = heading(word, true);
    if (next == Section::None) return next;
    const Spelling spelling = spellings_.at(static_cast<std::size_t>(next));
    const bool exact = heading(word, false) == next;
    const bool first = starts_line(word);
    const bool is_title = current == Section::Automaton && name_.empty() && *at_ == '\n';
    if (first ? !exact && spelling == Spelling::Exact
              : !exact || spelling != Spelling::Absent || next <= current || is_title) {
      return Section::None;
    }
    if (next != Section::Final || take_states_after_final()) return next;
    if (first && spelling == Spelling::Absent) {
      fail(word.data(), R"(the heading is "Final States", not )" + quote(word),
           "write Final States q");
    }
    return Section::None;
  }

  void read_header() {
    Section section = Section::None;
    bool has_final = false;
    while (section != Section::Transitions) {
      budget_.tick();
      skip_space();
      if (section == Section::None || section == Section::Ops) skip_other_sections();
      if (section == Section::States && is_for_timbuk())
        at_ = timbuk::skip_description(at_, file_.skipped);
      const std::string_view word =
          name(section == Section::Automaton ? kEndsWord : kEndsDeclaration,
               R"(a name or "Transitions")", R"(transitions follow the heading "Transitions")");
      if (const Section next = opened_by(word, section); next != Section::None) {
        if (next == Section::Ops && section == Section::None) {
          file_.declared.clear();
          file_.declared_labels = {};
        }
        section = next;
        has_final = has_final || next == Section::Final;
      } else if (section == Section::Ops) {
        declare(word);
      } else if (section == Section::States || section == Section::Final) {
        declare_states(word, section == Section::Final);
      } else if (section == Section::Automaton && (name_.empty() || !starts_line(word))) {
        name_.append(name_.empty() ? "" : " ").append(word);
      } else {
        fail(word.data(), "expected a heading, not " + quote(word), heading_hint(word));
      }
    }
    if (!has_final)
      warnings_.emplace_back(R"(there is no heading "Final States", so no state is final)");
  }

  // Whether the file has had a section that libvata does not know.
  [[nodiscard]] bool is_for_timbuk() const { return !file_.skipped.empty(); }

  void skip_other_sections() {
    const char* const next = timbuk::skip_sections(at_, file_.skipped);
    if (next == at_) return;
    if (*next == 0) {
      fail(at_, "the file has no Automaton, only " + listing(file_.skipped, "and"),
           "a section that starts with Automaton is read, and no other");
    }
    start_ = at_ = next;
    spellings_ = spellings_in(at_);
  }

  static std::string heading_hint(std::string_view word) {
    auto whole = kHeadings;
    whole.at(static_cast<std::size_t>(Section::Final)) = "Final States";
    return suggestion(word, kHeadings).ends_with(R"("Final"?)") ? R"(did you mean "Final States"?)"
                                                                : one_of(word, whole);
  }

  bool take_states_after_final() {
    const char* const before = at_;
    skip_space();
    if (strncasecmp(at_, "States", 6) == 0 && kEndsWord[static_cast<unsigned char>(at_[6])]) {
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
      if (skip_space() != ':' || (at_[1] != ' ' && (at_[1] < '0' || at_[1] > '9')))
        return {word, {}};
      ++at_;
    }
    skip_space();
    const char* const begin = at_;
    while (*at_ >= '0' && *at_ <= '9') ++at_;
    return {suffixed ? word.substr(0, colon) : word, between(begin, at_)};
  }

  bool is_target(std::string_view word) {
    if (!file_.targets) {
      file_.targets.emplace();
      std::string_view rest = source_.text();
      for (std::size_t arrow = 0; (arrow = rest.find("->")) != std::string_view::npos;) {
        rest.remove_prefix(arrow + 2);
        file_.targets->add(take_word(rest, " \t\n\v\f"));
      }
    }
    return file_.targets->find(word) != kNone;
  }

  // `p,q` is two states, unless a transition leads to one of that name.
  void declare_states(std::string_view word, bool final) {
    const auto add = [&](std::string_view text) {
      const Id state = parts_.states.add(split_arity(text).first);
      if (final) parts_.final.push_back(state);
      if (final && parts_.states[state] != text) shortened_finals_.push_back(text);
    };
    if (const auto range = timbuk::states_in_range(word); !range.empty() && !is_target(word)) {
      for (const std::string& state : range) {
        budget_.tick();
        if (const Id id = parts_.states.add(state); final) parts_.final.push_back(id);
      }
      return;
    }
    if (word.find(',') == std::string_view::npos || is_target(word) ||
        (word.ends_with(":0") && is_target(word.substr(0, word.size() - 2)))) {
      return add(word);
    }
    for (auto part = take_word(word, ","); !part.empty(); part = take_word(word, ",")) add(part);
  }

  // A comma is part of a symbol, as in `[0,1]:2`, unless it follows an arity, as in `a:0,f:2`.
  void declare(std::string_view word) {
    if (word == ",") return;
    std::size_t begin = 0;
    for (std::size_t colon = 0; (colon = word.find(':', colon + 1)) != std::string_view::npos;) {
      const std::size_t end = word.find_first_not_of("0123456789", colon + 1);
      if (end == std::string_view::npos || end == colon + 1 || word[end] != ',') continue;
      declare_symbol(word.substr(begin, end - begin));
      begin = end + 1;
    }
    if (begin < word.size()) declare_symbol(word.substr(begin));
  }

  void declare_symbol(std::string_view word) {
    // libvata writes an arity that it does not know as -1.
    if (word.size() > 3 && word.ends_with(":-1")) word.remove_suffix(3);
    const auto [label, digits] = split_arity(word);
    Id arity = kNone;
    std::from_chars(digits.data(), digits.data() + digits.size(), arity);
    if (!digits.empty() && arity > kLargestArity) fail(digits.data(), too_many_children(), {});
    file_.declared.push_back({label, arity});
    file_.declared_labels.add(label);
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

  [[nodiscard]] bool is_only_a_state(std::string_view label) const {
    return parts_.states.find(label) != kNone && file_.declared_labels.find(label) == kNone;
  }

  void refuse_constants_as_children() const {
    if (!is_for_timbuk()) return;
    for (const auto [label, arity] : file_.declared) {
      const Id state = parts_.states.find(label);
      if (arity != 0 || state == kNone || state < declared_states_) continue;
      fail(label.data(), "the constant " + quote(label) + " stands where a transition has a state",
           fmt::format("add a transition {} -> q, and use q in its place", label));
    }
  }

  void warn_if_state(std::string_view label) {
    if (!is_only_a_state(label)) return;
    warnings_.push_back(
        fmt::format("{} is a state, but before -> it is read as a constant: a file without Vars or "
                    "TRS has no ε-transitions",
                    quote(label)));
  }

  // Gives false, and stays where it is, at the heading of another section.
  bool read_transition() {
    budget_.tick();
    const std::string_view label = name(kEndsSymbol, "a symbol");
    const Id first = count(parts_.arguments);
    if (skip_space() == '(') {
      ++at_;
      while (skip_space() != ')') {
        if (parts_.arguments.size() > first && *at_++ != ',')
          fail(at_ - 1, "expected , or )", kRuleForm);
        parts_.arguments.push_back(parts_.states.add(name(kEndsChild, "a state")));
      }
      ++at_;
    }
    if (skip_space() != '-' || at_[1] != '>') {
      if (parts_.arguments.size() == first && timbuk::starts_section(label.data())) {
        at_ = label.data();
        return false;
      }
      if (heading(label, false) == Section::None) fail(at_, "expected ->", kRuleForm);
      fail(label.data(), "a heading follows the transitions",
           "another automaton starts with Automaton and its name");
    }
    at_ += 2;
    const Id arity = count(parts_.arguments) - first;
    if (arity > kLargestArity) fail(label.data(), too_many_children(), {});
    if (arity == 0 && is_for_timbuk() && is_only_a_state(label)) {
      moves_.emplace_back(parts_.states.find(label),
                          parts_.states.add(name(kEndsSymbol, "a state")));
      return true;
    }
    const Id symbol = symbol_for(label, arity);
    parts_.rules.push_back({symbol, first, parts_.states.add(name(kEndsSymbol, "a state"))});
    return true;
  }

  void warn_of_colons() {
    for (const std::string_view word : shortened_finals_) {
      if (parts_.states.find(word) == kNone) continue;
      warnings_.push_back(fmt::format(
          "the state {} is not made final: under a heading, a colon starts an arity", quote(word)));
    }
  }

  void warn_of_commas() {
    std::vector<std::string> names;
    for (Id state = 0; state < parts_.states.size(); ++state) {
      if (parts_.states[state].find(',') != std::string_view::npos)
        names.push_back(quote(parts_.states[state]));
    }
    if (names.empty()) return;
    warnings_.push_back(
        fmt::format("a comma separates children, so no child is the state {}", listing(names)));
  }

  void add_unused_declarations() {
    const Id used_labels = parts_.labels.size();
    std::vector<std::string> overruled;
    std::vector<std::string> unranked;
    for (const auto [label, arity] : file_.declared) {
      const Id id = parts_.labels.find(label);
      if (arity == kNone) {
        if (id == kNone) unranked.push_back(quote(label));
      } else if (id >= used_labels) {
        symbol_for(label, arity);
      } else if (symbols_.find({id, arity}) == kNone) {
        overruled.push_back(fmt::format("{}:{}", label, arity));
      }
    }
    if (!overruled.empty()) {
      warnings_.push_back(
          fmt::format("the alphabet leaves out {}, since the transitions have other arities",
                      listing(overruled, "and")));
    }
    if (!unranked.empty()) {
      warnings_.push_back(
          fmt::format("the alphabet leaves out {}, for want of an arity or a transition",
                      listing(unranked, "and")));
    }
  }

  const Source& source_;
  TimbukFile& file_;
  Budget& budget_;
  const char* at_;
  const char* start_;
  std::array<Spelling, kHeadings.size()> spellings_;
  std::vector<std::string_view> shortened_finals_;
  Ta::Parts parts_;
  std::string name_;
  Warnings warnings_;
  Id declared_states_ = 0;
  std::vector<Edge> moves_;
  TupleTable<2> symbols_;
  std::string_view last_label_;
  Id last_symbol_ = kNone;
};

std::vector<Spec> timbuk_automata(const Source& written, Budget& budget) {
  const std::optional<Source> cleaned = timbuk::without_comments(written);
  const Source& source = cleaned ? *cleaned : written;
  TimbukFile file;
  std::vector<Spec> specs;
  for (const char* at = source.text().data() + source.skip_blank(0); specs.empty() || *at != 0;) {
    TimbukParser parser(source, at, file, budget);
    specs.push_back(parser.parse());
    at = parser.end();
  }
  if (file.skipped.empty()) return specs;
  const std::string warning =
      "only automata are read, so this is skipped: " + listing(file.skipped, "and");
  for (Spec& spec : specs) spec.warnings.push_back(warning);
  return specs;
}

std::vector<std::string> names_of_specs(const std::vector<Spec>& specs) {
  std::vector<std::string> names;
  names.reserve(specs.size());
  for (const Spec& spec : specs) names.push_back(spec.name);
  return names_to_choose_by(std::move(names));
}

}  // namespace

bool looks_like_timbuk(std::string_view text) {
  text = timbuk::after_comments(text);
  const std::string_view word = text.substr(0, text.find_first_of(" \t\n"));
  return heading(word, true) != Section::None || word == "Vars" || word == "TRS";
}

std::vector<std::string> timbuk_names(const Source& source) {
  if (source.text().find("Automaton") == source.text().rfind("Automaton")) return {};
  Budget budget;
  return names_of_specs(timbuk_automata(source, budget));
}

Spec read_timbuk(const Source& source, const std::string& name, Budget& budget) {
  std::vector<Spec> specs = timbuk_automata(source, budget);
  return std::move(specs[chosen_automaton(source, names_of_specs(specs), name)]);
}

}  // namespace hedgerow
