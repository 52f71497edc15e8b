// Paths such as `/a/b[2]` in one pass. An only child of its name has no number, so the step of a
// first child is known only when a second one begins, or its parent ends.
#pragma once

#include <map>

#include "xml/document/node_text.hpp"

namespace hedgerow::xpath::stream {

struct PathStep {
  PathStep(std::shared_ptr<PathStep> above, std::string text)
      : parent(std::move(above)), name(std::move(text)) {}
  PathStep(const PathStep&) = delete;
  PathStep& operator=(const PathStep&) = delete;
  // A loop, since a path may be longer than the stack allows.
  ~PathStep() {
    while (parent.use_count() == 1) parent = std::shared_ptr(std::move(parent->parent));
  }

  /// The innermost step from here upward whose number is not known yet, if any.
  [[nodiscard]] const PathStep* unknown_step() const {
    const PathStep* step = this;
    while (step != nullptr && step->is_known) step = step->parent.get();
    return step;
  }

  [[nodiscard]] std::string path() const {
    std::vector<const PathStep*> steps;
    for (const PathStep* step = this; step->parent; step = step->parent.get())
      steps.push_back(step);
    std::string text;
    for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
      text.append("/").append((*step)->name);
      if ((*step)->number != 0) text.append("[").append(std::to_string((*step)->number)) += ']';
    }
    return text.empty() ? "/" : text;
  }

  std::shared_ptr<PathStep> parent;
  std::string name;
  std::uint64_t number = 0;
  bool is_known = true;
};

class OpenPath {
 public:
  [[nodiscard]] const std::shared_ptr<PathStep>& innermost() const { return step_; }

  [[gnu::noinline]] void enter(const xml::NodeLabel& label) {
    step_ = std::make_shared<PathStep>(step_, xml::step_name(label));
    const bool is_root = children_.size() == 1 && label.kind == xml::NodeKind::Element;
    if (!children_.empty() && !is_root && label.kind != xml::NodeKind::Attribute) {
      Namesakes& namesakes = children_.back()[step_->name];
      if (++namesakes.count == 1) {
        namesakes.only = step_;
        step_->is_known = false;
      } else {
        step_->number = namesakes.count;
        if (const std::shared_ptr<PathStep> first = std::exchange(namesakes.only, nullptr)) {
          first->number = 1;
          first->is_known = true;
        }
      }
    }
    children_.emplace_back();
  }

  [[gnu::noinline]] void leave() {
    for (const auto& [name, namesakes] : children_.back()) {
      if (namesakes.only) namesakes.only->is_known = true;
    }
    children_.pop_back();
    step_ = std::shared_ptr(step_->parent);
  }

 private:
  struct Namesakes {
    std::uint64_t count = 0;
    std::shared_ptr<PathStep> only;
  };

  std::shared_ptr<PathStep> step_;
  std::vector<std::map<std::string, Namesakes>> children_;
};

}  // namespace hedgerow::xpath::stream
