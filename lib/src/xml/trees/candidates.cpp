#include "xml/trees/candidates.hpp"

#include <charconv>

#include "core/text.hpp"

namespace hedgerow::xml::selecting {

void Candidates::add_name(std::string_view name) {
  labels_.push_back("/" + term_name(name));
  latest_.push_back(kNone);
}

void Candidates::open(Id name) {
  const Id parent = innermost_;
  innermost_ = steps_.add({parent, name, 1, 1, Numbering::Alone});
  if (parent != kNone) {
    ++steps_[parent].references;
    Step& step = steps_[innermost_];
    if (Id& latest = latest_[name]; latest == kNone || latest < first_tallies_.back()) {
      tallies_.push_back({name, latest, innermost_, 1});
      latest = count(tallies_) - 1;
      step.numbering = Numbering::Unknown;
      ++step.references;
    } else {
      step.occurrence = ++tallies_[latest].count;
      step.numbering = Numbering::Numbered;
      if (step.occurrence == 2) settle(tallies_[latest].first_step, Numbering::Numbered);
    }
  }
  first_tallies_.push_back(count(tallies_));
}

void Candidates::close() {
  for (; tallies_.size() > first_tallies_.back(); tallies_.pop_back()) {
    const Tally& tally = tallies_.back();
    latest_[tally.name] = tally.shadowed;
    if (tally.count == 1) settle(tally.first_step, Numbering::Alone);
  }
  first_tallies_.pop_back();
  release(std::exchange(innermost_, steps_[innermost_].parent));
}

void Candidates::settle(Id step, Numbering numbering) {
  steps_[step].numbering = numbering;
  release(step);
}

void Candidates::release(Id step) {
  for (; step != kNone && --steps_[step].references == 0; step = steps_[step].parent)
    steps_.remove(step);
}

Id Candidates::keep() {
  ++steps_[innermost_].references;
  return innermost_;
}

Candidates::Group Candidates::add() {
  const Id added = candidates_.add({keep(), last_, kNone});
  (last_ == kNone ? first_ : candidates_[last_].next) = added;
  last_ = added;
  return {added, added};
}

void Candidates::join(Group& group, Group other) {
  if (other.empty()) return;
  (group.empty() ? group.first : candidates_[group.last].next_in_group) = other.first;
  group.last = other.last;
}

void Candidates::decide(Group group, bool selected) {
  for (Id next = group.first; next != kNone;) {
    const Id candidate = std::exchange(next, candidates_[next].next_in_group);
    if (selected) {
      candidates_[candidate].is_selected = true;
      ++selected_;
    } else {
      remove(candidate);
    }
  }
}

void Candidates::remove(Id candidate) {
  const Candidate gone = candidates_[candidate];
  (gone.previous == kNone ? first_ : candidates_[gone.previous].next) = gone.next;
  (gone.next == kNone ? last_ : candidates_[gone.next].previous) = gone.previous;
  if (gone.is_selected) --selected_;
  release(gone.step);
  candidates_.remove(candidate);
}

// Starts a new path, whose steps are put into `traced_`.
void Candidates::trace(Id step) {
  path_.clear();
  traced_.clear();
  for (; step != kNone; step = steps_[step].parent) traced_.push_back(step);
  std::reverse(traced_.begin(), traced_.end());
}

void Candidates::append_step(Id step) {
  path_ += labels_[steps_[step].name];
  if (steps_[step].numbering == Numbering::Numbered)
    path_.append("[").append(std::to_string(steps_[step].occurrence)) += ']';
}

// Writes `path_`, or else sets `awaited_`. That is the outermost unknown step, which is known last.
bool Candidates::spell(Id step) {
  trace(step);
  for (const Id next : traced_) {
    if (steps_[next].numbering == Numbering::Unknown) {
      awaited_ = next;
      return false;
    }
    append_step(next);
  }
  return true;
}

bool Candidates::spell(std::string_view line) {
  path_.clear();
  for (std::size_t tab = line.find('\t'); tab != std::string_view::npos; tab = line.find('\t')) {
    path_ += line.substr(0, tab);
    const std::size_t end = line.find('\t', tab + 1);
    Id step = 0;
    std::from_chars(&line[tab + 1], &line[end], step);
    if (steps_[step].numbering == Numbering::Unknown) {
      awaited_ = step;
      return false;
    }
    append_step(step);
    line.remove_prefix(end + 1);
  }
  path_ += line;
  return true;
}

// The unknown steps of these answers are kept for good. They are few, since each is a child of a
// node that is open now.
void Candidates::set_aside() {
  for (; first_ != kNone && candidates_[first_].is_selected; remove(first_)) {
    trace(candidates_[first_].step);
    for (const Id step : traced_) {
      if (steps_[step].numbering != Numbering::Unknown) {
        append_step(step);
        continue;
      }
      if (!std::exchange(steps_[step].is_kept, true)) ++steps_[step].references;
      path_.append("\t").append(std::to_string(step)) += '\t';
    }
    aside_.push(path_);
  }
}

void Candidates::deliver() {
  constexpr std::size_t kMostListed = 10'000;
  if (awaited_ != kNone && steps_[awaited_].numbering == Numbering::Unknown) {
    if (selected_ > kMostListed) set_aside();
    return;
  }
  awaited_ = kNone;
  for (; !aside_.empty(); aside_.pop()) {
    if (!spell(aside_.front())) return;
    on_answer_(path_);
  }
  for (; first_ != kNone && candidates_[first_].is_selected; remove(first_)) {
    if (!spell(candidates_[first_].step)) return;
    on_answer_(path_);
  }
}

std::string Candidates::short_path(Id node) {
  constexpr std::size_t kStepsAtEachEnd = 8;
  trace(node);
  for (std::size_t depth = 0; depth < traced_.size(); ++depth) {
    if (depth <= kStepsAtEachEnd || depth + kStepsAtEachEnd >= traced_.size()) {
      append_step(traced_[depth]);
    } else if (depth == kStepsAtEachEnd + 1) {
      path_ += "/…";
    }
  }
  return path_;
}

}  // namespace hedgerow::xml::selecting
