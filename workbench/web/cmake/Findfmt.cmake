include(host_headers)
hedgerow_host_headers(fmt::fmt fmt/core.h)
