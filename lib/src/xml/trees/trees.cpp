#include "hedgerow/xml/trees.hpp"

#include <fmt/core.h>

#include "automata/nested/runs.hpp"
#include "automata/operations/dispatch.hpp"
#include "formats/source.hpp"
#include "hedgerow/operations/run.hpp"
#include "internal/typed_words.hpp"
#include "xml/events/element_path.hpp"
#include "xml/events/events.hpp"
#include "xml/events/sniffing.hpp"
#include "xml/trees/inputs.hpp"
#include "xml/trees/tree_handler.hpp"

namespace hedgerow {
namespace xml {
namespace {

// Gives each node a number once its children have theirs.
class BottomUp : public TreeHandler {
 protected:
  [[nodiscard]] std::size_t depth() const { return starts_.size(); }

 private:
  /// `node` is a name, followed by the numbers of the children.
  virtual Id add(std::span<const Id> node) = 0;

  void enter(Id name) final {
    starts_.push_back(pending_.size());
    pending_.push_back(label_of(name));
  }
  void leave() final {
    const Id number = add(std::span(pending_).subspan(starts_.back()));
    pending_.resize(starts_.back());
    pending_.push_back(number);
    starts_.pop_back();
  }

  std::vector<Id> pending_;
  std::vector<std::size_t> starts_;
};

class TreeBuilder final : public BottomUp {
 public:
  Tree tree;

 private:
  Id add(std::span<const Id> node) override {
    return tree.add(reading().names[node[0]], node.subspan(1));
  }
};

class StatisticsCollector final : public BottomUp {
 public:
  TreeStatistics result;

 private:
  Id add(std::span<const Id> node) override {
    ++result.nodes;
    result.elements += node[0] == kText ? 0 : 1;
    if (node.size() == 1) {
      ++result.leaves;
      leaf_depths_ += depth();
      result.depth = std::max<std::uint64_t>(result.depth, depth());
    }
    return subtrees_.add(node);
  }
  void end() override {
    result.average_leaf_depth =
        static_cast<double>(leaf_depths_) / static_cast<double>(result.leaves);
    result.dag_nodes = subtrees_.size();
    result.dag_edges = subtrees_.total_length() - subtrees_.size();
  }

  SequenceTable<Id> subtrees_;
  std::uint64_t leaf_depths_ = 0;
};

class Runner final : public TreeHandler {
 public:
  Runner(nested::NwaView view, Budget& budget) : view_(std::move(view)), runs_(view_, budget) {
    if (runs_.set() == nested::SubsetConstruction::kEmpty)
      death_ = {false, "the automaton has no initial state", {}, {}};
  }

  [[nodiscard]] RunResult result() const { return death_ ? *death_ : runs_.at_end(); }

 private:
  void enter(Id name) override {
    if (death_) return;
    while (letters_.size() <= label_of(name))
      letters_.push_back(view_.letter_for(reading().names[count(letters_)]));
    path_.open(name);
    step(Sort::Call);
  }
  void leave() override {
    if (death_) return;
    step(Sort::Return);
    path_.close();
  }
  void step(Sort sort) {
    const Id name = path_.name();
    if (runs_.read({sort, letters_[label_of(name)]})) return;
    const Location at = location_of(name);
    death_ = runs_.died_on(sort, reading().names[label_of(name)],
                           fmt::format("{}, line {}", path_.path(reading().names), at.line));
  }

  nested::NwaView view_;
  nested::Runs runs_;
  std::vector<Id> letters_;
  ElementPath path_;
  std::optional<RunResult> death_;
};

// `parse(text, file)` reads what is not XML.
template <class Parse>
hedgerow::Input read_tree_or(Parse parse, const Labelling& labelling, const XmlSource& source,
                             const XmlOptions& options, Budget& budget) {
  Bytes& bytes = source.bytes();
  if (!is_markup(bytes.peek())) {
    std::string text = bytes.take_all();
    if (!options.encoding.empty())
      text = Source(std::move(text), bytes.name(), options.encoding).text();
    return parse(std::move(text), bytes.name());
  }
  TreeBuilder builder;
  builder.label_by(labelling);
  read(bytes, ExternalDtd::Wanted, options, builder, budget);
  return std::move(builder.tree);
}

}  // namespace
}  // namespace xml

Input read_input(const XmlSource& source, Kind kind, const XmlOptions& options, Budget& budget) {
  const auto parse = [&](std::string text, const std::string& file) {
    return parse_input(std::move(text), kind, file, budget);
  };
  return xml::read_tree_or(parse, {}, source, options, budget);
}

Input read_input_for(const Automaton& reader, const xml::Labelling& labelling,
                     const XmlSource& source, const XmlOptions& options, Budget& budget) {
  const auto parse = [&](std::string text, const std::string& file) {
    return parse_input_for(reader, std::move(text), file, budget);
  };
  return xml::read_tree_or(parse, labelling, source, options, budget);
}

Input read_labelled(const xml::Labelling& labelling, const XmlSource& document, Budget& budget) {
  xml::TreeBuilder builder;
  builder.label_by(labelling);
  xml::read(document.bytes(), xml::ExternalDtd::Wanted, {}, builder, budget);
  return std::move(builder.tree);
}

RunResult run(const Automaton& automaton, const XmlSource& source, const XmlOptions& options,
              Budget& budget) {
  return run_labelled(automaton, {}, source, options, budget);
}

RunResult run_labelled(const Automaton& automaton, const xml::Labelling& labelling,
                       const XmlSource& source, const XmlOptions& options, Budget& budget) {
  if (!is_nested(kind_of(automaton)) || !xml::is_markup(source.bytes().peek())) {
    return run(automaton, read_input_for(automaton, labelling, source, options, budget), budget);
  }
  xml::Runner runner(nested::nwa_view(as_nested(automaton), budget), budget);
  runner.label_by(labelling);
  xml::read(source.bytes(), xml::ExternalDtd::Wanted, options, runner, budget);
  return runner.result();
}

TreeStatistics statistics(const XmlSource& document, const XmlOptions& options, Budget& budget) {
  xml::StatisticsCollector collector;
  xml::read(document.bytes(), xml::ExternalDtd::Wanted, options, collector, budget);
  return collector.result;
}

}  // namespace hedgerow
