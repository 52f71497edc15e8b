include(host_headers)
hedgerow_host_headers(Boost::headers boost/version.hpp)
