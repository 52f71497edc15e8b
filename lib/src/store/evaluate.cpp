// A query on a document in memory. One of the three engines is SQL, so the choice is made here.
#include "hedgerow/xpath/query.hpp"

#include "core/text.hpp"
#include "store/selection.hpp"
#include "store/sql.hpp"
#include "xpath/engines/evaluator.hpp"
#include "xpath/engines/hints.hpp"

namespace hedgerow {
namespace {

constexpr std::array<std::string_view, 3> kEngineNames{"linear", "partition", "sql"};

}  // namespace

std::string_view engine_name(Engine engine) {
  return kEngineNames.at(static_cast<std::size_t>(engine));
}

Engine engine_named(std::string_view name) {
  const auto* found = std::find(kEngineNames.begin(), kEngineNames.end(), name);
  if (found == kEngineNames.end())
    throw Error("there is no engine " + quote(name), one_of(name, kEngineNames));
  return static_cast<Engine>(found - kEngineNames.begin());
}

QueryResult evaluate(const Query& query, const Document& document, const QueryOptions& options,
                     Budget& budget) {
  const xpath::Syntax& syntax = query.syntax();
  if (options.count_only && syntax.root.type != xpath::Type::Nodes) {
    throw Error("only nodes can be counted, and this query gives a single value",
                "leave out --count");
  }
  xpath::require_partitions(options.partitions.value_or(1));
  QueryResult result;
  result.engine = options.engine.value_or(options.partitions ? Engine::Partition : Engine::Linear);
  budget.begin("querying");
  const Document subject =
      syntax.uses_namespace_axis ? xml::with_namespace_nodes(document.nodes(), budget) : document;
  const xml::Nodes& nodes = subject.nodes();
  xpath::Value value;
  if (result.engine == Engine::Sql) {
    value = store::select_in_memory(syntax, nodes, options.partitions, budget);
  } else if (result.engine == Engine::Partition) {
    xpath::Partitions partitions(nodes, options.partitions.value_or(kDefaultPartitions), budget);
    value = xpath::Evaluator(syntax, nodes, &partitions, budget).evaluate(syntax.root);
    result.comparisons = partitions.comparisons();
    result.partitions = partitions.size();
  } else {
    value = xpath::Evaluator(syntax, nodes, nullptr, budget).evaluate(syntax.root);
  }
  result.hints = namespace_hints(syntax, nodes);
  std::visit(
      [&]<class T>(T& found) {
        if constexpr (!std::is_same_v<T, xpath::NodeSet>) {
          result.value = std::move(found);
        } else if (options.count_only) {
          result.value = static_cast<double>(found.size());
        } else {
          result.value = NodeList(subject, std::move(found));
        }
      },
      value);
  return result;
}

std::string to_sql(const Query& query, bool partition_joins) {
  return store::sql_for(query.syntax(), {partition_joins, false});
}

}  // namespace hedgerow
