#include "input/input_reader.hpp"

#include <atomic>
#include <limits>

#include "input/chunk_sequencer.hpp"
#include "input/detection.hpp"
#include "input/document_reader.hpp"
#include "input/lone_line.hpp"
#include "input/resume_point.hpp"
#include "storage/fail.hpp"

namespace kognac {
namespace {

std::string describe_syntaxes(const ResumePoint& mark) {
  std::string names;
  const auto add = [&](Syntax syntax, std::string_view name) {
    if (mark.has_seen(syntax)) names.append(names.empty() ? "" : " and ").append(name);
  };
  if (!mark.has_seen(Syntax::kNQuads)) add(Syntax::kNTriples, "N-Triples");
  add(Syntax::kNQuads, "N-Quads");
  if (!mark.has_seen(Syntax::kTrig)) add(Syntax::kTurtle, "Turtle");
  add(Syntax::kTrig, "TriG");
  add(Syntax::kRdfXml, "RDF/XML");
  return names.empty() ? "no statements" : names;
}

}  // namespace

/// Workers parse chunks of lines side by side, on the guess that the chunks before will prove to be
/// nothing but usual lines. Where one does not, the later ones are given back, and one worker deals
/// with the exception alone. So it does with the ends of members, done stretches and documents.
struct InputReader::State {
  State(InputFile file, ReadContext::Shared& context, std::vector<InputRange> done_before)
      : input(std::move(file)), shared(context), done(std::move(done_before)) {}

  bool next(Batch& batch) {
    ChunkSequencer::Baton baton;
    try {
      for (;;) {
        batch.release();
        batch.rejects.clear();
        batch.storage().prepare(shared.budget);
        if (!baton) baton = relay.take_baton([this] { return opened && bytes->help(); });
        if (ended) return false;
        if (can_claim() ? read_chunk(baton, batch) : step_alone(batch)) return true;
      }
    } catch (...) {
      relay.abort(std::current_exception());
    }
  }

  /// Where the next done stretch begins.
  std::uint64_t limit() const {
    return next_done < done.size() ? done[next_done].begin
                                   : std::numeric_limits<std::uint64_t>::max();
  }

  bool can_claim() const {
    return side_by_side && !text->at_end() && mark.member_start + text->offset() < limit();
  }

  /// Returns whether the batch covers anything, as do the other steps.
  bool read_chunk(ChunkSequencer::Baton& baton, Batch& batch) {
    const std::span<char> room = batch.storage().usual.text();
    SourceText::Claim claim =
        text->claim(room, shared.budget.batch_text, limit() - mark.member_start);
    const std::uint64_t ticket = relay.take_ticket();
    baton.reset();
    text->load(claim, room);
    const LinesRead read = parse_lines(claim.chunk, *member, batch);

    relay.await_turn(ticket);
    const std::size_t kept = side_by_side ? read.bytes : 0;
    text->give_back(claim.chunk.lines.substr(kept));
    if (side_by_side) {
      const bool whole = kept == claim.chunk.lines.size() && read.next == NextLine::kUsual;
      if (whole && claim.token) mark.token = std::move(*claim.token);
      settle_lines(read, batch);
      side_by_side = whole;
    }
    relay.end_turn();
    return kept > 0;
  }

  void settle_lines(const LinesRead& read, Batch& batch) {
    const std::uint64_t begin = mark.position();
    for (Reject& reject : batch.rejects) reject.line += mark.lines;
    mark.offset += read.bytes;
    mark.lines += read.lines;
    if (!batch.statements.empty()) mark.saw(read.had_graphs ? Syntax::kNQuads : Syntax::kNTriples);
    next_line = read.next;
    stamp(batch, begin, mark.offset);
  }

  void stamp(Batch& batch, std::uint64_t begin, std::uint64_t text_offset) {
    batch.stretch = {begin, mark.position(), mark.pack()};
    const std::uint64_t stored = std::max(text->stored_bytes(text_offset), stored_reported);
    batch.stored_bytes = stored - std::exchange(stored_reported, stored);
  }

  bool step_alone(Batch& batch) {
    relay.await_all_turns();
    side_by_side = false;
    if (mark.position() >= limit()) {
      jump(ResumePoint::unpack(done[next_done++].resume));
      return false;
    }
    if (mark.member_ended) {
      ended = !open_next_member();
      return false;
    }
    if (mark.in_document) return read_document(batch);
    text->seek(mark.offset);
    switch (std::exchange(next_line, NextLine::kUsual)) {
      case NextLine::kUsual:
        mark.member_ended = text->at_end();
        side_by_side = !mark.member_ended;
        return false;
      case NextLine::kAlone:
        settle_lines(read_lone_line(*text, *member, mark.lines + 1, shared, batch), batch);
        return batch.stretch.begin < batch.stretch.end;
      case NextLine::kTurtle:
        mark.in_document = true;
        return false;
      case NextLine::kLongTerm:
        member->refuse_long_term({mark.lines + 1});
      case NextLine::kTooDeep:
        member->refuse_nesting({mark.lines + 1});
    }
    return false;
  }

  bool open_next_member() {
    document.reset();
    if (!opened) {
      bytes.emplace(input, shared.decoders);
      opened = true;
    }
    if (!bytes->next_member()) return false;
    member.emplace(input, bytes->member_name(), bytes->peek(kDetectionWindow), shared.settings,
                   shared.budget);
    text.emplace(*bytes);
    containers = bytes->description();
    mark = {.member = mark.member + 1,
            .member_start = mark.position(),
            .in_document = !is_line_syntax(member->syntax),
            .member_ended = false,
            .syntaxes = mark.syntaxes};
    return true;
  }

  bool read_document(Batch& batch) {
    if (!document) document.emplace(Document{*member, *text, *bytes, shared, mark.lines + 1});
    const std::uint64_t begin = mark.position();
    const DocumentRead read = document->fill(batch, mark.items, limit() - begin);
    mark.items += read.items;
    mark.member_ended = read.ended;
    if (read.items > 0) mark.saw(read.syntax);
    stamp(batch, begin, text->offset());
    return read.items > 0;
  }

  /// Goes to where an earlier reader was. A document is parsed again up to there.
  void jump(ResumePoint target) {
    while (mark.member < target.member) {
      if (!open_next_member())
        fail(Failure::kBadData, "{} has changed since it was last read; run with --force",
             input.name);
    }
    if (!document && !target.member_ended) text->seek(target.offset, target.token);
    mark = std::move(target);
    next_line = NextLine::kUsual;
    if (!document) stored_reported = text->stored_bytes(mark.offset);
  }

  const InputFile input;
  ReadContext::Shared& shared;
  const std::vector<InputRange> done;
  ChunkSequencer relay;
  std::atomic<bool> opened = false;
  std::atomic<bool> side_by_side = false;

  // Changed only by a worker alone.
  std::optional<InputBytes> bytes;
  std::optional<Source> member;
  std::optional<SourceText> text;
  std::optional<DocumentReader> document;
  std::string containers;
  std::size_t next_done = 0;
  bool ended = false;

  // Also by the worker whose turn it is.
  ResumePoint mark;
  NextLine next_line = NextLine::kUsual;
  std::uint64_t stored_reported = 0;
};

InputReader::InputReader(const InputFile& input, ReadContext& context, std::vector<InputRange> done)
    : state_(std::make_unique<State>(input, context.shared(), std::move(done))) {}

InputReader::~InputReader() = default;

bool InputReader::next(Batch& batch) { return state_->next(batch); }

InputFacts InputReader::finish() {
  const ResumePoint& mark = state_->mark;
  const std::string& containers = state_->containers;
  return {state_->bytes->content_hash(),
          describe_syntaxes(mark) + (containers.empty() ? "" : ", " + containers),
          mark.has_seen(Syntax::kNQuads) || mark.has_seen(Syntax::kTrig),
          state_->bytes->skipped_members()};
}

}  // namespace kognac
