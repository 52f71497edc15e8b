#include "schema/values/string_search.hpp"

#include <queue>

#include "schema/datatypes/minterms.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema::lexical {
namespace {

// In the order of preference. The letters outside ASCII are in every edition's names.
constexpr std::u32string_view kFamiliarCharacters =
    U"abcdefghijklmnopqrstuvwxyz1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ-._:/"
    U"+,;=!?*()@#$~|^%[]{}\\`'\"&"
    U"<> \u00E9\u00C9\u03B1\u0416\u4E2D\u00A7\u00D7\u20AC\u0663\u00A0\n\t\r";

std::uint64_t oddness_of(char32_t c) {
  if (c < ' ') return 1000;
  if (c == ' ') return 4;
  return c < 0x7F ? 1 : 20;
}

// One character for each class that the expression tells apart.
std::u32string alphabet_of(const Expressions& expressions, Id expression) {
  static const CharacterSet spaces({{'\t', '\n'}, {'\r', '\r'}, {' ', ' '}});
  static const CharacterSet printable(
      {{' ', 0xD7FF}, {0xE000, 0xFFFD}, {0x10000, CharacterSet::kLast}});
  std::vector<const CharacterSet*> sets = expressions.sets_in(expression);
  sets.insert(sets.end(), {&spaces, &printable});
  const Minterms minterms(sets);
  std::vector<bool> is_taken(minterms.size());
  std::u32string alphabet;
  const auto offer = [&](char32_t c) {
    if (!xml::is_xml_character(c) || is_taken[minterms.class_of(c)]) return;
    is_taken[minterms.class_of(c)] = true;
    alphabet += c;
  };
  for (const char32_t c : kFamiliarCharacters) offer(c);
  std::vector<char32_t> starts;
  for (const CharacterSet* set : sets) {
    for (const auto [first, last] : set->ranges())
      starts.insert(starts.end(), {first, static_cast<char32_t>(last + 1)});
  }
  sort_unique(starts);
  for (const char32_t c : starts) offer(c);
  return alphabet;
}

// A* over derivatives, guided by the length of their shortest strings.
class PlainestSearch {
 public:
  // With a `haste` above 1, it prefers to finish a string even if that is not the plainest.
  PlainestSearch(Expressions& expressions, Budget& budget, std::uint64_t haste = 1)
      : expressions_(expressions), budget_(budget), haste_(haste) {}

  SearchResult run(Id start, std::u32string_view alphabet) {
    offer(start, kNone, 0, 0);
    while (!open_.empty()) {
      const Id at = std::get<2>(open_.top());
      open_.pop();
      const Visit visit = visits_[at];
      if (costs_[visit.state] < visit.cost) continue;
      if (expressions_.is_nullable(visit.state)) return {text_to(at)};
      budget_.tick(alphabet.size());
      for (const char32_t c : alphabet)
        offer(expressions_.derivative(visit.state, c), at, c, visit.cost + oddness_of(c));
    }
    return {std::nullopt, true};
  }

 private:
  struct Visit {
    Id state;
    Id parent;
    char32_t read;
    std::uint64_t cost;
  };
  // The estimate of the whole cost, that of the rest, and the visit.
  using Entry = std::tuple<std::uint64_t, std::uint64_t, Id>;

  void offer(Id expression, Id parent, char32_t read, std::uint64_t cost) {
    if (expression == Expressions::kNothing) return;
    for (const Id state : expressions_.options_of(expression)) {
      const auto [known, is_new] = costs_.try_emplace(state, cost);
      if (!is_new && known->second <= cost) continue;
      known->second = cost;
      const std::uint64_t rest = std::min<std::uint64_t>(expressions_.shortest(state), kNone);
      open_.emplace(cost + haste_ * rest, rest, count(visits_));
      visits_.push_back({state, parent, read, cost});
    }
  }

  [[nodiscard]] std::string text_to(Id at) const {
    std::u32string reversed;
    for (; visits_[at].parent != kNone; at = visits_[at].parent) reversed += visits_[at].read;
    std::string text;
    for (auto c = reversed.rbegin(); c != reversed.rend(); ++c) xml::append_character(text, *c);
    return text;
  }

  Expressions& expressions_;
  Budget& budget_;
  std::uint64_t haste_;
  std::vector<Visit> visits_;
  std::unordered_map<Id, std::uint64_t> costs_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open_;
};

}  // namespace

SearchResult plainest_string(Expressions& expressions, Id expression, Budget& budget,
                             std::uint64_t steps) {
  if (expression == Expressions::kNothing) return {std::nullopt, true};
  const std::u32string alphabet = alphabet_of(expressions, expression);
  for (const bool hurries : {false, true}) {
    expressions.allow_steps(hurries ? steps : steps / 16);
    try {
      return PlainestSearch(expressions, budget, hurries ? 8 : 1).run(expression, alphabet);
    } catch (const Expressions::OutOfSteps&) {
      continue;
    }
  }
  return {};
}

std::optional<std::string> random_string(Expressions& expressions, Id expression, Id length,
                                         bool is_plain, Dice& dice, Budget& budget) {
  constexpr std::uint64_t kSteps = kSearchSteps / 30;
  const std::u32string alphabet = alphabet_of(expressions, expression);
  std::u32string choices = alphabet + std::u32string(kFamiliarCharacters);
  if (is_plain) std::erase_if(choices, [](char32_t c) { return oddness_of(c) > 1; });
  expressions.allow_steps(kSteps);
  std::string text;
  try {
    for (Id tries = 0; length > 0 && tries < 4 * choices.size(); ++tries) {
      const char32_t c = choices[dice.below(count(choices))];
      const Id rest = expressions.derivative(expression, c);
      if (rest == Expressions::kNothing) continue;
      xml::append_character(text, c);
      expression = rest;
      --length;
    }
    const SearchResult end = PlainestSearch(expressions, budget).run(expression, alphabet);
    return end.text ? std::optional(text + *end.text) : std::nullopt;
  } catch (const Expressions::OutOfSteps&) {
    return std::nullopt;
  }
}

}  // namespace hedgerow::schema::lexical
