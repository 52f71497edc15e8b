#include "xml/trees/selection.hpp"

#include <fmt/core.h>

#include "automata/nested/runs.hpp"
#include "automata/operations/dispatch.hpp"
#include "core/text.hpp"
#include "xml/events/sniffing.hpp"
#include "xml/trees/candidates.hpp"
#include "xml/trees/certainty.hpp"
#include "xml/trees/tree_handler.hpp"

namespace hedgerow::xml {
namespace selecting {
namespace {

// The runs of all undecided candidates. At each level of the stack, those in one configuration are
// one run. It stands for the candidates at or below that level's node, whose outer levels are the
// unmarked run's, and for each run of the level outside that points to it. So the work for an
// event does not grow with the depth or with the number of candidates.
class CandidateRuns {
 public:
  CandidateRuns(Certainty& automaton, Candidates& candidates, Budget& budget)
      : automaton_(automaton), candidates_(candidates), budget_(budget) {}

  void open(Id letter, bool is_text) {
    const Level outer = levels_.back();
    const Certainty::Opened opened = automaton_.open(outer.unmarked, letter, is_text);
    const Id end = count(runs_);
    levels_.push_back({opened.unchanged, end});
    for (Id run = outer.first_run; run < end; ++run) {
      if (runs_[run].verdict != Undecided) continue;
      const Id inner = run_in(automaton_.open(runs_[run].configuration, letter, is_text).unchanged);
      runs_[run].inner = inner;
    }
    if (automaton_.verdict(opened.marked) != Dropped)
      candidates_.join(runs_[run_in(opened.marked)].candidates, candidates_.add());
    decide();
  }

  void close(Id letter, bool is_text) {
    const Level inner = levels_.back();
    levels_.pop_back();
    Level& level = levels_.back();
    resumed_.assign(runs_.begin() + level.first_run, runs_.end());
    const Id suspended = inner.first_run - level.first_run;
    for (Id at = 0; at < resumed_.size(); ++at) {
      Run& run = resumed_[at];
      if (at >= suspended && run.candidates.empty()) run.verdict = Dropped;
      if (run.verdict != Undecided) continue;
      run.configuration =
          at < suspended
              ? automaton_.close(runs_[run.inner].configuration, run.configuration, letter, is_text)
              : automaton_.close(run.configuration, level.unmarked, letter, is_text);
    }
    level.unmarked = automaton_.close(inner.unmarked, level.unmarked, letter, is_text);
    merge_resumed();
    decide();
  }

 private:
  struct Run {
    Id configuration;
    Candidates::Group candidates{};
    /// The run that goes on for this one in the open child.
    Id inner = kNone;
    Verdict verdict = Undecided;
  };
  struct Level {
    Id unmarked;
    Id first_run;
  };

  // The innermost level's run in `configuration`, which is added if it is new.
  Id run_in(Id configuration) {
    if (configuration >= places_.size()) places_.resize(configuration + 1, kNone);
    Id& place = places_[configuration];
    if (place < levels_.back().first_run || place >= runs_.size() ||
        runs_[place].configuration != configuration) {
      place = count(runs_);
      runs_.push_back({configuration});
    }
    return place;
  }

  void merge_resumed() {
    const Id first = levels_.back().first_run;
    runs_.erase(runs_.begin() + first, runs_.end());
    for (const Run& run : resumed_) {
      if (run.verdict == Undecided)
        candidates_.join(runs_[run_in(run.configuration)].candidates, run.candidates);
    }
    if (levels_.size() == 1) return;
    for (Id at = levels_[levels_.size() - 2].first_run; at < first; ++at) {
      Run& outer = runs_[at];
      if (outer.verdict == Undecided)
        outer.inner = places_[resumed_[outer.inner - first].configuration];
    }
  }

  // A verdict in the innermost level holds for the outer runs that point there.
  void decide() {
    Id end = count(runs_);
    bool has_news = true;
    for (auto level = levels_.rbegin(); has_news && level != levels_.rend(); ++level) {
      has_news = false;
      budget_.tick(end - level->first_run);
      for (Id at = level->first_run; at < end; ++at) {
        Run& run = runs_[at];
        if (run.verdict != Undecided) continue;
        run.verdict = level == levels_.rbegin() ? automaton_.verdict(run.configuration)
                                                : runs_[run.inner].verdict;
        if (run.verdict == Undecided) continue;
        candidates_.decide(run.candidates, run.verdict == Selected);
        has_news = true;
      }
      end = level->first_run;
    }
  }

  Certainty& automaton_;
  Candidates& candidates_;
  Budget& budget_;
  std::vector<Level> levels_{{Certainty::start(), 0}};
  std::vector<Run> runs_;
  std::vector<Run> resumed_;
  // For each configuration, where its latest run was put.
  std::vector<Id> places_;
};

// A document that has arrived whole gains little from early answers.
std::uint64_t effort_for(Bytes& document) {
  return document.peek().size() < Bytes::kLookAhead ? 300'000 : 30'000'000;
}

class SelectionHandler final : public TreeHandler {
 public:
  SelectionHandler(nested::NwaView view, const Selection& selection, const AnswerSink& sink,
                   Bytes& document, Budget& budget)
      : view_(std::move(view)),
        sink_(sink),
        events_per_flush_(document.size() == 0 ? 1 : kEventsPerFlush),
        plain_(view_, budget),
        automaton_(view_, selection, effort_for(document), budget),
        candidates_([this](const std::string& path) {
          sink_.take(path);
          has_unflushed_ = true;
        }),
        runs_(automaton_, candidates_, budget),
        has_start_(plain_.set() != nested::SubsetConstruction::kEmpty) {}

  RunResult result;

 private:
  // In a regular file. Other input has no size, and may stall after any event.
  static constexpr std::uint64_t kEventsPerFlush = 1 << 14;

  struct Death {
    Sort sort;
    Id name;
    Id node;
  };

  void enter(Id name) override {
    while (letters_.size() <= name) {
      const std::string_view label = reading().names[count(letters_)];
      letters_.push_back(view_.letter_for(label));
      candidates_.add_name(label);
    }
    candidates_.open(name);
    if (survives(Sort::Call, name)) runs_.open(letters_[name], name == kText);
    deliver();
  }

  void leave() override {
    const Id name = candidates_.name();
    if (letters_[name] == kNone && first_foreign_ == kNone) first_foreign_ = name;
    if (survives(Sort::Return, name)) runs_.close(letters_[name], name == kText);
    candidates_.close();
    deliver();
  }

  // After a death the document is still read, for its faults and for the path of that place.
  bool survives(Sort sort, Id name) {
    if (death_ || !has_start_) return false;
    if (plain_.read({sort, letters_[name]})) return true;
    death_ = {sort, name, candidates_.keep()};
    return false;
  }

  void deliver() {
    candidates_.deliver();
    if (!has_unflushed_ || ++unflushed_events_ < events_per_flush_) return;
    sink_.flush();
    has_unflushed_ = false;
    unflushed_events_ = 0;
  }

  // The reasons are worded as for a tree in memory.
  void end() override {
    if (!death_) {
      result = has_start_ ? plain_.at_end()
                          : RunResult{false, "the automaton has no initial state", {}, {}};
      return;
    }
    const auto [sort, name, node] = *death_;
    result = plain_.died_on(sort, reading().names[name], candidates_.short_path(node));
    if (letters_[name] != kNone && first_foreign_ != kNone) {
      result.reason += fmt::format("; also, the label {} is not in the alphabet",
                                   quote(reading().names[first_foreign_]));
    }
  }

  nested::NwaView view_;
  const AnswerSink& sink_;
  std::uint64_t events_per_flush_;
  nested::Runs plain_;
  Certainty automaton_;
  Candidates candidates_;
  CandidateRuns runs_;
  bool has_start_;
  std::vector<Id> letters_;
  std::optional<Death> death_;
  Id first_foreign_ = kNone;
  bool has_unflushed_ = false;
  std::uint64_t unflushed_events_ = 0;
};

}  // namespace
}  // namespace selecting

bool can_stream_selection(const Automaton& automaton, const XmlSource& source) {
  if (!is_nested(kind_of(automaton))) return false;
  const nested::AnyKind query = as_nested(automaton);
  const Selection& selection = nested::selection_of(query);
  return !selection.empty() && selection.front().size() == 1 && is_markup(source.bytes().peek());
}

RunResult stream_selection(const Automaton& automaton, const XmlSource& source,
                           const XmlOptions& options, const AnswerSink& sink, Budget& budget) {
  const nested::AnyKind query = as_nested(automaton);
  selecting::SelectionHandler handler(nested::nwa_view(query, budget), nested::selection_of(query),
                                      sink, source.bytes(), budget);
  budget.begin("selecting");
  read(source.bytes(), ExternalDtd::Wanted, options, handler, budget);
  return std::move(handler.result);
}

}  // namespace hedgerow::xml
