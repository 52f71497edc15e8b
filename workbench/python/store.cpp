// The class Store.
#include "binding.hpp"

namespace hedgerow::python {
namespace {

PyStore store_at(const Path& file) {
  const std::string path = std::filesystem::absolute(file);
  const auto picture = [path](Context& context) {
    Store store = Store::open(path, context.budget);
    return requests::document_picture(requests::store_picture(store, context.budget));
  };
  return {{picture, {path}}, path};
}

}  // namespace

void bind_store(py::module_& module) {
  py::class_<Update>(module, "Update", py::is_final())
      .def_readonly("targets", &Update::targets)
      .def_readonly("nodes", &Update::nodes)
      .def_readonly("labels_changed", &Update::labels_changed)
      .def("__repr__", [](const Update& it) { return requests::summary_of(it); });
  StoreClass store(module, "Store", py::is_final(),
                   "A document in an updatable file. Its picture is its L-Tree.");
  bind_store_query(store);
  store
      .def(py::init([](const Path& path) {
             call([&](Context& context) { return Store::open(path, context.budget); });
             return store_at(path);
           }),
           "path"_a)
      .def_static(
          "create",
          [](const Path& path, const PyDocument& content, std::uint32_t f, std::uint32_t s,
             Id partitions) {
            call([&](Context& context) {
              return requests::create_store(path, content.document, {{f, s}, partitions}, context);
            });
            return made_from(store_at(path), content);
          },
          "path"_a, "document"_a, py::kw_only(), "f"_a = LTreeShape().f, "s"_a = LTreeShape().s,
          "partitions"_a = kDefaultPartitions)
      .def(
          "insert",
          [](const PyStore& it, const std::string& place, const std::string& xpath,
             const py::object& content, const Strings& ns, const Strings& variables,
             const PyAutomaton* schema, bool xinclude) {
            const Text text(content);
            return call([&](Context& context) {
              const Place where = requests::place_named(place);
              const Query targets(xpath, {ns, variables});
              return requests::insert_into_store(it.path, where, targets,
                                                 xml_input(context, text, schema, xinclude),
                                                 context)
                  .update;
            });
          },
          "place"_a, "xpath"_a, "content"_a, py::kw_only(), "ns"_a = Strings(),
          "variables"_a = Strings(), "schema"_a = py::none(), "xinclude"_a = false)
      .def(
          "delete",
          [](const PyStore& it, const std::string& xpath, const Strings& ns,
             const Strings& variables) {
            return call([&](Context& context) {
              return requests::delete_from_store(it.path, Query(xpath, {ns, variables}), context)
                  .update;
            });
          },
          "xpath"_a, py::kw_only(), "ns"_a = Strings(), "variables"_a = Strings())
      .def("export",
           [](const PyStore& it) {
             return call_for_text(
                 [&](Context& context) { return requests::export_store(it.path, context); });
           })
      .def("check", [](const PyStore& it) {
        return call(
            [&](Context& context) { return requests::check_store(it.path, context).faults; });
      });
}

}  // namespace hedgerow::python
