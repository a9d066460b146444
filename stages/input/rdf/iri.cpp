#include "input/rdf/iri.hpp"

#include <algorithm>

namespace kognac {
namespace {

/// Each part has its delimiter, so that one that is absent differs from one that is empty.
struct IriParts {
  std::string_view scheme, authority, path, query, fragment;
};

IriParts split_iri(std::string_view iri) {
  const auto take = [&iri](std::size_t count) {
    const std::string_view part = iri.substr(0, count);
    iri.remove_prefix(part.size());
    return part;
  };
  IriParts parts;
  if (has_scheme(iri)) parts.scheme = take(iri.find(':') + 1);
  if (iri.starts_with("//")) parts.authority = take(iri.find_first_of("/?#", 2));
  parts.path = take(iri.find_first_of("?#"));
  parts.query = take(iri.find('#'));
  parts.fragment = iri;
  return parts;
}

std::string remove_dot_segments(std::string_view path) {
  std::string kept;
  while (!path.empty()) {
    const std::string_view segment = path.substr(0, path.find('/', 1));
    path.remove_prefix(segment.size());
    if (segment == "." || segment == "..") {
      path.remove_prefix(std::min<std::size_t>(path.size(), 1));
    } else if (segment == "/." || segment == "/..") {
      const std::size_t parent = kept.rfind('/');
      if (segment == "/..") kept.resize(parent == std::string::npos ? 0 : parent);
      if (path.empty()) path = "/";
    } else {
      kept += segment;
    }
  }
  return kept;
}

}  // namespace

std::string resolve_iri(std::string_view base, std::string_view reference) {
  if (base.empty() || has_scheme(reference)) return std::string(reference);
  const IriParts from = split_iri(base);
  IriParts to = split_iri(reference);
  std::string path;
  if (!to.authority.empty() || to.path.starts_with('/')) {
    path = remove_dot_segments(to.path);
  } else if (to.path.empty()) {
    path = from.path;
    if (to.query.empty()) to.query = from.query;
  } else {
    const bool at_root = !from.authority.empty() && from.path.empty();
    path = at_root ? "/" : from.path.substr(0, from.path.rfind('/') + 1);
    path = remove_dot_segments(path.append(to.path));
  }
  std::string iri(from.scheme);
  iri.append(to.authority.empty() ? from.authority : to.authority);
  iri.append(path).append(to.query).append(to.fragment);
  return iri;
}

}  // namespace kognac
