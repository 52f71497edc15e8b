// The nodes that may be answers, in document order, with their content.
#pragma once

#include <cstring>

#include "xpath/stream/conditions.hpp"
#include "xpath/stream/paths.hpp"
#include "xpath/stream/stream.hpp"

namespace hedgerow::xpath::stream {

/// Content is recorded once, however many open candidates it belongs to. Most of it is dropped, so
/// text is escaped only when it is given out.
class Candidates {
 public:
  /// What few candidates need.
  struct Details {
    /// Comes before the recorded content.
    std::string start;
    std::shared_ptr<PathStep> path;
  };

  Candidates(const Wanted& wanted, const Receiver& receiver)
      : wanted_(wanted), receiver_(receiver) {}

  /// Its content is what is recorded until it ends.
  void begin(Condition condition, std::uint64_t pre, std::unique_ptr<Details> details) {
    open_.push_back(queue_.size());
    Candidate& candidate = queue_.emplace_back();
    candidate.condition = std::move(condition);
    candidate.pre = pre;
    candidate.begin = size_;
    candidate.details = std::move(details);
  }
  /// The innermost open node ends.
  void end(std::uint64_t pre, std::uint64_t post) {
    if (!is_recording() || queue_[open_.back()].pre != pre) return;
    Candidate& candidate = queue_[open_.back()];
    candidate.post = post;
    candidate.end = size_;
    open_.pop_back();
  }
  /// Puts `text` into the newest candidate, at the present place of the record.
  void insert_into_newest(std::string_view text);

  [[nodiscard]] bool is_recording() const { return open_.size() > first_open_; }
  /// Records `parts` as they are.
  template <class... Parts>
  void record(const Parts&... parts) {
    const std::size_t size = size_ + (std::string_view(parts).size() + ...);
    if (size > record_.size()) record_.resize(size + size / 2);
    char* out = record_.data() + size_;
    ((out = put(out, parts)), ...);
    size_ = size;
  }
  void record_escaped(std::string_view text) { record(kTextMark, text, kTextMark); }

  /// Gives out or drops the candidates at the front that are certain.
  void release() {
    if (first_ < queue_.size() && queue_[first_].condition.truth() != Truth::Unknown)
      release_front();
    if (size_ + queue_.size() * sizeof(Candidate) > compact_at_) compact();
  }
  [[nodiscard]] std::uint64_t given() const { return given_; }

 private:
  struct Candidate {
    Condition condition;
    std::uint64_t pre;
    /// 0 while the node is open.
    std::uint64_t post;
    std::size_t begin;
    std::size_t end;
    std::unique_ptr<Details> details;
  };
  // XML has no such character.
  static constexpr std::string_view kTextMark = "\1";
  static constexpr std::size_t kPart = 1 << 16;

  static char* put(char* out, std::string_view part) {
    std::memcpy(out, part.data(), part.size());
    return out + part.size();
  }
  void release_front();
  bool give(Candidate& candidate);
  void compact();

  Wanted wanted_;
  const Receiver& receiver_;
  std::vector<Candidate> queue_;
  std::size_t first_ = 0;
  // Places in the queue, from `first_open_` on.
  std::vector<std::size_t> open_;
  std::size_t first_open_ = 0;
  std::string record_;
  std::size_t size_ = 0;
  std::size_t compact_at_ = 4 * kPart;
  // Of the first candidate: what its path waits for, and whether a part of it has been given.
  const PathStep* awaited_ = nullptr;
  bool has_begun_ = false;
  std::string content_;
  std::uint64_t given_ = 0;
};

}  // namespace hedgerow::xpath::stream
