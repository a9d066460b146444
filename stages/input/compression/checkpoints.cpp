#include "input/compression/checkpoints.hpp"

#include <filesystem>
#include <fstream>

#include "storage/hash.hpp"
#include "storage/pages/byte_buffer.hpp"

namespace kognac {
namespace {
// The point, the window, and a hash of both.
constexpr std::size_t kCheckedBytes = sizeof(RestartPoint) + Checkpoint::kWindow;
constexpr std::size_t kCheckpointBytes = kCheckedBytes + sizeof(std::uint64_t);
}  // namespace

void save_checkpoint(const std::string& path, const Checkpoint& checkpoint) {
  ByteBuffer record;
  record.put_fixed(checkpoint.point);
  record.put_bytes(checkpoint.window);
  record.put_fixed(hash64(record.view()));

  std::error_code error;
  std::filesystem::create_directory(std::filesystem::path(path).parent_path(), error);
  const std::uintmax_t size = std::filesystem::file_size(path, error);
  if (!error) std::filesystem::resize_file(path, size - size % kCheckpointBytes, error);
  std::ofstream(path, std::ios::binary | std::ios::app) << record.view();
}

std::optional<Checkpoint> find_checkpoint(const std::string& path, std::uint64_t text_offset) {
  std::optional<Checkpoint> latest;
  std::ifstream file(path, std::ios::binary);
  for (std::string record(kCheckpointBytes, '\0'); file.read(record.data(), kCheckpointBytes);) {
    ByteReader fields(record);
    const auto point = fields.fixed<RestartPoint>();
    const std::string_view window = fields.bytes(Checkpoint::kWindow);
    if (point.text_offset <= text_offset &&
        (!latest || point.text_offset > latest->point.text_offset) &&
        fields.fixed<std::uint64_t>() == hash64({record.data(), kCheckedBytes})) {
      latest = {point, std::string(window)};
    }
  }
  return latest;
}

}  // namespace kognac
