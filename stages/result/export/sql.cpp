#include "result/export/sql.hpp"

#include "result/export/output/class_table.hpp"
#include "result/export/output/tables.hpp"

namespace kognac {

bool write_copy_files(ExportJob& job) {
  const auto put_copy_row = [](Id id, std::string_view term, OutputPiece& out) {
    out.put(id, '\t');
    for (std::size_t slash = 0; (slash = term.find('\\')) != std::string_view::npos;) {
      out.put(term.substr(0, slash + 1));
      out.put("\\");
      term.remove_prefix(slash + 1);
    }
    out.put(term);
    out.put("\n");
  };
  Table(job, "terms.copy").terms(put_copy_row).commit();
  Table(job, "triples.copy").triple_lines('\t').commit();
  return write_class_ranges(job, "class_ranges.copy");
}

}  // namespace kognac
