#include "read/sheet/workbook.hpp"

#include "base/text.hpp"
#include "read/sheet/xlsx_rows.hpp"

namespace lineconst {
namespace {

struct Link {
  std::string id{};
  std::string type{};
  std::string part{};
};

/// The parts that a part refers to; the empty name stands for the package.
std::vector<Link> links_of(const std::string& file, const ZipReader& zip, const std::string& part) {
  const std::string folder = part.substr(0, part.rfind('/') + 1);
  const std::string xml =
      zip.unpack(folder + "_rels/" + part.substr(folder.size()) + ".rels").value_or("");
  std::vector<Link> links;
  XmlScanner scanner(file, xml, "Relationship");
  while (const XmlElement link = scanner.next()) {
    const std::string target(link.attribute("Target"));
    const std::string_view type = link.attribute("Type");
    links.push_back({.id = std::string(link.attribute("Id")),
                     .type = std::string(type.substr(type.rfind('/') + 1)),
                     .part = target.starts_with('/') ? target.substr(1) : folder + target});
  }
  return links;
}

std::string part_of_type(const std::vector<Link>& links, std::string_view type) {
  for (const Link& link : links) {
    if (link.type == type) return link.part;
  }
  return {};
}

/// Quoted, bracketed and escaped characters of a format are only shown.
NumberStyle style_of_code(std::string_view code) {
  std::string active;
  for (std::size_t i = 0; i < code.size(); ++i) {
    if (code[i] == '"' || code[i] == '[') {
      i = std::min(code.find(code[i] == '[' ? ']' : '"', i + 1), code.size());
    } else if (code[i] == '\\' || code[i] == '_' || code[i] == '*') {
      ++i;
    } else {
      active += code[i];
    }
  }
  if (active.find('%') != std::string::npos) return NumberStyle::percent;
  return active.find_first_of("yYdDmM") != std::string::npos ? NumberStyle::date
                                                             : NumberStyle::plain;
}

/// The formats that need no declaration; 27 to 36 and 50 to 58 are East Asian dates.
NumberStyle built_in_style(double id) {
  if (id == 9 || id == 10) return NumberStyle::percent;
  const bool date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
                    (id >= 50 && id <= 58);
  return date ? NumberStyle::date : NumberStyle::plain;
}

std::vector<NumberStyle> read_styles(const std::string& file, const std::string& xml) {
  std::map<std::string, NumberStyle> declared;
  XmlScanner codes(file, xml, "numFmts");
  for (XmlElement code = codes.next().child("numFmt"); code; code = code.next()) {
    declared[std::string(code.attribute("numFmtId"))] = style_of_code(code.attribute("formatCode"));
  }
  std::vector<NumberStyle> styles;
  XmlScanner formats(file, xml, "cellXfs");
  for (XmlElement format = formats.next().child("xf"); format; format = format.next()) {
    const std::string id(format.attribute("numFmtId"));
    styles.push_back(declared.contains(id) ? declared[id]
                                           : built_in_style(parse_number(id).value_or(0.0)));
  }
  return styles;
}

}  // namespace

Workbook::Workbook(const std::string& file, std::string bytes)
    : file_(file), zip_(file, std::move(bytes)) {
  const std::string main = part_of_type(links_of(file, zip_, ""), "officeDocument");
  const std::string book = main.ends_with(".xml") ? zip_.unpack(main).value_or("") : "";
  const std::vector<Link> links = links_of(file, zip_, main);
  XmlScanner sheets(file, book, "sheet");
  while (const XmlElement sheet = sheets.next()) {
    const std::string_view state = sheet.attribute("state");
    for (const Link& link : links) {
      if (link.id != sheet.attribute("id") || link.type != "worksheet") continue;
      tabs_.push_back({.name = std::string(sheet.attribute("name")),
                       .part = link.part,
                       .hidden = !state.empty() && state != "visible"});
      break;
    }
  }
  if (tabs_.empty()) refuse_damaged_workbook(file, "it has no worksheet, or is ods or xlsb");

  XmlScanner properties(file, book, "workbookPr");
  const std::string_view from_1904 = properties.next().attribute("date1904");
  tables_->from_1904 = from_1904 == "1" || from_1904 == "true";
  tables_->styles = read_styles(file, zip_.unpack(part_of_type(links, "styles")).value_or(""));
  const std::string shared = zip_.unpack(part_of_type(links, "sharedStrings")).value_or("");
  XmlScanner strings(file, shared, "si");
  while (const XmlElement item = strings.next()) tables_->strings.push_back(string_of(item));
}

RowSource Workbook::rows(const Tab& tab) const {
  std::optional<std::string> xml = zip_.unpack(tab.part);
  if (!xml) refuse_damaged_workbook(file_, filled("the sheet \"{0}\" is missing", tab.name));
  return xlsx_rows(file_, std::move(*xml), tables_);
}

}  // namespace lineconst
