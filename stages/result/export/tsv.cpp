#include "result/export/output/tables.hpp"

#include "result/export/formats.hpp"
#include "result/export/output/class_table.hpp"

namespace kognac {

void export_tsv(ExportJob& job) {
  Table(job, "dictionary.tsv").terms(put_tabbed_term).commit();
  Table(job, "triples.tsv").triple_lines('\t').commit();
  write_class_ranges(job, "class_ranges.tsv");
}

}  // namespace kognac
