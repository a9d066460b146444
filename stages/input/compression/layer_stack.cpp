#include "input/compression/layer_stack.hpp"

#include <algorithm>
#include <mutex>
#include <utility>

#include "input/charset/utf8_converter.hpp"
#include "input/discovery/not_data.hpp"
#include "storage/fail.hpp"

namespace kognac {
namespace {
constexpr std::size_t kDeepestContainers = 8;
constexpr std::size_t kSkippedMembersListed = 100;
}  // namespace

LayerStack::LayerStack(const InputFile& input, DecoderPool& pool)
    : input_(input), account_(pool, [this] { shed(); }), stored_(input.path) {}

LayerStack::~LayerStack() {
  while (!layers_.empty()) pop();
}

bool LayerStack::next_member() {
  const bool is_first = !std::exchange(started_, true);
  bool found = is_first && unwrap();
  while (!found && advance_archive()) found = unwrap();
  account_.mark_open();
  if (found) return true;
  if (is_first) {
    fail(Failure::kMissingInput, "{}: the archive holds no data{}; check that it is the right file",
         input_.name,
         skipped_members_.empty() ? "" : ", only such files as " + skipped_members_[0]);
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
    push_container(*container, {});
    if (layers_.back()->archive != nullptr) return false;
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
  return true;
}

// Goes to the next data member of the innermost archive that has one.
bool LayerStack::advance_archive() {
  for (; !layers_.empty(); pop()) {
    Layer& layer = *layers_.back();
    if (layer.archive == nullptr) continue;
    while (const auto member = layer.archive->next()) {
      layer.member = member->path;
      member_name_.clear();
      for (const auto& outer : layers_) {
        if (outer->archive == nullptr) continue;
        member_name_ += (member_name_.empty() ? "" : "/") + outer->member;
      }
      if (!member->why_skipped) {
        layer.bytes.restart(0);
        return true;
      }
      if (skipped_members_.size() < kSkippedMembersListed) skipped_members_.push_back(member_name_);
    }
  }
  return false;
}

void LayerStack::push_container(const Container& container, const RestartPoint& start) {
  const PackedBytes packed{text(), account_, full_name(), container.format};
  std::unique_ptr<ByteStream> stream;
  if (container.open != nullptr) {
    stream = container.open(packed, start);
  } else {
    stream = std::make_unique<ArchiveReader>(packed);
  }
  auto layer = std::make_unique<Layer>(std::move(stream), container);
  layer->bytes.restart(start.text_offset);
  push(std::move(layer));
}

void LayerStack::push(std::unique_ptr<Layer> layer) {
  const std::lock_guard lock(layers_mutex_);
  layers_.push_back(std::move(layer));
}

void LayerStack::pop() {
  const std::lock_guard lock(layers_mutex_);
  layers_.pop_back();
}

const Decompressor* LayerStack::restartable() const {
  return layers_.size() == 1 && stored_.seekable() ? layers_[0]->decompressor : nullptr;
}

void LayerStack::restart_at(const RestartPoint& point) {
  const Container container = layers_[0]->container;
  pop();
  seek(point.stored_bit / 8);
  push_container(container, point);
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
  return member_name_.empty() ? file : file + '/' + member_name_;
}

}  // namespace kognac
