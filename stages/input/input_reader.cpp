#include "input/input_reader.hpp"

#include <atomic>
#include <utility>

#include "input/chunk_sequencer.hpp"
#include "input/findings.hpp"
#include "input/ntriples/reader.hpp"
#include "input/rdfxml/document_reader.hpp"
#include "input/rdfxml/xml_detection.hpp"
#include "input/source/detection.hpp"
#include "input/source/split_reading.hpp"
#include "input/turtle/reader.hpp"
#include "storage/fail.hpp"

namespace kognac {
namespace {

ReadMode first_mode(const Source& source) {
  if (source.syntax == Syntax::kRdfXml) return ReadMode::kDocument;
  return is_line_syntax(source.syntax) ? ReadMode::kLines : ReadMode::kTurtle;
}

std::unique_ptr<SyntaxReader> make_reader(const ReaderContext& context) {
  if (context.point.mode == ReadMode::kLines) return std::make_unique<LineReader>(context);
  if (context.point.mode == ReadMode::kTurtle) return std::make_unique<TurtleReader>(context);
  return std::make_unique<DocumentReader>(context);
}

InputFacts facts_of(const ResumePoint& point, const std::string& containers) {
  return {.format = describe_syntaxes(point) + (containers.empty() ? "" : ", " + containers),
          .graphs_merged = point.has_seen(Syntax::kNQuads) || point.has_seen(Syntax::kTrig),
          .relative_iris = point.relative_iris,
          .files_with_relative_iris = point.sources_with_relative_iris};
}

}  // namespace

/// Workers parse chunks side by side, each on the guess that those before it will prove to be
/// usual. Where one does not, the later ones are given back, and one worker deals with the
/// exception alone. So it does with the ends of sources, and with the ranges that are done.
class InputReader::State {
 public:
  State(InputFile input, ReadContext::Shared& shared, std::vector<InputRange> done,
        std::optional<InputSplit> split)
      : input_(std::move(input)),
        shared_(shared),
        done_(std::move(done)),
        is_split_(split.has_value()),
        split_(std::move(split).value_or(InputSplit())) {}

  bool next(Batch& batch) {
    ChunkSequencer::TextLock lock;
    try {
      for (;;) {
        start_batch(batch, shared_.budget);
        if (!lock) lock = sequencer_.lock_text([this] { return opened_ && bytes_->help(); });
        if (ended_) return false;
        if (can_claim() ? read_chunk(lock, batch) : step_alone(batch)) return true;
      }
    } catch (...) {
      sequencer_.abort(std::current_exception());
    }
  }

  InputFacts finish() {
    InputFacts facts = facts_of(point_, containers_);
    facts.content_hash = is_split_ ? input_.reading.content_hash : bytes_->content_hash();
    facts.skipped_members = bytes_->skipped_members();
    if (is_split_) facts.split = end_of_split(split_, point_, *bytes_, reader_.get());
    return facts;
  }

 private:
  /// Where the next range begins that is done.
  std::uint64_t limit() const {
    return next_done_ < done_.size() ? done_[next_done_].begin : UINT64_MAX;
  }

  bool can_claim() const {
    return side_by_side_ && !text_->at_end() && point_.source_start + text_->offset() < limit() &&
           text_->offset() < bytes_->watched_offset();
  }

  /// Returns whether the batch covers anything, as does `step_alone`.
  bool read_chunk(ChunkSequencer::TextLock& lock, Batch& batch) {
    const std::span<char> room = batch.storage().usual.text();
    SourceText::Claim claim = text_->claim(room, reader_->cutting(), limit() - point_.source_start);
    const std::uint64_t ticket = sequencer_.take_ticket();
    has_claimed_ = true;
    lock.reset();
    text_->load(claim, room);

    std::uint64_t begin = 0;
    std::uint64_t relative_iris = 0;
    const bool goes_on = reader_->read_chunk(claim.chunk, batch, [&] {
      relative_iris = count_relative_iris(batch, *source_);
      sequencer_.await_turn(ticket);
      begin = point_.position();
      return side_by_side_.load();
    });
    const std::uint64_t kept = point_.position() - begin;
    text_->give_back(claim.chunk.lines.substr(kept));
    if (goes_on && claim.token) point_.token = std::move(*claim.token);
    if (kept == 0) start_batch(batch, shared_.budget);
    settle(batch, begin, kept == 0 ? 0 : relative_iris);
    side_by_side_ = goes_on;
    sequencer_.end_turn();
    return kept > 0;
  }

  bool step_alone(Batch& batch) {
    sequencer_.await_all_turns();
    side_by_side_ = false;
    if (std::exchange(has_claimed_, false)) text_->seek(point_.offset);
    const std::uint64_t begin = point_.position();
    if (opened_ && point_.offset >= bytes_->watched_offset()) {
      ended_ = true;
      return false;
    }
    if (begin >= limit()) {
      skip_to(ResumePoint::unpack(done_[next_done_++].resume), batch);
      return false;
    }
    if (point_.mode == ReadMode::kEnded) {
      ended_ = !open_next_source();
      return false;
    }
    side_by_side_ = reader().read_alone(batch, limit() - begin);
    settle(batch, begin, count_relative_iris(batch, *source_));
    return begin < point_.position();
  }

  /// Accounts for a batch that a reader has just moved the resume point past.
  void settle(Batch& batch, std::uint64_t begin, std::uint64_t relative_iris) {
    if (!point_.had_rejects && !batch.rejects.empty()) first_reject_ = batch.rejects.front();
    note_findings(batch, relative_iris, point_);
    if (point_.mode == ReadMode::kEnded) refuse_if_not_rdf(*source_, point_, first_reject_);
    if (begin == point_.position()) return;
    batch.range = {begin == split_start_ ? 0 : begin, point_.position(), point_.pack()};
    const bool counts_items = reader_mode_ == ReadMode::kDocument;
    std::uint64_t stored = text_->stored_bytes(counts_items ? text_->offset() : point_.offset);
    if (split_.end) stored = std::min(stored, split_.end->stored_bit / 8);
    stored = std::max(stored, stored_reported_);
    batch.stored_bytes = stored - std::exchange(stored_reported_, stored);
  }

  SyntaxReader& reader() {
    if (std::exchange(reader_mode_, point_.mode) != point_.mode) {
      reader_ = make_reader({*source_, *text_, shared_, point_, split_.before.declarations});
    }
    return *reader_;
  }

  bool open_next_source() {
    reader_.reset();
    reader_mode_ = ReadMode::kEnded;
    first_reject_.reset();
    if (text_) text_->hash_rest();
    if (!opened_) {
      bytes_.emplace(input_, shared_.decoders);
      if (split_.end) bytes_->watch_for(*split_.end);
      opened_ = true;
    }
    if (!bytes_->next_member()) return false;
    const std::string_view head = bytes_->peek(kDetectionWindow);
    source_.emplace(input_, bytes_->member_name(), head, looks_like_xml(head), shared_.settings,
                    shared_.budget);
    text_.emplace(*bytes_);
    containers_ = bytes_->description();
    point_ = point_.next_source(first_mode(*source_));
    if (is_split_) text_->forgo_hashing();
    if (split_.begin) {
      split_start_ = go_to_split(split_, *text_, point_);
      stored_reported_ = split_.begin->stored_bit / 8;
    }
    return true;
  }

  /// Goes to where an earlier reader was.
  void skip_to(ResumePoint target, Batch& batch) {
    while (point_.sources < target.sources) {
      if (!open_next_source()) {
        fail(Failure::kBadData, "{} has changed since it was last read; run with --force",
             input_.name);
      }
    }
    if (point_.mode == ReadMode::kLines && target.mode == ReadMode::kTurtle) {
      text_->seek(target.turtle.start);
      point_.mode = ReadMode::kTurtle;
      point_.offset = target.turtle.start;
      point_.lines = target.lines;
    }
    if (target.mode != ReadMode::kEnded) reader().skip_to(target, batch);
    point_ = std::move(target);
    if (reader_mode_ != ReadMode::kDocument) stored_reported_ = text_->stored_bytes(point_.offset);
  }

  const InputFile input_;
  ReadContext::Shared& shared_;
  const std::vector<InputRange> done_;
  const bool is_split_;
  const InputSplit split_;  ///< The whole file, unless `is_split_`.
  ChunkSequencer sequencer_;
  std::atomic<bool> opened_ = false;
  std::atomic<bool> side_by_side_ = false;
  bool has_claimed_ = false;  ///< Guarded by the text lock.

  // Changed by the worker whose turn it is, or by one alone.
  ResumePoint point_;
  std::optional<Reject> first_reject_;  ///< Of the source, unless an earlier run met it.
  std::uint64_t stored_reported_ = 0;

  // Changed only by a worker alone.
  std::optional<InputBytes> bytes_;
  std::optional<Source> source_;
  std::optional<SourceText> text_;
  std::unique_ptr<SyntaxReader> reader_;
  ReadMode reader_mode_ = ReadMode::kEnded;
  std::string containers_;
  std::uint64_t split_start_ = 0;  ///< Its first range is said to begin at 0, like any input's.
  std::size_t next_done_ = 0;
  bool ended_ = false;
};

InputReader::InputReader(const InputFile& input, ReadContext& context, std::vector<InputRange> done,
                         std::optional<InputSplit> split)
    : state_(std::make_unique<State>(input, context.shared(), std::move(done), std::move(split))) {}

InputReader::~InputReader() = default;

bool InputReader::next(Batch& batch) { return state_->next(batch); }

InputFacts InputReader::finish() { return state_->finish(); }

InputFacts join_facts(const std::vector<InputFacts>& splits) {
  ResumePoint whole;
  for (const InputFacts& facts : splits) {
    whole.syntaxes |= facts.split.value().syntaxes;
    whole.relative_iris += facts.relative_iris;
    whole.sources_with_relative_iris |= facts.files_with_relative_iris;
  }
  InputFacts joined = facts_of(whole, splits.front().split.value().containers);
  joined.content_hash = splits.front().content_hash;
  return joined;
}

}  // namespace kognac
