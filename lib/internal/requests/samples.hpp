// The request for a schema's valid documents. It is part of hedgerow::documents.
#pragma once

#include "hedgerow/xml/samples.hpp"
#include "internal/requests/operand.hpp"
#include "internal/requests/report.hpp"

namespace hedgerow::requests {

/// Hands over a report for each document, whose `text` is the document and whose `write` gives it
/// at once. Notes tell the coverage. The outcome is No if no document is valid.
Outcome sample_schema(const Operand& schema, const SampleOptions& options, Context& context,
                      const ReportSink& sink);

}  // namespace hedgerow::requests
