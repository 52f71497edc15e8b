// The files and entities that are being read, the innermost last, under the limit on expansion.
#pragma once

#include <deque>
#include <set>
#include <unordered_set>

#include "hedgerow/core/budget.hpp"
#include "xml/events/access.hpp"
#include "xml/events/input.hpp"

namespace hedgerow::xml {

class InputStack {
 public:
  InputStack(Access& access, Budget& budget) : access_(access), budget_(budget) {}

  Input& top() { return inputs_.back(); }
  [[nodiscard]] std::size_t size() const { return inputs_.size(); }

  /// Starts on a document or a DTD, which must outlive its reading. Returns whether it declares
  /// that it is standalone.
  bool push_outermost(Bytes& bytes, const std::string& encoding, bool is_document);
  /// Goes into an external entity or subset, past its text declaration.
  void push_file(std::shared_ptr<Bytes> bytes, const Entity* entity);
  /// Goes into a parsed entity. Throws NotWellFormed if it refers to itself, and Error if its file
  /// cannot be read. That file may be open already.
  void push(const Entity& entity, std::shared_ptr<Bytes> file = nullptr);
  void pop();

  /// The file that `id` names. Throws Error if there is none that may be read.
  std::shared_ptr<Bytes> open(const ExternalId& id, bool schema_can_replace = false);

  /// Counts one reference to a text of this size.
  void count_expansion(std::uint64_t bytes) {
    budget_.tick(4);
    expanded_ += bytes + kCostOfAReference;
    if (expanded_ > allowed_) renew_allowance();
  }
  /// All the bytes that were read, in files and in expansions.
  [[nodiscard]] std::uint64_t work() const { return expanded_ + bytes_of_files(); }

 private:
  static constexpr std::uint64_t kCostOfAReference = 20;
  struct OpenFile {
    const Input* input;
    bool is_first_reading;
  };

  [[nodiscard]] std::uint64_t bytes_of_files() const;
  void renew_allowance();
  [[noreturn]] void fail_at_limit(const char* what);

  Access& access_;
  Budget& budget_;
  std::deque<Input> inputs_;
  std::vector<OpenFile> files_;
  std::unordered_set<const Entity*> open_entities_;
  std::set<std::string> paths_read_;
  std::string version_;
  std::uint64_t bytes_of_closed_files_ = 0;
  std::uint64_t expanded_ = 0;
  std::uint64_t allowed_ = 0;
};

}  // namespace hedgerow::xml
