#include "document/table.hpp"

#include "document/csv_writer.hpp"
#include "document/json_writer.hpp"
#include "document/markdown_writer.hpp"
#include "document/text_writer.hpp"
#include "document/xlsx_writer.hpp"

namespace lineconst {

std::unique_ptr<TableWriter> make_table_writer(std::ostream& out, Format format,
                                               const std::string& json_key) {
  switch (format) {
    case Format::csv: return make_csv_writer(out);
    case Format::json: return make_json_writer(out, json_key);
    case Format::markdown: return make_markdown_writer(out);
    case Format::xlsx: return make_xlsx_writer(out);
    case Format::text: break;
  }
  return make_text_writer(out);
}

void write_records(std::ostream& out, const std::vector<Record>& records, Format format,
                   const std::string& json_key) {
  const std::unique_ptr<TableWriter> writer = make_table_writer(out, format, json_key);
  for (const Record& record : records) writer->add(record);
  writer->finish();
}

}  // namespace lineconst
