#include "input/compression/input_bytes.hpp"

#include <algorithm>
#include <cstring>

#include "input/compression/layer_stack.hpp"

namespace kognac {

static_assert(InputBytes::kLongestPeek <= Lookahead::kCapacity);

namespace {

std::string token_of(const RestartPoint& point) {
  return {reinterpret_cast<const char*>(&point), sizeof point};
}

}  // namespace

struct InputBytes::State {
  State(const InputFile& input, DecoderPool& pool) : layers(input, pool) {}

  LayerStack layers;
  ContentHash plain_hash;
  std::optional<Cut> watched;
};

InputBytes::InputBytes(const InputFile& input, DecoderPool& pool)
    : state_(std::make_unique<State>(input, pool)) {}

InputBytes::~InputBytes() = default;

bool InputBytes::next_member() { return state_->layers.next_member(); }

bool InputBytes::open_unless_archive() { return state_->layers.unwrap(); }

const std::string& InputBytes::member_name() const { return state_->layers.member_name(); }

std::string_view InputBytes::peek(std::size_t count) {
  return state_->layers.text().peek(count).substr(0, count);
}

std::size_t InputBytes::read(std::span<char> buffer) { return state_->layers.text().read(buffer); }

std::uint64_t InputBytes::offset() const { return state_->layers.text().position(); }

std::string InputBytes::resume_token(std::uint64_t offset) {
  const Decompressor* decompressor = state_->layers.restartable();
  const auto point = decompressor != nullptr ? decompressor->restart_point(offset) : std::nullopt;
  return point ? token_of(*point) : "";
}

void InputBytes::skip_to(std::uint64_t offset, std::string_view token) {
  LayerStack& layers = state_->layers;
  if (offset <= this->offset()) return;
  if (const File* file = plain_file()) return layers.seek(std::min(offset, file->size()));
  if (layers.restartable() != nullptr) {
    Checkpoint start;
    if (token.size() == sizeof start.point) std::memcpy(&start.point, token.data(), token.size());
    if (start.point.text_offset > offset) start = {};
    if (offset - this->offset() > Checkpoint::kWindow) {
      auto saved = find_checkpoint(layers.input().reading.checkpoints, offset);
      if (saved && saved->point.text_offset > start.point.text_offset) start = std::move(*saved);
    }
    if (start.point.text_offset > this->offset()) layers.restart_at(start);
  }
  layers.text().discard(offset - this->offset());
}

void InputBytes::watch_for(const Cut& end) {
  state_->watched = end;
  state_->layers.watch_for(end.stored_bit);
}

std::uint64_t InputBytes::watched_offset() const {
  const std::optional<Cut>& cut = state_->watched;
  if (!cut) return UINT64_MAX;
  const Decompressor* decompressor = state_->layers.restartable();
  if (decompressor == nullptr) return state_->layers.is_plain() ? way_to(*cut).first : UINT64_MAX;
  const std::optional<RestartPoint>& point = decompressor->watched_point();
  return point ? point->text_offset + cut->skip : UINT64_MAX;
}

bool InputBytes::met_watched_cut() const {
  const std::optional<Cut>& cut = state_->watched;
  const Decompressor* decompressor = state_->layers.restartable();
  if (!cut || decompressor == nullptr) return cut && state_->layers.is_plain();
  const std::optional<RestartPoint>& point = decompressor->watched_point();
  return point && point->stored_bit == cut->stored_bit && point->checksum == cut->checksum;
}

std::pair<std::uint64_t, std::string> InputBytes::way_to(const Cut& cut) const {
  if (state_->layers.is_plain()) return {cut.stored_bit / 8 + cut.skip, ""};
  constexpr std::uint64_t kOrigin = 1;  // Any offset that lies ahead of the reader.
  return {kOrigin + cut.skip, token_of({cut.stored_bit, kOrigin, cut.checksum})};
}

bool InputBytes::help() { return state_->layers.help(); }

const File* InputBytes::plain_file() const {
  const StoredFile& stored = state_->layers.stored();
  return state_->layers.is_plain() && stored.seekable() ? &stored.file() : nullptr;
}

void InputBytes::hash_plain_bytes(std::uint64_t offset, std::string_view bytes) {
  state_->plain_hash.add(offset, bytes);
}

std::uint64_t InputBytes::stored_bytes() const {
  return std::max(state_->layers.stored().position(), state_->plain_hash.bytes_added());
}

bool InputBytes::converted() const { return state_->layers.converted(); }

const std::string& InputBytes::description() const { return state_->layers.description(); }

DecoderPool::Account& InputBytes::account() { return state_->layers.account(); }

const std::vector<std::string>& InputBytes::skipped_members() const {
  return state_->layers.skipped_members();
}

std::string InputBytes::content_hash() {
  const File* file = plain_file();
  if (file != nullptr && state_->plain_hash.bytes_added() == file->size()) {
    return state_->plain_hash.digest();
  }
  StoredFile& stored = state_->layers.stored();
  const std::string& known = state_->layers.input().reading.content_hash;
  return stored.is_hashed() || known.empty() ? stored.finish_hash() : known;
}

}  // namespace kognac
