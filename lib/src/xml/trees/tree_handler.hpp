#pragma once

#include "xml/events/characters.hpp"
#include "xml/trees/labels.hpp"

namespace hedgerow::xml {

/// Turns events into those of the tree.
class TreeHandler : public Handler {
 public:
  void label_by(const Labelling& labelling) {
    if (labelling) labels_ = std::make_unique<OpenLabels>(labelling);
  }

 protected:
  /// Of the node that is being entered or left.
  [[nodiscard]] Id label_of(Id name) const {
    return labels_ && name != kText ? labels_->innermost() : name;
  }
  /// The start of the node that is being entered, or of its end tag.
  [[nodiscard]] Location location_of(Id name) const {
    return name == kText ? reading().text_location(text_) : reading().tag_location();
  }

 private:
  virtual void enter(Id name) = 0;
  virtual void leave() = 0;

  void open(Id name, std::span<const Attribute> attributes) final {
    has_text_ = false;
    if (labels_) labels_->open(reading(), name, attributes);
    enter(name);
  }
  void close() final {
    has_text_ = false;
    leave();
    if (labels_) labels_->close();
  }
  void text(std::string_view piece) final {
    if (has_text_ || is_blank(piece)) return;
    has_text_ = true;
    text_ = trimmed(piece);
    enter(kText);
    leave();
  }

  std::unique_ptr<OpenLabels> labels_;
  bool has_text_ = false;
  std::string_view text_;
};

}  // namespace hedgerow::xml
