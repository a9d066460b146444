#include "input/source/resume_point.hpp"

#include "storage/pages/byte_buffer.hpp"

namespace kognac {
namespace {

void with_numbers(auto& point, const auto& use) {
  auto& turtle = point.turtle;
  use(point.sources, point.source_start, point.syntaxes, point.relative_iris,
      point.sources_with_relative_iris, point.mode, point.offset, point.lines, point.items,
      point.shape, point.had_statements, point.had_rejects, point.had_relative_iris, turtle.start,
      turtle.declarations_end, turtle.statement, turtle.position.line, turtle.position.column,
      turtle.anonymous_nodes, turtle.in_graph, turtle.graph_error);
}

}  // namespace

ResumePoint ResumePoint::next_source(ReadMode first_mode) const {
  return {sources + 1, position(), syntaxes, relative_iris, sources_with_relative_iris, first_mode};
}

std::string ResumePoint::pack() const {
  ByteBuffer packed;
  with_numbers(*this, [&](auto... numbers) {
    packed.put_varints({static_cast<std::uint64_t>(numbers)...});
  });
  packed.put_string(token);
  return std::string(packed.view());
}

ResumePoint ResumePoint::unpack(const std::string& packed) {
  ResumePoint point;
  ByteReader fields(packed);
  with_numbers(point, [&](auto&... numbers) { fields.varints(numbers...); });
  point.token = fields.string();
  return point;
}

}  // namespace kognac
