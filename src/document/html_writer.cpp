// A document as a report, and its illustrations as a picture.
#include <ostream>
#include <utility>

#include "base/log.hpp"
#include "document/blocks.hpp"
#include "document/page.hpp"
#include "document/print_size.hpp"
#include "document/writers.hpp"

namespace lineconst {
namespace {

void add_grids(Page& page, HeldBlock& block) {
  Grid facts;
  for (HeldColumn& fact : block.facts) {
    fact.use_symbol();
    facts.rows.push_back({fact.heading, fact.stated()});
  }
  if (!facts.rows.empty()) page.table(facts);
  if (block.columns.empty()) return;
  Grid grid{.rows = std::vector<Cells>(block.columns.front().size())};
  for (HeldColumn& column : block.columns) column.use_symbol();
  grid.unbroken = block.columns.size() > most_plain_columns && fits_unbroken(block.columns);
  for (const HeldColumn& column : block.columns) {
    grid.headings.emplace_back(column.title());
    grid.flush_right.push_back(column.has_numbers());
    std::size_t row = 0;
    for (const std::string& text : column.texts(true)) grid.rows.at(row++).emplace_back(text);
  }
  page.table(grid);
}

void add_block(Page& page, HeldBlock& block, const Voice& say) {
  if (const auto* draw = block.field != nullptr ? block.field->value.as<Illustration>() : nullptr) {
    page.figure((*draw)(say), block.title);
    return;
  }
  if (!block.title.empty() && block.depth == 0) page.section(block.title, block.new_page);
  if (!block.title.empty() && block.depth > 0) page.subsection(block.title);
  add_grids(page, block);
  for (const std::string& text : block.sentences) {
    const Look& look = block.field->look;
    page.add(classed("p", look.is_note ? "note" : "", look.formulas ? prose(text) : Markup(text)));
  }
  if (!block.is_cut) return;
  page.note(say({"Only the first {0} rows are shown. JSON, CSV and workbooks hold them all.",
                 "처음 {0}행만 표시하였다. 전체는 JSON, CSV와 엑셀 파일에 있다."},
                most_html_rows));
}

/// Returns how many it drew.
int draw_illustrations(const Record& record, Picture& sheet, const Voice& say) {
  int count = 0;
  for (const Field& field : record.fields) {
    if (const auto* group = field.value.as<Record>())
      count += draw_illustrations(*group, sheet, say);
    if (const auto* text = field.value.as<Text>(); text != nullptr && field.is_in(in_svg))
      sheet.paragraph(say(worded("{0}: {1}", field.label, *text)),
                      {.size = 10.0, .colour = ink::grey});
    if (const auto* draw = field.value.as<Illustration>()) {
      sheet.paragraph(say(field.label), {.bold = true});
      sheet.append((*draw)(say));
      ++count;
    }
  }
  return count;
}

}  // namespace

void write_html(std::ostream& out, const Document& document, const Voice& say) {
  Page page(say.language, say(document.title), say(document.subject));
  // The warnings go above the first section, unless they come only as a long table runs.
  bool warned = false;
  const auto warn = [&] {
    if (std::exchange(warned, true)) return;
    for (HeldBlock& block : remark_blocks(document, say)) add_block(page, block, say);
  };
  const bool known_beforehand = !document.remarks->all.empty();
  lay_out(document, in_html, say, [&](HeldBlock& block) {
    if (known_beforehand && !block.title.empty()) warn();
    add_block(page, block, say);
  });
  warn();
  out << page.html();
}

void write_svg(std::ostream& out, const Document& document, const Voice& say) {
  const std::string title = say(document.subject.empty() ? document.title : document.subject);
  Picture sheet;
  sheet.paragraph(title, {.size = 14.0, .bold = true});
  if (draw_illustrations(document, sheet, say) == 0) {
    refuse(position_named("svg"),
           {"no-picture", "these results have no picture", "Write HTML or a table.",
            "이 결과에는 그림이 없다", "HTML이나 표로 저장한다."});
  }
  for (const Diagnostic& warning : document.remarks->all)
    sheet.paragraph(say(whole_text(warning)), {.size = 9.5});
  out << sheet.svg(title).source() << '\n';
}

}  // namespace lineconst
