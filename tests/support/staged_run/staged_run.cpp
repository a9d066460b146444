#include "support/staged_run/staged_run.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <cstdlib>
#include <tuple>
#include <utility>

#include "annotate/annotate.hpp"
#include "assign/assign.hpp"
#include "result/assemble.hpp"
#include "result/files.hpp"
#include "rewrite/rewrite.hpp"
#include "scan/scan.hpp"
#include "sort/sort.hpp"
#include "storage/files/commit.hpp"
#include "taxonomy/taxonomy.hpp"
#include "topk/topk.hpp"

namespace kognac::testing {
namespace {

auto printable(const ClassInfo& info, Id first_id) {
  std::optional<std::pair<Id, Id>> ids;
  if (info.ids) ids.emplace(first_id + info.ids->begin, first_id + info.ids->end);
  return std::tuple(info.term, info.parent, info.size, ids);
}

void expect_terms(const Result& result, const std::vector<model::Term>& terms, Id first_id) {
  ASSERT_EQ(result.term_count(), terms.size());
  for (Id id = first_id; id < first_id + terms.size(); ++id) {
    ASSERT_EQ(result.term(id), terms[id - first_id]) << "ID " << id;
    ASSERT_EQ(result.id(terms[id - first_id]), id);
  }
}

void expect_triples(const Result& result, const std::vector<Triple>& triples, Id first_id) {
  ASSERT_EQ(result.triple_count(), triples.size());
  TripleStream stream = result.triples();
  for (const auto& [subject, predicate, object] : triples) {
    ASSERT_EQ(stream.next(), (Triple{first_id + subject, first_id + predicate, first_id + object}));
  }
  EXPECT_FALSE(stream.next());
}

void expect_classes(const Result& result, const std::vector<ClassInfo>& classes, Id first_id) {
  ASSERT_EQ(result.class_count(), classes.size());
  for (std::uint64_t number = 0; number < classes.size(); ++number) {
    ASSERT_EQ(printable(result.class_info(number), 0), printable(classes[number], first_id));
  }
}

}  // namespace

StagedRun::StagedRun(model::Graph graph, const EncodingSettings& settings, std::size_t files)
    : graph_(std::move(graph)) {
  const auto cut = [&](std::size_t file) {
    return graph_.begin() + static_cast<std::ptrdiff_t>(graph_.size() * file / files);
  };
  for (std::size_t file = 0; file < files; ++file) {
    const std::string name = "part" + std::to_string(1000 + file) + ".nt";
    const auto path = folder_.write(name, model::to_ntriples({cut(file), cut(file + 1)}));
    job_.inputs.push_back({path, name, Syntax::kNTriples});
  }
  job_.work = folder_ / "work";
  job_.parse.shared_blank_nodes = true;
  job_.encoding = settings;
  job_.budget = Budget::divide(Budget::kLeastMemory, 1);
  job_.progress = &progress_;
}

void StagedRun::shrink_budget(model::Dice& dice) {
  const auto share = [&] { return 1 + graph_.size() / (1 + dice.below(8)); };
  Budget& budget = job_.budget;
  budget = Budget::divide(dice.one_of({64 * kMiB, 256 * kMiB}), dice.one_of({1U, 2U, 4U}));
  budget.batch_text = dice.one_of({kKiB, 8 * kKiB});
  budget.segment_statements = share();
  budget.range_terms = share();
  budget.range_triples = share();
  budget.merge_fan_in = dice.one_of<std::size_t>({2, 3, 100});
  budget.read_ahead = dice.one_of({4 * kKiB, 64 * kKiB});
  budget.block_bytes = dice.one_of<std::size_t>({32, 200, 4096});
  job_.machines = {.count = dice.one_of({1U, 1U, 3U}), .least_split = kKiB};
}

void StagedRun::keep_ids_of(const StagedRun& previous) {
  job_.encoding.stable_ids = true;
  job_.previous = dictionary_in(previous.generation(), read_manifest(previous.generation()));
  kept_terms_ = previous.expected().terms;
}

void StagedRun::run() {
  for (const char* stage : {"scan", "topk", "taxonomy", "annotate", "sort"}) {
    make_folders(job_.folder(stage));
  }
  run_scan(job_);
  run_phases_(job_, topk_phases());
  run_phases_(job_, taxonomy_phases());
  run_phases_(job_, annotate_phases());
  run_phases_(job_, sort_phases());
  run_from_assign();
}

void StagedRun::run_from_assign() {
  make_folders(job_.folder("assign"));
  make_folders(job_.folder("rewrite"));
  run_phases_(job_, assign_phases());
  run_phases_(job_, rewrite_phases());
  remove_tree(generation());
  make_folders(generation());
  manifest_ = assemble_result(job_, generation());
  const Vocabulary& vocabulary = job_.encoding.vocabulary;
  manifest_.made_from = {
      {"encoding.type", fmt::format("[{}]", fmt::join(vocabulary.type, ", "))},
      {"encoding.subclass", fmt::format("[{}]", fmt::join(vocabulary.subclass, ", "))}};
  write_manifest(generation(), manifest_);
}

model::Encoding StagedRun::expected() const {
  return model::encode(graph_, job_.encoding, kept_terms_);
}

void StagedRun::expect_model() const {
  const model::Encoding encoding = expected();
  const Result result = Result::open(generation());
  expect_terms(result, encoding.terms, job_.first_id);
  expect_triples(result, encoding.triples, job_.first_id);
  expect_classes(result, encoding.classes, job_.first_id);
  result.verify(job_.budget.threads);

  EXPECT_EQ(manifest_.statements, graph_.size());
  ASSERT_EQ(manifest_.frequent_terms, encoding.frequent.size());
  ASSERT_EQ(manifest_.most_frequent.size(), std::min<std::size_t>(encoding.frequent.size(), 1000));
  const auto frequency = model::frequencies(graph_);
  for (std::size_t place = 0; place < manifest_.most_frequent.size(); ++place) {
    const model::Term& term = encoding.frequent[place];
    EXPECT_EQ(result.id(term), manifest_.most_frequent[place].id);
    EXPECT_EQ(manifest_.most_frequent[place].frequency,
              frequency.at(term) * job_.occurrence_weight);
  }
}

std::map<std::string, std::string> StagedRun::result_files() const {
  std::map<std::string, std::string> files;
  for (const auto& [name, digest] : manifest_.files) files[name] = read_file(generation() / name);
  return files;
}

void for_seeds(std::uint64_t count, const std::function<void(model::Dice&)>& check) {
  if (const char* factor = std::getenv("KOGNAC_SEEDS")) count *= std::stoull(factor);
  for (std::uint64_t seed = 0; seed < count && !::testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    model::Dice dice(seed);
    EXPECT_NO_THROW(check(dice));
  }
}

EncodingSettings random_settings(model::Dice& dice, Layout layout, const model::GraphShape& shape) {
  EncodingSettings settings;
  settings.layout = layout;
  settings.top_k = dice.one_of<std::uint64_t>({0, 1, 5, 50, dice.below(shape.facts + 1), 100'000});
  settings.vocabulary = shape.vocabulary;
  settings.hub_limit = dice.below(shape.facts + 1);
  return settings;
}

}  // namespace kognac::testing
