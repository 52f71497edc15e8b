#include "schema/words/product_search.hpp"

#include <queue>

namespace hedgerow::schema::word_inclusion {
namespace {

// Pairs come out by the cost of the cheapest left word through them, as in A*.
class Frontier {
 public:
  struct Arrival {
    Id left;
    Id right;
    Id from;
    Id letter;
    std::uint64_t cost;
  };

  explicit Frontier(LetterPatterns& patterns) : patterns_(patterns) {}

  void add(const Arrival& arrival) {
    const Id pair = pairs_.add({arrival.left, arrival.right});
    if (pair == arrivals_.size()) {
      arrivals_.push_back(arrival);
    } else if (arrival.cost < arrivals_[pair].cost) {
      arrivals_[pair] = arrival;
    } else {
      return;
    }
    patterns_.effort.spend(12);
    queue_.emplace(arrival.cost + patterns_.cost(arrival.left), kEndless - arrival.cost, pair);
  }

  /// kNone at the end.
  Id next() {
    while (!queue_.empty()) {
      const auto [estimate, nearness, pair] = queue_.top();
      queue_.pop();
      if (kEndless - nearness == arrivals_[pair].cost) return pair;
    }
    return kNone;
  }

  Arrival operator[](Id pair) const { return arrivals_[pair]; }

  /// The letters that lead to `pair`, then `more`, then the cheapest word of `rest`.
  [[nodiscard]] MaybeWord word(Id pair, const ContentWord& more, Id rest) const {
    ContentWord letters;
    for (; pair != 0; pair = arrivals_[pair].from) letters.push_back(arrivals_[pair].letter);
    std::ranges::reverse(letters);
    letters.insert(letters.end(), more.begin(), more.end());
    return between(patterns_, Patterns::kEmpty, letters, rest);
  }

 private:
  // Among equals the one that has come furthest is first, or all orders of an interleave would be.
  using Entry = std::tuple<std::uint64_t, std::uint64_t, Id>;

  LetterPatterns& patterns_;
  TupleTable<2> pairs_;
  std::vector<Arrival> arrivals_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
};

}  // namespace

void ProductSearch::run(Id left, Id right, const Shortcut& shortcut, Counterexamples& found) {
  // The other half is for the rest of the problem.
  patterns_.effort.limit_to(patterns_.effort.left() / 2);
  Frontier frontier(patterns_);
  frontier.add({left, right, kNone, kNone, 0});
  for (Id pair = frontier.next(); pair != kNone && !found.must_stop(); pair = frontier.next()) {
    const Frontier::Arrival at = frontier[pair];
    if (const auto decided = pair == 0 ? std::nullopt : shortcut(at.left, at.right)) {
      found.add_all(*decided, [&](const ContentWord& rest) {
        return frontier.word(pair, rest, Patterns::kEmpty);
      });
      continue;
    }
    if (patterns_.nullable(at.left) && !patterns_.nullable(at.right)) {
      const Cause cause = Cause::early_end(patterns_, at.right);
      if (found.lacks(cause, at.cost)) found.add(cause, frontier.word(pair, {}, Patterns::kEmpty));
    }
    for (const Move move : linear_form(at.left)) {
      const Id letter = high(move);
      const Id rest = derivative(at.right, letter);
      const std::uint64_t cost = capped_sum(at.cost, patterns_.cost(letter));
      if (rest != Patterns::kNotAllowed) {
        if (rest != low(move)) frontier.add({low(move), rest, pair, letter, cost});
      } else if (found.lacks(Cause::unexpected(letter), cost + patterns_.cost(low(move)))) {
        found.add(Cause::unexpected(letter), frontier.word(pair, {letter}, low(move)));
      }
    }
  }
}

Id ProductSearch::derivative(Id id, Id letter) {
  // This drops the ways of counting that others cover.
  if (patterns_.has(id, Pattern::Counters)) return patterns_.derivative(id, letter);
  std::vector<Id> options;
  for (const Move move : std::ranges::equal_range(linear_form(id), letter, {}, high))
    options.push_back(low(move));
  return patterns_.join(options, PatternKind::Choice);
}

std::span<const ProductSearch::Move> ProductSearch::linear_form(Id id) {
  if (id >= form_of_.size()) form_of_.resize(patterns_.size(), kNone);
  if (form_of_[id] != kNone) return forms_[form_of_[id]];
  const Pattern it = patterns_[id];
  std::vector<Move> moves;
  if (it.kind == PatternKind::Element) {
    moves.push_back(pack(id, Patterns::kEmpty));
  } else if (it.kind == PatternKind::Repeat) {
    add_moves(it.inner(), patterns_.after_one_round(id), moves);
  } else if (it.kind == PatternKind::Choice) {
    for (const Id option : patterns_.operands(id)) add_moves(option, Patterns::kEmpty, moves);
  } else if (it.kind == PatternKind::Interleave) {
    const auto parts = patterns_.operands(id);
    for (std::size_t at = 0; at < parts.size(); ++at) {
      for (const Move move : linear_form(parts[at]))
        moves.push_back(pack(high(move), patterns_.with_part(id, at, low(move))));
    }
  } else if (it.kind == PatternKind::Group) {
    for (Id rest = id; rest != Patterns::kEmpty;) {
      const auto [first, tail] = patterns_.head_and_tail(rest);
      add_moves(first, tail, moves);
      rest = patterns_.nullable(first) ? tail : Patterns::kEmpty;
    }
  }
  patterns_.effort.spend(4 + 2 * moves.size());
  sort_unique(moves);
  form_of_[id] = forms_.add(moves);
  return forms_[form_of_[id]];
}

void ProductSearch::add_moves(Id id, Id then, std::vector<Move>& moves) {
  for (const Move move : linear_form(id))
    moves.push_back(pack(high(move), patterns_.group(low(move), then)));
}

}  // namespace hedgerow::schema::word_inclusion
