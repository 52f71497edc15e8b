#include "automata/enumeration/counts.hpp"

#include "core/checks.hpp"

namespace hedgerow::enumeration {
namespace {

// Rejection from whole words of the engine, which is the same on every machine.
Counts::Number uniform_below(const Counts::Number& bound, std::mt19937_64& engine) {
  Counts::Number number;
  if (bound == 1) return number;
  const std::size_t bits = msb(bound) + 1;
  std::vector<std::uint64_t> words((bits + 63) / 64);
  do {
    for (std::uint64_t& word : words) word = engine();
    words.front() >>= words.size() * 64 - bits;
    import_bits(number, words.begin(), words.end(), 64);
  } while (number >= bound);
  return number;
}

// Says whether `index` is among the next `amount` indices, and otherwise skips those.
bool falls_within(const Counts::Number& amount, Counts::Number& index) {
  if (index < amount) return true;
  index -= amount;
  return false;
}

}  // namespace

Counts::Counts(const Grammar& grammar, std::uint64_t size, bool for_draws, Budget& budget)
    : grammar_(grammar), size_(size), budget_(budget), complete_(grammar.least_size.size()) {
  rank_nonterminals();
  for (const Production& it : grammar.productions) {
    if (it.left != kNone) continue;
    if (Number* number = number_at(it.head, size_of(it.form))) ++*number;
  }
  while (!queue_.empty()) {
    const Id id = std::get<2>(queue_.top());
    queue_.pop();
    Entry& entry = entries_[id];
    complete_[entry.nonterminal].push_back(id);
    bool needed = for_draws || (entry.nonterminal == Grammar::kStart && entry.size == size);
    for (const Id use : grammar.uses_of[entry.nonterminal]) {
      pass_on(entry, grammar.productions[use]);
      needed = needed || grammar.productions[use].right != kNone;
    }
    // Assigning to it would keep its storage.
    if (!needed) Number().swap(entry.number);
  }
}

void Counts::rank_nonterminals() {
  const Id nonterminals = count(complete_);
  const auto may_be_empty = [&](Id id) { return id == kNone || grammar_.least_size[id] == 0; };
  const Rows<Id> heads(nonterminals, [&](auto put) {
    for (const Production& it : grammar_.productions) {
      if (size_of(it.form) != 0) continue;
      if (it.left != kNone && may_be_empty(it.right)) put(it.left, it.head);
      if (it.right != kNone && may_be_empty(it.left)) put(it.right, it.head);
    }
  });
  std::vector<Id> awaited(nonterminals, 0);
  for (Id id = 0; id < nonterminals; ++id) {
    for (const Id head : heads[id]) ++awaited[head];
  }
  std::vector<Id> order;
  for (Id id = 0; id < nonterminals; ++id) {
    if (awaited[id] == 0) order.push_back(id);
  }
  rank_.resize(nonterminals);
  for (Id rank = 0; rank < order.size(); ++rank) {
    rank_[order[rank]] = rank;
    for (const Id head : heads[order[rank]]) {
      if (--awaited[head] == 0) order.push_back(head);
    }
  }
  ensure(order.size() == nonterminals, "no nonterminal derives itself without a gain in size");
}

Id Counts::find(Id nonterminal, std::uint64_t size) const {
  return entry_ids_.find({nonterminal, high(size), low(size)});
}

// Null if such terms are too large to be of use.
Counts::Number* Counts::number_at(Id nonterminal, std::uint64_t size) {
  if (plus(size, grammar_.least_outside[nonterminal]) > size_) return nullptr;
  const Id id = entry_ids_.add({nonterminal, high(size), low(size)});
  if (id == entries_.size()) {
    entries_.push_back({nonterminal, size});
    queue_.emplace(size, rank_[nonterminal], id);
  }
  return &entries_[id].number;
}

const Counts::Number& Counts::product(const Number& a, const Number& b) {
  budget_.tick(1 + std::uint64_t{a.backend().size()} * b.backend().size() / 16);
  multiply(product_, a, b);
  return product_;
}

void Counts::pass_on(const Entry& entry, const Production& use) {
  const std::uint64_t size = plus(entry.size, size_of(use.form));
  if (use.right == kNone) {
    budget_.tick(1 + entry.number.backend().size() / 16);
    if (Number* sum = number_at(use.head, size)) *sum += entry.number;
    return;
  }
  for (const Id id : complete_[use.left == entry.nonterminal ? use.right : use.left]) {
    const Entry& sibling = entries_[id];
    Number* sum = number_at(use.head, plus(size, sibling.size));
    if (sum == nullptr) break;
    *sum += product(entry.number, sibling.number);
    if (use.left == use.right && &sibling != &entry) *sum += product_;
  }
}

Counts::Number Counts::total() const {
  const Id id = find(Grammar::kStart, size_);
  return id == kNone ? Number() : entries_[id].number;
}

// The sizes of the left child are tried from both ends in turn, since most terms are lopsided.
std::optional<Counts::Split> Counts::choose_sizes(Id production, std::uint64_t size,
                                                  Number& index) {
  const Production& it = grammar_.productions[production];
  const std::vector<Id>& lefts = complete_[it.left];
  auto first = lefts.begin();
  auto last =
      std::partition_point(first, lefts.end(), [&](Id id) { return entries_[id].size <= size; });
  for (bool from_front = true; first != last; from_front = !from_front) {
    budget_.tick();
    const Id left = from_front ? *first++ : *--last;
    const Id right = find(it.right, size - entries_[left].size);
    if (right != kNone &&
        falls_within(product(entries_[left].number, entries_[right].number), index))
      return Split{production, left, right};
  }
  return std::nullopt;
}

// How the entry's term number `index` splits.
Counts::Split Counts::choose(const Entry& entry, Number index) {
  for (const Id id : grammar_.productions_of[entry.nonterminal]) {
    budget_.tick();
    const Production& it = grammar_.productions[id];
    if (entry.size < size_of(it.form)) continue;
    const std::uint64_t rest = entry.size - size_of(it.form);
    if (it.left == kNone) {
      if (rest == 0 && falls_within(1, index)) return {id, kNone, kNone};
    } else if (it.right == kNone) {
      const Id left = find(it.left, rest);
      if (left != kNone && falls_within(entries_[left].number, index)) return {id, left, kNone};
    } else if (const auto split = choose_sizes(id, rest, index)) {
      return *split;
    }
  }
  throw std::logic_error("internal check failed: a count is the sum over its productions");
}

Id Counts::draw(std::mt19937_64& engine, Terms& terms) {
  // An entry is visited twice: to choose its split, and when the terms of its children are made.
  std::vector<std::pair<Id, Id>> tasks{{find(Grammar::kStart, size_), kNone}};
  std::vector<Id> made;
  while (!tasks.empty()) {
    const auto [id, production] = tasks.back();
    tasks.pop_back();
    if (id == kNone || entries_[id].only_term != kNone) {
      made.push_back(id == kNone ? kNone : entries_[id].only_term);
      continue;
    }
    Entry& entry = entries_[id];
    if (production == kNone) {
      const Split split = choose(entry, uniform_below(entry.number, engine));
      tasks.insert(tasks.end(),
                   {{id, split.production}, {split.right, kNone}, {split.left, kNone}});
      continue;
    }
    const Id right = made.back();
    made.pop_back();
    made.back() = terms.add(grammar_.productions[production], made.back(), right);
    if (entry.number == 1) entry.only_term = made.back();
  }
  return made.back();
}

}  // namespace hedgerow::enumeration
