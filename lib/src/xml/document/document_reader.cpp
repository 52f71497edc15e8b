#include "xml/document/document_reader.hpp"

namespace hedgerow {
namespace xml {

Document read_document(Bytes& bytes, const XmlOptions& options, bool lexical, Budget& budget) {
  NodesBuilder builder(bytes.size());
  DocumentReader reader(builder, options, lexical);
  read(bytes, ExternalDtd::Wanted, options, reader, budget);
  return builder.finish();
}

}  // namespace xml

Document load_document(const XmlSource& source, const XmlOptions& options, Budget& budget) {
  return xml::read_document(source.bytes(), options, false, budget);
}

}  // namespace hedgerow
