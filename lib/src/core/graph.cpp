#include "core/graph.hpp"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/depth_first_search.hpp>
#include <boost/graph/strong_components.hpp>

namespace hedgerow {
namespace {

using Graph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property,
                                                 boost::no_property, boost::no_property, Id>;

class Recorder : public boost::default_dfs_visitor {
 public:
  explicit Recorder(Reach& result) : result_(&result) {}

  void discover_vertex(Id vertex, const Graph& /*graph*/) { result_->reached[vertex] = true; }
  void back_edge(Graph::edge_descriptor /*edge*/, const Graph& /*graph*/) {
    result_->cyclic = true;
  }

 private:
  Reach* result_;
};

}  // namespace

Reach reach(Id vertices, const std::vector<Edge>& edges, Id start) {
  const Graph graph(boost::edges_are_unsorted_multi_pass, edges.begin(), edges.end(), vertices);
  Reach result{std::vector<bool>(vertices, false)};
  std::vector<boost::default_color_type> colours(vertices, boost::white_color);
  boost::depth_first_visit(graph, start, Recorder(result), colours.data());
  return result;
}

std::vector<Id> strong_components(Id vertices, const std::vector<Edge>& edges) {
  const Graph graph(boost::edges_are_unsorted_multi_pass, edges.begin(), edges.end(), vertices);
  std::vector<Id> component(vertices);
  boost::strong_components(
      graph, boost::make_iterator_property_map(component.begin(), get(boost::vertex_index, graph)));
  return component;
}

}  // namespace hedgerow
