// The fitULM file of ULM-ATP 3.2 and ATPDraw 7.5, which has one number a line and no comments: the
// counts of conductors, groups, Yc's poles and each group's; the delays; each pole of Yc with the
// upper triangle of its residues; each pole of H with all of them; and Yc's constant. A pair counts
// once, is marked by a positive real part, and has two lines for each number.
#include <algorithm>
#include <cmath>

#include "base/quantity.hpp"
#include "exchange/emtp/cards.hpp"
#include "exchange/waves.hpp"

namespace lineconst {
namespace {

std::string ulm_terms(const std::vector<PoleTerm>& terms, bool is_symmetric) {
  std::string text;
  for (const PoleTerm& term : terms) {
    const bool is_pair = term.pole.imag() > 0.0;
    const auto add = [&](Complex value) {
      text += exact_text(value.real()) + "\n";
      if (is_pair) text += exact_text(value.imag()) + "\n";
    };
    add(is_pair ? -std::conj(term.pole) : term.pole);
    for (std::size_t i = 0; i < term.residues.rows(); ++i) {
      for (std::size_t j = is_symmetric ? i : 0; j < term.residues.rows(); ++j)
        add(term.residues(i, j));
    }
  }
  return text;
}

class UlmReader {
 public:
  explicit UlmReader(const std::shared_ptr<const Source>& source)
      : source_(source), lines_(split(source->text, '\n')) {}

  WaveModel read() {
    WaveModel model{.rows = count()};
    model.groups.resize(count());
    std::vector<std::size_t> orders(model.groups.size() + 1);
    for (std::size_t& order : orders) order = count();
    for (DelayGroup& group : model.groups) {
      group.delay_s = number();
      if (group.delay_s <= 0.0) refuse_line();
    }
    const std::vector<PoleTerm> yc = terms(orders[0], model.rows, true);
    for (std::size_t g = 0; g < model.groups.size(); ++g) {
      model.groups[g].fractions =
          fractions_of(terms(orders[g + 1], model.rows, false), model.rows, nullptr);
    }
    RealMatrix constant(model.rows, model.rows);
    for (std::size_t i = 0; i < model.rows; ++i) {
      for (std::size_t j = i; j < model.rows; ++j) constant(i, j) = constant(j, i) = number();
    }
    model.yc = fractions_of(yc, model.rows, &constant);
    if (!next_line().empty()) refuse_line();
    return model;
  }

 private:
  [[noreturn]] void refuse_line() const {
    refuse(Position{.source = source_, .line = static_cast<int>(next_)},
           {"damaged-ulm", "the fitULM file does not go on here as its first lines say",
            "Use it as the fitter wrote it, with one number a line.",
            "fitULM 파일이 여기서부터 첫머리의 개수와 맞지 않는다",
            "한 줄에 숫자 하나씩, 근사 프로그램이 쓴 그대로를 쓴다."});
  }

  std::string_view next_line() {
    while (next_ < lines_.size()) {
      if (const std::string_view line = trimmed(lines_[next_++]); !line.empty()) return line;
    }
    return {};
  }
  double number() {
    const std::string_view line = next_line();
    const std::optional<double> value = emtp::fortran_number(line, 0);
    if (!value || line.empty() || line.find_first_of(" \t") != npos) refuse_line();
    return *value;
  }
  std::size_t count() {
    const double value = number();
    if (value < 1.0 || value > 300.0 || value != std::floor(value)) refuse_line();
    return static_cast<std::size_t>(value);
  }

  std::vector<PoleTerm> terms(std::size_t order, std::size_t rows, bool is_symmetric) {
    std::vector<PoleTerm> all;
    while (all.size() < order) {
      const double real = number();
      const double imaginary = real > 0.0 ? number() : 0.0;
      if (real >= 0.0 && imaginary == 0.0) refuse_line();
      PoleTerm term{{-std::abs(real), std::abs(imaginary)}, ComplexMatrix(rows, rows)};
      for (std::size_t i = 0; i < rows; ++i) {
        for (std::size_t j = is_symmetric ? i : 0; j < rows; ++j) {
          Complex& residue = term.residues(i, j) = number();
          if (real > 0.0) residue.imag(number() * std::copysign(1.0, imaginary));
          if (is_symmetric) term.residues(j, i) = residue;
        }
      }
      all.push_back(std::move(term));
    }
    return all;
  }

  std::shared_ptr<const Source> source_;
  std::vector<std::string> lines_;
  std::size_t next_ = 0;
};

}  // namespace

std::string ulm_text(ExportItem& item) {
  const WaveModel model = universal_model_of(item);
  const std::size_t n = model.rows;
  std::string text = filled("{0}\n{1}\n{2}\n", n, model.groups.size(), model.yc.poles.size());
  for (const DelayGroup& group : model.groups)
    text += filled("{0}\n", group.fractions.poles.size());
  for (const DelayGroup& group : model.groups) text += exact_text(group.delay_s) + "\n";
  text += ulm_terms(pole_terms(model.yc, n, true), true);
  for (const DelayGroup& group : model.groups)
    text += ulm_terms(pole_terms(group.fractions, n, false), false);
  const RealMatrix constant = model.yc.coefficient(pole_count(model.yc.poles));
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = i; j < n; ++j) text += exact_text(constant(i, j)) + "\n";
  }
  return text;
}

bool holds_universal_model(const Source& source) {
  std::size_t counts = 0;
  for (const std::string& line : split(source.text.substr(0, 400), '\n')) {
    if (trimmed(line).empty()) continue;
    const std::optional<double> value = parse_number(trimmed(line));
    if (!value || *value != std::floor(*value)) break;
    ++counts;
  }
  return counts >= 4;
}

WaveModel read_universal_model(const std::shared_ptr<const Source>& source) {
  return UlmReader(source).read();
}

}  // namespace lineconst
