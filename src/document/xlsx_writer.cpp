#include <algorithm>
#include <cmath>

#include "base/log.hpp"
#include "base/quantity.hpp"
#include "base/zip.hpp"
#include "document/blocks.hpp"
#include "document/writers.hpp"
#include "lineconst/library.hpp"

namespace lineconst {
namespace {

constexpr std::size_t most_rows = 1'048'575;  // Excel's, less the header.
constexpr std::size_t longest_text = 32'767;
constexpr int most_decimals = 9;
constexpr std::string_view schemas = "http://schemas.openxmlformats.org/";

/// Places in cellXfs. A number with n decimals has the style `fixed + n`.
enum Style : std::uint8_t { general, header, text, wrapped, title, fixed };

std::string root_element(std::string_view name, std::string_view schema) {
  return filled(R"(<?xml version="1.0" encoding="UTF-8" standalone="yes"?>{0}<{1} xmlns="{2}{3}">)",
                '\n', name, schemas, schema);
}

std::string sheet_root(std::string_view name) {
  return root_element(name, "spreadsheetml/2006/main");
}

std::string styles_xml() {
  std::string codes;
  std::string formats;
  for (int n = 0; n <= most_decimals; ++n) {
    codes += filled(R"(<numFmt numFmtId="{0}" formatCode="{1}"/>)", 164 + n, fixed_text(0.0, n));
    formats += filled(R"(<xf numFmtId="{0}" fontId="0" applyNumberFormat="1"/>)", 164 + n);
  }
  // Format 49 is text, so that "=1+1" stays text even when its cell is edited.
  return sheet_root("styleSheet") +
         filled(R"(<numFmts count="{0}">{1}</numFmts>)"
                R"(<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>)"
                R"(<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>)"
                R"(<fills count="3"><fill><patternFill patternType="none"/></fill>)"
                R"(<fill><patternFill patternType="gray125"/></fill><fill>)"
                R"(<patternFill patternType="solid"><fgColor rgb="FFDDE5F0"/></patternFill></fill>)"
                R"(</fills><borders count="1"><border/></borders>)"
                R"(<cellStyleXfs count="1"><xf numFmtId="0" fontId="0"/></cellStyleXfs>)"
                R"(<cellXfs count="{2}"><xf numFmtId="0" fontId="0"/>)"
                R"(<xf numFmtId="49" fontId="1" fillId="2" applyFont="1" applyFill="1")"
                R"( applyAlignment="1"><alignment horizontal="center"/></xf>)"
                R"(<xf numFmtId="49" fontId="0" applyNumberFormat="1" applyAlignment="1">)"
                R"(<alignment horizontal="left" indent="1"/></xf>)"
                R"(<xf numFmtId="0" fontId="0" applyAlignment="1">)"
                R"(<alignment horizontal="left" vertical="top" wrapText="1"/></xf>)"
                R"(<xf numFmtId="0" fontId="1" applyFont="1"/>{3}</cellXfs><cellStyles count="1">)"
                R"(<cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>)",
                most_decimals + 1, codes, fixed + most_decimals + 1, formats);
}

std::string escaped(const std::string& value) {
  std::string kept = printable(value);
  if (kept.size() > longest_text) {
    kept.resize(longest_text - characters_of(kept.substr(0, longest_text)).back().size());
  }
  for (const auto& [from, to] :
       {std::pair("&", "&amp;"), std::pair("<", "&lt;"), std::pair(">", "&gt;"),
        std::pair("\uFFFE", " "), std::pair("\uFFFF", " ")}) {
    kept = replaced(std::move(kept), from, to);
  }
  // "_x0041_" would be read as "A".
  for (std::size_t at = kept.find("_x"); at != std::string::npos; at = kept.find("_x", at + 1)) {
    if (at + 6 >= kept.size() || kept[at + 6] != '_') continue;
    kept.insert(at + 1, "x005F_");
    at += 6;
  }
  return kept;
}

/// The parts that tie the sheets and the styles together.
void write_package(ZipWriter& zip, const std::vector<PlainSheet>& tabs) {
  const auto part = [&](std::string_view name, const std::string& xml) {
    zip.write(xml);
    zip.end_entry(name);
  };
  const auto type = [](std::string_view name, std::string_view kind) {
    return filled(R"(<Override PartName="/xl/{0}.xml" ContentType="application/)"
                  R"(vnd.openxmlformats-officedocument.spreadsheetml.{1}+xml"/>)",
                  name, kind);
  };
  const auto link = [](std::size_t id, std::string_view kind, std::string_view target) {
    return filled(R"(<Relationship Id="rId{0}" Type="{1}officeDocument/2006/relationships/{2}")"
                  R"( Target="{3}.xml"/>)",
                  id, schemas, kind, target);
  };
  std::string sheet_types;
  std::string sheet_links;
  std::string sheets;
  for (std::size_t id = 1; id <= tabs.size(); ++id) {
    sheet_types += type(filled("worksheets/sheet{0}", id), "worksheet");
    sheet_links += link(id, "worksheet", filled("worksheets/sheet{0}", id));
    sheets += filled(R"(<sheet name="{0}" sheetId="{1}" r:id="rId{1}"{2}/>)",
                     replaced(escaped(tabs[id - 1].name), "\"", "&quot;"), id,
                     tabs[id - 1].hidden ? R"( state="hidden")" : "");
  }
  const std::string links = root_element("Relationships", "package/2006/relationships");
  part("[Content_Types].xml", root_element("Types", "package/2006/content-types") +
                                  R"(<Default Extension="rels" ContentType="application/)"
                                  R"(vnd.openxmlformats-package.relationships+xml"/>)"
                                  R"(<Default Extension="xml" ContentType="application/xml"/>)" +
                                  type("workbook", "sheet.main") + sheet_types +
                                  type("styles", "styles") + "</Types>");
  part("_rels/.rels", links + link(1, "officeDocument", "xl/workbook") + "</Relationships>");
  part("xl/_rels/workbook.xml.rels",
       links + sheet_links + link(tabs.size() + 1, "styles", "styles") + "</Relationships>");
  part("xl/workbook.xml",
       sheet_root("workbook") + filled(R"(<bookViews><workbookView/></bookViews>)"
                                       R"(<sheets xmlns:r="{0}officeDocument/2006/relationships">)"
                                       "{1}</sheets></workbook>",
                                       schemas, sheets));
  part("xl/styles.xml", styles_xml());
}

class SheetWriter {
 public:
  SheetWriter(ZipWriter& zip, const std::vector<std::size_t>& widths, bool frozen)
      : zip_(&zip), widths_(widths) {
    zip.write(sheet_root("worksheet") + R"(<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>)");
    if (frozen) {
      zip.write(R"(<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2")"
                R"( activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>)");
    }
    for (std::size_t k = 0; k < widths.size(); ++k) {
      zip.write(filled(R"({0}<col min="{1}" max="{1}" width="{2}" customWidth="1"/>{3})",
                       k == 0 ? "<cols>" : "", k + 1, std::min<std::size_t>(widths[k] + 3, 60),
                       k + 1 == widths.size() ? "</cols>" : ""));
    }
    zip.write("<sheetData>");
  }

  void put(const Cell& cell, int number_style, int text_style) {
    const std::string start =
        "<c r=\"" + column_letters(column_++) + std::to_string(row_) + "\" s=\"";
    const auto* number = std::get_if<double>(&cell);
    if (number != nullptr && std::isfinite(*number)) {
      cells_ += start + std::to_string(number_style) + "\"><v>" + exact_text(*number) + "</v></c>";
    } else if (const std::string value = plain_text(cell); !value.empty()) {
      if (text_style == wrapped) {
        const std::size_t width = widths_[std::min(column_, widths_.size()) - 1];
        lines_ = std::max(lines_, 1 + (display_width(value) / width));
      }
      cells_ += start + std::to_string(text_style) +
                R"(" t="inlineStr"><is><t xml:space="preserve">)" + escaped(value) +
                "</t></is></c>";
    }
  }

  void put(const PlainCell& cell) {
    if (cell.is_error) {
      cells_ += filled(R"(<c r="{0}{1}" t="e"><v>#N/A</v></c>)", column_letters(column_++), row_);
    } else {
      put(cell.number ? Cell(*cell.number) : Cell(cell.text), general, text);
    }
  }

  void end_row() {
    // Not every program makes room for wrapped text by itself.
    const std::string height = lines_ > 1 ? filled(R"( ht="{0}" customHeight="1")",
                                                   std::min<std::size_t>(15 * lines_, 400))
                                          : "";
    zip_->write("<row r=\"" + std::to_string(row_++) + '"' + height + '>' + cells_ + "</row>");
    lines_ = 1;
    cells_.clear();
    column_ = 0;
  }

  void add_grid(const std::vector<HeldColumn>& columns, Style text_style) {
    if (columns.empty()) return;
    std::vector<int> styles;
    for (const HeldColumn& column : columns) {
      put(column.title(), header, header);
      const int decimals = column.look.as_typed ? -1 : column.decimals().value_or(-1);
      styles.push_back(decimals >= 0 && decimals <= most_decimals ? fixed + decimals : 0);
    }
    end_row();
    for (std::size_t row = 0; row < columns.front().size(); ++row, end_row()) {
      for (std::size_t k = 0; k < columns.size(); ++k)
        put(columns[k].at(row), styles[k], text_style);
    }
  }

  void add_notes(const HeldBlock& block) {
    if (!block.title.empty()) {
      end_row();
      put(block.title, title, title);
      end_row();
    }
    for (const HeldColumn& fact : block.facts) {
      put(fact.title(), wrapped, wrapped);
      put(fact.at(0), wrapped, wrapped);
      end_row();
    }
    for (const std::string& sentence : block.sentences) {
      put({}, wrapped, wrapped);
      put(sentence, wrapped, wrapped);
      end_row();
    }
    add_grid(block.columns, wrapped);
  }

  void finish(std::string_view name) {
    zip_->write(R"(</sheetData><pageSetup orientation="landscape" fitToHeight="0"/></worksheet>)");
    zip_->end_entry(name);
  }

 private:
  ZipWriter* zip_;
  std::vector<std::size_t> widths_;
  std::size_t lines_ = 1;  ///< Of the tallest cell in the row.
  std::string cells_;
  std::size_t row_ = 1;
  std::size_t column_ = 0;
};

/// Texts that are all numbers in one unit become numbers, with the unit in the header. "007" and
/// "1.10" are names.
std::optional<HeldColumn> as_numbers(const HeldColumn& held) {
  std::vector<Cell> cells(held.size());
  std::optional<std::string> unit;
  for (std::size_t row = 0; row < held.size(); ++row) {
    const std::string typed = plain_text(held.at(row));
    if (typed.empty()) continue;
    std::string_view rest = typed;
    const std::optional<double> number = take_number(rest);
    if (!number || (rest.empty() ? exact_text(*number) != typed : !rest.starts_with(' ')))
      return {};
    if (unit ? *unit != trimmed(rest) : !rest.empty() && !dimension_of(rest)) return {};
    unit = trimmed(rest);
    cells[row] = *number;
  }
  HeldColumn numbers(held.heading, unit.value_or(""), held.look);
  for (const Cell& cell : cells) numbers.add(cell);
  return numbers;
}

std::size_t width_of(const HeldColumn& column) {
  std::size_t width = display_width(column.title());
  for (const std::string& shown : column.texts()) width = std::max(width, display_width(shown));
  return width;
}

void write_results(ZipWriter& zip, std::vector<HeldColumn>& columns, std::size_t number) {
  std::vector<std::size_t> widths;
  for (HeldColumn& column : columns) {
    if (auto numbers = column.look.as_typed ? as_numbers(column) : std::nullopt) {
      column = std::move(*numbers);
    }
    widths.push_back(width_of(column));
  }
  SheetWriter sheet(zip, widths, true);
  sheet.add_grid(columns, text);
  sheet.finish(filled("xl/worksheets/sheet{0}.xml", number));
}

/// A table's key, or in Korean its title. Excel takes 31 characters, and not all of them.
std::string sheet_name(const HeldBlock& table, const Voice& say) {
  const std::string name = table.title.substr(0, table.title.find_first_of(",:([]*?/\\<&\"'"));
  const bool fits = !name.empty() && characters_of(name).size() <= 31;
  return say.language == Language::korean && fits ? name : table.field->key;
}

}  // namespace

void write_plain_xlsx(std::ostream& out, const std::vector<PlainSheet>& sheets) {
  ZipWriter zip(out);
  write_package(zip, sheets);
  for (std::size_t k = 0; k < sheets.size(); ++k) {
    SheetWriter sheet(zip, {}, false);
    for (const std::vector<PlainCell>& row : sheets[k].rows) {
      for (const PlainCell& cell : row) sheet.put(cell);
      sheet.end_row();
    }
    sheet.finish(filled("xl/worksheets/sheet{0}.xml", k + 1));
  }
  zip.finish();
}

void write_xlsx(std::ostream& out, const Document& document, const Voice& say) {
  std::vector<HeldBlock> tables;
  std::vector<HeldBlock> notes(1);
  lay_out(document, in_workbook, say, [&](HeldBlock& block) {
    if (block.columns.empty() || block.field->key.empty()) {
      notes.push_back(std::move(block));
      return;
    }
    if (block.columns.front().size() > most_rows) {
      refuse(position_named("xlsx"),
             {"too-long-for-xlsx", "a sheet holds only {0} rows", "Write CSV.",
              "시트에는 {0}행까지만 들어간다", "CSV로 저장한다."},
             most_rows);
    }
    notes.push_back({.facts = std::move(block.facts)});
    tables.insert(block.field->key == document.lead ? tables.begin() : tables.end(),
                  std::move(block));
  });
  for (HeldBlock& block : remark_blocks(document, say)) notes.push_back(std::move(block));
  notes.front()
      .facts.emplace_back(say({"Program", "프로그램"}), "")
      .add("lineconst " + std::string(version()));
  // A lead without rows leaves its sheet empty, so that no other table is taken for it.
  if (tables.empty() || (!document.lead.empty() && tables.front().field->key != document.lead))
    tables.emplace(tables.begin());

  std::vector<PlainSheet> tabs{{say({"Results", "결과"})}, {say({"Assumptions", "계산 조건"})}};
  for (std::size_t k = 1; k < tables.size(); ++k) {
    const std::string name = sheet_name(tables[k], say);
    const auto has_it = [&](const PlainSheet& tab) { return tab.name == name; };
    tabs.push_back({std::none_of(tabs.begin(), tabs.end(), has_it) ? name : tables[k].field->key});
  }
  ZipWriter zip(out);
  write_package(zip, tabs);
  write_results(zip, tables.front().columns, 1);
  SheetWriter sheet(zip, {24, 56, 30, 56, 30}, false);
  for (const HeldBlock& block : notes) sheet.add_notes(block);
  sheet.finish("xl/worksheets/sheet2.xml");
  for (std::size_t k = 1; k < tables.size(); ++k) write_results(zip, tables[k].columns, k + 2);
  zip.finish();
}

}  // namespace lineconst
