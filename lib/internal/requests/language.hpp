// The requests that look at a language: list, count and sample. A schema stands for its STA.
#pragma once

#include "hedgerow/operations/enumeration.hpp"
#include "internal/requests/report.hpp"

namespace hedgerow::requests {

/// One accepted input. Its `text` is what a witness would be, and is empty for the empty word.
/// `write` gives its line at once, so that a limit loses none of those before.
using InputReport = Report;

/// The language of an operand, smallest input first. Each step may have a context of its own.
class Listing {
 public:
  Listing(const Operand& operand, Context& context);
  /// Nothing at the end of the language.
  std::optional<InputReport> next(Context& context);

 private:
  Kind kind_;
  Enumerator enumerator_;
};

/// Hands over an InputReport for each of the `first` inputs.
Outcome list_language(const Operand& operand, std::uint64_t first, Context& context,
                      const ReportSink& sink);

/// The text is the number.
Report count_language(const Operand& operand, std::uint64_t size, Context& context);

/// Hands over an InputReport for each draw. The outcome is No if no input has that size.
Outcome sample_language(const Operand& operand, std::uint64_t size, std::uint64_t draws,
                        std::uint64_t seed, Context& context, const ReportSink& sink);

}  // namespace hedgerow::requests
