// One renderer for each format. None knows a study.
#pragma once

#include "document/document.hpp"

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

}  // namespace lineconst
