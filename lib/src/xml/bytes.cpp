#include "xml/bytes.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "hedgerow/xml/source.hpp"
#include "xml/characters.hpp"

namespace hedgerow {

XmlSource XmlSource::file(const std::string& path) {
  return XmlSource(std::make_shared<xml::Bytes>(path));
}

XmlSource XmlSource::text(std::string bytes, std::string name) {
  return XmlSource(std::make_shared<xml::Bytes>(std::move(bytes), std::move(name)));
}

namespace xml {
namespace {

constexpr std::size_t kBlock = 1 << 16;
constexpr std::size_t kLookAhead = 4096;

}  // namespace

Bytes::Bytes(const std::string& path)
    : descriptor_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC)),
      name_(display_name(path)) {
  if (descriptor_ < 0) fail_to_read(path, errno);
  block_.resize(kBlock);
  struct stat status {};
  if (fstat(descriptor_, &status) != 0 || !S_ISREG(status.st_mode)) return;
  size_ = static_cast<std::uint64_t>(status.st_size);
  if (path == "-" || path.starts_with("/dev/std") || path.starts_with("/dev/fd/")) return;
  const std::filesystem::path whole = std::filesystem::absolute(path);
  path_ = std::filesystem::weakly_canonical(whole.parent_path()) / whole.filename();
}

Bytes::Bytes(std::string text, std::string name, std::string path)
    : name_(std::move(name)),
      path_(std::move(path)),
      size_(text.size()),
      block_(std::move(text)),
      end_(block_.size()) {}

Bytes::~Bytes() {
  if (descriptor_ >= 0) close(descriptor_);
}

bool Bytes::fill() {
  if (begin_ == end_) begin_ = end_ = 0;
  while (descriptor_ >= 0 && end_ < block_.size()) {
    const ssize_t got = read(descriptor_, block_.data() + end_, block_.size() - end_);
    if (got < 0 && errno == EINTR) continue;
    if (got < 0) fail_to_read(name_, errno);
    if (got == 0) close(std::exchange(descriptor_, -1));
    end_ += static_cast<std::size_t>(got);
    return got > 0;
  }
  return false;
}

std::string_view Bytes::peek() {
  while (end_ - begin_ < kLookAhead && fill()) {
  }
  return {block_.data() + begin_, end_ - begin_};
}

std::string_view Bytes::take(std::size_t most) {
  if (begin_ == end_) fill();
  const std::string_view taken(block_.data() + begin_, std::min(most, end_ - begin_));
  begin_ += taken.size();
  return taken;
}

std::string Bytes::take_all() {
  std::string all;
  require_small_enough(size_, name_);
  all.reserve(size_ + 1);
  for (std::string_view piece = take(kBlock); !piece.empty(); piece = take(kBlock)) {
    require_small_enough(all.size() + piece.size(), name_);
    all += piece;
  }
  return all;
}

std::string ascii_start(std::string_view bytes) {
  std::string start(bytes.substr(0, kLookAhead));
  std::erase(start, '\0');
  for (const std::string_view mark : {"\xEF\xBB\xBF", "\xFF\xFE", "\xFE\xFF"}) {
    if (start.starts_with(mark)) start.erase(0, mark.size());
  }
  return start;
}

std::string declared_encoding(std::string_view bytes) {
  const std::string start = ascii_start(bytes.substr(0, 1024));
  if (!start.starts_with("<?xml")) return {};
  const std::string declaration = start.substr(0, start.find("?>"));
  const std::size_t begin = declaration.find_first_of("'\"", declaration.find("encoding"));
  if (begin == std::string::npos) return {};
  std::string name =
      declaration.substr(begin + 1, declaration.find(declaration[begin], begin + 1) - begin - 1);
  for (char& c : name) c = static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
  return name;
}

ZeroFinder::ZeroFinder(std::string_view start) {
  const std::string encoding = wide_encoding(start);
  width_ = encoding.empty() ? 1 : encoding.starts_with("UTF-16") ? 2 : 4;
}

bool ZeroFinder::finds_one_in(std::string_view piece) {
  for (const char byte : piece) {
    sum_ += static_cast<unsigned char>(byte);
    if (++filled_ < width_) continue;
    if (sum_ == 0) return true;
    line_ += sum_ == '\n' ? 1 : 0;
    filled_ = sum_ = 0;
  }
  return false;
}

bool Bytes::is_markup() {
  const std::string start = ascii_start(peek());
  std::string_view text = trimmed(start);
  if (!text.starts_with('<')) return false;
  for (const std::string_view opening : {"<!--", "<![", "<!DOCTYPE", "<!doctype", "<!ELEMENT",
                                         "<!ATTLIST", "<!ENTITY", "<!NOTATION"}) {
    if (text.starts_with(opening)) return true;
  }
  if (text.starts_with("<?")) return text.find("?>") != std::string_view::npos;
  // The word "<a b>" has neither the end of a tag nor an attribute after its first label.
  const std::size_t name_end = text.find_first_of(" \t\r\n/>\"");
  if (name_end == std::string_view::npos || name_end == 1) return false;
  text = trimmed(text.substr(name_end));
  if (text.starts_with('>') || text.starts_with("/>")) return true;
  const std::size_t equals = text.find_first_of("=<>\"");
  return equals != std::string_view::npos && text[equals] == '=';
}

}  // namespace xml
}  // namespace hedgerow
