#include "hedgerow/xml/source.hpp"

#include "formats/bytes.hpp"

namespace hedgerow {

XmlSource XmlSource::file(const std::string& path) {
  return XmlSource(std::make_shared<Bytes>(path));
}

XmlSource XmlSource::text(std::string bytes, std::string name) {
  return XmlSource(std::make_shared<Bytes>(std::move(bytes), std::move(name)));
}

}  // namespace hedgerow
