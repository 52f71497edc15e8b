// What the parts of the Python module share.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

#include <set>

#include "hedgerow/viz/documents.hpp"
#include "internal/requests/document_picture.hpp"
#include "internal/requests/documents.hpp"
#include "internal/requests/proofs.hpp"

namespace hedgerow::python {

namespace py = pybind11;
using namespace py::literals;
using Path = std::filesystem::path;

using requests::Context;

/// One call into the library, made without the GIL, under the limits in force, and open to Ctrl-C.
class Call {
 public:
  Call();

  Context& context() { return context_; }
  /// The context's warnings and hints become Python's once the call is over.
  void issue_warnings() const;

 private:
  Budget budget_;
  Context context_;
  std::vector<std::string> warnings_;
};

template <class Work>
auto call(Work work) {
  Call current;
  auto result = [&] {
    try {
      const py::gil_scoped_release unlocked;
      return work(current.context());
    } catch (const Error&) {
      // A warning often has the cause of the error.
      current.issue_warnings();
      throw;
    }
  }();
  current.issue_warnings();
  return result;
}

/// Makes a request, and gives its JSON as a dict.
py::dict call_for_dict(const std::function<requests::Report(Context&)>& request);

/// Makes a request, and gives what its report writes.
std::string call_for_text(const std::function<requests::Report(Context&)>& request);

XmlOptions xml_options(Context& context, const std::string& encoding,
                       const std::vector<Path>& allowed = {});

/// `path` for the library, to which "" and "-" would be a standard stream.
std::string never_a_stream(const Path& path);

/// Writes a file whole or not at all, unless it is one of `kept`. Raises OSError if that fails.
void save_file(const Path& path, const std::set<std::string>& kept,
               const std::function<void(std::ostream&)>& write);

/// Text that Python has decoded already, or the path of a file.
struct Text {
  std::string content;
  bool is_path;

  explicit Text(const py::object& given);
  /// A string that does not start with < is a path too.
  static Text document(const py::object& given);
  [[nodiscard]] XmlSource source() const;
  [[nodiscard]] std::string encoding(const std::string& for_files = {}) const {
    return is_path ? for_files : "UTF-8";
  }
};

/// Whatever shows as a picture in a notebook.
struct Drawable {
  /// Empty if there is nothing to draw.
  std::function<requests::Picture(Context&)> picture;
  /// The files that it was made from, which its picture must not replace.
  std::set<std::string> files{};

  void made_from(const Drawable& source) { files.insert(source.files.begin(), source.files.end()); }
  void made_from(const Text& source) {
    if (source.is_path && !source.content.empty())
      files.insert(std::filesystem::absolute(source.content).string());
  }
  void made_from(const Drawable* source) {
    if (source != nullptr) made_from(*source);
  }
};

Drawable drawable(std::optional<requests::Picture> picture);

template <class Result, class... Sources>
Result made_from(Result result, const Sources&... sources) {
  (result.made_from(sources), ...);
  return result;
}

struct PyDiagram {
  Diagram diagram;
  std::set<std::string> files;
};

struct PyAutomaton : Drawable {
  requests::Operand operand;
};

PyAutomaton automaton_of(const requests::Operand& operand);

/// Null for None.
inline const requests::Operand* operand_of(const PyAutomaton* automaton) {
  return automaton == nullptr ? nullptr : &automaton->operand;
}

struct PyProof {
  Proof proof;
  /// The operands' files, which it must not replace.
  std::set<std::string> files;
};

struct PyAnswer : Drawable {
  requests::AnswerReport report;
  std::optional<Proof> proof{};
};

PyAnswer answer_of(requests::AnswerReport report);

struct PyDocument : Drawable {
  Document document;
};

/// Each call opens the file anew, so that threads wait for each other as processes do.
struct PyStore : Drawable {
  std::string path;
};

/// The operand of a `schema` argument, which may be None.
std::optional<requests::Operand> schema_of(const PyAutomaton* schema);

/// Opens `text` with the keyword arguments of whatever reads a document.
requests::XmlInput xml_input(Context& context, const Text& text, const PyAutomaton* schema,
                             bool xinclude, const std::string& encoding = {},
                             const std::vector<Path>& allowed = {});

using AutomatonClass = py::class_<PyAutomaton, Drawable>;
using StoreClass = py::class_<PyStore, Drawable>;
using Strings = std::map<std::string, std::string>;

void bind_basics(py::module_& module);
void bind_proof(py::module_& module);
void bind_verify(py::module_& module);
void bind_decide(py::module_& module);
void bind_run_results(py::module_& module);
void bind_automata(py::module_& module);
void bind_questions(AutomatonClass& automaton);
void bind_constructions(AutomatonClass& automaton);
void bind_language(AutomatonClass& automaton);
void bind_random(py::module_& module);
void bind_validation(py::module_& module);
void bind_queries(py::module_& module);
void bind_store_query(StoreClass& store);
void bind_xpath(py::module_& module);
void bind_store(py::module_& module);
void bind_ltree(py::module_& module);

}  // namespace hedgerow::python
