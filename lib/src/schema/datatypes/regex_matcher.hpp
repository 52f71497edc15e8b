// Matching in linear time, with a DFA that is built as far as the texts need it.
#pragma once

#include <atomic>
#include <memory>
#include <mutex>

#include "schema/datatypes/regex_syntax.hpp"

namespace hedgerow::schema {

/// Threads may share it. Nothing is compiled before the first text comes.
class RegexMatcher {
 public:
  /// When the DFA has taken `cache_bytes`, texts that leave it go on without one.
  explicit RegexMatcher(Regex regex, std::size_t cache_bytes = std::size_t{1} << 20);
  ~RegexMatcher();

  [[nodiscard]] bool matches(std::string_view text) const;
  [[nodiscard]] const Regex& regex() const { return regex_; }

 private:
  class LazyDfa;

  Regex regex_;
  std::size_t cache_bytes_;
  mutable std::mutex mutex_;
  mutable std::unique_ptr<LazyDfa> dfa_;
  mutable std::atomic<bool> is_compiled_ = false;
};

}  // namespace hedgerow::schema
