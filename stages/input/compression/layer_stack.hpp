#pragma once

#include <memory>
#include <shared_mutex>
#include <string>
#include <vector>

#include "input/compression/archive/archive.hpp"
#include "input/compression/checkpoints.hpp"
#include "input/compression/container.hpp"
#include "input/discovery/content_judge.hpp"
#include "input/streams/stored_file.hpp"
#include "storage/settings.hpp"

namespace kognac {

/// The streams between a stored file and the text of its current member, each reading the one
/// below: file, gzip, tar, UTF-16, say.
class LayerStack {
 public:
  LayerStack(const InputFile& input, DecoderPool& pool);
  ~LayerStack();

  /// Rebuilds the stack for the next member; false at the end.
  bool next_member();
  /// Adds layers until text comes out, or, returning false, until an archive does.
  bool unwrap();

  Lookahead& text() { return layers_.empty() ? stored_bytes_ : layers_.back()->bytes; }
  const InputFile& input() const { return input_; }
  StoredFile& stored() { return stored_; }
  DecoderPool::Account& account() { return account_; }

  bool is_plain() const { return description_.empty(); }
  bool converted() const { return converted_; }
  const std::string& description() const { return description_; }
  const std::string& member_name() const { return member_name_; }
  const std::vector<std::string>& skipped_members() const { return skipped_members_; }

  /// The decompressor, if it is the only layer and the file can be sought.
  const Decompressor* restartable() const;
  /// Moves a `restartable` stack to a point, which needs no window unless it is within a gzip
  /// member.
  void restart_at(const Checkpoint& start);
  /// Has the outermost decompressor, and any that replaces it, watch for this bit.
  void watch_for(std::uint64_t stored_bit) { watched_bit_ = stored_bit; }
  /// Moves a plain stack whose file can be sought.
  void seek(std::uint64_t offset);

  /// Thread-safe.
  bool help();

 private:
  struct Layer {
    explicit Layer(std::unique_ptr<ByteStream> source, const Container& kind = {})
        : stream(std::move(source)), container(kind) {}

    std::unique_ptr<ByteStream> stream;
    Container container;
    Lookahead bytes{*stream};
    Decompressor* decompressor = dynamic_cast<Decompressor*>(stream.get());
    Archive* archive = dynamic_cast<Archive*>(stream.get());
    std::string member;
  };

  bool advance_archive();
  bool admit_member();
  bool is_previewing() const;
  void skip_member(std::string_view reason);
  void push_decompressor(const Container& container, const Checkpoint& start);
  void push_archive(const Container& container);
  Archive::Opener zip_opener();
  Archive::Opener tar_opener();
  Lookahead& rewind_below_top();
  void hash_ahead();
  void push(std::unique_ptr<Layer> layer);
  void keep_checkpoints();
  std::unique_ptr<Layer> pop();
  void shed();
  std::string full_name() const;

  const InputFile input_;
  DecoderPool::Account account_;
  StoredFile stored_;
  Lookahead stored_bytes_{stored_};
  std::shared_mutex layers_mutex_;  ///< Keeps the layers in place while others help.
  std::vector<std::unique_ptr<Layer>> layers_;
  std::unique_ptr<Layer> rewinding_;
  std::string description_;
  std::string member_name_;
  std::vector<std::string> skipped_members_;
  ContentJudge judge_;
  std::uint64_t members_read_ = 0;
  std::uint64_t watched_bit_ = UINT64_MAX;
  bool converted_ = false;
  bool started_ = false;
};

}  // namespace kognac
