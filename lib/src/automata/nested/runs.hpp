#pragma once

#include "automata/nested/nwa_view.hpp"
#include "automata/nested/subsets.hpp"
#include "hedgerow/automata/results.hpp"

namespace hedgerow::nested {

/// All runs of an automaton on a growing word, in constant amortised time a letter.
class Runs {
 public:
  Runs(const NwaView& view, Budget& budget);

  /// Reads one letter, whose label is the automaton's, or kNone for a foreign one. If no run
  /// survives it, gives false and stays where it was.
  bool read(Letter letter);

  /// Reads a whole word without unfolding it, up to the first letter that no run survives. That
  /// letter is returned, with the word's own label.
  std::optional<Letter> read(const NestedWord& word);

  /// The letters read so far.
  [[nodiscard]] std::uint64_t position() const { return position_; }
  [[nodiscard]] Id set() const { return set_; }
  /// The frame of the innermost open call, or kNone.
  [[nodiscard]] FrameId top_frame() const {
    return stack_.empty() ? FrameId{} : stack_.back().frame;
  }
  [[nodiscard]] bool accepts() const { return subsets_.has_final(set_); }
  MemoizedSubsets& subsets() { return subsets_; }

  /// The verdict when the input has ended here.
  [[nodiscard]] RunResult at_end() const;
  /// The verdict when no run survived the letter of `sort` and `label`, which stands at `place`.
  RunResult died_on(Sort sort, std::string_view label, std::string_view place);

 private:
  struct Open {
    FrameId frame;
    LabelId label;
  };

  Id after(Letter letter);
  Id after_part(const NestedWord& word, Id part);
  Id through_known_part(Id set, Id part, std::vector<std::array<Id, 2>>& unknown);
  [[nodiscard]] std::string event_text(Sort sort, std::string_view label) const;
  [[nodiscard]] std::string current_states() const;

  NwaView view_;
  Budget& budget_;
  MemoizedSubsets subsets_;
  Id set_;
  std::vector<Open> stack_;
  std::uint64_t position_ = 0;
  std::vector<Id> letter_for_;
  // The set that each (part, state) leads to.
  TupleTable<2> crossings_;
  std::vector<Id> crossed_;
};

/// The automaton's letter for each of `labels`.
std::vector<Id> letters_for(const NwaView& view, const Names& labels);

RunResult run(const NwaView& view, const Input& input, Budget& budget);

}  // namespace hedgerow::nested
