// What every request gives back. Unusable input throws Error, and a limit throws LimitReached.
#pragma once

#include <functional>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "internal/requests/picture.hpp"

namespace hedgerow {
struct SchemaAnswer;
}

namespace hedgerow::requests {

/// From best to worst. The numbers are the driver's exit statuses.
enum class Outcome { Yes = 0, No = 1, Unusable = 2, Unknown = 3 };

struct Report {
  Outcome outcome = Outcome::Yes;
  /// With no line break at its end.
  std::string text{};
  /// One object on one line, with its line break, if the settings ask for JSON.
  std::string json{};
  /// Takes the place of both for a result that may be too large to hold, and writes it in the form
  /// that the settings ask for.
  std::function<void(std::ostream&, Context&)> write{};
  /// The warnings since the previous report. The context has passed them on already.
  std::vector<std::string> warnings{};
  std::optional<Picture> picture{};

  [[nodiscard]] bool yes() const { return outcome == Outcome::Yes; }
};

/// The answer to a question about all inputs or all documents.
struct AnswerReport : Report {
  /// What was asked, such as "included".
  std::string property{};
  std::optional<std::string> witness{};
  /// Why the witness is rejected, or which query selects its node.
  std::string reason{};
  /// For a document: the path of the node that shows the answer.
  std::string node{};
  bool accepted_by_first = true;
  /// For two schemas: the declarations that allow less than before.
  std::vector<std::string> differences{};
  /// For two schemas: the whole answer, with each change.
  std::shared_ptr<const SchemaAnswer> of_schemas{};

  /// The answer and its witness, without the explanation.
  [[nodiscard]] std::string summary() const;
};

/// A request on several files or lines hands over a report for each, and gives the worst outcome.
using ReportSink = std::function<void(const Report&)>;

/// What stands for a report when a limit was reached. It has both text and JSON.
Report unknown_report(const LimitReached& stop);

/// The JSON line for a result that is only text, such as a picture in DOT.
std::string text_as_json(const std::string& text);

}  // namespace hedgerow::requests
