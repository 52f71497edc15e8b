#include "automata/nested/runs.hpp"

#include <fmt/core.h>

#include "automata/common/tree_input.hpp"
#include "core/sizes.hpp"
#include "core/text.hpp"
#include "core/trees.hpp"

namespace hedgerow::nested {
namespace {

// The path of the node that has the event after the first `before` ones.
std::string path_of_event(const Tree& tree, std::uint64_t before) {
  const std::vector<std::uint64_t> sizes = subtree_sizes(tree);
  std::vector<Id> positions;
  for (Id node = tree.root(); before-- > 0;) {
    const auto children = tree.children(node);
    Id position = 0;
    for (; position < children.size(); ++position) {
      const std::uint64_t events = times(2, sizes[children[position]]);
      if (before < events) break;
      before -= events;
    }
    if (position == children.size()) break;
    positions.push_back(position);
    node = children[position];
  }
  return path_along(tree, positions);
}

bool in_alphabet(const NwaView& view, Sort sort, std::string_view label) {
  const Nwa::Parts& parts = view.nwa.parts();
  const Id letter = view.letter_for(label);
  if (sort == Sort::Call) return contains(parts.call_labels, letter);
  return contains(sort == Sort::Return ? parts.return_labels : parts.internal_labels, letter);
}

std::string outside_alphabet(const NwaView& view, Sort sort, std::string_view label) {
  const char* which = "";
  if (view.letter_for(label) != kNone) {
    which = sort == Sort::Call ? "call " : sort == Sort::Return ? "return " : "internal ";
  }
  return fmt::format("the label {} is not in the {}alphabet", quote(label), which);
}

// A set of bit vectors can fill pages, so a message shows its first cube.
std::string abbreviated(std::string event) {
  const std::size_t bar = event.starts_with("bits:") ? event.find('|') : std::string::npos;
  if (bar != std::string::npos) event.replace(bar + 1, std::string::npos, "…");
  return event;
}

RunResult run_word(const NwaView& view, const NestedWord& word, const Tree* tree, Budget& budget) {
  Runs runs(view, budget);
  if (runs.set() == SubsetConstruction::kEmpty)
    return {false, "the automaton has no initial state", {}, {}};
  const std::optional<Letter> fatal = runs.read(word);
  if (!fatal) return runs.at_end();
  const bool placed = tree != nullptr && runs.position() != kHuge;
  RunResult result = runs.died_on(fatal->sort, word.labels[fatal->id],
                                  placed ? path_of_event(*tree, runs.position()) : "");
  for (Id label = 0; label < word.labels.size(); ++label) {
    if (view.letter_for(word.labels[fatal->id]) == kNone) break;
    if (view.letter_for(word.labels[label]) != kNone) continue;
    result.reason += "; also, " + outside_alphabet(view, Sort::Call, word.labels[label]);
    break;
  }
  return result;
}

}  // namespace

std::vector<Id> letters_for(const NwaView& view, const Names& labels) {
  std::vector<Id> letters(labels.size());
  for (Id label = 0; label < labels.size(); ++label) {
    letters[label] = view.letter_for(labels[label]);
  }
  return letters;
}

Runs::Runs(const NwaView& view, Budget& budget)
    : view_(view), budget_(budget), subsets_(view.nwa, budget), set_(subsets_.start()) {
  budget.begin("running");
}

Id Runs::after(Letter letter) {
  if (letter.id == kNone) return SubsetConstruction::kEmpty;
  const LabelId label{letter.id};
  if (letter.sort == Sort::Call) return subsets_.call(set_, label).set;
  if (letter.sort == Sort::Internal) return subsets_.internal(set_, label);
  return subsets_.ret(set_, top_frame(), label);
}

bool Runs::read(Letter letter) {
  budget_.reached(subsets_.size() - 1);
  const Id next = after(letter);
  if (next == SubsetConstruction::kEmpty) return false;
  if (letter.sort == Sort::Call) {
    const LabelId label{letter.id};
    stack_.push_back({subsets_.call(set_, label).frame, label});
  } else if (letter.sort == Sort::Return && !stack_.empty()) {
    stack_.pop_back();
  }
  set_ = next;
  position_ = plus(position_, 1);
  return true;
}

std::optional<Letter> Runs::read(const NestedWord& word) {
  letter_for_ = letters_for(view_, word.labels);
  const std::vector<std::uint64_t> sizes = part_sizes(word);
  std::optional<Letter> fatal;
  walk(word, word.letters, [&](Letter letter) {
    if (fatal) return false;
    if (letter.sort != Sort::Part) {
      if (!read({letter.sort, letter_for_[letter.id]})) fatal = letter;
      return false;
    }
    const Id next = after_part(word, letter.id);
    // Only a part in which all runs die is gone into, to find the place.
    if (next == SubsetConstruction::kEmpty) return true;
    set_ = next;
    position_ = plus(position_, sizes[letter.id]);
    return false;
  });
  return fatal;
}

// Gives the set after `part`, or else adds the crossings that are missing to `unknown`.
Id Runs::through_known_part(Id set, Id part, std::vector<std::array<Id, 2>>& unknown) {
  std::vector<SubsetConstruction::Member> members;
  const std::size_t before = unknown.size();
  for (const auto member : subsets_.members(set)) {
    const Id crossing = crossings_.find({part, SubsetConstruction::state_of(member)});
    if (crossing == kNone) {
      unknown.push_back({part, SubsetConstruction::state_of(member)});
      continue;
    }
    for (const auto end : subsets_.members(crossed_[crossing])) {
      members.push_back(
          pack(SubsetConstruction::state_of(end), SubsetConstruction::origin_of(member)));
    }
  }
  return unknown.size() > before ? kNone : subsets_.add(members);
}

// Each part is crossed once from each state that enters it, not once from each set: there can be
// exponentially many of those.
Id Runs::after_part(const NestedWord& word, Id part) {
  struct Crossing {
    std::array<Id, 2> key;
    Id set;
    std::size_t next = 0;
    std::vector<FrameId> frames{};
  };
  std::vector<Crossing> active;
  std::vector<std::array<Id, 2>> unknown;
  const auto start_unknown = [&] {
    for (const auto key : std::exchange(unknown, {})) {
      active.push_back({key, subsets_.at(std::span(key).last(1))});
    }
  };
  through_known_part(set_, part, unknown);
  for (start_unknown(); !active.empty(); start_unknown()) {
    budget_.tick();
    Crossing& top = active.back();
    const auto& letters = word.parts[top.key[0]];
    if (top.next == 0 && crossings_.find(top.key) != kNone) {
      active.pop_back();
    } else if (top.next == letters.size() || top.set == SubsetConstruction::kEmpty) {
      if (crossings_.insert(top.key)) crossed_.push_back(top.set);
      active.pop_back();
    } else if (const Letter letter = letters[top.next]; letter.sort == Sort::Part) {
      const Id next = through_known_part(top.set, letter.id, unknown);
      if (next == kNone) continue;
      top.set = next;
      ++top.next;
    } else {
      const LabelId label{letter_for_[letter.id]};
      if (label == kNone) {
        top.set = SubsetConstruction::kEmpty;
      } else if (letter.sort == Sort::Call) {
        const SubsetConstruction::CallResult entered = subsets_.call(top.set, label);
        top.frames.push_back(entered.frame);
        top.set = entered.set;
      } else if (letter.sort == Sort::Internal) {
        top.set = subsets_.internal(top.set, label);
      } else {
        top.set = subsets_.ret(top.set, top.frames.back(), label);
        top.frames.pop_back();
      }
      ++top.next;
    }
  }
  return through_known_part(set_, part, unknown);
}

std::string Runs::event_text(Sort sort, std::string_view label) const {
  if (view_.universe == Universe::Words) return letter_text(sort, label);
  return (sort == Sort::Call ? "open " : "close ") + term_name(label);
}

std::string Runs::current_states() const {
  std::vector<std::string> names;
  Id previous = kNone;
  for (const auto member : subsets_.members(set_)) {
    const Id state = SubsetConstruction::state_of(member);
    if (std::exchange(previous, state) != state) {
      names.push_back(term_name(view_.nwa.parts().states[state]));
    }
  }
  return (names.size() == 1 ? "state " : "states ") + listing(names, "and");
}

RunResult Runs::at_end() const {
  if (accepts()) return {true, {}, {}, {}};
  return {
      false, fmt::format("no run ends in a final state; they end in {}", current_states()), {}, {}};
}

RunResult Runs::died_on(Sort sort, std::string_view label, std::string_view place) {
  const bool on_trees = view_.universe == Universe::Trees;
  RunResult result;
  for (const Sort other : {Sort::Call, Sort::Internal, Sort::Return}) {
    for (const Id letter : subsets_.labels_from(set_, other)) {
      if (on_trees && other == Sort::Return && (stack_.empty() || stack_.back().label != letter)) {
        continue;
      }
      if (after({other, letter}) == SubsetConstruction::kEmpty) continue;
      result.expected.push_back(event_text(other, view_.nwa.parts().labels[letter]));
    }
  }
  const bool may_end = !on_trees && accepts();
  std::vector<std::string> options = result.expected;
  for (std::string& option : options) option = abbreviated(std::move(option));
  if (may_end) options.emplace_back("the end of the word");
  std::string where = on_trees ? "event" : "letter";
  if (position_ < kHuge - 1) {
    result.died_at = position_ + 1;
    where += " " + std::to_string(position_ + 1);
  } else {
    where += " 2^64 or later";
  }
  result.reason = fmt::format(
      "the last run died at {} ({}{}{}), in {}: {}{}", where, abbreviated(event_text(sort, label)),
      place.empty() ? "" : " at ", place, current_states(),
      in_alphabet(view_, sort, label) ? "" : outside_alphabet(view_, sort, label) + "; ",
      options.empty() ? "nothing can be read there" : "expected " + listing(options));
  return result;
}

RunResult run(const NwaView& view, const Input& input, Budget& budget) {
  const auto* word = std::get_if<NestedWord>(&input);
  if (word != nullptr && view.universe == Universe::Words)
    return run_word(view, *word, nullptr, budget);
  return run_if_tree(
      input, [&](const Tree& tree) { return run_word(view, events_of(tree), &tree, budget); });
}

}  // namespace hedgerow::nested
