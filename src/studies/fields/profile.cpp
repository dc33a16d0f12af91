#include "studies/fields/profile.hpp"

#include <algorithm>

#include "base/quantity.hpp"

namespace lineconst {
namespace {

constexpr double farthest_m = 1e5;

/// Those of the fields are for 50 Hz, and 0 stands for none.
struct NamedLimit {
  std::string_view name;
  Phrase title;
  double b_ut = 0.0;
  double e_kv_per_m = 0.0;
  double volts = 0.0;
  bool b_falls = false;  ///< As 1 / f.
  bool e_falls = false;
  bool confirmed = false;
};

constexpr auto named_limits = std::to_array<NamedLimit>({
    {"korea", {"Korea, at 1 m", "국내 기준(지상 1 m)"}, 83.3, 3.5},
    {"icnirp-1998", {"ICNIRP 1998, public", "ICNIRP 1998 일반인"}, 100, 5, 0, true, true},
    {"icnirp-1998-workers", {"ICNIRP 1998, workers", "ICNIRP 1998 직업인"}, 500, 10, 0, true, true},
    {"icnirp-2010", {"ICNIRP 2010, public", "ICNIRP 2010 일반인"}, 200, 5, 0, false, true, true},
    {"icnirp-2010-workers",
     {"ICNIRP 2010, workers", "ICNIRP 2010 직업인"},
     1000,
     10,
     0,
     false,
     true,
     true},
    {"korea-telecom", {"Korea, telecom, steady", "국내 통신선 상시"}, 0, 0, 60},
    {"korea-telecom-fault",
     {"Korea, telecom, fault of 0.1 s or more", "국내 통신선 고장 시(0.1초 이상)"},
     0,
     0,
     430},
    {"korea-telecom-fast",
     {"Korea, telecom, fault under 0.1 s", "국내 통신선 고장 시(0.1초 미만)"},
     0,
     0,
     650},
    {"nace-pipeline", {"NACE SP0177, pipeline, steady", "NACE SP0177 배관 상시"}, 0, 0, 15},
    {"en-pipeline", {"EN 50443, pipeline, steady", "EN 50443 배관 상시"}, 0, 0, 60},
});

const NamedLimit* limit_of_name(const std::string& name) {
  const auto* found = std::find_if(named_limits.begin(), named_limits.end(), [&](const auto& each) {
    return each.name == lower_case(trimmed(name));
  });
  return found == named_limits.end() ? nullptr : found;
}

LimitCheck own_limit(const std::string& text) {
  const Position flag = position_named("--limit");
  std::string_view unit = trimmed(text);
  if (!take_number(unit)) {
    refuse(flag,
           {"unknown-limit", R"("{0}" is neither a limit's name nor a value)",
            R"(Write "10 uT", "2 kV/m", "430 V" or "60 V/km", or one of {1}.)",
            "“{0}”: 기준의 이름도 값도 아니다",
            R"("10 uT", "2 kV/m", "430 V", "60 V/km"처럼 적거나 {1} 가운데 하나를 적는다.)"},
           text, joined(limit_names(), ", "));
  }
  const Quantity* quantity = &across::magnetic;
  if (find_unit(unit, Dimension::voltage)) quantity = &across::induced;
  if (find_unit(unit, Dimension::voltage_per_length)) {
    const bool is_along = unit.ends_with("km") || unit.ends_with("㎞") || unit.find("/mi") != npos;
    quantity = is_along ? &across::emf : &across::electric;
  }
  const double limit = value_in(text, quantity->unit, "--limit");
  if (limit <= 0.0) {
    refuse(flag, {"out-of-range", "a limit is above zero", "Check its sign.",
                  "기준값은 0보다 커야 한다", "부호를 확인한다."});
  }
  return {.name = text, .quantity = std::string(quantity->key), .limit = limit};
}

std::vector<double> evenly(double from, double to, std::size_t count) {
  std::vector<double> places(count, from);
  for (std::size_t k = 1; k < count; ++k) {
    const auto steps = static_cast<double>(count - 1);
    const auto done = static_cast<double>(k);
    places[k] = k + 1 == count ? to : ((from * (steps - done)) + (to * done)) / steps;
  }
  return places;
}

}  // namespace

const Quantity& quantity_keyed(std::string_view key) {
  for (const Quantity* quantity : {&across::magnetic, &across::electric, &across::emf}) {
    if (quantity->key == key) return *quantity;
  }
  return across::induced;
}

std::vector<double> profile_places(const ProfileOptions& options, const CrossSection& section) {
  for (const auto& [flag, metres] : {std::pair{"--from", options.from_m},
                                     {"--to", options.to_m},
                                     {"--height", 10.0 * options.height_m}}) {
    if (std::abs(metres) <= farthest_m) continue;
    refuse(position_named(flag), {"out-of-range", "it is too far from the line", "Check its unit.",
                                  "선로에서 너무 멀다", "단위를 확인한다."});
  }
  if (options.points < 1 || options.points > 1'000'000 ||
      (options.points == 1 && options.from_m != options.to_m)) {
    refuse(position_named("--points"),
           {"out-of-range", "a profile has 2 to 1,000,000 points, or 1 if its ends are the same",
            "Give another count.", "점의 수는 2~1,000,000이며, 양 끝이 같으면 1도 된다",
            "다른 수를 준다."});
  }
  const std::vector<double> places = evenly(options.from_m, options.to_m, options.points);
  const std::vector<LineSource> sources =
      sources_of(section, std::vector<Complex>(section.bodies.size()));
  for (const double x_m : places) {
    const LineSource* inside = source_at(sources, {x_m, options.height_m});
    if (inside == nullptr) continue;
    refuse(position_named("--height"),
           {"inside-conductor", "the point at x = {0} m and a height of {1} m is inside {2}",
            "Move the profile, or its points.", "x = {0} m, 높이 {1} m인 점이 {2}의 안에 있다",
            "높이나 점의 위치를 바꾼다."},
           x_m, options.height_m, labels_of(section.rows())[inside->body]);
  }
  return places;
}

std::vector<std::string> limit_names() {
  std::vector<std::string> names;
  names.reserve(named_limits.size());
  for (const NamedLimit& limit : named_limits) names.emplace_back(limit.name);
  return names;
}

bool limit_applies(const std::string& name, bool in_fault) {
  const NamedLimit* named = limit_of_name(name);
  return named == nullptr || named->name.starts_with("korea-telecom-f") == in_fault;
}

Text limit_title(const std::string& name) {
  const NamedLimit* named = limit_of_name(name);
  return named != nullptr ? named->title : Phrase("your own", "사용자 지정");
}

std::vector<LimitCheck> limits_named(const std::vector<std::string>& names, double frequency_hz) {
  std::vector<LimitCheck> checks;
  for (const std::string& name : names) {
    const NamedLimit* named = limit_of_name(name);
    if (named == nullptr) {
      checks.push_back(own_limit(name));
      continue;
    }
    if (frequency_hz != 50.0 && frequency_hz != 60.0) {
      refuse(
          position_named("--limit"),
          {"limit-frequency", R"("{0}" is for 50 and 60 Hz)", R"(Give a value, such as "10 uT".)",
           "“{0}”: 50 Hz와 60 Hz에 대한 기준이다", R"("10 uT"처럼 값을 준다.)"},
          name);
    }
    const auto add = [&](const Quantity& quantity, double value, bool falls) {
      if (value == 0.0) return;
      checks.push_back({std::string(named->name), std::string(quantity.key),
                        falls ? value * 50.0 / frequency_hz : value, named->confirmed});
    };
    add(across::magnetic, named->b_ut, named->b_falls);
    add(across::electric, named->e_kv_per_m, named->e_falls);
    add(across::induced, named->volts, false);
  }
  return checks;
}

Crosscut::Crosscut(RealFunction value, const ProfileOptions& options,
                   const std::vector<LineSource>& sources)
    : value_(std::move(value)),
      from_m_(std::min(options.from_m, options.to_m)),
      to_m_(std::max(options.from_m, options.to_m)),
      x_m_(evenly(from_m_, to_m_, 101)) {
  // Each conductor shapes the field on the scale of its distance from the profile.
  Complex last(farthest_m, farthest_m);
  for (const LineSource& source : sources) {
    const double scale_m =
        std::max(std::abs(source.axis.imag() - options.height_m), source.radius_m);
    if (std::abs(source.axis - last) < 0.1 * scale_m) continue;
    last = source.axis;
    for (int k = -24; k <= 24; ++k) x_m_.push_back(last.real() + (scale_m * std::sinh(k / 8.0)));
  }
  std::sort(x_m_.begin(), x_m_.end());
  x_m_.erase(std::unique(x_m_.begin(), x_m_.end()), x_m_.end());
  values_.resize(x_m_.size());
  std::transform(x_m_.begin(), x_m_.end(), values_.begin(), value_);
}

FieldPeak Crosscut::peak(const Quantity& quantity) const {
  const auto first = std::lower_bound(x_m_.begin(), x_m_.end(), from_m_) - x_m_.begin();
  const auto end = std::upper_bound(x_m_.begin(), x_m_.end(), to_m_) - x_m_.begin();
  const auto k = static_cast<std::size_t>(
      std::max_element(values_.begin() + first, values_.begin() + end) - values_.begin());
  const double x_m = summit_between(value_, std::max(x_m_[k == 0 ? 0 : k - 1], from_m_),
                                    std::min(x_m_[std::min(k + 1, x_m_.size() - 1)], to_m_));
  const double refined = value_(x_m);
  const bool is_higher = refined > values_[k] * (1.0 + 1e-12);
  return {std::string(quantity.key), is_higher ? refined : values_[k], is_higher ? x_m : x_m_[k]};
}

/// If the two places are one, it is the last sample, and the search goes on away from the line.
double Crosscut::crossing(double inside_m, double outside_m, double limit) const {
  for (double step_m = inside_m == x_m_.front() ? -10.0 : 10.0; value_(outside_m) > limit;
       step_m *= 2.0) {
    if (std::abs(step_m) > farthest_m) {
      refuse(position_named("--limit"),
             {"limit-never-met", "a limit is not met within 100 km", "Check its unit.",
              "100 km 안에서 기준을 만족하는 곳이 없다", "단위를 확인한다."});
    }
    inside_m = outside_m;
    outside_m += step_m;
  }
  return root_between([&](double x_m) { return value_(x_m) - limit; },
                      std::min(inside_m, outside_m), std::max(inside_m, outside_m));
}

void Crosscut::place(LimitCheck& check, double factor) const {
  const double limit = check.limit / factor;
  // The peak may pass a limit between two samples.
  std::vector<double> above;
  const FieldPeak highest = peak(across::magnetic);
  if (highest.value > limit) above.push_back(highest.x_m);
  for (std::size_t k = 0; k < x_m_.size(); ++k) {
    if (values_[k] > limit) above.push_back(x_m_[k]);
  }
  if (above.empty()) return;
  const auto [left, right] = std::minmax_element(above.begin(), above.end());
  const auto before = std::lower_bound(x_m_.begin(), x_m_.end(), *left);
  const auto after = std::upper_bound(x_m_.begin(), x_m_.end(), *right);
  check.left_m = crossing(*left, before == x_m_.begin() ? *left : *(before - 1), limit);
  check.right_m = crossing(*right, after == x_m_.end() ? *right : *after, limit);
}

}  // namespace lineconst
