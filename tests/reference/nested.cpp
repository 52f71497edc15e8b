#include "reference/nested.hpp"

#include <algorithm>
#include <optional>

#include "core/words.hpp"

namespace hedgerow::reference {
namespace {

bool has(const std::vector<Id>& ids, Id id) {
  return std::find(ids.begin(), ids.end(), id) != ids.end();
}

bool reads(const Names& labels, Id letter, const std::string& label) {
  return labels[letter] == (labels.find(label) == kNone ? "*" : label);
}

// With `Path` = States a path is a run so far; with Id it is only the run's last state.
Id last(const States& path) {
  return path.back();
}
Id last(Id state) {
  return state;
}
States then(States path, Id state) {
  path.push_back(state);
  return path;
}
Id then(Id /*path*/, Id state) {
  return state;
}
void merge_repeats(std::vector<States>& /*paths*/) {}
void merge_repeats(std::vector<Id>& states) {
  std::sort(states.begin(), states.end());
  states.erase(std::unique(states.begin(), states.end()), states.end());
}

template <class Parts, class Path>
std::vector<Path> across_children(const Parts& parts, const Term& tree, Path start);

template <class Path>
void across(const Nwa::Parts& parts, const Term& tree, const Path& before, std::vector<Path>& out) {
  for (const CallRule& open : parts.calls) {
    if (open.from != last(before) || !reads(parts.labels, open.label, tree.label)) continue;
    for (const Path& inside : across_children(parts, tree, then(before, open.to))) {
      for (const ReturnRule& close : parts.returns) {
        if (close.from == last(inside) && close.pop == open.push && close.label == open.label) {
          out.push_back(then(inside, close.to));
        }
      }
    }
  }
}

template <class Path>
void across(const Pfa::Parts& parts, const Term& tree, const Path& before, std::vector<Path>& out) {
  for (const DownRule& down : parts.downs) {
    if (down.from != last(before) || !reads(parts.labels, down.label, tree.label)) continue;
    for (const Path& inside : across_children(parts, tree, then(before, down.to))) {
      for (const UpRule& up : parts.ups) {
        if (up.from != last(inside) || up.label != down.label) continue;
        for (const SideRule& side : parts.sides) {
          if (side.from == last(before) && side.node_state == up.node_state) {
            out.push_back(then(inside, side.to));
          }
        }
      }
    }
  }
}

template <class Parts, class Path>
std::vector<Path> across_children(const Parts& parts, const Term& tree, Path start) {
  std::vector<Path> paths{std::move(start)};
  for (const Term& child : tree.children) {
    std::vector<Path> longer;
    for (const Path& path : paths) across(parts, child, path, longer);
    merge_repeats(longer);
    paths = std::move(longer);
  }
  return paths;
}

template <class Path, class Parts>
std::multiset<Path> tree_runs(const Parts& parts, const Term& tree) {
  std::vector<Path> ended;
  for (const Id state : parts.initial) across(parts, tree, then(Path(), state), ended);
  std::erase_if(ended, [&](const Path& path) { return !has(parts.final, last(path)); });
  return {ended.begin(), ended.end()};
}

template <class Path>
struct StateAndStack {
  Path path;
  std::vector<Id> stack;

  bool operator==(const StateAndStack&) const = default;
  bool operator<(const StateAndStack& other) const {
    return std::tie(path, stack) < std::tie(other.path, other.stack);
  }
};

template <class Path>
void step(const Nwa::Parts& parts, Sort sort, Id label, const StateAndStack<Path>& now,
          std::vector<StateAndStack<Path>>& next) {
  const auto fires = [&](const auto& rule, Sort own) {
    return sort == own && rule.from == last(now.path) && rule.label == label;
  };
  for (const auto& rule : parts.calls) {
    if (fires(rule, Sort::Call))
      next.push_back({then(now.path, rule.to), then(now.stack, rule.push)});
  }
  for (const auto& rule : parts.internals) {
    if (fires(rule, Sort::Internal)) next.push_back({then(now.path, rule.to), now.stack});
  }
  for (const auto& rule : parts.returns) {
    if (!fires(rule, Sort::Return) || rule.pop != (now.stack.empty() ? kNone : now.stack.back())) {
      continue;
    }
    next.push_back({then(now.path, rule.to), now.stack});
    if (!now.stack.empty()) next.back().stack.pop_back();
  }
}

template <class Path>
std::multiset<Path> word_runs(const Nwa::Parts& parts, const NestedWord& word) {
  std::vector<StateAndStack<Path>> now;
  now.reserve(parts.initial.size());
  for (const Id state : parts.initial) now.push_back({then(Path(), state), {}});
  for (const Letter letter : word.letters) {
    std::vector<StateAndStack<Path>> next;
    const Id label = parts.labels.find(word.labels[letter.id]);
    for (const auto& configuration : now) step(parts, letter.sort, label, configuration, next);
    if constexpr (std::is_same_v<Path, Id>) {
      std::sort(next.begin(), next.end());
      next.erase(std::unique(next.begin(), next.end()), next.end());
    }
    now = std::move(next);
  }
  std::multiset<Path> successful;
  for (const auto& end : now) {
    if (has(parts.final, last(end.path))) successful.insert(end.path);
  }
  return successful;
}

std::optional<Term> as_term(const Input& input) {
  if (const auto* tree = std::get_if<Tree>(&input)) return term_of(*tree);
  const auto& word = std::get<NestedWord>(input);
  if (why_not_a_tree(word)) return std::nullopt;
  return term_of(tree_of(word));
}

using Pairs = std::set<std::pair<Id, Id>>;

Pairs wrapped(const Nwa::Parts& parts, const Pairs& inner, bool same_label) {
  Pairs result;
  for (const auto& call : parts.calls) {
    for (const auto& ret : parts.returns) {
      if (call.push == ret.pop && inner.contains({call.to, ret.from}) &&
          (!same_label || call.label == ret.label)) {
        result.insert({call.from, ret.to});
      }
    }
  }
  return result;
}

Pairs closure(Pairs steps) {
  for (std::size_t before = 0; before != steps.size();) {
    before = steps.size();
    for (const auto& [p, q] : steps) {
      for (const auto& [r, s] : steps) {
        if (q == r) steps.insert({p, s});
      }
    }
  }
  return steps;
}

Pairs well_matched(const Nwa::Parts& parts, bool same_label) {
  Pairs known;
  for (Id state = 0; state < parts.states.size(); ++state) known.insert({state, state});
  for (const auto& rule : parts.internals) known.insert({rule.from, rule.to});
  for (std::size_t before = 0; before != known.size();) {
    before = known.size();
    known.merge(wrapped(parts, known, same_label));
    known = closure(known);
  }
  return known;
}

bool links_initial_to_final(const Nwa::Parts& parts, const Pairs& relation) {
  return std::any_of(relation.begin(), relation.end(), [&](const auto& pair) {
    return has(parts.initial, pair.first) && has(parts.final, pair.second);
  });
}

}  // namespace

std::multiset<States> runs(const Sta& sta, const Term& tree) {
  return tree_runs<States>(sta.parts(), tree);
}

std::multiset<States> runs(const Pfa& pfa, const Term& tree) {
  return tree_runs<States>(pfa.parts(), tree);
}

std::multiset<States> runs(const Nwa& nwa, const NestedWord& word) {
  return word_runs<States>(nwa.parts(), word);
}

bool accepts(const Sta& sta, const Input& input) {
  const auto tree = as_term(input);
  return tree && !tree_runs<Id>(sta.parts(), *tree).empty();
}

bool accepts(const Pfa& pfa, const Input& input) {
  const auto tree = as_term(input);
  return tree && !tree_runs<Id>(pfa.parts(), *tree).empty();
}

bool accepts(const Nwa& nwa, const Input& input) {
  return !word_runs<Id>(nwa.parts(), unfolded(as_word(input))).empty();
}

bool is_empty(const Sta& sta) {
  const Nwa::Parts& parts = sta.parts();
  return !links_initial_to_final(parts, wrapped(parts, well_matched(parts, true), true));
}

// Pending returns all come before pending calls.
bool is_empty(const Nwa& nwa) {
  const Nwa::Parts& parts = nwa.parts();
  Pairs early = well_matched(parts, false);
  Pairs late = early;
  for (const auto& rule : parts.returns) {
    if (rule.pop == kNone) early.insert({rule.from, rule.to});
  }
  for (const auto& rule : parts.calls) late.insert({rule.from, rule.to});
  late = closure(late);
  Pairs whole;
  for (const auto& [p, q] : closure(early)) {
    for (const auto& [r, s] : late) {
      if (q == r) whole.insert({p, s});
    }
  }
  return !links_initial_to_final(parts, whole);
}

}  // namespace hedgerow::reference
