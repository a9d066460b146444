#include "input/resume_point.hpp"

#include <fmt/core.h>

#include <sstream>

#include "storage/fail.hpp"

namespace kognac {

std::string ResumePoint::pack() const {
  return fmt::format("{} {} {} {} {} {:d} {:d} {} ", member, member_start, offset, lines, items,
                     in_document, member_ended, syntaxes) +
         token;
}

ResumePoint ResumePoint::unpack(const std::string& packed) {
  ResumePoint mark;
  std::istringstream fields(packed);
  fields >> mark.member >> mark.member_start >> mark.offset >> mark.lines >> mark.items >>
      mark.in_document >> mark.member_ended >> mark.syntaxes;
  if (fields.get() != ' ') fail(Failure::kInternal, "a resume mark is malformed; run with --force");
  mark.token = packed.substr(static_cast<std::size_t>(fields.tellg()));
  return mark;
}

}  // namespace kognac
