// codec_benchmark FILE... unpacks each .gz, .bz2, .xz or .zst file on one thread, as scan does and
// through Boost.Iostreams' filter. It prints the best speed of three by CPU time, and whether each
// notices that the file has lost its last bytes.

#include <fmt/core.h>

#include <algorithm>
#include <boost/iostreams/device/file.hpp>
#include <boost/iostreams/filter/bzip2.hpp>
#include <boost/iostreams/filter/gzip.hpp>
#include <boost/iostreams/filter/lzma.hpp>
#include <boost/iostreams/filter/zstd.hpp>
#include <boost/iostreams/filtering_streambuf.hpp>
#include <cstdio>
#include <ctime>
#include <vector>

#include "input/compression/input_bytes.hpp"

namespace kognac {
namespace {

namespace io = boost::iostreams;

constexpr std::streamsize kBuffer = 64 * kKiB;

std::uint64_t unpack_as_scan(const fs::path& path, std::span<char> piece) {
  DecoderPool pool(Budget::divide(kGiB, 1));
  InputBytes bytes({path, path}, pool);
  bytes.next_member();
  while (bytes.read(piece) > 0) {
  }
  return bytes.offset();
}

std::uint64_t unpack_by_boost(const fs::path& path, std::span<char> piece) {
  io::filtering_istreambuf text;
  const fs::path ending = path.extension();
  if (ending == ".gz")
    text.push(io::gzip_decompressor(io::gzip::default_window_bits, kBuffer), kBuffer);
  if (ending == ".bz2") text.push(io::bzip2_decompressor(false, kBuffer), kBuffer);
  if (ending == ".xz") text.push(io::lzma_decompressor(kBuffer), kBuffer);
  if (ending == ".zst") text.push(io::zstd_decompressor(kBuffer), kBuffer);
  text.push(io::file_source(path, std::ios::binary), kBuffer);
  std::uint64_t size = 0;
  while (const auto count = text.sgetn(piece.data(), std::ssize(piece))) size += count;
  return size;
}

void measure(const fs::path& path) {
  const fs::path cut = fs::temp_directory_path() / ("cut-" + path.filename().native());
  fs::copy_file(path, cut, fs::copy_options::overwrite_existing);
  fs::resize_file(cut, fs::file_size(path) - 1000);
  std::vector<char> piece(128 * kKiB);
  for (const auto unpack : {unpack_as_scan, unpack_by_boost}) {
    double best = 0;
    for (int round = 0; round < 3; ++round) {
      const std::clock_t start = std::clock();
      const auto size = static_cast<double>(unpack(path, piece));
      best =
          std::max(best, size / 1e6 * CLOCKS_PER_SEC / static_cast<double>(std::clock() - start));
    }
    bool noticed = false;
    try {
      unpack(cut, piece);
    } catch (const std::exception&) {
      noticed = true;
    }
    fmt::print("{}\t{}\t{:.0f} MB/s\t{}\n", path.filename().native(),
               unpack == unpack_as_scan ? "scan" : "Boost", best,
               noticed ? "notices a cut" : "misses a cut");
  }
  fs::remove(cut);
}

}  // namespace
}  // namespace kognac

int main(int argc, char** argv) try {
  for (const char* path : std::span(argv, argc).subspan(1)) kognac::measure(path);
  return 0;
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 1;
}
