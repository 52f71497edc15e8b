#include "formats/packings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <memory>

#include "hedgerow/core/error.hpp"

#ifdef HEDGEROW_HAS_ZLIB
#include <zlib.h>
#endif

namespace hedgerow {
namespace {

struct Packing {
  std::size_t offset;
  std::string_view magic;
  const char* description;
  const char* unpacker;
};

constexpr std::array<Packing, 10> kPackings{{
    {0, "\x1F\x8B", "packed with gzip", "gunzip"},
    {0, "\x1F\x9D", "packed with compress", "uncompress"},
    {4, "1AY&SY", "packed with bzip2", "bunzip2"},
    {0, "\xFD\x37zXZ", "packed with xz", "unxz"},
    {0, "\x28\xB5\x2F\xFD", "packed with zstd", "unzstd"},
    {0, "\x04\x22\x4D\x18", "packed with lz4", "unlz4"},
    {0, "PK\x03\x04", "a zip archive", "unzip"},
    {0, "7z\xBC\xAF\x27\x1C", "a 7z archive", "7z x"},
    {0, "Rar!\x1A\x07", "a rar archive", "unrar x"},
    {256, {"\0ustar", 6}, "a tar archive", "tar xf"},
}};

#ifdef HEDGEROW_HAS_ZLIB

class Inflater {
 public:
  Inflater(std::string start, ByteReader rest, std::string file)
      : packed_(std::move(start)), rest_(std::move(rest)), file_(std::move(file)) {
    constexpr int kWithGzipHeader = 16;
    if (inflateInit2(&stream_, MAX_WBITS + kWithGzipHeader) != Z_OK) throw std::bad_alloc();
  }
  Inflater(const Inflater&) = delete;
  Inflater& operator=(const Inflater&) = delete;
  ~Inflater() { inflateEnd(&stream_); }

  std::size_t read(char* out, std::size_t most) {
    stream_.next_out = reinterpret_cast<Bytef*>(out);
    stream_.avail_out = static_cast<uInt>(most);
    while (stream_.avail_out == most) {
      // What came before the damage has been handed out, however the blocks fell.
      if (!damage_.empty()) fail("the gzip file is damaged: " + damage_);
      const bool has_input = used_ < packed_.size() || refill();
      if (in_member_) {
        inflate_some(has_input);
      } else if (!has_input) {
        return 0;
      } else if (packed_[used_] == '\0') {
        ++used_;  // padding
      } else {
        inflateReset(&stream_);
        in_member_ = true;
      }
    }
    unpacked_bytes_ += most - stream_.avail_out;
    if (unpacked_bytes_ > kFreeBytes + kLargestRatio * packed_bytes_) {
      throw LimitReached(Limit::Size, file_ +
                                          ": it unpacks to more than the limit of 256 MiB plus 100 "
                                          "times its size; unpack it first, if you trust it");
    }
    return most - stream_.avail_out;
  }

 private:
  static constexpr std::uint64_t kFreeBytes = 256 << 20;
  static constexpr std::uint64_t kLargestRatio = 100;
  static constexpr std::size_t kPackedBlock = 1 << 16;

  bool refill() {
    packed_.resize(kPackedBlock);
    packed_.resize(rest_ ? rest_(packed_.data(), packed_.size()) : 0);
    used_ = 0;
    if (packed_.empty()) rest_ = nullptr;
    return !packed_.empty();
  }

  void inflate_some(bool has_input) {
    const std::size_t offered = std::min(packed_.size() - used_, kPackedBlock);
    stream_.next_in = reinterpret_cast<Bytef*>(packed_.data() + used_);
    stream_.avail_in = static_cast<uInt>(offered);
    const int status = inflate(&stream_, Z_NO_FLUSH);
    used_ += offered - stream_.avail_in;
    packed_bytes_ += offered - stream_.avail_in;
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status == Z_BUF_ERROR && !has_input) fail("the gzip file is cut short");
    in_member_ = status != Z_STREAM_END;
    if (status == Z_DATA_ERROR) damage_ = stream_.msg == nullptr ? "bad data" : stream_.msg;
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw Error(cause, "get a new copy", {file_, 0, 0, {}});
  }

  z_stream stream_{};
  std::string packed_;
  std::size_t used_ = 0;
  ByteReader rest_;
  std::string file_;
  // A file may be several packed files in a row.
  bool in_member_ = true;
  std::string damage_;
  std::uint64_t packed_bytes_ = 0;
  std::uint64_t unpacked_bytes_ = 0;
};

#endif

}  // namespace

#ifdef HEDGEROW_HAS_ZLIB

ByteReader gunzip(std::string start, ByteReader rest, const std::string& file) {
  const auto inflater = std::make_shared<Inflater>(std::move(start), std::move(rest), file);
  return [inflater](char* out, std::size_t most) { return inflater->read(out, most); };
}

#else

ByteReader gunzip(std::string /*start*/, ByteReader /*rest*/, const std::string& file) {
  throw Error("it is packed with gzip, and this build has no zlib", "unpack it with gunzip",
              {file, 0, 0, {}});
}

#endif

void refuse_packed(std::string_view start, const std::string& file) {
  for (const auto& [offset, magic, description, unpacker] : kPackings) {
    if (start.size() < offset || !start.substr(offset).starts_with(magic)) continue;
    if (offset == 4 && !start.starts_with("BZh")) continue;
    throw Error(fmt::format("it is {}", description),
                fmt::format("unpack it with {}; only one layer of gzip is read as it is", unpacker),
                {file, 0, 0, {}});
  }
}

}  // namespace hedgerow
