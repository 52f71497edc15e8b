#include "schema/inclusion/dtd_witnesses.hpp"

#include <fmt/core.h>

namespace hedgerow::xml {
namespace {

std::uint64_t size_sum(std::uint64_t a, std::uint64_t b) {
  return std::min(a + b, kLargestSample);
}

// As a validator writes it.
std::string path_in(const Sample& sample, Id node) {
  std::string path;
  for (Id at = node; at != kNone;) {
    const SampleNode& step = sample[at];
    Id position = 0;
    for (; at != kNone && sample[at].depth >= step.depth; at = at == 0 ? kNone : at - 1) {
      if (sample[at].depth == step.depth && sample[at].name == step.name) ++position;
    }
    path.insert(0, position > 1 ? fmt::format("/{}[{}]", step.name, position) : "/" + step.name);
  }
  return path;
}

Location place_in(const Declarations& dtd, std::string_view element,
                  const std::optional<AttributeDifference>& attribute) {
  const Id label = dtd.declared(element);
  if (label == kNone) return {dtd.name, 0, 0, {}};
  const auto* declared = attribute ? dtd.attribute(label, attribute->attribute) : nullptr;
  return declared != nullptr ? declared->location : dtd.elements[label].location;
}

}  // namespace

DtdWitnesses::DtdWitnesses(const Dtd& first, const Dtd& second, const ContentProduct& product,
                           const AttributeChanges& changes, Budget& budget)
    : first_(first),
      second_(second),
      before_(first.declarations()),
      after_(second.declarations()),
      product_(product),
      changes_(changes),
      budget_(budget),
      root_(before_.declared(first.root())),
      ending_sizes_(product.states.size(), kLargestSample),
      endings_(product.states.size(), nullptr),
      context_sizes_(product.states.size(), kLargestSample),
      came_by_(product.states.size(), nullptr) {
  find_smallest_endings();
  find_smallest_contexts();
}

std::uint64_t DtdWitnesses::tree_size(Id label) const {
  if (label == kText || label == product_.space) return 1;
  return size_sum(1, ending_sizes_[product_.starts[label]]);
}

void DtdWitnesses::find_smallest_endings() {
  for (bool shrank = true; std::exchange(shrank, false);) {
    for (Id state = count(product_.states); state-- > 0;) {
      if (product_.states[state].old_accepts) {
        shrank = std::exchange(ending_sizes_[state], 0) != 0 || shrank;
        continue;
      }
      for (const Edge& edge : product_.edges_from[state]) {
        budget_.tick();
        const std::uint64_t size = size_sum(tree_size(edge.label), ending_sizes_[edge.to]);
        if (size >= ending_sizes_[state]) continue;
        ending_sizes_[state] = size;
        endings_[state] = &edge;
        shrank = true;
      }
    }
  }
}

void DtdWitnesses::find_smallest_contexts() {
  using Entry = std::pair<std::uint64_t, Id>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  const auto offer = [&](Id state, std::uint64_t size, const Edge* edge) {
    if (size >= context_sizes_[state]) return;
    context_sizes_[state] = size;
    came_by_[state] = edge;
    queue.emplace(size, state);
  };
  offer(product_.starts[root_], 0, nullptr);
  while (!queue.empty()) {
    const auto [size, state] = queue.top();
    queue.pop();
    if (size != context_sizes_[state]) continue;
    for (const Edge& edge : product_.edges_from[state]) {
      budget_.tick();
      offer(edge.to, size_sum(size, tree_size(edge.label)), &edge);
      if (edge.label != kText && edge.label != product_.space)
        offer(product_.starts[edge.label], size_sum(size + 1, ending_sizes_[edge.to]), &edge);
    }
  }
}

void DtdWitnesses::add_ending(Id state, std::vector<Id>& children) const {
  for (; endings_[state] != nullptr; state = endings_[state]->to)
    children.push_back(endings_[state]->label);
}

void DtdWitnesses::add_trees(std::span<const Id> labels, Id depth, Sample& sample) const {
  std::vector<std::pair<Id, Id>> todo;
  for (auto at = labels.rbegin(); at != labels.rend(); ++at) todo.emplace_back(*at, depth);
  while (!todo.empty()) {
    const auto [label, level] = todo.back();
    todo.pop_back();
    budget_.tick();
    if (label == kText || label == product_.space) {
      sample.push_back({label == kText ? SampleNode::Type::Text : SampleNode::Type::Space, level});
      continue;
    }
    sample.push_back({SampleNode::Type::Element, level, std::string(before_.labels[label])});
    std::vector<Id> children;
    add_ending(product_.starts[label], children);
    for (auto at = children.rbegin(); at != children.rend(); ++at)
      todo.emplace_back(*at, level + 1);
  }
}

Id DtdWitnesses::plant(const DtdDifference& difference, Sample& sample) const {
  struct Level {
    Id element;
    std::vector<Id> before{};
    std::vector<Id> after{};
  };
  const Id start = product_.starts[difference.element];
  std::vector<Level> levels{{difference.element}};
  std::uint64_t size = size_sum(context_sizes_[start], ending_sizes_[start]);
  if (difference.children) {
    levels[0].before = *difference.children;
    for (const Id child : levels[0].before) size = size_sum(size, tree_size(child));
  } else {
    add_ending(start, levels[0].before);
  }
  if (size >= kLargestSample) return kNone;
  for (const Edge* edge = came_by_[start]; edge != nullptr;) {
    Level& level = levels.emplace_back(Level{product_.states[edge->from].element});
    add_ending(edge->to, level.after);
    Id state = edge->from;
    for (; state != product_.starts[level.element]; state = came_by_[state]->from)
      level.before.push_back(came_by_[state]->label);
    std::ranges::reverse(level.before);
    edge = came_by_[state];
  }
  std::ranges::reverse(levels);
  Id planted = kNone;
  for (Id depth = 0; depth < levels.size(); ++depth) {
    planted = count(sample);
    sample.push_back(
        {SampleNode::Type::Element, depth, std::string(before_.labels[levels[depth].element])});
    add_trees(levels[depth].before, depth + 1, sample);
  }
  for (Id depth = count(levels); depth-- > 0;) add_trees(levels[depth].after, depth + 1, sample);
  return planted;
}

// Gives the value to a second attribute, which is an ID or a reference in the new DTD.
bool DtdWitnesses::add_partner(const AttributeDifference& difference, Id at, Sample& sample) const {
  const bool needs_id = difference.proof == AttributeDifference::Proof::WithSameId;
  for (Id node = 0; node < sample.size(); ++node) {
    if (sample[node].type != SampleNode::Type::Element) continue;
    const Id label = after_.declared(sample[node].name);
    if (label == kNone) continue;
    for (const AttributeDeclaration& now : after_.elements[label].attributes) {
      if ((needs_id ? !now.identifies() : !now.refers()) ||
          (node == at && now.name == difference.attribute) ||
          before_.attribute(before_.declared(sample[node].name), now.name) == nullptr)
        continue;
      sample[node].attributes[now.name] = difference.value;
      return true;
    }
  }
  return false;
}

Sample DtdWitnesses::searched(const DtdDifference& difference) const {
  const AttributeDifference none{};
  const ReferenceCounter counter(default_references(before_));
  const AttributeChoices choices = changes_.choices_for(
      difference.fault_class, counter, difference.attribute ? &*difference.attribute : &none);
  const FaultSearch search(product_, before_, choices, counter,
                           difference.children ? difference.element : kNone, budget_);
  const Id found = search.best(root_, difference.children || difference.attribute ? kFault : 0);
  if (found == kNone || search.cost(found) / kNodeCost > kLargestSample) return {};
  return search.sample(found);
}

bool DtdWitnesses::replay(const DtdDifference& difference, Sample sample, Id at,
                          SchemaChange& change) const {
  if (sample.empty()) return false;
  complete(sample, before_, difference.fault_class.focus);
  const std::string witness = to_xml(sample);
  if (first_problem(witness, first_, budget_)) return false;
  const std::vector<Problem> problems =
      validate(XmlSource::text(witness, "witness"), second_, {}, budget_).problems;
  if (problems.empty()) return false;
  // Other changes may show in the same document.
  const std::string path = at == kNone ? "" : path_in(sample, at);
  const auto fit = [&](const Problem& problem) {
    const std::string_view last =
        std::string_view(problem.path).substr(problem.path.rfind('/') + 1);
    const bool is_there =
        at != kNone ? problem.path == path : last.substr(0, last.find('[')) == change.elements[0];
    const bool is_inside = difference.children && problem.path.starts_with(path + "/");
    const bool names_it =
        difference.attribute &&
        problem.message.find(difference.attribute->attribute) != std::string::npos;
    return std::pair(is_there || is_inside, names_it);
  };
  const Problem& fault = *std::ranges::max_element(problems, {}, fit);
  change.witness = witness;
  change.path = at != kNone ? path : fault.path.empty() ? "/" + first_.root() : fault.path;
  change.reason = fault.message;
  return true;
}

SchemaChange DtdWitnesses::change_for(const DtdDifference& difference,
                                      const DocumentAnswer& answer) {
  using Proof = AttributeDifference::Proof;
  const std::string name(before_.labels[difference.element]);
  SchemaChange change{difference.text,
                      {name},
                      place_in(before_, name, difference.attribute),
                      place_in(after_, name, difference.attribute),
                      answer.witness.value_or(""),
                      answer.node,
                      answer.reason};
  Sample sample;
  const Id at = plant(difference, sample);
  if (const auto& it = difference.attribute; it && at != kNone) {
    if (it->proof == Proof::LeftOut) {
      sample[at].withheld.insert(it->attribute);
    } else {
      sample[at].attributes[it->attribute] = it->value;
    }
    const bool needs_partner = it->proof == Proof::WithSameId || it->proof == Proof::WithReference;
    if (needs_partner && !add_partner(*it, at, sample)) sample.clear();
  }
  if (!replay(difference, std::move(sample), at, change))
    replay(difference, searched(difference), kNone, change);
  return change;
}

}  // namespace hedgerow::xml
