#pragma once

#include <string_view>

#include "result/export/output/export_job.hpp"

// What the SQL engines' exports share. No term ever stands in a statement.

namespace kognac {

inline constexpr std::string_view kDecodingView = R"(CREATE VIEW graph AS
SELECT st.term AS subject, pt.term AS predicate, ot.term AS object
FROM triples
JOIN terms st ON st.id = triples.s
JOIN terms pt ON pt.id = triples.p
JOIN terms ot ON ot.id = triples.o;
)";

/// Writes terms.copy, triples.copy and class_ranges.copy, with tabs between fields and backslashes
/// doubled. Returns whether the last is among them.
bool write_copy_files(ExportJob& job);

}  // namespace kognac
