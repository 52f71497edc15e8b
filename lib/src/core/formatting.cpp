// The one copy of fmt's engine, behind every fmt::format. It takes seconds to compile, and as a
// shared library it would slow down each start. Its symbols are weak, so a program may have its
// own.
#define FMT_HEADER_ONLY
#include <fmt/core.h>

namespace hedgerow {

[[gnu::used]] std::string (*const kFormatter)(fmt::string_view, fmt::format_args) = &fmt::vformat;

}  // namespace hedgerow
