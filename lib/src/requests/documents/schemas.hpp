// What the requests on documents share about schemas.
#pragma once

#include "hedgerow/xml/schema.hpp"
#include "internal/requests/document_picture.hpp"
#include "internal/requests/documents.hpp"
#include "requests/automata/reporting.hpp"
#include "xml/trees/labels.hpp"

namespace hedgerow::requests {

/// Throws Error if the operand is an automaton.
const hedgerow::Schema& schema_in(const Operand& operand);

/// How `reader`, which must outlive the result, labels a document's elements.
xml::Labelling labelling_of(const Operand& reader);

/// `admit_uncompiled`, for the first of the documents that share `schema`.
void admit_schema(const std::optional<Operand>& schema, Use use, Context& context);

/// The input's options, with its schema if that is a DTD, whatever errors it has.
XmlOptions options_with_schema(const XmlInput& input);
/// The same after `admit_schema`, for a request that takes only entities and the like from it.
XmlOptions admitted_options(const XmlInput& input, Use use, Context& context);

/// `included` or `equivalent` on two schemas.
AnswerReport compare_schemas(Relation relation, const Operand& first, const Operand& second,
                             Context& context);

/// `empty`, with a valid document as the witness of a no.
AnswerReport ask_for_valid_document(const Operand& schema, Context& context);

/// `report`, with the fields of `answer`.
AnswerReport with_answer(Report report, const char* property, const DocumentAnswer& answer);

}  // namespace hedgerow::requests
