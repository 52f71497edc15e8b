#pragma once

#include <map>
#include <optional>
#include <variant>

#include "hedgerow/xml/document.hpp"

namespace hedgerow {

namespace xpath {
struct Syntax;
}

struct Bindings {
  /// From prefixes to URIs.
  std::map<std::string, std::string> namespaces{};
  /// Their values are strings.
  std::map<std::string, std::string> variables{};
};

/// An XPath 1.0 expression, whose context is the document node. Copies share their data.
class Query {
 public:
  /// Throws an Error that points at the place of a mistake.
  explicit Query(const std::string& text, const Bindings& bindings = {});

  /// For the library's algorithms.
  [[nodiscard]] const xpath::Syntax& syntax() const { return *syntax_; }

 private:
  std::shared_ptr<const xpath::Syntax> syntax_;
};

enum class Engine { Linear, Partition, Sql };

/// "linear", "partition" or "sql".
std::string_view engine_name(Engine engine);
/// The engine of that name. Throws Error if there is none.
Engine engine_named(std::string_view name);

struct QueryOptions {
  /// By default a document uses Linear, and a store uses Sql as far as that goes.
  std::optional<Engine> engine{};
  /// For each dimension of the pre/post plane. With it, Sql uses the partition joins.
  std::optional<Id> partitions{};
  /// Gives the number of the selected nodes in their place.
  bool count_only = false;
};

inline constexpr Id kDefaultPartitions = 64;

struct QueryResult {
  std::variant<bool, double, std::string, NodeList> value;
  Engine engine = Engine::Linear;
  /// For Partition: the nodes that joins have compared, and the partitions that are not empty.
  std::uint64_t comparisons = 0;
  std::uint64_t partitions = 0;
  /// Likely slips, such as a name that the document has only in a namespace.
  std::vector<std::string> hints{};
};

/// The value of the query. With Linear, a query of Core XPath takes time linear in the document.
/// Throws Error, with the reason, if Sql is asked for and does not cover the query.
QueryResult evaluate(const Query& query, const Document& document, const QueryOptions& options,
                     Budget& budget);

/// The statement that Sql runs. Its rows are the selected nodes. Throws as `evaluate` does.
std::string to_sql(const Query& query, bool partition_joins);

/// A number as XPath writes it.
std::string number_text(double number);

}  // namespace hedgerow
