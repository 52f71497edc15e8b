// The candidates of a streaming selection in document order, with their paths.
//
// A path numbers a node only if a sibling has the same name. So the first b in an a is /a/b[1] once
// a second b opens, and /a/b once the a closes. An answer waits until all its steps are known.
#pragma once

#include <functional>
#include <string_view>

#include "core/tables.hpp"
#include "xml/trees/line_queue.hpp"

namespace hedgerow::xml::selecting {

/// Items whose ids are used again once they are freed.
template <class T>
class Pool {
 public:
  Id add(const T& item) {
    if (free_.empty()) {
      items_.push_back(item);
      return count(items_) - 1;
    }
    const Id id = free_.back();
    free_.pop_back();
    items_[id] = item;
    return id;
  }
  void remove(Id id) { free_.push_back(id); }
  T& operator[](Id id) { return items_[id]; }

 private:
  std::vector<T> items_;
  std::vector<Id> free_;
};

class Candidates {
 public:
  /// Undecided candidates that will share their fate.
  struct Group {
    Id first = kNone;
    Id last = kNone;
    [[nodiscard]] bool empty() const { return first == kNone; }
  };

  explicit Candidates(std::function<void(const std::string&)> on_answer)
      : on_answer_(std::move(on_answer)) {}

  /// Names are numbered from 0, and each is given here before a node has it.
  void add_name(std::string_view name);
  void open(Id name);
  void close();
  /// The innermost open node's.
  Id name() { return steps_[innermost_].name; }

  /// Makes the innermost open node a candidate.
  Group add();
  void join(Group& group, Group other);
  void decide(Group group, bool selected);
  /// Passes on the answers that need not wait any longer.
  void deliver();

  /// Keeps the innermost open node for `short_path`.
  Id keep();
  /// The path without its middle if it is long, as in a message. The root must have closed.
  std::string short_path(Id node);

 private:
  enum class Numbering : std::uint8_t { Unknown, Numbered, Alone };
  struct Step {
    Id parent;
    Id name;
    std::uint64_t occurrence;
    Id references;
    Numbering numbering;
    bool is_kept = false;
  };
  // The children of one name that an open node has so far.
  struct Tally {
    Id name;
    Id shadowed;
    Id first_step;
    std::uint64_t count;
  };
  struct Candidate {
    Id step;
    Id previous;
    Id next;
    Id next_in_group = kNone;
    bool is_selected = false;
  };

  void release(Id step);
  void settle(Id step, Numbering numbering);
  void remove(Id candidate);
  void trace(Id step);
  void append_step(Id step);
  bool spell(Id step);
  bool spell(std::string_view line);
  void set_aside();

  std::function<void(const std::string&)> on_answer_;
  std::vector<std::string> labels_;

  Pool<Step> steps_;
  Id innermost_ = kNone;
  std::vector<Tally> tallies_;
  // For each open node, where its tallies begin; and for each name, its last tally.
  std::vector<Id> first_tallies_;
  std::vector<Id> latest_;

  Pool<Candidate> candidates_;
  Id first_ = kNone;
  Id last_ = kNone;
  std::size_t selected_ = 0;
  // Answers that come before all in the list. A step whose number is unknown has its id between
  // two tabs.
  LineQueue aside_;
  // The step for whose number the next answer waits.
  Id awaited_ = kNone;

  std::vector<Id> traced_;
  std::string path_;
};

}  // namespace hedgerow::xml::selecting
