#include <sstream>

#include "binding.hpp"
#include "hedgerow/store/store.hpp"
#include "hedgerow/xml/trees.hpp"
#include "hedgerow/xml/validate.hpp"
#include "hedgerow/xpath/analysis.hpp"

namespace hedgerow::python {
namespace {

using Strings = std::map<std::string, std::string>;
using Paths = std::vector<Path>;

struct Nodes : Drawable {
  std::shared_ptr<const NodeList> list;
  std::string engine;
  std::uint64_t comparisons;
};

struct Node {
  std::shared_ptr<const NodeList> list;
  std::size_t at;
};

struct ShownDocument : Drawable {
  Document document;

  QueryResult evaluate(const Query& query, const QueryOptions& options, Budget& budget) const {
    return hedgerow::evaluate(query, document, options, budget);
  }
};

// Each call opens the file anew, so that threads wait for each other as processes do.
struct ShownStore : Drawable {
  std::string path;

  explicit ShownStore(const Path& file) : path(std::filesystem::absolute(file)) {
    files.insert(path);
    picture = [at = path](Budget& budget) {
      return draw_ltree(Store::open(at, budget).layout(budget));
    };
  }
  QueryResult evaluate(const Query& query, const QueryOptions& options, Budget& budget) const {
    return Store::open(path, budget).evaluate(query, options, budget);
  }
};

struct ShownTree : Drawable {
  std::shared_ptr<Labelling> tree;
};

Text document_text(const py::object& given) {
  Text text(given);
  const std::size_t start = text.content.find_first_not_of(" \t\r\n\xEF\xBB\xBF");
  text.is_path = text.is_path || start == std::string::npos || text.content[start] != '<';
  return text;
}

template <class Queried>
std::variant<bool, double, std::string, Nodes> query(const Queried& subject,
                                                     const std::string& xpath,
                                                     const std::optional<std::string>& engine,
                                                     std::optional<Id> partitions,
                                                     const Strings& ns, const Strings& variables) {
  QueryResult result = call([&](Call& one) {
    QueryResult found = subject.evaluate(
        Query(xpath, {ns, variables}),
        {engine ? std::optional(engine_named(*engine)) : std::nullopt, partitions}, one.budget);
    one.warn(found.hints);
    if (partitions && found.engine == Engine::Linear)
      one.warnings.emplace_back("partitions has no effect on the linear engine");
    return found;
  });
  if (const auto* truth = std::get_if<bool>(&result.value)) return *truth;
  if (const auto* number = std::get_if<double>(&result.value)) return *number;
  if (const auto* text = std::get_if<std::string>(&result.value)) return *text;
  const auto list = std::make_shared<const NodeList>(std::get<NodeList>(std::move(result.value)));
  return Nodes{{[=](Budget&) { return draw_nodes({*list}, xpath); }, subject.files},
               list,
               std::string(engine_name(result.engine)),
               result.comparisons};
}

template <class Queried>
py::class_<Queried, Drawable> queried_class(py::module_& module, const char* name,
                                            const char* help) {
  return py::class_<Queried, Drawable>(module, name, py::is_final(), help)
      .def("query", query<Queried>, "xpath"_a, py::kw_only(), "engine"_a = py::none(),
           "partitions"_a = py::none(), "ns"_a = Strings(), "variables"_a = Strings());
}

template <class Decide>
Verdict analysed(const char* property, const std::vector<std::string>& queries,
                 const Subject* schema, Decide decide) {
  require_sound(schema);
  Verdict verdict = call([&](Call& one) {
    Verdict found{{}, decide(one.budget), property};
    one.warn(found.warnings);
    return made_from(std::move(found), schema);
  });
  const DocumentAnswer& answer = verdict;
  if (answer.witness)
    verdict.picture = [=](Budget& later) { return draw_witness(answer, queries, later); };
  return verdict;
}

void bind_validation(py::module_& module) {
  py::class_<Problem>(module, "Problem", py::is_final())
      .def_property_readonly("file", [](const Problem& it) { return it.location.file; })
      .def_property_readonly("line", [](const Problem& it) { return it.location.line; })
      .def_property_readonly("column", [](const Problem& it) { return it.location.column; })
      .def_readonly("path", &Problem::path)
      .def_readonly("message", &Problem::message)
      .def_readonly("expected", &Problem::expected)
      .def("__repr__", [](const Problem& it) { return to_text(it); });
  py::class_<Validation>(module, "Validation", py::is_final(),
                         "True if the document is valid. The first 1,000 errors are kept.")
      .def_readonly("well_formed", &Validation::well_formed)
      .def_readonly("error_count", &Validation::problem_count)
      .def_readonly("errors", &Validation::problems)
      .def("__bool__", [](const Validation& it) { return it.problem_count == 0; })
      .def("__repr__", [](const Validation& it) {
        std::string text = it ? "no errors" : it.well_formed ? "invalid" : "not well-formed";
        for (const Problem& problem : it.problems) text += "\n" + to_text(problem);
        return text;
      });
  module.def(
      "validate",
      [](const py::object& document, const Subject* schema, bool only_form,
         const std::string& encoding, const Paths& allowed, bool xinclude) {
        const Text text = document_text(document);
        return call([&](Call& one) {
          const XmlOptions options =
              document_options(one, one.xml_options(text.encoding(encoding), allowed),
                               only_form ? schema : nullptr, xinclude);
          return only_form ? check_well_formed(text.source(), options, one.budget)
                           : validate(text.source(), dtd_in(schema), options, one.budget);
        });
      },
      "document"_a, "schema"_a = py::none(), py::kw_only(), "well_formed"_a = false,
      "encoding"_a = "", "allow_paths"_a = py::tuple(), "xinclude"_a = false,
      "A document is a path, or a string that starts with <.");
  module.def(
      "stats",
      [](const py::object& document, const std::string& encoding, const Paths& allowed,
         const Subject* schema, bool xinclude) {
        const Text text = document_text(document);
        const TreeStatistics it = call([&](Call& one) {
          return statistics(text.source(),
                            document_options(one, one.xml_options(text.encoding(encoding), allowed),
                                             schema, xinclude),
                            one.budget);
        });
        return py::dict("nodes"_a = it.nodes, "elements"_a = it.elements, "leaves"_a = it.leaves,
                        "depth"_a = it.depth, "average_leaf_depth"_a = it.average_leaf_depth,
                        "dag_nodes"_a = it.dag_nodes, "dag_edges"_a = it.dag_edges);
      },
      "document"_a, py::kw_only(), "encoding"_a = "", "allow_paths"_a = py::tuple(),
      "schema"_a = py::none(), "xinclude"_a = false);
}

void bind_queries(py::module_& module) {
  py::class_<Node>(module, "Node", py::is_final())
      .def_property_readonly("xml", [](const Node& it) { return it.list->xml(it.at); })
      .def_property_readonly("text", [](const Node& it) { return it.list->text(it.at); })
      .def_property_readonly("path", [](const Node& it) { return it.list->path(it.at); })
      .def_property_readonly(
          "numbers", [](const Node& it) { return it.list->numbers(it.at); },
          "Its ranks in preorder and postorder.")
      .def("__repr__", [](const Node& it) { return it.list->path(it.at); });
  py::class_<Nodes, Drawable>(module, "Nodes", py::is_final(),
                              "A sequence of nodes in document order.")
      .def_readonly("engine", &Nodes::engine)
      .def_readonly("comparisons", &Nodes::comparisons)
      .def("__len__", [](const Nodes& it) { return it.list->size(); })
      .def("__getitem__",
           [](const Nodes& it, std::int64_t index) {
             const std::size_t at =
                 static_cast<std::size_t>(index) + (index < 0 ? it.list->size() : 0);
             if (at >= it.list->size()) throw py::index_error();
             return Node{it.list, at};
           })
      .def("__iter__",
           [](const py::object& it) {
             return py::reinterpret_steal<py::iterator>(PySeqIter_New(it.ptr()));
           })
      .def(
          "draw_plane",
          [](const Nodes& it, Id partitions) {
            return call([&](Call&) { return Picture{draw_plane(*it.list, partitions), it.files}; });
          },
          "partitions"_a = 4)
      .def("__repr__",
           [](const Nodes& it) { return "<" + std::to_string(it.list->size()) + " nodes>"; });
  queried_class<ShownDocument>(module, "Document", "An XML document in memory.");
  module.def(
      "load_document",
      [](const py::object& given, const std::string& encoding, const Paths& allowed,
         const Subject* schema, bool xinclude) {
        const Text text = document_text(given);
        const Document document = call([&](Call& one) {
          return load_document(
              text.source(),
              document_options(one, one.xml_options(text.encoding(encoding), allowed), schema,
                               xinclude),
              one.budget);
        });
        return made_from(ShownDocument{{[document](Budget&) {
                                         return draw_nodes({NodeList(document, {})}, {});
                                       }},
                                       document},
                         text, schema);
      },
      "document"_a, py::kw_only(), "encoding"_a = "", "allow_paths"_a = py::tuple(),
      "schema"_a = py::none(), "xinclude"_a = false,
      "A document is a path, or a string that starts with <.");

  module.def(
      "xpath_satisfiable",
      [](const std::string& text, const Subject* schema) {
        return analysed("satisfiable", {text}, schema, [&](Budget& budget) {
          return xpath_satisfiable(text, dtd_in(schema), budget);
        });
      },
      "query"_a, "schema"_a = py::none());
  const auto comparison = [](const char* property, auto decide) {
    return [=](const std::string& first, const std::string& second, const Subject* schema) {
      return analysed(property, {first, second}, schema, [&](Budget& budget) {
        return decide(first, second, dtd_in(schema), budget);
      });
    };
  };
  module.def("xpath_included", comparison("included", xpath_included), "first"_a, "second"_a,
             "schema"_a = py::none());
  module.def("xpath_equivalent", comparison("equivalent", xpath_equivalent), "first"_a, "second"_a,
             "schema"_a = py::none());
  module.def(
      "xpath_compile",
      [](const std::string& text) {
        return call([&](Call& one) { return subject_of({xpath_compile(text, one.budget), text}); });
      },
      "query"_a);
  module.def(
      "xpath_sql",
      [](const std::string& text, bool joins, const Strings& ns, const Strings& variables) {
        return to_sql(Query(text, {ns, variables}), joins);
      },
      "query"_a, py::kw_only(), "partition_joins"_a = false, "ns"_a = Strings(),
      "variables"_a = Strings());
}

Place place_named(const std::string& name) {
  if (name != "before" && name != "after" && name != "into")
    throw Error("there is no place " + name, "use before, after or into");
  return name == "before" ? Place::Before : name == "after" ? Place::After : Place::Into;
}

void bind_store(py::module_& module) {
  py::class_<Update>(module, "Update", py::is_final())
      .def_readonly("targets", &Update::targets)
      .def_readonly("nodes", &Update::nodes)
      .def_readonly("labels_changed", &Update::labels_changed)
      .def("__repr__", [](const Update& it) {
        return py::str("targets: {}, nodes: {}, labels changed: {}")
            .format(it.targets, it.nodes, it.labels_changed);
      });
  queried_class<ShownStore>(module, "Store",
                            "A document in an updatable file. Its picture is its L-Tree.")
      .def(py::init([](const Path& path) {
             call([&](Call& one) { return Store::open(path, one.budget); });
             return ShownStore(path);
           }),
           "path"_a)
      .def_static(
          "create",
          [](const Path& path, const ShownDocument& shown, std::uint32_t f, std::uint32_t s,
             Id partitions) {
            call([&](Call& one) {
              return Store::create(path, shown.document, {{f, s}, partitions}, one.budget);
            });
            return made_from(ShownStore(path), shown);
          },
          "path"_a, "document"_a, py::kw_only(), "f"_a = LTreeShape().f, "s"_a = LTreeShape().s,
          "partitions"_a = kDefaultPartitions)
      .def(
          "insert",
          [](const ShownStore& it, const std::string& place, const std::string& xpath,
             const py::object& content, const Strings& ns, const Strings& variables,
             const Subject* schema, bool xinclude) {
            const Text text(content);
            return call([&](Call& one) {
              return Store::open(it.path, one.budget)
                  .insert(place_named(place), Query(xpath, {ns, variables}), text.source(),
                          document_options(one, one.xml_options(text.encoding()), schema, xinclude),
                          one.budget);
            });
          },
          "place"_a, "xpath"_a, "content"_a, py::kw_only(), "ns"_a = Strings(),
          "variables"_a = Strings(), "schema"_a = py::none(), "xinclude"_a = false)
      .def(
          "delete",
          [](const ShownStore& it, const std::string& xpath, const Strings& ns,
             const Strings& variables) {
            return call([&](Call& one) {
              return Store::open(it.path, one.budget)
                  .erase(Query(xpath, {ns, variables}), one.budget);
            });
          },
          "xpath"_a, py::kw_only(), "ns"_a = Strings(), "variables"_a = Strings())
      .def("export",
           [](const ShownStore& it) {
             return call([&](Call& one) {
               std::ostringstream out;
               Store::open(it.path, one.budget).write(out, one.budget);
               return std::move(out).str();
             });
           })
      .def("check", [](const ShownStore& it) {
        return call([&](Call& one) { return Store::open(it.path, one.budget).check(one.budget); });
      });
}

void bind_ltree(py::module_& module) {
  const auto insertion = [](Relabelling (Labelling::*insert)(Label, std::uint64_t)) {
    return [insert](const ShownTree& it, Label leaf, std::uint64_t count) {
      Relabelling change = ((*it.tree).*insert)(leaf, count);
      return std::pair(std::move(change.added), std::move(change.moved));
    };
  };
  const char* gives = "Gives the new labels, and the pairs (old, new) of those that moved.";
  py::class_<ShownTree, Drawable>(module, "LTree", py::is_final(),
                                  "Order-keeping labels for a list that changes.")
      .def(py::init([](std::uint64_t leaves, std::uint32_t f, std::uint32_t s, bool is_virtual) {
             const std::shared_ptr<Labelling> tree =
                 is_virtual ? make_virtual_ltree({f, s}, leaves) : make_ltree({f, s}, leaves);
             // The GIL is what keeps other threads from changing the tree.
             return ShownTree{
                 {[tree](Budget&) { return py::gil_scoped_acquire(), draw_ltree(tree->layout()); }},
                 tree};
           }),
           "leaves"_a, "f"_a = LTreeShape().f, "s"_a = LTreeShape().s, py::kw_only(),
           "virtual"_a = false)
      .def("labels",
           [](const ShownTree& it) {
             const LTreeLayout all = it.tree->layout();
             std::vector<Label> live;
             for (std::size_t at = 0; at < all.labels.size(); ++at) {
               if (!all.deleted[at]) live.push_back(all.labels[at]);
             }
             return live;
           })
      .def("insert_after", insertion(&Labelling::insert_after), "leaf"_a, "count"_a = 1, gives)
      .def("insert_before", insertion(&Labelling::insert_before), "leaf"_a, "count"_a = 1, gives)
      .def(
          "delete", [](const ShownTree& it, Label leaf) { it.tree->erase(leaf); }, "leaf"_a);
  module.def(
      "tune",
      [](std::uint64_t leaves, std::optional<double> bits, double comparisons, double word) {
        const Tuning best = tune({leaves, bits, comparisons, word});
        return py::dict("f"_a = best.shape.f, "s"_a = best.shape.s,
                        "update_cost"_a = best.update_cost, "bits"_a = best.bits);
      },
      "leaves"_a = TuningGoal().leaves, py::kw_only(), "bits"_a = py::none(), "comparisons"_a = 0.0,
      "word"_a = 64.0, "The f and s of least cost.");
}

}  // namespace

void bind_documents(py::module_& module) {
  bind_validation(module);
  bind_queries(module);
  bind_store(module);
  bind_ltree(module);
}

}  // namespace hedgerow::python
