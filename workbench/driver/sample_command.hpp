#pragma once

#include "invocation.hpp"

namespace hedgerow::driver {

/// `sample` without --size, which makes a schema's documents.
Outcome sample_documents_command(const requests::Operand& schema, Invocation& call);

/// Whether -o names a folder, which gets a file for each document.
bool samples_into_folder(const Options& options);

}  // namespace hedgerow::driver
