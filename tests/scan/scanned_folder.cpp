#include "scan/scanned_folder.hpp"

#include <sstream>
#include <utility>

#include "scan/scan.hpp"
#include "storage/formats/segment.hpp"

namespace kognac::testing {

ScannedFolder::ScannedFolder() {
  job.work = folder / "work";
  job.budget = Budget::divide(256 * kMiB, 2);
  job.progress = &progress;
  for (const char* stage : {"scan", "topk"}) make_folders(job.folder(stage));
}

void ScannedFolder::put(const std::string& name, const std::string& text) {
  folder.write(name, text);
  set_input(name, true);
}

void ScannedFolder::set_input(const std::string& name, bool present) {
  std::set<std::string> names{name};
  for (const InputFile& input : std::exchange(job.inputs, {})) names.insert(input.name);
  if (!present) names.erase(name);
  for (const std::string& each : names) job.inputs.push_back({folder / each, each});
}

std::uint64_t ScannedFolder::scan() {
  progress.start(0);
  run_scan(job);
  return progress.done;
}

std::multiset<std::string> ScannedFolder::statements() const {
  std::multiset<std::string> lines;
  for (const Segment& segment : Segments(job)) {
    std::vector<std::string> terms;
    for (TermRunReader run(segment.file, kSegmentTerms); !run.at_end(); run.advance()) {
      terms.push_back(std::string(run.term()) + " ");
    }
    segment.for_each_statement(0, [&](const Triple& triple) {
      lines.insert(terms[triple.subject] + terms[triple.predicate] + terms[triple.object] + ".");
    });
  }
  return lines;
}

std::string numbered_lines(const std::string& name, int count) {
  std::ostringstream text;
  for (int line = 0; line < count; ++line) {
    text << "<x:" << name << line << "> <x:p> \"" << line % 7 << "\" .\n";
  }
  return text.str();
}

std::multiset<std::string> lines_in(const std::string& text) {
  std::multiset<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.insert(line);
  return lines;
}

}  // namespace kognac::testing
