// The diagram of an automaton of any kind: states, and rules merged into edges and boxes.
#pragma once

#include <map>
#include <span>

#include "lists.hpp"
#include "scene.hpp"

namespace hedgerow::viz {

/// How one sort of rule is drawn.
struct Stroke {
  const char* colour;
  const char* style;
};

inline constexpr Stroke kOpening{kBlue, "solid"};
inline constexpr Stroke kClosing{kVermilion, "dashed"};
inline constexpr Stroke kLevel{kInk, "solid"};
inline constexpr Stroke kUpward{kGreen, "dotted"};

/// The ids in the SVG, by which the run viewer highlights states and rules.
std::string state_id(Id state);
std::string box_id(Id node);
/// `to` is a state, or for kUpward a node state.
std::string edge_id(Id from, Id to, const Stroke& stroke);

/// A rule's text, `before label after`. Rules that differ only in the label share a line.
struct RuleText {
  std::string before;
  std::string_view label;
  std::string after;
};

class StateGraph {
 public:
  static constexpr Id kMostStates = 60;
  static constexpr std::size_t kMostEdges = 160;

  /// `order` has the states to show first; any that are missing from it follow.
  StateGraph(const Names& states, const std::vector<Id>& order, const std::vector<Id>& initial,
             const std::vector<Id>& final);

  [[nodiscard]] bool shows(Id state) const { return node_of_[state] != kNone; }

  /// `text` is called only for a rule that is drawn.
  template <class Text>
  void rule(Id from, Id to, const Stroke& stroke, Text text) {
    if (shows(from) && shows(to)) {
      link(from, to, node_of_[to], stroke, text());
    } else {
      skip_rule();
    }
  }
  void skip_rule() { ++rules_left_out_; }

  /// For rules that involve other nodes than states.
  Scene& scene() { return scene_; }
  [[nodiscard]] Id node_of(Id state) const { return node_of_[state]; }
  void link(Id from, Id to, Id to_node, const Stroke& stroke, const RuleText& text);

  Scene finish(std::string legend);

 private:
  struct Bundle {
    Id from;
    Id to;
    Stroke stroke;
    std::string id;
    std::map<std::pair<std::string, std::string>, std::vector<std::string>> lines;
  };

  Scene scene_;
  Id state_count_;
  std::vector<Id> node_of_;
  std::map<std::tuple<Id, Id, const char*>, std::size_t> bundle_at_;
  std::vector<Bundle> bundles_;
  std::uint64_t rules_left_out_ = 0;
};

/// The diagram of a bottom-up automaton. Rules that differ only in their label share a box.
class Hypergraph {
 public:
  Hypergraph(const Names& states, const std::vector<Id>& order, const std::vector<Id>& final)
      : graph_(states, order, {}, final) {}

  /// Takes the rules in order. `arguments` has the states that each position allows.
  void rule(const std::string& label, const std::vector<std::span<const Id>>& arguments, Id to,
            const Stroke& stroke);
  Scene finish(std::string legend);

 private:
  struct RuleBox {
    Id node = kNone;
    std::string labels;
  };

  StateGraph graph_;
  std::map<std::pair<std::vector<Id>, std::string_view>, RuleBox> boxes_;
};

/// For each state, the states that its rules lead to.
using Successors = std::vector<std::vector<Id>>;

/// The states in the order in which a breadth-first search from `first` meets them, up to as many
/// as a diagram shows.
std::vector<Id> nearest_first(const std::vector<Id>& first, const Successors& successors);

Scene automaton_scene(const Sta& sta, Budget& budget);
Scene automaton_scene(const Pfa& pfa, Budget& budget);
Scene automaton_scene(const Nwa& nwa, Budget& budget);
Scene automaton_scene(const Ta& ta, Budget& budget);
Scene automaton_scene(const Vtam& vtam, Budget& budget);

}  // namespace hedgerow::viz
