#include "input/charset/text_input.hpp"

#include <array>
#include <optional>
#include <utility>

#include "input/charset/charset.hpp"
#include "input/charset/utf8_converter.hpp"
#include "input/rdf/unicode.hpp"
#include "input/streams/bytes_in_memory.hpp"
#include "input/streams/stored_file.hpp"

namespace kognac {
namespace {

class Utf8Text final : public ByteStream {
 public:
  Utf8Text(std::unique_ptr<ByteStream> source, std::string name, std::string declared)
      : source_(std::move(source)),
        bytes_(*source_),
        name_(std::move(name)),
        declared_(std::move(declared)) {}

  std::size_t read_some(std::span<char> buffer) override {
    if (!std::exchange(started_, true)) {
      const std::string charset = charset_to_convert(bytes_, declared_);
      if (charset.empty()) {
        skip_utf8_mark(bytes_);
      } else {
        converter_.emplace(bytes_, charset, name_);
      }
    }
    return converter_ ? converter_->read_some(buffer) : bytes_.read_some(buffer);
  }

 private:
  std::unique_ptr<ByteStream> source_;
  Lookahead bytes_;
  std::string name_;
  std::string declared_;
  std::optional<Utf8Converter> converter_;
  bool started_ = false;
};

}  // namespace

std::unique_ptr<ByteStream> open_text(const std::filesystem::path& path) {
  auto file = std::make_unique<StoredFile>(path);
  std::string name = file->file().path();
  return std::make_unique<Utf8Text>(std::move(file), std::move(name), "");
}

bool is_utf8(std::string_view text) {
  while (!text.empty()) {
    const unsigned size = decode_utf8(text).size;
    if (size == 0) return false;
    text.remove_prefix(size);
  }
  return true;
}

std::string text_to_utf8(std::string_view bytes, const std::string& name,
                         const std::string& charset) {
  Utf8Text stream(std::make_unique<BytesInMemory>(bytes), name, charset);
  std::string text;
  std::array<char, 4 * kKiB> piece;
  while (const std::size_t count = stream.read_some(piece)) text.append(piece.data(), count);
  return text;
}

}  // namespace kognac
