include(host_headers)
hedgerow_host_headers(nlohmann_json::nlohmann_json nlohmann/json.hpp)
