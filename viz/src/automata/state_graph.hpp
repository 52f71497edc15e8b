// The diagram of an automaton of any kind: states, and rules merged into edges and boxes.
#pragma once

#include <map>
#include <span>

#include "excerpt.hpp"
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

/// Draws the states of an excerpt. Each kind then adds the bundles, as arrows or as boxes.
class StateGraph {
 public:
  StateGraph(const Outline& outline, const std::string& around, Budget& budget);

  [[nodiscard]] const std::vector<Excerpt::Bundle>& bundles() const { return excerpt_.bundles; }
  Scene& scene() { return scene_; }
  [[nodiscard]] Id node_of(Id state) const { return node_of_.at(state); }

  /// An arrow to `to_node`, which shows the state or node state `to`. `text` takes a rule.
  void add_arrow(const Excerpt::Bundle& bundle, Id to, Id to_node, const Stroke& stroke,
                 const std::function<RuleText(Id)>& text);
  /// A box, with numbered arrows in from its arguments.
  void add_box(const Excerpt::Bundle& bundle, const Stroke& stroke,
               const std::function<std::string(Id)>& text);
  /// Marks the states of a query's tuples.
  void mark_selecting(const Selection& selection);

  Scene finish(const std::string& legend);

 private:
  const Outline& outline_;
  Excerpt excerpt_;
  Scene scene_;
  std::map<Id, Id> node_of_;
};

/// The cases of `automaton_scene`.
Scene graph_scene(const Sta& sta, const std::string& around, Budget& budget);
Scene graph_scene(const Pfa& pfa, const std::string& around, Budget& budget);
Scene graph_scene(const Nwa& nwa, const std::string& around, Budget& budget);
Scene graph_scene(const Ta& ta, const std::string& around, Budget& budget);
Scene graph_scene(const Vtam& vtam, const std::string& around, Budget& budget);

/// The whole automaton, as far as it fits.
Scene automaton_scene(const Automaton& automaton, Budget& budget);

}  // namespace hedgerow::viz
