#include "result/verify.hpp"

#include <algorithm>
#include <atomic>
#include <bit>
#include <functional>
#include <vector>

#include "storage/formats/classes.hpp"
#include "storage/formats/digest.hpp"
#include "storage/formats/triple_pages.hpp"
#include "storage/hash.hpp"
#include "storage/parallel.hpp"

namespace kognac {
namespace {

constexpr std::uint64_t kRanksPerCheck = 1U << 17U;
constexpr std::uint64_t kTriplePagesPerCheck = 64;

/// Checks a generation in small pieces that run side by side.
class Verifier {
 public:
  explicit Verifier(const Result::Files& files)
      : files_(files),
        terms_(files.manifest.terms),
        page_terms_(page_terms(files.terms.file().version())) {}

  VerifiedSums run(Share share, unsigned threads) {
    const std::uint64_t pieces = 1 + divide_up(terms_, kRanksPerCheck);
    parallel_for(share.size(pieces), threads, [&](std::size_t piece) {
      piece += share.first(pieces);
      if (piece-- == 0) return check_classes();
      const std::uint64_t first = piece * kRanksPerCheck;
      check_terms(first, std::min(first + kRanksPerCheck, terms_));
      check_ids(first, std::min(first + kRanksPerCheck, terms_));
    });
    VerifiedSums sums{pairing_};
    check_order(TripleOrder::kSpo, share, threads, sums);
    for (const auto& [order, file] : files_.indexes) check_order(order, share, threads, sums);
    return sums;
  }

 private:
  void check_terms(std::uint64_t first, std::uint64_t end) const {
    const PageFile& file = files_.terms.file();
    file.will_read(terms_section(0), first / page_terms_, divide_up(end, page_terms_));
    DictionaryScanner terms = files_.terms_by_rank(first - std::min<std::uint64_t>(first, 1));
    ByteBuffer previous;
    if (first > 0) previous.put_bytes(terms.next());
    for (std::uint64_t rank = first; rank < end; ++rank) {
      const std::string_view term = terms.next();
      if (term <= previous.view()) file.throw_damaged("its terms are out of order");
      // The first term of each page of the level above passes through every level of the index.
      if (rank % (page_terms_ * page_terms_) == 0 &&
          Dictionary(files_.terms).find(term).rank != rank) {
        file.throw_damaged("its index does not find a term");
      }
      previous.clear();
      previous.put_bytes(term);
    }
    if (end == terms_ && !terms.at_end()) file.throw_damaged("it has too many terms");
  }

  /// The two columns are inverses exactly if they hold the same pairs, which their hashes show.
  void check_ids(std::uint64_t first, std::uint64_t end) {
    const Id first_id = files_.id_range.begin;
    for (const PageCache* column : {&files_.ids, &files_.ranks}) {
      column->file().will_read(0, first / kLookupRows, divide_up(end, kLookupRows));
    }
    ColumnReader ids = files_.ids_by_rank(first);
    ColumnReader ranks = files_.ranks_by_id(first_id + first);
    std::uint64_t sum = 0;
    for (std::uint64_t row = first; row < end; ++row) {
      sum += mix64(mix64(row) + ids.next()) - mix64(mix64(ranks.next()) + first_id + row);
    }
    pairing_ += sum;
  }

  /// How many triples there are, and the sum of their hashes, which is the same in any order.
  struct Tally {
    std::atomic<std::uint64_t> triples = 0;
    std::atomic<std::uint64_t> hashes = 0;
  };

  void check_order(TripleOrder order, Share share, unsigned threads, VerifiedSums& sums) const {
    const std::uint64_t pieces =
        divide_up(files_.triples_in(order)->pages(0), kTriplePagesPerCheck);
    Tally tally;
    parallel_for(share.size(pieces), threads, [&](std::size_t piece) {
      check_triples(order, (share.first(pieces) + piece) * kTriplePagesPerCheck, tally);
    });
    sums.triples.at(static_cast<std::size_t>(order)) = tally.triples;
    sums.hashes.at(static_cast<std::size_t>(order)) = tally.hashes;
  }

  static std::uint64_t sum_of_hashes(std::span<const Triple> page, TripleOrder order) {
    std::uint64_t sum = 0;
    for (const Triple& stored : page) {
      const auto [subject, predicate, object] = unrotated(stored, order);
      sum += mix64(mix64(subject + std::rotl(predicate, 40)) + object);
    }
    return sum;
  }

  void check_triples(TripleOrder order, std::uint64_t first_page, Tally& tally) const {
    const PageFile& file = *files_.triples_in(order);
    file.will_read(0, first_page, first_page + kTriplePagesPerCheck);
    TripleReader reader(file, 0, first_page - std::min<std::uint64_t>(first_page, 1));
    std::optional<Triple> previous;
    if (first_page > 0) previous = reader.next_page().back();
    const Id first_id = files_.id_range.begin;
    for (std::uint64_t left = kTriplePagesPerCheck; left > 0; --left) {
      const std::span<const Triple> page = reader.next_page();
      if (page.empty()) break;
      if (page.front() <= previous ||
          std::ranges::adjacent_find(page, std::greater_equal()) != page.end()) {
        file.throw_damaged("its triples are out of order");
      }
      Id largest = 0;
      for (const auto& [subject, predicate, object] : page) {
        largest = std::max({largest, subject - first_id, predicate - first_id, object - first_id});
      }
      if (largest >= terms_) file.throw_damaged("a triple has an ID that no term has");
      previous = page.back();
      tally.triples += page.size();
      if (!files_.indexes.empty()) tally.hashes += sum_of_hashes(page, order);
    }
  }

  void check_classes() const {
    const PageFile& file = files_.classes.file();
    const std::uint64_t classes = files_.manifest.classes;
    ColumnReader term_ranks(file, ClassTable::kTermRank, 0, kLookupRows);
    ColumnReader parents(file, ClassTable::kParent, 0, kLookupRows);
    ColumnReader members_up_to(file, ClassTable::kMembersUpTo, 0, kLookupRows);
    std::uint64_t members = 0;
    for (std::uint64_t number = 0; number < classes; ++number) {
      const std::uint64_t parent = parents.next();
      const std::uint64_t members_before = std::exchange(members, members_up_to.next());
      if (term_ranks.next() >= classes || parent <= number || parent > classes ||
          members < members_before) {
        file.throw_damaged("its classes are not a tree in post-order");
      }
    }
    if (members != files_.manifest.terms_with_class) {
      file.throw_damaged("its classes have not as many members as the manifest says");
    }
  }

  const Result::Files& files_;
  const std::uint64_t terms_;
  const std::uint64_t page_terms_;
  std::atomic<std::uint64_t> pairing_ = 0;
};

bool is_gone(const fs::path& path) {
  std::error_code error;
  return !fs::exists(path, error) && !error;
}

void check_digest(const Result::Files& files, const fs::path& path, const FileDigest& expected,
                  unsigned threads) {
  bool sound = false;
  try {
    sound = has_digest(path, expected, threads);
  } catch (const Error& problem) {
    if (problem.failure() != Failure::kIo) throw;
    // Pruning takes the dictionary first. The files that we hold open are still checked by page.
    if (is_gone(files.folder / kTermsFile.name)) return;
    if (is_gone(path)) throw DamagedFile(path, "it is missing");
    throw;
  }
  if (!sound) throw DamagedFile(path, "its checksum does not match");
}

}  // namespace

VerifiedSums verify_share(const Result::Files& files, Share share, unsigned threads) {
  return Verifier(files).run(share, threads);
}

void verify_sums(const Result::Files& files, const std::vector<VerifiedSums>& shares) {
  const auto total = [&](auto number_of) {
    std::uint64_t sum = 0;
    for (const VerifiedSums& share : shares) sum += std::invoke(number_of, share);
    return sum;
  };
  const PageFile& terms = files.terms.file();
  if (terms.pages(terms_section(0)) !=
      divide_up(files.manifest.terms, page_terms(terms.version()))) {
    terms.throw_damaged("it has not as many terms as the manifest says");
  }
  if (total(&VerifiedSums::pairing) != 0) {
    files.ranks.file().throw_damaged("it is not the inverse of ids.kog");
  }
  for (std::size_t order = 0; order < kOrderFiles.size(); ++order) {
    const PageFile* file = files.triples_in(static_cast<TripleOrder>(order));
    if (file == nullptr) continue;
    if (total([&](const auto& share) { return share.triples[order]; }) != files.manifest.triples) {
      file->throw_damaged("it has not as many triples as the manifest says");
    }
    if (total([&](const auto& share) { return share.hashes[order] - share.hashes[0]; }) != 0) {
      file->throw_damaged("it has other triples than triples.kog");
    }
  }
}

void Result::verify(unsigned threads) const {
  // Digests come first, since they name the damaged file.
  for (const auto& [name, digest] : files_->manifest.files)
    check_digest(*files_, files_->folder / name, digest, threads);
  verify_sums(*files_, {verify_share(*files_, {}, threads)});
}

}  // namespace kognac
