#include <algorithm>
#include <cmath>
#include <limits>

#include "studies/twoport/parts.hpp"

namespace lineconst::twoport {
namespace {

using Errors = std::array<double, 4>;

Errors errors_of(LineModel model, Complex z, Complex y, int sections) {
  const Transfer exact = line_transfer(LineModel::exact, z, y);
  const Transfer lumped = line_transfer(model, z, y, sections);
  const double scale = std::exp(lumped.nepers - exact.nepers);
  const auto error = [&](Complex value, Complex right) {
    return if_finite(std::abs((value * scale) - right) / std::abs(right))
        .value_or(std::numeric_limits<double>::infinity());
  };
  return {error(lumped.a(), exact.a()), error(lumped.b, exact.b), error(lumped.c, exact.c),
          error(lumped.d(), exact.d())};
}

double largest_of(const Errors& errors, LineModel model) {
  return std::max(
      {errors[0], errors[1], model == LineModel::short_line ? 0.0 : errors[2], errors[3]});
}

Errors worst_errors(const ChainSpec& chain, LineModel model, int sections) {
  Errors worst{};
  for (const Element& element : chain.elements) {
    if (!element.is_line()) continue;
    const Errors own = errors_of(model, element.z_ohm, element.y_s, sections);
    for (std::size_t k = 0; k < worst.size(); ++k) worst.at(k) = std::max(worst.at(k), own.at(k));
  }
  return worst;
}

std::optional<int> sections_needed(const ChainSpec& chain, LineModel model) {
  const auto serves = [&](int sections) {
    return largest_of(worst_errors(chain, model, sections), model) <= chain.tolerance;
  };
  int too_few = 0;
  int enough = 1;
  while (!serves(enough)) {
    if (enough == most_sections) return {};
    too_few = enough;
    enough = std::min(2 * enough, most_sections);
  }
  while (enough - too_few > 1) {
    const int middle = (too_few + enough) / 2;
    (serves(middle) ? enough : too_few) = middle;
  }
  return enough;
}

void warn_if_coarse(const ChainSpec& chain, const std::vector<ModelError>& models, Log& log) {
  const ModelError& own = models[static_cast<std::size_t>(chain.model)];
  if (own.error_pct && *own.error_pct <= 100.0 * chain.tolerance) return;
  // More cells do nothing for the short model.
  const ModelError& finer = chain.model == LineModel::short_line
                                ? models[static_cast<std::size_t>(LineModel::nominal_pi)]
                                : own;
  Message coarse{"coarse-model", "the {0} model errs by {1} %, and the tolerance is {2} %",
                 "Use the exact model, or {3} with {4} sections.",
                 "{0} 모델의 오차는 {1} %이고 허용오차는 {2} %이다",
                 "분포정수 모델을 쓰거나 {3} 모델을 {4}구간으로 나눈다."};
  if (!finer.sections_needed) {
    coarse.remedy = {"Use the exact model: {3} needs {4} sections.",
                     "분포정수 모델을 쓴다. {3} 모델은 {4}구간이 필요하다."};
  }
  log.warn(chain.origin, coarse, term_among(model_names, own.model),
           own.error_pct ? significant_text(*own.error_pct, 3) : ">1e300", 100.0 * chain.tolerance,
           term_among(model_names, finer.model),
           finer.sections_needed ? std::to_string(*finer.sections_needed)
                                 : filled(">{0}", most_sections));
}

}  // namespace

double model_error(LineModel model, Complex z, Complex y, int sections) {
  return largest_of(errors_of(model, z, y, sections), model);
}

double length_limit(LineModel model, Complex z, Complex y, double tolerance) {
  const auto serves = [&](double length) {
    return model_error(model, z * length, y * length) <= tolerance;
  };
  // Small steps, since past a quarter wave the error no longer grows steadily.
  double within = 0.0;
  double beyond = 1e-3 / std::abs(propagation_of(z, y));
  for (int step = 0; step < 200 && serves(beyond); ++step) {
    within = beyond;
    beyond *= 1.1;
  }
  for (int step = 0; step < 50; ++step) {
    const double middle = 0.5 * (within + beyond);
    (serves(middle) ? within : beyond) = middle;
  }
  return within;
}

std::vector<ModelError> compare_models(const ChainSpec& chain, Log& log) {
  std::vector<ModelError> models;
  for (std::size_t k = 0; k < model_names.size(); ++k) {
    const auto model = static_cast<LineModel>(k);
    const int sections = model <= LineModel::short_line ? 1 : chain.sections;
    const Errors errors = worst_errors(chain, model, sections);
    models.push_back({.model = std::string(model_names.at(k).english),
                      .sections = sections,
                      .abcd = abcd_of(chain_transfer(chain, model, sections), chain_ratio(chain)),
                      .a_error_pct = if_finite(100.0 * errors[0]),
                      .b_error_pct = if_finite(100.0 * errors[1]),
                      .c_error_pct = if_finite(100.0 * errors[2]),
                      .d_error_pct = if_finite(100.0 * errors[3]),
                      .error_pct = if_finite(100.0 * largest_of(errors, model)),
                      .sections_needed = sections_needed(chain, model)});
  }
  warn_if_coarse(chain, models, log);
  return models;
}

}  // namespace lineconst::twoport
