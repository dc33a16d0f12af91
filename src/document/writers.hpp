// One renderer for each format. None knows a study.
#pragma once

#include "document/document.hpp"
#include "lineconst/internal/view.hpp"

namespace lineconst {

/// Aligned columns under their headings and units. It leaves the warnings to standard error.
void write_text(std::ostream& out, const Document& document, const Voice& say);
void write_markdown(std::ostream& out, const Document& document, const Voice& say);
/// {"format": 1, ..., "warnings": [...]}, with a line for each field and each row of a table.
void write_json(std::ostream& out, const Document& document, const Voice& say);
/// RFC 4180, with LF line ends and numbers at full precision.
void write_csv(std::ostream& out, const Document& document, const Voice& say);
/// The lead under a frozen header, a sheet of the assumptions and notes, and one for each other
/// table that has a key. Numbers keep every bit.
void write_xlsx(std::ostream& out, const Document& document, const Voice& say);
/// An A4 report.
void write_html(std::ostream& out, const Document& document, const Voice& say);
/// The illustrations alone.
void write_svg(std::ostream& out, const Document& document, const Voice& say);
/// Without the warnings, which are the document's remarks once this has run.
[[nodiscard]] DocumentView view_of(const Document& document, const Voice& say);

// For a user's own sheets, which are no documents.

/// In quotes if need be, and behind an apostrophe if a spreadsheet would run it.
void append_csv_field(std::string& line, const std::string& text, char separator = ',');

struct PlainCell {
  std::string text{};
  std::optional<double> number{};  ///< In place of the text.
  bool is_error = false;
};

struct PlainSheet {
  std::string name{};
  bool hidden = false;
  std::vector<std::vector<PlainCell>> rows{};
};

void write_plain_xlsx(std::ostream& out, const std::vector<PlainSheet>& sheets);

}  // namespace lineconst
