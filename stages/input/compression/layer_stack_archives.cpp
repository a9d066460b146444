#include <algorithm>
#include <utility>

#include "input/compression/archive/tar_reader.hpp"
#include "input/compression/archive/zip_reader.hpp"
#include "input/compression/layer_stack.hpp"
#include "input/discovery/not_data.hpp"
#include "input/rdf/printable.hpp"
#include "storage/fail.hpp"

// The part of `LayerStack` that opens archives and chooses among their members.

namespace kognac {
namespace {
constexpr std::size_t kSkippedMembersListed = 100;
}  // namespace

void LayerStack::push_archive(const Container& container) {
  const bool is_zip = container.format == "zip";
  const bool can_rewind = stored_.seekable() && member_name_.empty();
  Archive::Access access = can_rewind ? Archive::Access::kCostlyPasses : Archive::Access::kOnce;
  if (is_zip || (can_rewind && layers_.empty())) access = Archive::Access::kCheapPasses;
  push(std::make_unique<Layer>(
      std::make_unique<Archive>(input_, full_name(), access, is_zip ? zip_opener() : tar_opener()),
      container));
}

// A zip's directory is at its end, so one that is not a file of its own is copied to disk.
Archive::Opener LayerStack::zip_opener() {
  const PackedBytes packed{text(), account_, full_name(), "zip"};
  if (stored_.seekable() && layers_.empty()) {
    return [this, packed](bool /*skims*/) {
      hash_ahead();
      return open_zip(stored_.file(), packed, [this](std::uint64_t at) { stored_.seek(at); });
    };
  }
  return [this, packed, copy = std::make_shared<File>()](bool /*skims*/) {
    if (copy->descriptor() < 0) *copy = copy_to_unnamed_file(packed.bytes, input_.reading.scratch);
    return open_zip(*copy, packed, [](std::uint64_t /*at*/) {});
  };
}

Archive::Opener LayerStack::tar_opener() {
  return [this, unread = &text(), name = full_name()](bool skims) mutable {
    Lookahead& bytes = unread != nullptr ? *std::exchange(unread, nullptr) : rewind_below_top();
    std::function<void(std::uint64_t)> leap;
    if (skims && &bytes == &stored_bytes_) leap = [this](std::uint64_t offset) { seek(offset); };
    return open_tar({bytes, account_, name, "tar"}, leap);
  };
}

// Starts the file and its decompressors again, beneath the archive that is the top layer.
Lookahead& LayerStack::rewind_below_top() {
  std::vector<Container> containers;
  for (const auto& layer : layers_) containers.push_back(layer->container);
  containers.pop_back();
  // The archive is the caller, and must outlive this call even if it throws.
  rewinding_ = pop();
  while (!layers_.empty()) pop();
  member_name_.clear();
  seek(0);
  for (const Container& container : containers) push_decompressor(container, {});
  Lookahead& bytes = text();
  push(std::move(rewinding_));
  return bytes;
}

// Once there is a stray, the other members are only searched for more.
bool LayerStack::admit_member() {
  if (!has_rdf_suffix(member_name_)) {
    const std::string_view head = text().peek(ContentJudge::kHead).substr(0, ContentJudge::kHead);
    if (const auto reason = judge_.why_skipped(input_, full_name(), head)) {
      if (!is_previewing()) skip_member(*reason);
      return false;
    }
  }
  if (is_previewing() || judge_.found_strays()) return false;
  if (++members_read_ > 1 && !input_.scope.empty() && !input_.scope.ends_with(kScopeSeparator)) {
    fail(Failure::kBadConfig,
         "the scope {0} stands for one file, but {1} holds more, such as {2}; leave the others out "
         "with `exclude`, or write `scope: {0}{3}` to have it stand for the archive alone",
         input_.scope, printable(input_.name), printable(member_name_), kScopeSeparator);
  }
  return true;
}

bool LayerStack::is_previewing() const {
  return std::ranges::any_of(layers_, [](const auto& layer) {
    return layer->archive != nullptr && layer->archive->is_previewing();
  });
}

void LayerStack::skip_member(std::string_view reason) {
  if (skipped_members_.size() == kSkippedMembersListed) return;
  skipped_members_.push_back(fmt::format("{} ({})", member_name_, reason));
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
      skip_member(*member->why_skipped);
    }
  }
  return false;
}

}  // namespace kognac
