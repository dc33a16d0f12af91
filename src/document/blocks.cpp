#include "document/blocks.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/quantity.hpp"
#include "base/text.hpp"

namespace lineconst {
namespace {

/// Decimals that give a number of this size six digits, or five decimals at the least below 100.
int six_digit_decimals(double size) {
  if (size == 0.0 || !std::isfinite(size)) return 5;
  const int decimals = 5 - static_cast<int>(std::floor(std::log10(size)));
  return size < 100.0 ? std::max(decimals, 5) : std::max(decimals, 0);
}

std::string with_j(const std::string& real, const std::string& imaginary) {
  return real + (imaginary.starts_with('-') ? " - j" + imaginary.substr(1) : " + j" + imaginary);
}

/// A part that is only the rounding of the other shows as 0.
std::string rounded_complex(Complex value, int digits, bool polar) {
  const auto part = [&](double x) {
    return significant_text(std::abs(x) < 1e-13 * std::abs(value) ? 0.0 : x, digits);
  };
  std::string text = with_j(part(value.real()), part(value.imag()));
  if (!polar || value == 0.0) return text;
  return filled("{0} = {1} ∠{2}°", text, std::abs(value),
                fixed_text(std::arg(value) * 180.0 / std::numbers::pi, 3));
}

class Layouter {
 public:
  Layouter(const Document& document, Medium medium, Voice say, std::function<void(HeldBlock&)> take)
      : lead_(document.lead), medium_(medium), say_(say), take_(std::move(take)) {}

  void walk(const Record& record, const std::string& title, int depth, bool new_page) const {
    HeldBlock run{.title = title, .depth = depth, .new_page = new_page};
    const int inner = title.empty() ? depth : depth + 1;
    const auto end_run = [&] {
      std::erase_if(run.facts, [](const HeldColumn& fact) { return fact.is_empty(); });
      if (!run.title.empty() || !run.facts.empty()) take_(run);
      run = {.depth = inner};
    };
    for (const Field& field : record.fields) {
      if (!field.is_in(medium_) || field.value.as<std::vector<double>>() != nullptr) continue;
      if (field.value.is_single()) {
        std::size_t place = run.facts.size();
        hold(field, run.facts, place, true);
      } else {
        end_run();
        show(field, inner);
      }
    }
    end_run();
  }

 private:
  /// Adds the field's cells to the columns from `place` on, and makes those that are not there yet.
  void hold(const Field& field, std::vector<HeldColumn>& columns, std::size_t& place,
            bool is_fact) const {
    const auto put = [&](const char* part, const Cell& cell) {
      if (place == columns.size()) {
        const bool named = !field.label.empty();
        columns.emplace_back(part + (named ? say_(field.label) : field.key),
                             named ? field.unit : "", field.look);
      }
      columns[place++].add(cell);
    };
    const auto* number = field.value.as<std::optional<Complex>>();
    if (number == nullptr || medium_ != in_workbook) {
      put("", cell_of(field, say_, is_fact));
      return;
    }
    put("Re ", *number ? Cell((*number)->real()) : Cell());
    put("Im ", *number ? Cell((*number)->imag()) : Cell());
  }

  void hold_grid(const Value& table, HeldBlock& block) const {
    std::vector<HeldColumn> columns;
    std::size_t rows = 0;
    for_each_row(table, [&](const Record& row) {
      block.is_cut = medium_ == in_html && ++rows > most_html_rows;
      std::size_t place = 0;
      for (const Field& field : row.fields) {
        if (!block.is_cut && field.value.is_single() && field.is_in(medium_))
          hold(field, columns, place, false);
      }
      return !block.is_cut;
    });
    for (HeldColumn& column : columns) {
      if (column.is_empty()) continue;
      const bool once = column.look.assumption && column.is_constant();
      (once ? block.facts : block.columns).push_back(std::move(column));
    }
  }

  /// With one number format throughout.
  void hold_matrix(const LabelledMatrix& matrix, HeldBlock& block) const {
    double largest = 0.0;
    for (const Complex entry : matrix.values.entries())
      largest = std::max(largest, std::abs(entry));
    const int decimals = six_digit_decimals(largest);
    block.columns.emplace_back("", "");
    for (const std::string& label : matrix.rows) block.columns.front().add(label);
    for (std::size_t j = 0; j < matrix.values.columns(); ++j) {
      HeldColumn& column = block.columns.emplace_back(
          matrix.columns.empty() ? matrix.rows.at(j) : say_(matrix.columns.at(j)), "",
          Look{.decimals = decimals});
      for (std::size_t i = 0; i < matrix.rows.size(); ++i) {
        const Complex entry = matrix.values(i, j);
        const std::string real = fixed_text(entry.real(), decimals);
        column.add(matrix.is_real ? real : with_j(real, fixed_text(entry.imag(), decimals)));
      }
    }
  }

  void show(const Field& field, int depth) const {
    HeldBlock block{.field = &field, .title = say_(field.label), .depth = depth};
    const auto* table = field.value.as<Table>();
    const bool is_group = field.value.as<Record>() != nullptr;
    const bool leads = medium_ == in_workbook && !lead_.empty() && field.key == lead_;
    if ((is_group && !leads) || (table != nullptr && table->as_groups && medium_ != in_workbook)) {
      for_each_row(field.value, [&](const Record& row) {
        walk(row, block.title, depth, field.look.new_page);
        return true;
      });
      return;
    }
    if (is_group || table != nullptr) hold_grid(field.value, block);
    if (const auto* matrix = field.value.as<LabelledMatrix>()) hold_matrix(*matrix, block);
    if (const auto* list = field.value.as<List>()) {
      for (const Value& item : *list)
        block.sentences.push_back(plain_text(cell_of({.value = item}, say_)));
    }
    if (field.value.as<Illustration>() != nullptr || !block.facts.empty() ||
        !block.columns.empty() || !block.sentences.empty()) {
      take_(block);
    }
  }

  std::string lead_;
  Medium medium_;
  Voice say_;
  std::function<void(HeldBlock&)> take_;
};

}  // namespace

Cell cell_of(const Field& field, const Voice& say, bool is_fact) {
  const Value& value = field.value;
  if (const auto* number = value.as<double>()) return *number;
  if (const auto* count = value.as<long long>()) return static_cast<double>(*count);
  if (const auto* name = value.as<std::string>()) return *name;
  if (const auto* prose = value.as<Text>()) return say(*prose);
  if (const auto* term = value.as<Term>()) return say(term->word);
  if (const auto* truth = value.as<bool>())
    return *truth ? say({"yes", "예"}) : say({"no", "아니요"});
  const auto* number = value.as<std::optional<Complex>>();
  if (number == nullptr || !*number) return {};
  return rounded_complex(**number, std::max(field.look.digits, 6), is_fact);
}

std::string plain_text(const Cell& cell) {
  if (const auto* number = std::get_if<double>(&cell)) return significant_text(*number);
  const auto* text = std::get_if<std::string>(&cell);
  return text != nullptr ? *text : std::string();
}

void HeldColumn::add(const Cell& cell) {
  if (!is_constant() || cell != cells_.front()) {
    if (is_constant()) cells_.resize(size_, Cell(cells_.front()));
    cells_.push_back(cell);
  }
  ++size_;
}

void HeldColumn::use_symbol() {
  if (unit.starts_with('u')) unit.replace(0, 1, "µ");
  unit = unit == "deg" ? "°" : with_symbols(unit);
}

bool HeldColumn::is_empty() const {
  return std::all_of(cells_.begin(), cells_.end(),
                     [](const Cell& cell) { return plain_text(cell).empty(); });
}

bool HeldColumn::has_numbers() const {
  return look.decimals >= 0 || std::any_of(cells_.begin(), cells_.end(), [](const Cell& cell) {
           return std::holds_alternative<double>(cell);
         });
}

std::optional<int> HeldColumn::decimals(bool narrow) const {
  if (look.decimals >= 0) return look.decimals;
  std::vector<double> sizes;
  for (const Cell& cell : cells_) {
    if (const auto* number = std::get_if<double>(&cell)) sizes.push_back(std::abs(*number));
  }
  if (sizes.empty() || look.assumption || look.digits > 0) return {};
  const double largest = *std::max_element(sizes.begin(), sizes.end());
  double smallest = largest;
  bool whole = true;
  for (const double size : sizes) {
    if (size > 1e-12 * largest) smallest = std::min(smallest, size);
    whole = whole && size == std::floor(size);
  }
  if (largest > 0.0 && (smallest < 1e-3 * largest || largest < 1e-4)) return {};
  if (whole) return 0;
  // Five digits of the largest, and four of the smallest.
  const double scale = std::min(largest, 10.0 * smallest);
  return narrow ? std::max(4 - static_cast<int>(std::floor(std::log10(scale))), 0)
                : six_digit_decimals(largest);
}

std::vector<std::string> HeldColumn::texts(bool narrow) const {
  const std::optional<int> places = decimals(narrow);
  std::vector<std::string> texts;
  for (std::size_t row = 0; row < size_; ++row) {
    const auto* number = std::get_if<double>(&at(row));
    if (number == nullptr || (!places && look.digits == 0)) {
      texts.push_back(plain_text(at(row)));
    } else {
      texts.push_back(places ? fixed_text(*number, *places)
                             : significant_text(*number, look.digits));
    }
  }
  return texts;
}

std::string HeldColumn::title() const {
  return unit.empty() ? heading : heading + " (" + unit + ")";
}

std::string HeldColumn::stated() const {
  return plain_text(at(0)) + (unit.empty() ? "" : " " + unit);
}

void lay_out(const Document& document, Medium medium, const Voice& say,
             const std::function<void(HeldBlock&)>& take) {
  Layouter(document, medium, say, take).walk(document, "", 0, false);
}

std::vector<HeldBlock> remark_blocks(const Document& document, const Voice& say) {
  std::vector<HeldBlock> blocks;
  for (const Severity severity : {Severity::error, Severity::warning}) {
    HeldBlock block{.title = severity == Severity::error ? say({"Errors", "오류"})
                                                         : say({"Warnings", "주의 사항"}),
                    .columns = {{say({"Where", "위치"}), ""},
                                {say({"Message", "내용"}), ""},
                                {say({"Advice", "조치"}), ""}}};
    for (const Diagnostic& remark : document.remarks->all) {
      if (remark.severity != severity) continue;
      const Location& at = remark.location;
      block.columns[0].add(at.line > 0 ? filled("{0}:{1}", at.file, at.line) : at.file);
      block.columns[1].add(say(message_of(remark)));
      block.columns[2].add(say(remedy_of(remark)));
    }
    if (block.columns[0].size() > 0) blocks.push_back(std::move(block));
  }
  return blocks;
}

void for_each_row(const Value& value, const RowSink& take) {
  if (const auto* table = value.as<Table>()) table->rows(take);
  if (const auto* group = value.as<Record>()) take(*group);
}

}  // namespace lineconst
