// Random nights of ordinary trouble, against a model of what readers have been told. For a long
// run:
//
//   KOGNAC_NIGHT_STEPS=2500 build/tests/e2e_tests --gtest_filter='*RandomNights*'

#include <fmt/core.h>

#include <cstdlib>
#include <memory>
#include <random>

#include "driver/pipeline/roll_back.hpp"
#include "kognac/pipeline.hpp"
#include "kognac/result.hpp"
#include "site.hpp"

namespace kognac::testing {
namespace {

/// Every ID that was ever published in one numbering.
struct SeenNumbering {
  std::map<std::string, Id> ids;
  bool stable = false;
};

struct SeenGeneration {
  std::shared_ptr<SeenNumbering> numbering;
  std::map<std::string, Id> ids;
  Lines graph;
};

class RandomNightsUnsanitized : public ::testing::TestWithParam<unsigned> {
 protected:
  int below(std::size_t limit) { return static_cast<int>(random_() % limit); }

  template <class Items>
  auto one_of(const Items& items) {
    return *std::next(items.begin(), below(items.size()));
  }

  void edit() {
    const int number = below(4);
    const fs::path path = site_ / fmt::format("data/{}.nt", number);
    if (number > 0 && below(4) == 0) {
      files_.erase(number);
      fs::remove(path);
    } else {
      const int first = below(200);
      site_.write(path, files_[number] = things(first, 1 + below(6)));
    }
  }

  void change_a_setting() {
    static const std::map<std::string, Words> kChoices{
        {"encoding.ids", {"stable", "stable", "stable", "fresh"}},
        {"encoding.layout", {"paper", "lexical", "clustered", "typed"}},
        {"encoding.top_k", {"0", "3", "20"}},
        {"keep", {"1", "2", "3", "5"}},
        {"keep_work", {"scan", "all", "none"}},
        {"exports", {"[]", "[tsv]"}},
        {"tuning.range_terms", {"20", "1000"}}};
    const auto [key, values] = one_of(kChoices);
    settings_[key] = one_of(values);
  }

  void lose_the_link() { fs::remove(site_.current()); }

  // As `rsync -r` does: the link is dropped, and hard links become copies.
  void copy_without_links() {
    fs::copy(site_.output(), site_ / "copy",
             fs::copy_options::recursive | fs::copy_options::skip_symlinks);
    fs::remove_all(site_.output());
    fs::rename(site_ / "copy", site_.output());
  }

  // One loss at a time is made up for, so the job gets a night before anything else happens to it.
  void lose_something() {
    night({});
    std::vector<fs::path> candidates{site_.output() / "work",
                                     site_.output() / "numberings/history.json"};
    for (const std::string& name : site_.generations())
      candidates.push_back(site_.output() / "generations" / name);
    for (const char* name : {"manifest.json", "terms.kog", "ids.kog", "ranks.kog", "triples.kog"})
      candidates.push_back(site_.current() / name);
    const fs::path lost = one_of(candidates);
    // Fresh IDs are no promise, so nothing guards them.
    if (!seen_.at(current_).numbering->stable && lost.parent_path() != site_.output()) return;
    fs::remove_all(lost);
    night({});
  }

  void roll_back() {
    warnings_.clear();
    try {
      const std::uint64_t target =
          driver::roll_back(site_.output(), [&](const std::string& text) { warnings_ += text; });
      const auto& left = seen_.at(current_).numbering;
      if (left->stable && left != seen_.at(target).numbering) {
        ASSERT_THAT(warnings_, HasSubstr("another numbering"));
      }
      ASSERT_EQ(ids_of(site_.output()), seen_.at(target).ids);
      rolled_back_ = std::exchange(current_, target);
      ++counts_["rollbacks"];
    } catch (const Error& error) {
      ASSERT_THAT(error.what(),
                  ::testing::AnyOf(HasSubstr("no generation before"), HasSubstr("it is missing")));
    }
  }

  Pipeline pipeline() const {
    Words settings;
    for (const auto& [key, value] : settings_) settings.push_back(fmt::format("{}={}", key, value));
    return Pipeline::from_config(site_.config(), settings);
  }

  void stop_early() {
    const Stage until = kStages.at(below(kStages.size() - 1));
    pipeline().run({.until = until, .reassign = below(4) == 0});
  }

  void night(const RunOptions& options) {
    warnings_.clear();
    const RunSummary summary =
        pipeline().run(options, {.warning = [&](const std::string& text) { warnings_ += text; }});
    if (summary.ending == RunSummary::Ending::kPublished) {
      ASSERT_GT(summary.generation, seen_.empty() ? 0 : seen_.rbegin()->first);
      ASSERT_NO_FATAL_FAILURE(take_in(summary.generation, options.reassign));
    }
    ASSERT_EQ(summary.generation, current_);
    ASSERT_EQ(ids_of(site_.output()), seen_.at(current_).ids);
    ASSERT_EQ(seen_.at(current_).graph, expected_graph());
  }

  void take_in(std::uint64_t generation, bool reassigned) {
    const bool stable = settings_.at("encoding.ids") == "stable";
    SeenGeneration now{std::make_shared<SeenNumbering>(), ids_of(site_.output()),
                       published_graph()};
    if (current_ != 0 && stable && !reassigned) {
      now.numbering = seen_.at(current_).numbering;
      ASSERT_TRUE(std::ranges::includes(now.ids, now.numbering->ids)) << "an ID moved";
      ++counts_["nights that kept IDs"];
    } else if (current_ != 0 && seen_.at(current_).numbering->stable) {
      ASSERT_TRUE(reassigned || warnings_.find("the IDs move") != std::string::npos);
      ASSERT_NO_FATAL_FAILURE(check_id_map(seen_.at(current_).ids, now.ids));
      ++counts_["numberings ended"];
    }
    if (rolled_back_ != 0 && site_.manifest().made_from == made_from_.at(rolled_back_)) {
      ASSERT_THAT(warnings_, HasSubstr("was rolled back"));
    }
    *now.numbering = {now.ids, now.numbering->stable || stable};
    seen_[generation] = now;
    made_from_[generation] = site_.manifest().made_from;
    current_ = generation;
    rolled_back_ = 0;
  }

  void check_id_map(const std::map<std::string, Id>& before,
                    const std::map<std::string, Id>& after) const {
    const Lines map = lines_of(read_file(site_.current() / "id_map.tsv"));
    for (const auto& [term, id] : after) {
      ASSERT_TRUE(!before.contains(term) ||
                  map.contains(fmt::format("{}\t{}", before.at(term), id)));
    }
  }

  Lines published_graph() const {
    const Result result = Result::open(site_.output());
    Lines graph;
    for (TripleStream triples = result.triples(); const auto triple = triples.next();) {
      graph.insert(fmt::format("{} {} {} .", result.term(triple->subject),
                               result.term(triple->predicate), result.term(triple->object)));
    }
    return graph;
  }

  Lines expected_graph() const {
    std::string text;
    for (const auto& [number, content] : files_) text += content;
    return lines_of(text);
  }

  void take_a_step() {
    const int choice = below(20);
    if (choice < 4) return edit();
    if (choice < 7) return change_a_setting();
    if (choice < 10) return roll_back();
    if (choice == 10) return lose_the_link();
    if (choice == 11) return copy_without_links();
    if (choice == 12) return lose_something();
    if (choice == 13) return stop_early();
    if (choice == 14) return night({.reassign = true});
    if (choice < 18) edit();
    night({});
  }

  const Site site_{"max_shrink: 100%\nthreads: 1"};
  std::mt19937 random_{GetParam()};
  std::map<std::string, std::string> settings_{{"encoding.ids", "stable"}};
  std::map<int, std::string> files_;
  std::map<std::uint64_t, SeenGeneration> seen_;
  std::map<std::uint64_t, std::map<std::string, std::string>> made_from_;
  std::uint64_t current_ = 0;
  std::uint64_t rolled_back_ = 0;
  std::string warnings_;
  std::map<std::string, int> counts_;
};

TEST_P(RandomNightsUnsanitized, NoIdEverMeansASecondTermAndNoNumberingEndsUnannounced) {
  const char* const asked = std::getenv("KOGNAC_NIGHT_STEPS");
  const int steps = asked == nullptr ? 150 : std::stoi(asked);
  site_.write("data/0.nt", files_[0] = things(0, 5));
  ASSERT_NO_FATAL_FAILURE(night({}));
  for (int step = 1; step <= steps; ++step) {
    SCOPED_TRACE(step);
    ASSERT_NO_FATAL_FAILURE(take_a_step());
  }
  EXPECT_EQ(counts_.size(), 3U);
  for (const auto& [what, count] : counts_) std::cout << count << " " << what << "\n";
}

INSTANTIATE_TEST_SUITE_P(Seeds, RandomNightsUnsanitized, ::testing::Range(1U, 5U));

}  // namespace
}  // namespace kognac::testing
