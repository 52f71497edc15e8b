find_package(Boost REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.9 REQUIRED)

hedgerow_sources(sources src/core src/nested src/ranked src/two_way src/vtam src/operations src/formats)
add_library(hedgerow_automata STATIC ${sources})
add_library(hedgerow::automata ALIAS hedgerow_automata)
hedgerow_configure(hedgerow_automata)
target_include_directories(hedgerow_automata PUBLIC include PRIVATE src)
target_link_libraries(hedgerow_automata PRIVATE Boost::headers fmt::fmt-header-only nlohmann_json::nlohmann_json)

find_package(LibXml2 2.9 REQUIRED)
find_package(SQLite3 3.35 REQUIRED)

hedgerow_sources(sources src/xml src/xpath src/analysis src/store)
add_library(hedgerow_documents STATIC ${sources})
add_library(hedgerow::documents ALIAS hedgerow_documents)
hedgerow_configure(hedgerow_documents)
target_include_directories(hedgerow_documents PRIVATE src)
target_link_libraries(hedgerow_documents PUBLIC hedgerow::automata
                      PRIVATE fmt::fmt-header-only LibXml2::LibXml2 SQLite::SQLite3)
