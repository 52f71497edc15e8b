#include "xpath/stream/candidates.hpp"

#include "xml/events/characters.hpp"

namespace hedgerow::xpath::stream {

void Candidates::insert_into_newest(std::string_view text) {
  Candidate& candidate = queue_.back();
  if (!candidate.details) candidate.details = std::make_unique<Details>();
  candidate.details->start.append(record_, candidate.begin, size_ - candidate.begin).append(text);
  candidate.begin = size_;
}

[[gnu::noinline]] void Candidates::release_front() {
  for (; first_ < queue_.size(); ++first_) {
    Candidate& candidate = queue_[first_];
    const Truth truth = candidate.condition.truth();
    if (truth == Truth::Unknown || (truth == Truth::Yes && !give(candidate))) return;
    if (candidate.post == 0) ++first_open_;
  }
  queue_.clear();
  open_.clear();
  first_ = first_open_ = size_ = 0;
}

// Returns whether all of it has been given.
[[gnu::noinline]] bool Candidates::give(Candidate& candidate) {
  const bool is_whole =
      candidate.post != 0 || (wanted_.content == Wanted::Content::None && !wanted_.numbers);
  const std::size_t end = candidate.post != 0 ? candidate.end : size_;
  if (!is_whole && (!wanted_.in_parts || wanted_.numbers || end - candidate.begin < kPart))
    return false;
  std::string path;
  if (wanted_.path && !has_begun_) {
    awaited_ = (awaited_ != nullptr ? awaited_ : candidate.details->path.get())->unknown_step();
    if (awaited_ != nullptr) return false;
    path = candidate.details->path->path();
  }
  content_.clear();
  if (candidate.details && !has_begun_) content_ = candidate.details->start;
  std::string_view rest(record_.data() + candidate.begin, end - candidate.begin);
  for (bool is_text = false; !rest.empty(); is_text = !is_text) {
    const std::string_view run = rest.substr(0, rest.find(kTextMark[0]));
    if (is_text) {
      xml::append_text(content_, run);
    } else {
      content_ += run;
    }
    rest.remove_prefix(std::min(rest.size(), run.size() + 1));
  }
  receiver_.take({path, candidate.pre, candidate.post, content_, !has_begun_, is_whole});
  candidate.begin = end;
  has_begun_ = !is_whole;
  given_ += is_whole ? 1 : 0;
  return is_whole;
}

// Removes the candidates that are given or refuted, and the content that only they need.
[[gnu::noinline]] void Candidates::compact() {
  queue_.erase(queue_.begin(), queue_.begin() + static_cast<std::ptrdiff_t>(first_));
  std::erase_if(queue_, [](const Candidate& it) { return it.condition.truth() == Truth::No; });
  open_.clear();
  std::vector<Candidate*> by_begin;
  by_begin.reserve(queue_.size());
  for (Candidate& candidate : queue_) {
    if (candidate.post == 0) {
      open_.push_back(by_begin.size());
      candidate.end = size_;
    }
    by_begin.push_back(&candidate);
  }
  // Only the first can be out of order, if a part of it has been given.
  if (!by_begin.empty()) {
    std::rotate(by_begin.begin(), by_begin.begin() + 1,
                std::find_if(by_begin.begin() + 1, by_begin.end(),
                             [&](const Candidate* it) { return it->begin >= queue_[0].begin; }));
  }
  std::size_t kept = 0;
  std::size_t passed = 0;
  for (Candidate* candidate : by_begin) {
    passed = std::max(passed, candidate->begin);
    if (candidate->end > passed) {
      std::memmove(record_.data() + kept, record_.data() + passed, candidate->end - passed);
      kept += candidate->end - passed;
      passed = candidate->end;
    }
    candidate->begin -= passed - kept;
    candidate->end -= passed - kept;
  }
  first_ = first_open_ = 0;
  size_ = kept;
  compact_at_ = 2 * (size_ + queue_.size() * sizeof(Candidate)) + 4 * kPart;
}

}  // namespace hedgerow::xpath::stream
