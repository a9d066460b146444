#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "input/input_reader.hpp"
#include "input/source/resume_point.hpp"

// What the batches of an input say about it, whatever their syntax.

namespace kognac {

/// The names in a table are not counted, as the files of a data set are meant to share them.
std::uint64_t count_relative_iris(const Batch& batch, const Source& source);

void note_findings(const Batch& batch, std::uint64_t relative_iris, ResumePoint& point);

/// For a source that has ended. Throws `Failure::kBadData` if it had rejects, no statement, and
/// not even the shape of RDF: that is what a server's error message comes to.
void refuse_if_not_rdf(const Source& source, const ResumePoint& point,
                       const std::optional<Reject>& first_reject);

/// For people: "N-Triples and Turtle".
std::string describe_syntaxes(const ResumePoint& point);

}  // namespace kognac
