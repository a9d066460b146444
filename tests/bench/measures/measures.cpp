#include "bench/measures/measures.hpp"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <string>

#include "storage/fail.hpp"

namespace kognac::bench {
namespace {

using Row = std::array<Id, 3>;

constexpr std::array<std::array<Id Triple::*, 3>, 4> kOrders{{
    {&Triple::subject, &Triple::predicate, &Triple::object},
    {&Triple::predicate, &Triple::object, &Triple::subject},
    {&Triple::predicate, &Triple::subject, &Triple::object},
    {&Triple::object, &Triple::subject, &Triple::predicate},
}};

std::uint64_t varint_bytes(Id value) { return (std::bit_width(value | 1U) + 6) / 7; }

std::uint64_t gap_bytes(const std::vector<Row>& rows) {
  std::uint64_t bytes = 0;
  Row before{};
  for (const Row& row : rows) {
    std::size_t column = 0;
    while (column < 2 && row[column] == before[column]) ++column;
    bytes += varint_bytes(row[column] - before[column]);
    while (++column < 3) bytes += varint_bytes(row[column]);
    before = row;
  }
  return bytes;
}

std::uint64_t column_bytes(const std::vector<Row>& rows, std::size_t column) {
  std::vector<std::uint32_t> differences;
  differences.reserve(rows.size());
  Id before = 0;
  for (const Row& row : rows) {
    differences.push_back(static_cast<std::uint32_t>(row[column] - before));
    before = row[column];
  }
  const uLong raw_bytes = differences.size() * sizeof(std::uint32_t);
  uLongf bytes = compressBound(raw_bytes);
  std::vector<Bytef> deflated(bytes);
  const int status = compress2(deflated.data(), &bytes,
                               reinterpret_cast<const Bytef*>(differences.data()), raw_bytes, 1);
  if (status != Z_OK) fail(Failure::kInternal, "cannot deflate a column: {}", zError(status));
  return bytes;
}

bool parse_ids(const std::string& line, Row& row) {
  const char* next = line.data();
  const char* end = next + line.size();
  for (Id& id : row) {
    while (next != end && (*next == '\t' || *next == ' ')) ++next;
    const auto [after, error] = std::from_chars(next, end, id);
    if (error != std::errc{}) return false;
    next = after;
  }
  return next == end;
}

}  // namespace

IndexSizes measure_indexes(const std::vector<Triple>& triples) {
  if (triples.empty()) return {};
  std::uint64_t gap = 0;
  std::uint64_t columnar = 0;
  std::vector<Row> rows;
  for (const auto& [first, second, third] : kOrders) {
    rows.clear();
    for (const Triple& triple : triples) {
      rows.push_back({triple.*first, triple.*second, triple.*third});
    }
    std::sort(rows.begin(), rows.end());
    gap += gap_bytes(rows);
    for (std::size_t column = 0; column < 3; ++column) columnar += column_bytes(rows, column);
  }
  const auto count = static_cast<double>(triples.size());
  return {static_cast<double>(gap) / count, static_cast<double>(columnar) / count};
}

std::vector<Triple> read_id_triples(std::istream& lines) {
  std::vector<Triple> triples;
  for (std::string line; std::getline(lines, line);) {
    Row row{};
    if (!parse_ids(line, row)) {
      fail(Failure::kBadData, "line {} is not three IDs", triples.size() + 1);
    }
    triples.push_back({row[0], row[1], row[2]});
  }
  if (lines.bad()) fail(Failure::kIo, "cannot read line {}", triples.size() + 1);
  return triples;
}

}  // namespace kognac::bench
