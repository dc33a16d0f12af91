#include "studies/twoport/twoport_tables.hpp"

#include <cmath>

#include "base/text.hpp"
#include "engine/model/constants.hpp"

namespace lineconst::twoport {
namespace {

Entries operator+(Entries first, const Entries& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

template <typename Value>
std::vector<Entries> rows_of(const std::vector<Value>& values) {
  std::vector<Entries> rows;
  rows.reserve(values.size());
  for (const Value& value : values) rows.push_back(entries_of(value));
  return rows;
}

template <typename Value>
std::vector<Entries> rows_of(const std::optional<Value>& value) {
  return value ? std::vector<Entries>{entries_of(*value)} : std::vector<Entries>{};
}

Listing element_listing(const TwoPortStudy& study) {
  Listing listing{.key = "elements", .title = "Elements", .on_pages = study.elements.size() > 1};
  int number = 0;
  for (const ChainElement& element : study.elements) {
    listing.rows.push_back(Entries{{"element", "Element", "", ++number}} + entries_of(element) +
                           abcd_entries(element.abcd));
  }
  return listing;
}

Listing model_listing(const TwoPortStudy& study) {
  Listing listing{.key = "models", .title = "Error of each model against the exact line"};
  for (const ModelError& model : study.models)
    listing.rows.push_back(entries_of(model) + abcd_entries(model.abcd));
  return listing;
}

Listing end_listing(const TwoPortStudy& study) {
  Listing listing{.key = "ends",
                  .title = study.compensation
                               ? "The two ends, before compensation"
                               : "The two ends: voltage between phases, three-phase power"};
  if (!study.load) return listing;
  const auto row = [](std::string name, const EndState& end) {
    return Entries{{"end", "End", "", std::move(name)}} + entries_of(end);
  };
  listing.rows = {row("sending", study.load->sending), row("receiving", study.load->receiving)};
  return listing;
}

Listing curve_listing(const TwoPortStudy& study) {
  Listing listing{.key = "pv", .title = "P-V curves", .on_pages = false};
  for (const PvCurve& curve : study.pv_curves) {
    Entries which = entries_of(curve);
    which.resize(2);
    for (std::size_t k = 0; k < curve.power_mw.size(); ++k) {
      listing.rows.push_back(which + Entries{{"power_mw", "P", "MW", curve.power_mw[k]},
                                             {"voltage_kv", "Voltage", "kV", curve.voltage_kv[k]}});
    }
  }
  return listing;
}

Listing mode_listing(const TwoPortStudy& study) {
  Listing listing{.key = "modes", .title = "Modes"};
  for (const ChainLine& line : study.lines) {
    for (const ModalValues& point : line.modal) {
      int number = 0;
      for (const LineMode& mode : point.modes) {
        listing.rows.push_back(Entries{{"element", "Element", "", line.element},
                                       {"frequency_hz", "Frequency", "Hz", point.frequency_hz},
                                       {"mode", "Mode", "", ++number}} +
                               entries_of(mode));
      }
    }
  }
  return listing;
}

/// A part that is only the rounding of the other shows as 0.
std::string rectangular_text(Complex whole) {
  const auto part = [&](double x) { return std::abs(x) < 1e-14 * std::abs(whole) ? 0.0 : x; };
  const Complex value(part(whole.real()), part(whole.imag()));
  return filled("{0} {1} j{2}", value.real(), value.imag() < 0.0 ? '-' : '+',
                std::abs(value.imag()));
}

}  // namespace

std::vector<Listing> listings_of(const TwoPortStudy& study) {
  const char* pi_title = study.turns_ratio == 1.0
                             ? "Exact equivalent pi"
                             : "Exact equivalent pi, referred to the sending end";
  const char* load_title =
      study.compensation ? "Drop, loss and margin, before compensation" : "Drop, loss and margin";
  return {{"summary", "Two-port", {summary_entries(study)}, true},
          element_listing(study),
          {"lines", "Line", rows_of(study.lines), true},
          {"equivalent_pi", pi_title, rows_of(study.equivalent_pi), true},
          {"admittance", "Admittance parameters", rows_of(study.admittance), true},
          model_listing(study),
          end_listing(study),
          {"load", load_title, rows_of(study.load), true},
          {"profile", "Along the line",
           study.load ? rows_of(study.load->profile) : std::vector<Entries>{}, false, false},
          {"noses", "Noses of the P-V curves", rows_of(study.pv_curves)},
          curve_listing(study),
          {"compensation", "Shunt compensation", rows_of(study.compensation), true},
          {"lumped_cables", "Cables as lumped capacitances", rows_of(study.lumped_cables)},
          mode_listing(study)};
}

std::vector<std::string> port_labels(const ChainLine& line) {
  std::vector<std::string> labels;
  if (!line.constants) return labels;
  for (const char* end : {" sending", " receiving"}) {
    for (const std::string& label : line.constants->phase.labels) labels.push_back(label + end);
  }
  return labels;
}

std::string datum_text(const Datum& datum, bool polar) {
  if (const auto* number = std::get_if<double>(&datum)) return significant_text(*number + 0.0);
  if (const auto* count = std::get_if<int>(&datum)) return std::to_string(*count);
  if (const auto* truth = std::get_if<bool>(&datum)) return *truth ? "yes" : "no";
  if (const auto* text = std::get_if<std::string>(&datum)) return *text;
  const auto* value = std::get_if<Complex>(&datum);
  if (value == nullptr) return {};
  if (!polar || *value == 0.0) return rectangular_text(*value);
  return filled("{0} = {1} ∠{2}°", rectangular_text(*value), std::abs(*value),
                fixed_text(std::arg(*value) * 180.0 / pi, 3));
}

}  // namespace lineconst::twoport
