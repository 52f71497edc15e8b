// What the parts of the Python module share.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

#include <mutex>
#include <set>

#include "hedgerow/viz/documents.hpp"

namespace hedgerow::python {

namespace py = pybind11;
using namespace py::literals;
using Path = std::filesystem::path;

/// One call into the library, made without the GIL, under the limits in force, and open to Ctrl-C.
class Call {
 public:
  Call();

  Budget budget;
  /// They become Python's once the call is over.
  std::vector<std::string> warnings;

  XmlOptions xml_options(const std::string& encoding = {}, const std::vector<Path>& allowed = {});
  void warn(const std::vector<std::string>& messages);
  void issue_warnings() const;
};

template <class Work>
auto call(Work work) {
  Call one;
  auto result = [&] {
    try {
      const py::gil_scoped_release unlocked;
      return work(one);
    } catch (const Error&) {
      // A warning often has the cause of the error.
      one.issue_warnings();
      throw;
    }
  }();
  one.issue_warnings();
  return result;
}

/// Text that Python has decoded already, or the path of a file.
struct Text {
  std::string content;
  bool is_path;

  explicit Text(const py::object& given);
  [[nodiscard]] XmlSource source() const;
  [[nodiscard]] std::string encoding(const std::string& for_files = {}) const {
    return is_path ? for_files : "UTF-8";
  }
};

/// Whatever shows as a picture in a notebook.
struct Drawable {
  /// Empty if there is nothing to draw.
  std::function<Diagram(Budget&)> picture;
  /// The files that it was made from, which its picture must not replace.
  std::set<std::string> files{};
  /// The errors of the DTD that it shows.
  std::vector<std::string> errors{};

  void made_from(const Drawable& source) { files.insert(source.files.begin(), source.files.end()); }
  void made_from(const Text& source) {
    if (source.is_path && !source.content.empty())
      files.insert(std::filesystem::absolute(source.content).string());
  }
  void made_from(const Drawable* source) {
    if (source != nullptr) made_from(*source);
  }
};

template <class Result, class... Sources>
Result made_from(Result result, const Sources&... sources) {
  (result.made_from(sources), ...);
  return result;
}

/// Python's Diagram.
struct Picture {
  Diagram diagram;
  std::set<std::string> files;
};

/// Python's Automaton. A DTD is compiled when its automaton is first needed.
struct Subject : Drawable {
  std::string name;
  std::function<Spec(Budget&)> spec;
  std::optional<Dtd> dtd;

  [[nodiscard]] Titled titled(Budget& budget) const { return {spec(budget).automaton, name}; }
};

Subject subject_of(Spec spec);

/// Throws Error for a DTD that has errors, about which no question is answered.
void require_sound(const Subject* subject);

/// Throws Error for anything but a DTD or None.
std::optional<Dtd> dtd_in(const Subject* schema);

/// The keyword arguments of whatever reads a document.
XmlOptions document_options(Call& one, XmlOptions options, const Subject* schema, bool xinclude);

/// Python's Answer, for automata and for documents.
struct Verdict : Drawable, DocumentAnswer {
  std::string property;
};

void bind_basics(py::module_& module);
void bind_automata(py::module_& module);
void bind_documents(py::module_& module);

}  // namespace hedgerow::python
