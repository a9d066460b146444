#include "result/export/tables.hpp"

namespace kognac {

void export_tsv(ExportJob& job) {
  Table(job, "dictionary.tsv").terms(put_tabbed_term).commit();
  Table(job, "triples.tsv").triple_lines('\t').commit();
}

}  // namespace kognac
