// What the requests on documents share about schemas.
#pragma once

#include "internal/requests/document_picture.hpp"
#include "internal/requests/documents.hpp"
#include "requests/automata/reporting.hpp"

namespace hedgerow::requests {

/// Throws Error if `schema` is there and is no DTD.
std::optional<Dtd> dtd_of(const std::optional<Operand>& schema);

/// `admit`, for the first of the documents that share `schema`.
void admit_schema(const std::optional<Operand>& schema, Use use, Context& context);

/// The input's options, with its schema, whatever errors that has.
XmlOptions options_with_schema(const XmlInput& input);
/// The same after `admit_schema`.
XmlOptions admitted_options(const XmlInput& input, Use use, Context& context);

/// `report`, with the fields of `answer`.
AnswerReport with_answer(Report report, const char* property, const DocumentAnswer& answer);

}  // namespace hedgerow::requests
