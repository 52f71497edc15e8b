// Pictures of the witnesses that are documents.
#include "witnesses.hpp"

#include <fmt/core.h>

#include "hedgerow/operations/run.hpp"
#include "hedgerow/viz/documents.hpp"
#include "hedgerow/xml/trees.hpp"
#include "hedgerow/xpath/analysis.hpp"

namespace hedgerow {
namespace {

const std::string& witness_of(const DocumentAnswer& answer) {
  if (!answer.witness) throw Error("there is no witness to draw");
  return *answer.witness;
}

// A streaming validator cannot know that the first of a name will have siblings, so it writes no
// [1].
std::string without_firsts(std::string path) {
  for (std::size_t at = 0; (at = path.find("[1]")) != std::string::npos;) path.erase(at, 3);
  return path;
}

}  // namespace

Diagram viz::faulty_element_picture(const DocumentAnswer& answer, const std::string& title,
                                    Budget& budget) {
  const NodeList elements = xpath_replay({"//*"}, witness_of(answer), budget)[0];
  std::vector<Id> faulty;
  for (std::size_t at = 0; at < elements.size() && faulty.empty(); ++at) {
    if (without_firsts(elements.path(at)) == answer.node) faulty.push_back(elements.ids()[at]);
  }
  return draw_nodes({NodeList(elements.document(), faulty)},
                    fmt::format("Invalid under {}: {}.", title, answer.reason));
}

Diagram draw_counterexample(const DocumentAnswer& answer, const Titled& first, const Titled& second,
                            Budget& budget) {
  const Titled& valid = answer.accepted_by_first ? first : second;
  const Titled& invalid = answer.accepted_by_first ? second : first;
  const Input tree = read_input(XmlSource::text(witness_of(answer)), Kind::Sta, {}, budget);
  if (!run(invalid.automaton, tree, budget)) return draw_runs(valid, invalid, tree, budget);
  return viz::faulty_element_picture(answer, invalid.title, budget);
}

Diagram viz::query_witness_picture(const DocumentAnswer& answer,
                                   const std::vector<std::string>& queries,
                                   const std::vector<NodeList>& selected) {
  const std::string legend = queries.size() == 1
                                 ? queries[0]
                                 : fmt::format("Q1: {}\nQ2: {}", queries.at(0), queries.at(1));
  return draw_nodes(selected, fmt::format("{}\n{} {}.", legend, answer.node, answer.reason));
}

Diagram draw_witness(const DocumentAnswer& answer, const std::vector<std::string>& queries,
                     Budget& budget) {
  return viz::query_witness_picture(answer, queries,
                                    xpath_replay(queries, witness_of(answer), budget));
}

}  // namespace hedgerow
