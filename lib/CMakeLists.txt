find_package(Boost REQUIRED)
find_package(nlohmann_json 3.9 REQUIRED)

hedgerow_library(automata src/core src/automata/nested src/automata/ranked src/automata/two_way
                 src/automata/vtam src/automata/operations src/automata/closures
                 src/automata/enumeration src/symbolic src/logic/formulas src/logic/automata
                 src/logic/lazy src/logic/solver src/languages
                 src/formats src/formats/mona src/proofs
                 src/requests/automata)
set_source_files_properties(src/core/formatting.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(hedgerow_automata PRIVATE $<BUILD_INTERFACE:Boost::headers>
                                                $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

find_package(Iconv REQUIRED)
if(NOT Iconv_IS_BUILT_IN)
  target_include_directories(hedgerow_automata SYSTEM PUBLIC $<BUILD_INTERFACE:${Iconv_INCLUDE_DIRS}>)
  target_link_libraries(hedgerow_automata PRIVATE ${Iconv_LIBRARIES})
endif()

# The automata alone also build without zlib, and then refuse gzip files by name.
find_package(ZLIB)
if(ZLIB_FOUND)
  target_compile_definitions(hedgerow_automata PRIVATE HEDGEROW_HAS_ZLIB)
  target_link_libraries(hedgerow_automata PRIVATE ZLIB::ZLIB)
endif()

if(NOT HEDGEROW_AUTOMATA_ONLY)
  find_package(ZLIB REQUIRED)
  find_package(SQLite3 3.35 REQUIRED)
  find_package(Threads REQUIRED)
  hedgerow_library(documents src/xml/events src/xml/document src/xml/trees
                   src/schema/datatypes src/schema/grammar src/schema/files src/schema/relaxng
                   src/schema/xsd src/schema/dtd src/schema/automata
                   src/schema/validate src/schema/loading src/schema/values src/schema/words
                   src/schema/samples src/schema/comparison
                   src/schema/inclusion src/xpath/syntax
                   src/xpath/engines src/xpath/stream
                   src/xpath/analysis src/store src/requests/documents)
  target_link_libraries(hedgerow_documents PUBLIC hedgerow::automata
                        PRIVATE SQLite::SQLite3 Threads::Threads
                                $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
endif()
