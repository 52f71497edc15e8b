#include "core/text.hpp"
#include "xml/events/declarations.hpp"

namespace hedgerow {

std::string to_text(const Problem& problem) {
  return Error(problem.path.empty() ? problem.message : problem.path + ": " + problem.message, {},
               problem.location)
      .what();
}

Dtd Dtd::rooted_at(const std::string& element) const {
  Dtd rooted = *this;
  if (!element.empty())
    rooted.root_ = declarations_->labels[declarations_->require_declared(element)];
  return rooted;
}

std::string Dtd::root() const {
  if (has_chosen_root()) return root_;
  const xml::Declarations& dtd = *declarations_;
  std::vector<bool> contained(dtd.labels.size(), false);
  for (Id label = 0; label < dtd.labels.size(); ++label) {
    for (const xml::Particle& particle : dtd.elements[label].model) {
      if (particle.label != kNone && particle.label != label) contained[particle.label] = true;
    }
  }
  std::vector<std::string> outermost;
  std::vector<std::string> holding_anything;
  for (Id label = 0; label < dtd.labels.size(); ++label) {
    if (contained[label] || !dtd.elements[label].is_declared()) continue;
    outermost.emplace_back(dtd.labels[label]);
    if (dtd.elements[label].content == xml::ElementDeclaration::Content::Any)
      holding_anything.push_back(outermost.back());
  }
  if (outermost.size() == 1) return outermost[0];
  if (holding_anything.size() == 1) return holding_anything[0];
  throw Error(outermost.empty()
                  ? "the root is not clear, since there is no element that no other contains"
                  : "the root is not clear, since it could be " + listing(outermost),
              "name it with --root", {dtd.name, 0, 0, {}});
}

std::vector<std::string> Dtd::errors() const {
  std::vector<std::string> texts;
  texts.reserve(declarations_->problems.size());
  for (const Problem& problem : declarations_->problems) texts.push_back(to_text(problem));
  return texts;
}

}  // namespace hedgerow
