// The page's side of the request layer. docs/web.md lists the keys of requests and replies.
#pragma once

#include <string>
#include <string_view>

namespace hedgerow::web {

/// Both are JSON objects. Unusable input and a reached limit are replies too.
std::string reply_to(std::string_view request);

}  // namespace hedgerow::web
