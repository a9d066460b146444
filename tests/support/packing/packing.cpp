#include "support/packing/packing.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <bzlib.h>
#include <iconv.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>

#include <algorithm>
#include <iterator>
#include <ostream>
#include <stdexcept>

namespace kognac::testing {
namespace {

void require_packed(bool succeeded) {
  if (!succeeded) throw std::runtime_error("cannot pack the test's data");
}

std::string room_for(std::string_view text) { return std::string(2 * text.size() + 1024, '\0'); }

template <class Byte>
Byte* bytes_of(std::string_view text) {
  return reinterpret_cast<Byte*>(const_cast<char*>(text.data()));
}

std::string write_archive(const Members& members, int format, const std::string& options) {
  std::string packed;
  const auto append = [](archive*, void* sink, const void* bytes, std::size_t size) {
    static_cast<std::string*>(sink)->append(static_cast<const char*>(bytes), size);
    return static_cast<la_ssize_t>(size);
  };
  archive* writer = archive_write_new();
  archive_write_set_format(writer, format);
  archive_write_set_bytes_in_last_block(writer, 1);
  require_packed(archive_write_set_options(writer, options.c_str()) == ARCHIVE_OK);
  archive_write_open(writer, &packed, nullptr, append, nullptr);
  for (const auto& [name, content] : members) {
    archive_entry* entry = archive_entry_new();
    const bool is_link = name.ends_with('@') || name.ends_with('=');
    archive_entry_set_pathname(entry, name.substr(0, name.size() - (is_link ? 1 : 0)).c_str());
    archive_entry_set_mode(entry, (name.ends_with('/') ? AE_IFDIR : AE_IFREG) | 0644);
    if (name.ends_with('@')) {
      archive_entry_set_filetype(entry, AE_IFLNK);
      archive_entry_set_symlink(entry, content.c_str());
    } else if (name.ends_with('=')) {
      archive_entry_set_hardlink(entry, content.c_str());
    } else {
      archive_entry_set_size(entry, static_cast<la_int64_t>(content.size()));
    }
    require_packed(archive_write_header(writer, entry) >= ARCHIVE_WARN);
    if (!is_link) archive_write_data(writer, content.data(), content.size());
    archive_entry_free(entry);
  }
  archive_write_free(writer);
  return packed;
}

using Texts = std::vector<std::string>;

template <class Compress>
Packing concatenating(std::string name, Compress compress) {
  return {std::move(name), [compress](const Texts& texts) {
            std::string packed;
            for (const std::string& text : texts) packed += compress(text);
            return packed;
          }};
}

Members as_members(const Texts& texts) {
  Members members;
  for (const std::string& text : texts) {
    members.emplace_back("part" + std::to_string(members.size()), text);
  }
  return members;
}

}  // namespace

std::string gzip(std::string_view text, int level) {
  std::string packed = room_for(text);
  std::string name = "dump.nt";
  gz_header header{};
  header.name = bytes_of<Bytef>(name);
  header.hcrc = 1;
  z_stream stream{};
  deflateInit2(&stream, level, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY);
  deflateSetHeader(&stream, &header);
  stream.next_in = bytes_of<Bytef>(text);
  stream.avail_in = static_cast<uInt>(text.size());
  stream.next_out = bytes_of<Bytef>(packed);
  stream.avail_out = static_cast<uInt>(packed.size());
  require_packed(deflate(&stream, Z_FINISH) == Z_STREAM_END);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

std::string bzip2(std::string_view text, int level) {
  std::string packed = room_for(text);
  auto size = static_cast<unsigned>(packed.size());
  require_packed(BZ2_bzBuffToBuffCompress(packed.data(), &size, bytes_of<char>(text),
                                          static_cast<unsigned>(text.size()), level, 0,
                                          0) == BZ_OK);
  return packed.substr(0, size);
}

std::string xz(std::string_view text, unsigned level) {
  std::string packed = room_for(text);
  std::size_t size = 0;
  require_packed(lzma_easy_buffer_encode(
                     level, LZMA_CHECK_CRC64, nullptr, bytes_of<std::uint8_t>(text), text.size(),
                     bytes_of<std::uint8_t>(packed), &size, packed.size()) == LZMA_OK);
  return packed.substr(0, size);
}

std::string zstd(std::string_view text, int window_log) {
  std::string packed = room_for(text);
  ZSTD_CCtx* context = ZSTD_createCCtx();
  ZSTD_CCtx_setParameter(context, ZSTD_c_checksumFlag, 1);
  ZSTD_CCtx_setParameter(context, ZSTD_c_windowLog, window_log);
  ZSTD_inBuffer in{text.data(), text.size(), 0};
  ZSTD_outBuffer out{packed.data(), packed.size(), 0};
  ZSTD_compressStream(context, &out, &in);
  require_packed(ZSTD_endStream(context, &out) == 0);
  ZSTD_freeCCtx(context);
  return packed.substr(0, out.pos);
}

std::string tar(const Members& members) {
  return write_archive(members, ARCHIVE_FORMAT_TAR_GNUTAR, "");
}

std::string zip(const Members& members, const std::string& options) {
  return write_archive(members, ARCHIVE_FORMAT_ZIP, options);
}

std::string from_utf8(std::string_view text, const std::string& charset) {
  std::string converted(4 * text.size() + 4, '\0');
  iconv_t converter = iconv_open(charset.c_str(), "UTF-8");
  char* in = bytes_of<char>(text);
  char* out = converted.data();
  std::size_t in_left = text.size();
  std::size_t out_left = converted.size();
  require_packed(iconv(converter, &in, &in_left, &out, &out_left) == 0);
  iconv_close(converter);
  return converted.substr(0, converted.size() - out_left);
}

std::ostream& operator<<(std::ostream& stream, const Packing& packing) {
  return stream << packing.name;
}

std::vector<Packing> compressions() {
  return {
      concatenating("gzip", [](const std::string& text) { return gzip(text); }),
      concatenating("bzip2", [](const std::string& text) { return bzip2(text, 1); }),
      concatenating("xz", [](const std::string& text) { return xz(text); }),
      concatenating("zstd", [](const std::string& text) { return zstd(text); }),
  };
}

std::vector<Packing> all_packings() {
  std::vector<Packing> packings{
      {"tar", [](const Texts& texts) { return tar(as_members(texts)); }},
      {"zip", [](const Texts& texts) { return zip(as_members(texts)); }},
      {"zip64", [](const Texts& texts) { return zip(as_members(texts), "zip64"); }},
      {"stored_zip",
       [](const Texts& texts) { return zip(as_members(texts), "compression=store"); }},
      {"tar_gzip", [](const Texts& texts) { return gzip(tar(as_members(texts))); }},
      {"tar_bzip2", [](const Texts& texts) { return bzip2(tar(as_members(texts)), 1); }},
      {"gzip_in_zip",
       [](Texts texts) {
         for (std::string& text : texts) text = gzip(text);
         return zip(as_members(texts));
       }},
  };
  std::ranges::move(compressions(), std::back_inserter(packings));
  return packings;
}

}  // namespace kognac::testing
