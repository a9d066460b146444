#include "result/export/tables.hpp"

#include "result/export/class_table.hpp"

namespace kognac {

void export_tsv(ExportJob& job) {
  Table(job, "dictionary.tsv").terms(put_tabbed_term).commit();
  Table(job, "triples.tsv").triple_lines('\t').commit();
  write_class_ranges(job, "class_ranges.tsv");
}

}  // namespace kognac
