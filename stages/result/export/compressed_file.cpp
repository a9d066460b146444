#include "result/export/compressed_file.hpp"

#include <boost/iostreams/close.hpp>
#include <boost/iostreams/filter/bzip2.hpp>
#include <boost/iostreams/filter/gzip.hpp>
#include <boost/iostreams/filter/lzma.hpp>
#include <boost/iostreams/filter/zstd.hpp>
#include <boost/iostreams/write.hpp>
#include <functional>
#include <set>

#include "input/rdf/unicode.hpp"
#include "storage/fail.hpp"
#include "storage/files/commit.hpp"
#include "storage/units.hpp"

namespace kognac {
namespace {

namespace io = boost::iostreams;

constexpr std::streamsize kFilterBuffer = 64 * kKiB;

struct AtomicFileSink {
  using char_type = char;
  using category = io::sink_tag;

  std::streamsize write(const char* bytes, std::streamsize size) const {
    file->write({bytes, static_cast<std::size_t>(size)});
    return size;
  }

  AtomicFile* file;
};

fs::path file_to_replace(const fs::path& path) {
  std::error_code absent;
  if (!path.has_filename() || (fs::exists(path, absent) && !fs::is_regular_file(path))) {
    fail(Failure::kUsage, "{} is not a regular file; name one, or write to standard output",
         path.native());
  }
  const std::set<std::string> others{".zip", ".tar", ".tgz", ".7z", ".lz4", ".lz", ".lzma", ".br"};
  if (others.contains(lower_case(path.extension().native()))) {
    fail(Failure::kUsage, "{} cannot be written; end the name in .gz, .bz2, .xz, .zst or .nt",
         path.extension().native());
  }
  return fs::is_symlink(path, absent) ? fs::weakly_canonical(path) : path;
}

}  // namespace

// The filters are driven directly, since a stream buffer swallows the errors of its last write.
struct CompressedFile::State {
  explicit State(const fs::path& path) : file(file_to_replace(path)) {}

  template <class Filter>
  void use(const Filter& compressor, std::size_t needed) {
    const auto filter = std::make_shared<Filter>(compressor);
    write = [this, filter](std::string_view bytes) {
      io::write(*filter, sink, bytes.data(), static_cast<std::streamsize>(bytes.size()));
    };
    close = [this, filter] { io::close(*filter, sink, std::ios::out); };
    memory = needed;
  }

  AtomicFile file;
  AtomicFileSink sink{&file};
  std::function<void(std::string_view)> write = [this](auto bytes) { file.write(bytes); };
  std::function<void()> close = [] {};
  std::size_t memory = 0;
};

CompressedFile::CompressedFile(const fs::path& path, std::size_t memory)
    : state_(std::make_unique<State>(path)) {
  const std::string ending = lower_case(path.extension().native());
  if (ending == ".gz") {
    state_->use(io::gzip_compressor(io::gzip::default_compression, kFilterBuffer), kMiB);
  } else if (ending == ".bz2") {
    state_->use(io::bzip2_compressor(io::bzip2::default_block_size, kFilterBuffer), 8 * kMiB);
  } else if (ending == ".xz") {
    // xz's own default takes 94 MiB.
    const bool roomy = memory >= 116 * kMiB;
    state_->use(io::lzma_compressor(roomy ? 6 : 1, kFilterBuffer), (roomy ? 96 : 10) * kMiB);
  } else if (ending == ".zst") {
    state_->use(io::zstd_compressor(io::zstd::default_compression, kFilterBuffer), 4 * kMiB);
  }
}

CompressedFile::~CompressedFile() = default;

std::size_t CompressedFile::memory() const { return state_->memory; }

void CompressedFile::write(std::string_view bytes) { state_->write(bytes); }

void CompressedFile::commit() {
  state_->write("");  // An empty graph gets its header too.
  state_->close();
  state_->file.commit();
}

}  // namespace kognac
