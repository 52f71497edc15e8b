// The class Proof, and verify.
#include <sstream>

#include "binding.hpp"

namespace hedgerow::python {
namespace {

std::string text_of_proof(const PyProof& it) {
  return call([&](Context&) {
    std::ostringstream out;
    write_proof(it.proof, out);
    return std::move(out).str();
  });
}

PyProof proof_in_file(const Path& path, const std::string& encoding) {
  return call([&](Context& context) {
    return PyProof{load_proof(never_a_stream(path), {encoding}, context.budget), {}};
  });
}

py::tuple pickled_proof(const PyProof& it) {
  return py::make_tuple(text_of_proof(it));
}

PyProof unpickled_proof(const py::tuple& state) {
  const auto text = state[0].cast<std::string>();
  return call([&](Context& context) {
    return PyProof{parse_proof(text, "pickle", {}, context.budget), {}};
  });
}

PyAnswer verified(const PyProof& it, const PyAutomaton& a, const PyAutomaton* b,
                  const PyAutomaton* alphabet) {
  return call([&](Context& context) {
    return answer_of(
        requests::verify_proof(it.proof, a.operand, operand_of(b), operand_of(alphabet), context));
  });
}

}  // namespace

void bind_proof(py::module_& module) {
  py::class_<PyProof>(module, "Proof", py::is_final(),
                      "Why the answer to a question is yes. It prints as its invariant in words.")
      .def_property_readonly("question", [](const PyProof& it) { return it.proof.question(); })
      .def("to_text", text_of_proof, "The JSON of its file.")
      .def(
          "save",
          [](const PyProof& it, const Path& path) {
            save_file(path, it.files, [&](std::ostream& out) { write_proof(it.proof, out); });
          },
          "path"_a, "No operand's file and no store is replaced.")
      .def(py::pickle(&pickled_proof, &unpickled_proof))
      .def("__repr__", [](const PyProof& it) { return requests::explain_proof(it.proof); });
}

void bind_verify(py::module_& module) {
  module.def("load_proof", proof_in_file, "path"_a, py::kw_only(), "encoding"_a = "");
  module.def(
      "verify",
      [](const std::variant<Path, const PyProof*>& proof, const PyAutomaton& a,
         const PyAutomaton* b, const PyAutomaton* alphabet) {
        if (const auto* path = std::get_if<Path>(&proof))
          return verified(proof_in_file(*path, {}), a, b, alphabet);
        return verified(*std::get<const PyProof*>(proof), a, b, alphabet);
      },
      "proof"_a.none(false), "first"_a, "second"_a = py::none(), py::kw_only(),
      "alphabet"_a = py::none(),
      "Whether the proof, or the one in that file, holds for these operands.");
}

}  // namespace hedgerow::python
