#pragma once

#include "input/ntriples/line_parser.hpp"

namespace kognac {

/// Like `parse_lines`, for lines of three fields with tabs between them. A field that is an
/// N-Triples term is that term. Any other is an IRI as written, resolved against the base.
LinesRead parse_tsv(const Chunk& chunk, const Source& source, Batch& batch);

}  // namespace kognac
