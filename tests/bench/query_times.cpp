// query_times DOCUMENT QUERY...: for each query, a line with the count and the best seconds of
// Hedgerow and of pugixml, on a document that is loaded and a query that is compiled.
// query_times --pugixml DOCUMENT QUERY is a whole process with pugixml alone.
#include <chrono>
#include <iostream>
#include <pugixml.hpp>

#include "hedgerow/xpath/query.hpp"

namespace {

// As in XPath's data model, white space is text.
constexpr unsigned kParsing = pugi::parse_default | pugi::parse_ws_pcdata;

template <class Count>
double best_seconds(Count count, std::size_t& nodes) {
  constexpr double kPatience = 0.2;
  double best = 1e9;
  for (double total = 0; total < kPatience;) {
    const auto start = std::chrono::steady_clock::now();
    nodes = count();
    const double seconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    best = std::min(best, seconds);
    total += seconds;
  }
  return best;
}

int compare(const std::vector<std::string>& arguments) {
  pugi::xml_document theirs;
  if (arguments.at(0) == "--pugixml") {
    theirs.load_file(arguments.at(1).c_str(), kParsing);
    std::cout << theirs.select_nodes(arguments.at(2).c_str()).size() << '\n';
    return 0;
  }
  theirs.load_file(arguments[0].c_str(), kParsing);
  hedgerow::Budget budget;
  const hedgerow::Document ours =
      load_document(hedgerow::XmlSource::file(arguments[0]), {}, budget);
  for (std::size_t at = 1; at < arguments.size(); ++at) {
    const hedgerow::Query query(arguments[at]);
    const pugi::xpath_query peer_query(arguments[at].c_str());
    std::size_t nodes = 0;
    std::size_t peer_nodes = 0;
    const double seconds = best_seconds(
        [&] {
          return std::get<hedgerow::NodeList>(evaluate(query, ours, {}, budget).value).size();
        },
        nodes);
    const double peer_seconds =
        best_seconds([&] { return peer_query.evaluate_node_set(theirs).size(); }, peer_nodes);
    if (nodes != peer_nodes) throw std::runtime_error("the counts differ for " + arguments[at]);
    std::cout << nodes << ' ' << seconds << ' ' << peer_seconds << '\n';
  }
  return 0;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    return compare({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
