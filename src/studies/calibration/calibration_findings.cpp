// What a calibration has shown and what it has not, in words.
#include <algorithm>
#include <cmath>

#include "studies/calibration/calibration_search.hpp"

namespace lineconst {
namespace {

using Sentences = std::vector<std::string>;

std::string listed(std::vector<std::string> names) {
  if (names.size() < 2) return joined(names, "");
  const std::string last = names.back();
  names.pop_back();
  return joined(names, ", ") + " and " + last;
}

std::string counted(std::size_t count, std::string_view noun) {
  return filled("{0} {1}{2}", count, noun, count == 1 ? "" : "s");
}

double miss_pct(const FigureResidual& figure) {
  return 100.0 * (figure.computed - figure.given) / figure.given;
}

bool is_outside(const FigureResidual& figure) {
  return std::abs(figure.computed - figure.given) > figure.tolerance;
}

/// The fitted figure that uses most of its tolerance.
std::string worst_miss(const std::vector<FigureResidual>& figures, const CubeFit& fit) {
  std::size_t worst = 0;
  while (std::abs(fit.residuals[worst]) < fit.worst()) ++worst;
  const FigureResidual& figure = figures[worst];
  return filled("{0} {1} ({2} %), in {3} of case {4}",
                significant_text(std::abs(figure.computed - figure.given), 3), figure.unit,
                significant_text(std::abs(miss_pct(figure)), 2), figure.quantity, figure.row);
}

void add_unexplained(Sentences& out, const std::vector<FigureResidual>& figures) {
  for (const std::string_view quantity : figure_names) {
    std::vector<double> misses;
    std::size_t count = 0;
    for (const FigureResidual& figure : figures) {
      if (figure.quantity != quantity) continue;
      ++count;
      if (is_outside(figure)) misses.push_back(miss_pct(figure));
    }
    if (misses.empty()) continue;
    std::sort(misses.begin(), misses.end());
    const auto text = [](double miss) { return (miss > 0 ? "+" : "") + significant_text(miss, 3); };
    out.push_back(filled(
        "{0} is not explained in {1} of {2}: the line's value differs from the given one by {3} %.",
        quantity, misses.size(), counted(count, "case"),
        text(misses.front()) + (misses.size() > 1 ? " to " + text(misses.back()) : "")));
  }
}

void add_verdict(Sentences& out, const CalibrationResult& result, const CalibrationSearch& search) {
  const std::vector<FigureResidual>& figures = result.residuals;
  const std::string worst = worst_miss(figures, search.basins.front().best.fit);
  if (result.explained) {
    out.push_back(filled(
        "{0} explained within {1}. The worst residual is {2}.",
        figures.size() == 1 ? "The figure is" : filled("All {0} figures are", figures.size()),
        result.tolerance, worst));
    return;
  }
  out.push_back(
      filled("No values were found within the bounds that explain every figure within {0}.",
             result.tolerance));
  add_unexplained(out, figures);
  if (search.omissions.empty()) {
    out.push_back(filled(
        "The closest fit is shown; its worst residual is {0}. Its ranges hold every figure within "
        "{1} times the tolerance, and say little while the line is wrong. Free other inputs, add a "
        "choice, or check the data.",
        worst, significant_text(search.limit, 3)));
    return;
  }
  const auto kept = std::count_if(figures.begin(), figures.end(),
                                  [](const FigureResidual& figure) { return figure.fitted; });
  out.push_back(filled(
      "With {0} left out, the other {1} fit; the worst residual is {2}. The values, ranges and "
      "choices below rest on those alone.",
      search.omissions.front().name, counted(static_cast<std::size_t>(kept), "figure"), worst));
  for (std::size_t k = 1; k < search.omissions.size(); ++k) {
    out.push_back(
        filled("Leaving out {0} instead also lets the rest fit, with other values, so the "
               "data cannot tell which is at fault.",
               search.omissions[k].name));
  }
}

void add_choices(Sentences& out, const Misfit& misfit, const CalibrationSearch& search) {
  if (misfit.spec().alternatives.size() == 1) return;
  Sentences fitting;
  Sentences failing;
  for (const Candidate& candidate : search.best_by_alternative) {
    const std::string name = '"' + misfit.spec().alternatives[candidate.alternative].choices + '"';
    if (candidate.fit.worst() <= search.limit) {
      fitting.push_back(name);
    } else if (failing.size() < 4) {
      failing.push_back(filled("{0} does not fit: at its best it is off by {1}.", name,
                               worst_miss(misfit.residuals(candidate), candidate.fit)));
    }
  }
  const std::string_view only =
      search.limit > 1.0 ? "Of the choices, {0} comes closest." : "Of the choices, only {0} fits.";
  out.push_back(
      filled(fitting.size() == 1 ? only : "The data cannot decide between {0}.", listed(fitting)));
  out.insert(out.end(), failing.begin(), failing.end());
}

/// With enough digits to tell its two ends apart.
std::string range_text(const FittedValue& value) {
  const double size = std::max(std::abs(value.least), std::abs(value.most));
  int digits = 4;
  while (digits < 12 && value.most - value.least < size * std::pow(10.0, 2 - digits)) ++digits;
  return filled("{0} to {1}{2}{3}", significant_text(value.least, digits),
                significant_text(value.most, digits), value.unit.empty() ? "" : " ", value.unit);
}

void add_bounds(Sentences& out, const std::vector<FittedValue>& values) {
  for (const FittedValue& value : values) {
    const bool low = value.least == value.from;
    const bool high = value.most == value.to;
    if (low && high) {
      out.push_back(filled("The data cannot determine {0}: all of {1} fits, which is its bounds.",
                           value.name, range_text(value)));
    } else if (low || high) {
      out.push_back(filled("The {1} end of the range of {0} is set by its bound, not by the data.",
                           value.name, low ? "lower" : "upper"));
    }
  }
}

/// The unknown whose range takes the largest share of its bounds, and those that move with it.
void add_least_determined(CalibrationResult& result, const std::vector<Unknown>& unknowns,
                          const Basin& basin) {
  if (unknowns.size() < 2) return;
  const auto travel = [&](std::size_t along, std::size_t k) {
    return value_at(unknowns[k], basin.ends[along][1][k]) -
           value_at(unknowns[k], basin.ends[along][0][k]);
  };
  const auto share = [&](std::size_t k) { return basin.ends[k][1][k] - basin.ends[k][0][k]; };
  std::size_t loosest = 0;
  for (std::size_t k = 1; k < unknowns.size(); ++k) {
    if (share(k) > share(loosest)) loosest = k;
  }
  const std::vector<FittedValue>& values = result.solutions.front().values;
  Sentences alike;
  Sentences followers;
  for (std::size_t k = 0; k < unknowns.size(); ++k) {
    const double own = travel(loosest, loosest);
    if (unknowns[k].key->name == unknowns[loosest].key->name &&
        std::abs(travel(loosest, k) - own) <= 0.05 * own) {
      alike.push_back(filled("{0} ({1})", values[k].name, range_text(values[k])));
    } else if (std::abs(travel(loosest, k)) > 0.5 * travel(k, k) &&
               share(k) > 0.2 * share(loosest)) {
      followers.push_back(values[k].name);
    }
  }
  const bool common = alike.size() > 1;
  result.least_determined =
      common ? filled("common {0}", unknowns[loosest].key->name) : values[loosest].name;
  std::string text = common ? filled("The least determined is the {0}: {1} rise and fall together.",
                                     result.least_determined, listed(alike))
                            : filled("The least determined is {0}.", listed(alike));
  if (!followers.empty()) text += filled(" Making up for it moves {0}.", listed(followers));
  result.findings.push_back(text);
}

/// Its choices and values, where they lie outside the first solution's ranges.
std::string differences(const CalibrationSolution& first, const CalibrationSolution& other) {
  Sentences parts;
  if (other.choices != first.choices) parts.push_back('"' + other.choices + '"');
  for (std::size_t k = 0; k < other.values.size(); ++k) {
    const FittedValue& own = other.values[k];
    if (own.value >= first.values[k].least && own.value <= first.values[k].most) continue;
    parts.push_back(filled("{0} at {1}", own.name, range_text(own)));
  }
  return listed(parts);
}

void add_other_solutions(Sentences& out, const CalibrationResult& result, bool has_more) {
  for (std::size_t k = 1; k < result.solutions.size(); ++k) {
    const CalibrationSolution& other = result.solutions[k];
    out.push_back(
        other.mirror_of
            ? filled("Solution {0}, the mirror image of solution {1}, fits as well: impedances "
                     "cannot tell left from right.",
                     k + 1, *other.mirror_of)
            : filled("Solution {0} fits as well, with {1}. The data cannot rule it out.", k + 1,
                     differences(result.solutions.front(), other)));
  }
  if (has_more) out.emplace_back("More solutions fit than are shown.");
}

}  // namespace

void add_findings(CalibrationResult& result, const Misfit& misfit,
                  const CalibrationSearch& search) {
  Sentences& out = result.findings;
  const std::vector<Unknown>& unknowns = misfit.spec().unknowns;
  add_verdict(out, result, search);
  if (result.explained && result.residuals.size() <= unknowns.size()) {
    out.push_back(filled("With {0} for {1}, a fit is no evidence that the line is right.",
                         counted(result.residuals.size(), "figure"),
                         counted(unknowns.size(), "free input")));
  }
  add_choices(out, misfit, search);
  add_least_determined(result, unknowns, search.basins.front());
  add_bounds(out, result.solutions.front().values);
  add_other_solutions(out, result, search.has_more_basins);
  if (result.invalid_trials > 0) {
    out.push_back(filled(
        "{0} of {1} trials gave no valid line, as when conductors overlap; the search kept clear "
        "of them.",
        result.invalid_trials, result.trials));
  }
}

}  // namespace lineconst
