// An input is a workbook; or else its sheet, strings and styles between zero bytes, which are
// packed here, since few changes to a zip file get past its checksums.
#include <cstdint>
#include <sstream>

#include "base/text.hpp"
#include "base/zip.hpp"
#include "list_reading.hpp"

namespace {

std::string workbook_of(const std::string& bytes) {
  std::vector<std::string> parts = lineconst::split(bytes, '\0');
  parts.resize(3);
  std::ostringstream out;
  lineconst::ZipWriter zip(out);
  const auto add = [&](std::string_view name, std::string_view xml) {
    zip.write(xml);
    zip.end_entry(name);
  };
  add("_rels/.rels", R"(<Relationship Type="officeDocument" Target="book.xml"/>)");
  add("book.xml", R"(<sheet name="Cases" id="1"/>)");
  add("_rels/book.xml.rels", R"(<Relationship Id="1" Type="worksheet" Target="sheet"/>)"
                             R"(<Relationship Type="sharedStrings" Target="strings"/>)"
                             R"(<Relationship Type="styles" Target="styles"/>)");
  add("sheet", parts[0]);
  add("strings", parts[1]);
  add("styles", parts[2]);
  zip.finish();
  return out.str();
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(data, data + size);
  lineconst::test::read_as_lists("cases.xlsx",
                                 bytes.starts_with("PK") ? bytes : workbook_of(bytes));
  return 0;
}
