#include "input/compression/layer_stack.hpp"

#include <algorithm>
#include <mutex>
#include <utility>

#include "input/charset/utf8_converter.hpp"
#include "input/discovery/not_data.hpp"
#include "input/rdf/printable.hpp"
#include "storage/fail.hpp"

namespace kognac {
namespace {
constexpr std::size_t kDeepestContainers = 8;
}  // namespace

LayerStack::LayerStack(const InputFile& input, DecoderPool& pool)
    : input_(input), account_(pool, [this] { shed(); }), stored_(input.path) {}

LayerStack::~LayerStack() {
  while (!layers_.empty()) pop();
}

bool LayerStack::next_member() {
  const bool is_first = !std::exchange(started_, true);
  bool found = is_first && unwrap();
  for (bool previewed = false; !found && advance_archive();) {
    const std::size_t depth = layers_.size();
    const bool previewing = is_previewing();
    if (!previewing && std::exchange(previewed, false)) judge_.refuse_strays();
    found = unwrap() && admit_member();
    // An archive within an archive has its own preview.
    while (previewing && layers_.size() > depth) pop();
    previewed |= previewing;
  }
  account_.mark_open();
  if (found) return true;
  judge_.refuse_strays();
  if (is_first) {
    fail(Failure::kMissingInput, "{}: the archive holds no data{}; check that it is the right file",
         input_.name,
         skipped_members_.empty() ? "" : ", only such files as " + printable(skipped_members_[0]));
  }
  return false;
}

bool LayerStack::unwrap() {
  const std::size_t depth = layers_.size();
  while (const auto container = recognise_container(text(), full_name())) {
    if (layers_.size() == kDeepestContainers) {
      fail(Failure::kBadData, "{}: containers are nested more than {} deep; unpack it first",
           full_name(), kDeepestContainers);
    }
    if (container->open == nullptr) {
      push_archive(*container);
      return false;
    }
    push_decompressor(*container, {});
  }
  if (layers_.size() == depth && has_container_suffix(depth == 0 ? input_.name : member_name_)) {
    require_unpacked_text(text(), full_name());
  }

  const std::string charset = charset_to_convert(text(), input_.charset);
  converted_ = !charset.empty();
  description_ = charset;
  for (std::size_t index = layers_.size(); index-- > 0;) {
    if (!description_.empty()) description_ += ", ";
    description_ += layers_[index]->container.format;
  }
  if (converted_) {
    push(std::make_unique<Layer>(std::make_unique<Utf8Converter>(text(), charset, full_name())));
  }
  if (restartable() != nullptr) keep_checkpoints();
  return true;
}

void LayerStack::push_decompressor(const Container& container, const Checkpoint& start) {
  const PackedBytes packed{text(), account_, full_name(), container.format};
  auto layer = std::make_unique<Layer>(
      start.window.empty() ? container.open(packed, start.point) : resume_gzip(packed, start),
      container);
  layer->bytes.restart(start.point.text_offset);
  if (layers_.empty()) layer->decompressor->watch_for(watched_bit_);
  push(std::move(layer));
}

// The bytes that a reader leaps over are hashed first, so that a later change to them shows.
void LayerStack::hash_ahead() {
  if (input_.reading.content_hash.empty() && !stored_.is_hashed()) stored_.finish_hash();
}

void LayerStack::keep_checkpoints() {
  const std::string& path = input_.reading.checkpoints;
  if (!path.empty()) layers_[0]->decompressor->keep_checkpoints(path);
}

void LayerStack::push(std::unique_ptr<Layer> layer) {
  const std::lock_guard lock(layers_mutex_);
  layers_.push_back(std::move(layer));
}

std::unique_ptr<LayerStack::Layer> LayerStack::pop() {
  const std::lock_guard lock(layers_mutex_);
  std::unique_ptr<Layer> top = std::move(layers_.back());
  layers_.pop_back();
  return top;
}

const Decompressor* LayerStack::restartable() const {
  return layers_.size() == 1 && stored_.seekable() ? layers_[0]->decompressor : nullptr;
}

void LayerStack::restart_at(const Checkpoint& start) {
  const Container container = layers_[0]->container;
  pop();
  hash_ahead();
  seek(start.point.stored_bit / 8);
  push_decompressor(container, start);
  keep_checkpoints();
}

void LayerStack::seek(std::uint64_t offset) {
  stored_.seek(offset);
  stored_bytes_.restart(offset);
}

bool LayerStack::help() {
  const std::shared_lock lock(layers_mutex_);
  return std::ranges::any_of(layers_, [](const auto& layer) {
    return layer->decompressor != nullptr && layer->decompressor->help();
  });
}

void LayerStack::shed() {
  const std::shared_lock lock(layers_mutex_);
  for (const auto& layer : layers_) {
    if (layer->decompressor != nullptr) layer->decompressor->shed();
  }
}

std::string LayerStack::full_name() const {
  const std::string file = input_.path == "-" ? "standard input" : input_.name;
  return printable(member_name_.empty() ? file : file + '/' + member_name_);
}

}  // namespace kognac
