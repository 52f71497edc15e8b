// Where XML comes from. Nothing is ever fetched from the network.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace hedgerow {

class Bytes;
class Dtd;

struct XmlOptions {
  /// For a file with no byte-order mark: overrides what it declares.
  std::string encoding{};
  /// External entities and DTDs come from the XML catalogs, from the folders of the document and of
  /// the schema, and from these folders, each with all that is below it.
  std::vector<std::string> allowed_paths{};
  /// Hears of what was skipped or assumed.
  std::function<void(const std::string&)> warn{};
  /// Stands in for a document's external DTD, and so gives it entities, defaults and IDs.
  std::shared_ptr<const Dtd> schema{};
  /// Replaces each XInclude `include` element by what it names, under the same rules for paths.
  bool xinclude = false;
  /// Hears of each further file that is read: a DTD, a module, an entity or an inclusion.
  std::function<void(const std::string& path)> on_file{};
};

/// A stream of bytes, which is read once. Copies share it.
class XmlSource {
 public:
  /// "-" is standard input. Throws Error if the file cannot be opened.
  static XmlSource file(const std::string& path);
  /// Messages call the text `name`. It has no folder.
  static XmlSource text(std::string bytes, std::string name = "text");

  /// For the library's readers.
  [[nodiscard]] Bytes& bytes() const { return *bytes_; }

 private:
  explicit XmlSource(std::shared_ptr<Bytes> bytes) : bytes_(std::move(bytes)) {}

  std::shared_ptr<Bytes> bytes_;
};

}  // namespace hedgerow
