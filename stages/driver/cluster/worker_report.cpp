#include "driver/cluster/worker_report.hpp"

#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#include <array>
#include <sstream>

#include "storage/pages/serialize.hpp"
#include "storage/process_memory.hpp"

namespace kognac::driver {

inline auto fields_of(WorkerReport& report) {
  auto& [cpu_seconds, peak_memory, opens, reads] = report.use;
  return std::tie(report.host, cpu_seconds, peak_memory, opens, reads, report.failure,
                  report.message, report.damaged_file);
}

namespace {

constexpr std::string_view kReportMark = "kognac-worker";
/// Slurm keeps a line together only up to 1,024 bytes.
constexpr std::size_t kBytesPerLine = 128;

double seconds_of(const timeval& time) {
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
}

}  // namespace

ResourceUse ResourceUse::of_this_process() {
  rusage usage{};
  ::getrusage(RUSAGE_SELF, &usage);
  const auto [opens, reads] = FileRequests::so_far();
  return {seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime), ProcessMemory::measure().peak,
          opens, reads};
}

void WorkerReport::rethrow() const {
  if (!failure) return;
  if (damaged_file.empty()) throw Error(*failure, fmt::format("on {}: {}", host, message));
  const std::size_t cause = std::string_view(DamagedFile(damaged_file, "").what()).size();
  throw DamagedFile(damaged_file, fmt::format("{} (seen on {})", message.substr(cause), host));
}

std::string host_name() {
  std::array<char, 256> name{};
  ::gethostname(name.data(), name.size() - 1);
  return name.data();
}

ReportWriter::ReportWriter(unsigned rank) : rank_(rank) { print("started", ""); }

void ReportWriter::progress(std::uint64_t amount) const {
  if (amount > 0) print("progress", std::to_string(amount));
}

void ReportWriter::finish(const WorkerReport& report) const {
  const std::string bytes = serialize(report);
  for (std::size_t start = 0; start < bytes.size(); start += kBytesPerLine) {
    std::string numbers;
    for (const unsigned char byte : bytes.substr(start, kBytesPerLine)) {
      numbers += fmt::format("{} ", byte);
    }
    print("bytes", numbers);
  }
  print("finished", "");
}

// If the line cannot be written, the driver is gone.
void ReportWriter::print(std::string_view kind, std::string_view value) const {
  const std::string line = fmt::format("{} {} {} {}\n", kReportMark, rank_, kind, value);
  if (::write(STDOUT_FILENO, line.data(), line.size()) < 0) return;
}

void ReportReader::take_line(std::string_view line) {
  const std::size_t mark = line.find(kReportMark);  // The scheduler may put a label before it.
  if (mark == std::string_view::npos) return;
  std::istringstream words{std::string(line.substr(mark + kReportMark.size()))};
  unsigned rank = 0;
  std::string kind;
  if (!(words >> rank >> kind)) return;

  std::string& bytes = unfinished_[rank];
  for (std::uint64_t number = 0; words >> number;) {
    kind == "progress" ? progress_.advance(number) : bytes.push_back(static_cast<char>(number));
  }
  if (kind == "finished") reports_[rank] = deserialize<WorkerReport>(ByteReader(bytes));
}

}  // namespace kognac::driver
