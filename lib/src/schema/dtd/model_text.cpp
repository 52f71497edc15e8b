#include "schema/dtd/model_text.hpp"

#include <fmt/core.h>

namespace hedgerow::xml {
namespace {

const char* occurrence_mark(const Particle& particle) {
  if (particle.repeated) return particle.optional ? "*" : "+";
  return particle.optional ? "?" : "";
}

std::string particles_text(const Model& model, const Names& labels) {
  std::string text;
  for (Id at = 0;; at = model[at].next) {
    for (; model[at].first_child != kNone; at = model[at].first_child) text += '(';
    const Id label = model[at].label;
    text += label == kNone ? "()" : label == kText ? "#PCDATA" : labels[label];
    text += occurrence_mark(model[at]);
    while (model[at].next == kNone) {
      at = model[at].parent;
      if (at == kNone) return text;
      text.append(")").append(occurrence_mark(model[at]));
    }
    text += model[model[at].parent].shape == Particle::Shape::Choice ? " | " : ", ";
  }
}

}  // namespace

std::string element_declaration_text(const Declarations& declarations, Id label) {
  using Content = ElementDeclaration::Content;
  const ElementDeclaration& element = declarations.elements[label];
  std::string model = element.content == Content::Empty ? "EMPTY"
                      : element.content == Content::Any
                          ? "ANY"
                          : particles_text(element.model, declarations.labels);
  if (model == "(#PCDATA)*") model.pop_back();
  return fmt::format("<!ELEMENT {} {}>", declarations.labels[label], model);
}

}  // namespace hedgerow::xml
