// The classes Automaton, Schema and Dtd, and how they are read.
#include "binding.hpp"
#include "internal/requests/samples.hpp"

namespace hedgerow::python {
namespace {

// A schema's STA has no attributes, so a pickle has what it takes to read the schema again.
struct PySchema : PyAutomaton {
  /// Its text, or its path.
  std::string source{};
  bool is_text = false;
  std::string root{};
  std::string encoding{};
  std::vector<Path> allowed{};
};

struct PyDtd : PySchema {};

std::vector<std::string> documents_of(const PySchema& schema, std::optional<std::uint64_t> first,
                                      std::uint64_t seed) {
  return call([&](Context& context) {
    std::vector<std::string> documents;
    requests::sample_schema(schema.operand, {first, seed}, context,
                            [&](const requests::Report& it) { documents.push_back(it.text); });
    return documents;
  });
}

using Loaded = std::variant<PyAutomaton, PySchema, PyDtd>;

PySchema* schema_in(Loaded& automaton) {
  if (auto* dtd = std::get_if<PyDtd>(&automaton)) return dtd;
  return std::get_if<PySchema>(&automaton);
}

Loaded loaded(const requests::Operand& operand, const std::string& name, const std::string& root,
              Context& context) {
  context.warn(operand.warnings());
  PyAutomaton automaton = automaton_of(operand.with_default_name(name));
  if (operand.language() == "DTD") return PyDtd{{std::move(automaton)}};
  if (operand.schema() != nullptr) return PySchema{std::move(automaton)};
  if (!root.empty()) context.warn_unused("root", ", since this is no schema");
  return automaton;
}

Loaded parsed(const std::string& text, const std::string& root) {
  Loaded automaton = call([&](Context& context) {
    return loaded(requests::parse_operand(XmlSource::text(text), root,
                                          xml_options(context, "UTF-8"), context.budget),
                  {}, root, context);
  });
  if (PySchema* schema = schema_in(automaton)) *schema = {*schema, text, true, root};
  return automaton;
}

Loaded load(const py::object& source, const std::string& root, const std::string& encoding,
            const std::vector<Path>& allowed) {
  if (py::isinstance<py::dict>(source))
    return parsed(
        py::module_::import("json").attr("dumps")(source, "indent"_a = 1).cast<std::string>(),
        root);
  Text file(source);
  file.is_path = true;
  const std::string path = file.content;
  Loaded automaton = call([&](Context& context) {
    return loaded(
        requests::load_operand(path, root, xml_options(context, encoding, allowed), context.budget),
        Path(path).filename(), root, context);
  });
  if (PySchema* schema = schema_in(automaton)) {
    const bool is_file = std::filesystem::exists(path);
    *schema = {*schema,  is_file ? std::filesystem::absolute(path).string() : path,
               false,    root,
               encoding, allowed};
  }
  // FILE.ats:NAME is in FILE.ats.
  if (std::error_code ignored; !std::filesystem::exists(path, ignored))
    file.content = path.substr(0, path.rfind(':'));
  std::visit([&](PyAutomaton& it) { it.made_from(file); }, automaton);
  return automaton;
}

std::string text_of(const PyAutomaton& a, const std::string& format, bool compact) {
  return call_for_text([&](Context& context) {
    context.settings.compact = compact;
    return requests::convert_to_format(a.operand, format, context);
  });
}

py::tuple pickled_automaton(const PyAutomaton& a) {
  return py::make_tuple(text_of(a, "json", false));
}

PyAutomaton unpickled_automaton(const py::tuple& state) {
  return std::get<PyAutomaton>(parsed(state[0].cast<std::string>(), {}));
}

template <class Class>
py::tuple pickled_schema(const Class& it) {
  return py::make_tuple(py::bytes(it.source), it.is_text, it.root, it.encoding, it.allowed);
}

template <class Class>
Class unpickled_schema(const py::tuple& state) {
  const auto root = state[2].cast<std::string>();
  return std::get<Class>(state[1].cast<bool>() ? parsed(state[0].cast<std::string>(), root)
                                               : load(state[0], root, state[3].cast<std::string>(),
                                                      state[4].cast<std::vector<Path>>()));
}

PyAutomaton content_model_of(const PySchema& schema, const std::string& element) {
  return call([&](Context& context) {
    return made_from(
        automaton_of(requests::build_content_model(schema.operand, element, context).result),
        schema);
  });
}

py::dict info_of(const PyAutomaton& a, bool trace) {
  py::dict facts = call_for_dict([&](Context& context) {
    context.settings.trace = trace;
    return requests::show_info(a.operand, context);
  });
  // These two are attributes.
  for (const char* key : {"kind", "name"}) facts.attr("pop")(key, py::none());
  return facts;
}

std::vector<std::string> remarks_on(const PyAutomaton& a) {
  return call([&](Context& context) {
    // The warnings are among the remarks.
    context.on_message = nullptr;
    return requests::check_operand(a.operand, context).remarks;
  });
}

}  // namespace

PyAutomaton automaton_of(const requests::Operand& operand) {
  return {
      {[operand](Context& context) { return requests::picture_of(operand, nullptr, {}, context); }},
      operand};
}

void bind_automata(py::module_& module) {
  AutomatonClass automaton(
      module, "Automaton",
      "An immutable automaton. &, |, - and ~ build others, and <= asks for inclusion.");
  automaton.def_property_readonly("name", [](const PyAutomaton& a) { return a.operand.title(); })
      .def_property_readonly("kind",
                             [](const PyAutomaton& a) { return kind_name(a.operand.kind()); })
      .def("info", info_of, py::kw_only(), "trace"_a = false)
      .def("check", remarks_on, "What looks like a slip, and the spec's examples that fail.")
      .def("to_text", text_of, "format"_a = "json", py::kw_only(), "compact"_a = false)
      .def(
          "to_dict",
          [](const PyAutomaton& a, bool compact) {
            return py::module_::import("json").attr("loads")(text_of(a, "json", compact));
          },
          py::kw_only(), "compact"_a = false)
      .def(py::pickle(&pickled_automaton, &unpickled_automaton))
      .def("__repr__", [](const PyAutomaton& a) {
        const std::string& name = a.operand.title();
        return "<" + std::string(a.operand.language()) + (name.empty() ? "" : " ") + name + ">";
      });
  bind_questions(automaton);
  bind_constructions(automaton);
  bind_language(automaton);
  py::class_<PySchema, PyAutomaton>(
      module, "Schema", "A DTD, RELAX NG or XML Schema, which is an STA wherever one is wanted.")
      .def(py::pickle(&pickled_schema<PySchema>, &unpickled_schema<PySchema>))
      .def_property_readonly("language", [](const PySchema& a) { return a.operand.language(); })
      .def_property_readonly("roots",
                             [](const PySchema& a) { return requests::roots_of(a.operand); })
      .def("sample_documents", documents_of, "first"_a = py::none(), "seed"_a = 1,
           "Varied valid documents: that many, or as many as cover each element and attribute.")
      .def("content_model", content_model_of, "element"_a,
           "An automaton for the element's children.");
  py::class_<PyDtd, PySchema>(module, "Dtd", py::is_final(), "A schema that is a DTD.")
      .def(py::pickle(&pickled_schema<PyDtd>, &unpickled_schema<PyDtd>))
      .def_property_readonly("root",
                             [](const PyDtd& a) { return requests::roots_of(a.operand)[0]; })
      .def("glushkov", content_model_of, "element"_a);

  module.def("load", load, "source"_a, py::kw_only(), "root"_a = "", "encoding"_a = "",
             "allow_paths"_a = py::tuple(),
             "Reads a spec from a dict, or any automaton or schema from a path or a catalog's "
             "identifier.");
  module.def("parse", parsed, "text"_a, py::kw_only(), "root"_a = "",
             "Reads an automaton or a schema from its text.");
}

}  // namespace hedgerow::python
