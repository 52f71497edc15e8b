// Documents, and queries on them and on stores.
#include "binding.hpp"

namespace hedgerow::python {
namespace {

struct Nodes : Drawable {
  std::shared_ptr<const NodeList> list;
  std::string engine;
  std::uint64_t comparisons;
};

struct Node {
  std::shared_ptr<const NodeList> list;
  std::size_t at;
};

requests::QueryReport evaluate_on(const PyDocument& it, const requests::QueryRequest& request,
                                  Context& context) {
  return requests::query_document(request, it.document, context);
}

requests::QueryReport evaluate_on(const PyStore& it, const requests::QueryRequest& request,
                                  Context& context) {
  return requests::query_store(request, it.path, context);
}

template <class Queried>
std::variant<bool, double, std::string, Nodes> query(const Queried& subject,
                                                     const std::string& xpath,
                                                     const std::optional<std::string>& engine,
                                                     std::optional<Id> partitions,
                                                     const Strings& ns, const Strings& variables) {
  if (engine == "stream")
    throw Error("the stream engine reads a file, not what is loaded", "call hedgerow.stream_query");
  const QueryOptions options{engine ? std::optional(engine_named(*engine)) : std::nullopt,
                             partitions};
  const requests::QueryReport report = call([&](Context& context) {
    return evaluate_on(subject, {xpath, {ns, variables}, options}, context);
  });
  const QueryResult& result = *report.result;
  if (const auto* truth = std::get_if<bool>(&result.value)) return *truth;
  if (const auto* number = std::get_if<double>(&result.value)) return *number;
  if (const auto* text = std::get_if<std::string>(&result.value)) return *text;
  const std::shared_ptr<const NodeList> list(report.result, &std::get<NodeList>(result.value));
  return made_from(Nodes{drawable(report.picture), list, std::string(engine_name(result.engine)),
                         result.comparisons},
                   subject);
}

template <class Queried>
void bind_query(py::class_<Queried, Drawable>& queried) {
  queried.def("query", query<Queried>, "xpath"_a, py::kw_only(), "engine"_a = py::none(),
              "partitions"_a = py::none(), "ns"_a = Strings(), "variables"_a = Strings());
}

}  // namespace

void bind_store_query(StoreClass& store) {
  bind_query(store);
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
          [](const Nodes& it, Id partitions, bool caption) {
            return call([&](Context&) {
              const Diagram plane = draw_plane(*it.list, partitions);
              return PyDiagram{caption ? plane : plane.without_caption(), it.files};
            });
          },
          "partitions"_a = 4, py::kw_only(), "caption"_a = true)
      .def("__repr__",
           [](const Nodes& it) { return "<" + std::to_string(it.list->size()) + " nodes>"; });
  py::class_<PyDocument, Drawable> documents(module, "Document", py::is_final(),
                                             "An XML document in memory.");
  bind_query(documents);
  module.def(
      "load_document",
      [](const py::object& given, const std::string& encoding, const std::vector<Path>& allowed,
         const PyAutomaton* schema, bool xinclude) {
        const Text text = Text::document(given);
        const Document document = call([&](Context& context) {
          return requests::read_document(
              xml_input(context, text, schema, xinclude, encoding, allowed), context);
        });
        const requests::NodesPicture unmarked{
            std::make_shared<const NodeList>(document, std::vector<Id>()), {}};
        return made_from(PyDocument{drawable(requests::document_picture(unmarked)), document}, text,
                         schema);
      },
      "document"_a, py::kw_only(), "encoding"_a = "", "allow_paths"_a = py::tuple(),
      "schema"_a = py::none(), "xinclude"_a = false,
      "A document is a path, or a string that starts with <.");
  module.def(
      "stream_query",
      [](const py::object& given, const std::string& xpath, bool values, const Strings& ns,
         const Strings& variables, const std::string& encoding, const std::vector<Path>& allowed,
         const PyAutomaton* schema, bool xinclude) {
        const Text text = Text::document(given);
        return call([&](Context& context) {
          return requests::collect_streamed_query(
              {xpath, {ns, variables}, {}, {.values = values}},
              xml_input(context, text, schema, xinclude, encoding, allowed), context);
        });
      },
      "document"_a, "xpath"_a, py::kw_only(), "values"_a = false, "ns"_a = Strings(),
      "variables"_a = Strings(), "encoding"_a = "", "allow_paths"_a = py::tuple(),
      "schema"_a = py::none(), "xinclude"_a = false,
      "Queries in one pass. It gives the nodes as XML or as their values, or a count.");
}

}  // namespace hedgerow::python
