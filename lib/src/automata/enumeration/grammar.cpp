#include "automata/enumeration/grammar.hpp"

#include <unordered_set>

#include "core/graph.hpp"

namespace hedgerow::enumeration {

GrammarBuilder::GrammarBuilder(std::uint64_t most_size, Budget& budget)
    : most_size_(most_size), budget_(budget) {
  keys_.add(kStartKey);
  grammar_.least_size.push_back(kHuge);
  grammar_.least_outside.push_back(0);
}

std::uint64_t GrammarBuilder::least_size(const Body& body) const {
  std::uint64_t size = size_of(body.form);
  if (body.left != kNone) size = plus(size, grammar_.least_size[body.left]);
  if (body.right != kNone) size = plus(size, grammar_.least_size[body.right]);
  return size;
}

bool GrammarBuilder::fits(const Body& body, std::uint64_t outside) {
  budget_.tick();
  const std::uint64_t total = plus(outside, least_size(body));
  if (total <= most_size_) return true;
  grammar_.cut_at = std::min(total, grammar_.cut_at.value_or(kHuge));
  return false;
}

bool GrammarBuilder::add(const Key& head, const Body& body, std::uint64_t outside) {
  if (!fits(body, outside)) return false;
  if (grammar_.productions.size() >= kNone / 2)
    throw LimitReached(Limit::Size, "a table has passed 2^31 entries");
  const std::uint64_t size = least_size(body);
  const Id id = keys_.add(head);
  grammar_.productions.push_back({body, id});
  if (id == grammar_.least_size.size()) {
    grammar_.least_size.push_back(size);
    grammar_.least_outside.push_back(outside);
    budget_.reached(id);
  } else if (size < grammar_.least_size[id]) {
    grammar_.least_size[id] = size;
  } else {
    return true;
  }
  if (id != Grammar::kStart) queue_.emplace(distance(id), id);
  return true;
}

Id GrammarBuilder::next() {
  while (!queue_.empty()) {
    const Id id = queue_.top().second;
    queue_.pop();
    if (handed_out_.size() <= id) handed_out_.resize(keys_.size(), false);
    if (handed_out_[id]) continue;
    handed_out_[id] = true;
    return id;
  }
  return kNone;
}

Grammar GrammarBuilder::finish(Names labels) {
  std::vector<Production>& productions = grammar_.productions;
  std::vector<Edge> edges;
  for (const Production& production : productions) {
    if (production.left != kNone) edges.emplace_back(production.head, production.left);
    if (production.right != kNone) edges.emplace_back(production.head, production.right);
  }
  const std::vector<bool> used = reach(keys_.size(), edges, Grammar::kStart).reached;
  std::erase_if(productions, [&](const Production& it) { return !used[it.head]; });
  grammar_.productions_of = Rows<Id>(keys_.size(), [&](auto put) {
    for (Id id = 0; id < productions.size(); ++id) put(productions[id].head, id);
  });
  grammar_.uses_of = Rows<Id>(keys_.size(), [&](auto put) {
    for (Id id = 0; id < productions.size(); ++id) {
      const Production& it = productions[id];
      if (it.left != kNone) put(it.left, id);
      if (it.right != kNone && it.right != it.left) put(it.right, id);
    }
  });
  grammar_.labels = std::move(labels);
  return std::move(grammar_);
}

Id Terms::add(const Body& body, Id left, Id right) {
  if (body.form == Form::Same) return left;
  return terms_.add({static_cast<Id>(body.form), left, right, body.label, body.closing});
}

Body Terms::body(Id term) const {
  const auto [form, left, right, label, closing] = terms_[term];
  return {Form{form}, left, right, label, closing};
}

// The Node and Matched terms in `term`, each after those in it.
std::vector<Id> Terms::brackets_in(Id term, Budget& budget) const {
  std::vector<Id> brackets;
  std::unordered_set<Id> seen;
  for (std::vector<Id> stack{term}; !stack.empty();) {
    const Id top = stack.back();
    stack.pop_back();
    if (top == kNone || !seen.insert(top).second) continue;
    budget.tick();
    const Body it = body(top);
    if (it.form == Form::Node || it.form == Form::Matched) brackets.push_back(top);
    stack.push_back(it.left);
    stack.push_back(it.right);
  }
  std::sort(brackets.begin(), brackets.end());
  return brackets;
}

// The terms that stand for the trees, matched pairs and other letters of `left` and `right`.
std::vector<Id> Terms::sequence(Id left, Id right, Budget& budget) const {
  std::vector<Id> items;
  for (std::vector<Id> stack{left, right}; !stack.empty();) {
    const Id top = stack.back();
    stack.pop_back();
    if (top == kNone) continue;
    budget.tick();
    const Body it = body(top);
    if (size_of(it.form) != 0) items.push_back(top);
    if (it.form == Form::Node || it.form == Form::Matched) continue;
    stack.push_back(it.left);
    stack.push_back(it.right);
  }
  std::reverse(items.begin(), items.end());
  return items;
}

Input Terms::input(Id term, const Names& labels, Budget& budget) const {
  const std::vector<Id> brackets = brackets_in(term, budget);
  if (body(term).form == Form::Node) {
    Tree tree;
    for (const Id node : brackets) {
      const Body it = body(node);
      std::vector<Id> children = sequence(it.left, it.right, budget);
      for (Id& child : children) child = position_of(brackets, child);
      tree.add(labels[it.label], children);
    }
    return tree;
  }
  NestedWord word;
  const auto append = [&](Id piece, std::vector<Letter>& letters) {
    for (const Id item : sequence(piece, kNone, budget)) {
      const Body it = body(item);
      if (it.form == Form::Matched) {
        letters.push_back({Sort::Part, position_of(brackets, item)});
        continue;
      }
      const Sort pending = it.form == Form::Call ? Sort::Call : Sort::Return;
      letters.push_back({it.form == Form::Internal ? Sort::Internal : pending,
                         word.labels.add(labels[it.label])});
    }
  };
  for (const Id matched : brackets) {
    const Body it = body(matched);
    std::vector<Letter> part{{Sort::Call, word.labels.add(labels[it.label])}};
    append(it.left, part);
    part.push_back({Sort::Return, word.labels.add(labels[it.closing])});
    word.parts.push_back(std::move(part));
  }
  append(term, word.letters);
  return word;
}

}  // namespace hedgerow::enumeration
