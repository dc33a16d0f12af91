#pragma once

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <string>
#include <vector>

#include "lineconst/library.hpp"
#include "lineconst/sheaths.hpp"
#include "lineconst/table.hpp"

namespace lineconst {

/// An xlsx workbook needs a binary stream. HTML is a report, and SVG is its plots alone.
enum class Format : std::uint8_t { text, json, csv, markdown, xlsx, html, svg };

struct OutputOptions {
  Format format = Format::text;
  /// Text then shows values per mile; JSON and CSV have them beside those per km.
  bool per_mile = false;
  /// Of headings and sentences. JSON's keys, CSV's columns and identifiers are the same in both.
  Language language = Language::english;
};

/// Calls its argument with each result in turn, so that a long run is never held in memory.
using ConstantsSource = std::function<void(const ConstantsSink&)>;
using TableSource = std::function<void(const TableSink&)>;

/// Matrices and sequence values.
void write_constants(std::ostream& out, const ConstantsSource& results,
                     const OutputOptions& options = {});

/// Sequence values against frequency; in JSON, the same as write_constants.
void write_sweep(std::ostream& out, const ConstantsSource& results,
                 const OutputOptions& options = {});

/// A row with errors is left out; Markdown and xlsx list its errors.
void write_table(std::ostream& out, const TableSource& rows, const OutputOptions& options = {});

void write_sheaths(std::ostream& out, const SheathStudy& study, const OutputOptions& options = {});

void write_library(std::ostream& out, const std::vector<LibraryEntry>& entries,
                   const OutputOptions& options = {});

void write_keys(std::ostream& out, const std::vector<KeyDescription>& keys,
                const OutputOptions& options = {});

}  // namespace lineconst
