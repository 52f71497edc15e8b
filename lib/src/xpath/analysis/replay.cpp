#include "xpath/analysis/replay.hpp"

#include <fmt/core.h>

namespace hedgerow::analysis {
namespace {

// For each node of the document, its place in the marks, or kNone. An attribute has that of its
// element. Writing a sample keeps its elements, but may add or join text.
std::vector<Id> places_in_marks(const xml::Nodes& nodes, const xml::Sample& sample) {
  const auto is_element = [&](Id at) { return sample[at].type == xml::SampleNode::Type::Element; };
  std::vector<Id> places(nodes.size(), kNone);
  places[0] = 0;
  Id next = 0;
  for (Id node = 1; node < nodes.size(); ++node) {
    if (!xml::is_in_tree(nodes.kind[node])) {
      places[node] = places[nodes.parent[node]];
      continue;
    }
    const bool wants_element = nodes.kind[node] == NodeKind::Element;
    while (wants_element && next < sample.size() && !is_element(next)) ++next;
    if (next < sample.size() && is_element(next) == wants_element) places[node] = ++next;
  }
  return places;
}

std::string verdict_in_words(bool about_truth, std::size_t queries, std::size_t subject) {
  const char* verdict = about_truth ? "makes the query true" : "is selected";
  if (queries == 1) return verdict;
  return about_truth ? fmt::format("makes Q{} true and Q{} false", subject + 1, 2 - subject)
                     : fmt::format("is selected by Q{} and not by Q{}", subject + 1, 2 - subject);
}

void add_variables(QuestionAnswer& answer, const Document& document,
                   const xpath::Variables& variables) {
  for (const auto& [name, set] : variables) {
    const NodeList list(document, set);
    std::vector<std::string>& paths = answer.variables[name];
    paths.reserve(list.size());
    answer.reason += ", with $" + name + (set.empty() ? " empty" : "");
    for (std::size_t at = 0; at < list.size(); ++at) {
      paths.push_back(list.path(at));
      answer.reason.append(at == 0 ? " = " : " | ").append(paths.back());
    }
  }
}

}  // namespace

xpath::Variables variables_in(const Document& document, const MarkedSample& sample,
                              const std::vector<xpath::Syntax>& queries,
                              const Translation& translation) {
  xpath::Variables variables;
  for (const xpath::Syntax& query : queries) {
    for_each_part(query.root, [&](const xpath::Expression& e) {
      if (e.op == xpath::Op::Variable && e.text != xpath::kCurrentNode) variables[e.text];
    });
  }
  const xml::Nodes& nodes = document.nodes();
  const std::vector<Id> places = places_in_marks(nodes, sample.nodes);
  for (auto& [name, set] : variables) {
    for (Id node = 0; node < nodes.size(); ++node) {
      if (places[node] != kNone &&
          translation.has_member(name, nodes.label_of(node), sample.marks[places[node]]))
        set.push_back(node);
    }
  }
  return variables;
}

bool is_about_truth(const std::vector<xpath::Syntax>& queries) {
  return std::any_of(queries.begin(), queries.end(), [](const xpath::Syntax& query) {
    return query.root.type != xpath::Type::Nodes;
  });
}

std::optional<QuestionAnswer> replayed(const std::vector<xpath::Syntax>& queries,
                                       std::size_t subject, const Document& document,
                                       ContextNode context, const xpath::Variables& variables,
                                       Budget& budget) {
  const xml::Nodes& nodes = document.nodes();
  const bool about_truth = is_about_truth(queries);
  const NodeKind wanted = context == ContextNode::Element ? NodeKind::Element : NodeKind::Document;
  for (Id start = 0; start < nodes.size(); ++start) {
    if (nodes.kind[start] != wanted) continue;
    QuestionAnswer answer;
    answer.selected.reserve(queries.size());
    for (const xpath::Syntax& query : queries) {
      const xpath::Value value =
          xpath::Evaluator(query, nodes, nullptr, budget).evaluate_at(query.root, start, variables);
      answer.selected.emplace_back(
          document, about_truth ? xpath::NodeSet(xpath::as_boolean(value) ? 1 : 0, start)
                                : std::get<xpath::NodeSet>(value));
    }
    std::vector<Id> shown = answer.selected[subject].ids();
    if (queries.size() == 2) shown = xpath::without(shown, answer.selected[1 - subject].ids());
    if (shown.empty()) continue;
    answer.yes = false;
    answer.node = NodeList(document, shown).path(0);
    answer.accepted_by_first = subject == 0;
    answer.context = NodeList(document, {start}).path(0);
    answer.reason = verdict_in_words(about_truth, queries.size(), subject);
    if (context == ContextNode::Element && !about_truth) answer.reason += " from " + answer.context;
    add_variables(answer, document, variables);
    return answer;
  }
  return std::nullopt;
}

}  // namespace hedgerow::analysis
