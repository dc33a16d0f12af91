// The constants that a feeder's sections take, in each case.
#include <algorithm>

#include "line/input/glossary.hpp"
#include "line/input/line_reference.hpp"
#include "line/rating/rating_keys.hpp"
#include "line/resolve/resolve.hpp"
#include "studies/feeder/input/geometric_type.hpp"
#include "studies/feeder/input/line_table.hpp"
#include "studies/feeder/input/parallel.hpp"
#include "studies/feeder/input/steps.hpp"

namespace lineconst::feeder {
namespace {

void put_warmed(const Block& z_ohm_per_m, double own_c, Case which, const Model& model,
                LineType& type) {
  const double case_c = model.conditions[which].temperature_c.value_or(own_c);
  const double growth = resistance_growth(case_c) / resistance_growth(own_c);
  type.z_ohm_per_m[which] = z_ohm_per_m;
  for (Phasors& row : type.z_ohm_per_m[which].rows) {
    for (Complex& z : row.values) z.real(z.real() * growth);
  }
  type.temperature[which] = worded({"{0} degC", "{0} °C"}, case_c);
  type.detail[which] = worded({"resistance at {0} degC", "{0} °C의 저항"}, own_c);
  if (case_c != own_c)
    type.detail[which] += worded({", converted to {0} degC", "을 {0} °C로 환산"}, case_c);
}

void put_stated(const StatedConstants& stated, Case which, const Model& model, LineType& type) {
  put_warmed(restricted(balanced(stated.z_ohm_per_m), type.phases), stated.temperature_c, which,
             model, type);
  type.y_s_per_m = restricted(balanced(stated.y_s_per_m), type.phases);
}

LineType named_type(const Node& section, Phrase basis, Phases phases) {
  LineType type{
      .name = std::string(section.word("phase_conductor")), .basis = basis, .phases = phases};
  if (section.has("neutral_conductor")) type.name += " / " + section.at("neutral_conductor").text;
  return type;
}

/// What a row of a table holds for, beside its conductors and its one temperature.
Text row_conditions(const MeasuredCase& row) {
  Text text;
  const auto add = [&](const Node& condition) {
    if (!is_one_of(full_path(condition.key), {"phase_conductor", "temperature"}))
      text += worded("; {0}", condition_text(condition));
  };
  for (const Node& condition : row.conditions) add(condition);
  for (const Node& change : row.changes) {
    if (condition_at(row, full_path(change.key)) == nullptr) add(change);
  }
  return text;
}

/// No length takes away all that is per length, but not an impedance of the whole section.
LineType switch_type(const Node& section, Phases phases) {
  for (const Node& child : section.children) {
    if (is_one_of(child.key, {"from", "to", "length", "open", "phases"}) || is_route_key(child.key))
      continue;
    if (is_impedance_key(child.key)) {
      const ComplexText given = read_complex(child);
      if (given.value != 0.0 && given.unit.find('/') == npos) {
        refuse(child,
               {"switch-impedance", "a section of no length is a switch, and has no impedance",
                "Give it a length, or remove its impedance.",
                "긍장이 0인 구간은 개폐기이므로 임피던스를 가질 수 없다",
                "긍장을 주거나 임피던스를 지운다."});
      }
      if (given.value == 0.0) child.given.use();
    }
    child.given.pass_over(
        Phrase("a section of no length is a switch", "긍장이 0인 구간은 개폐기이다"));
  }
  LineType type{.basis = {"switch", "개폐기"}, .phases = phases, .is_switch = true};
  for (const Case which : all_cases) type.detail[which] = Phrase("no impedance", "임피던스 없음");
  return type;
}

/// Finds each section's constants: in the section itself, from its line, or in the table.
class LineTypes {
 public:
  LineTypes(const Node& root, const LoadOptions& options, Log& log)
      : root_(&root),
        options_(with_libraries(root, options)),
        catalog_(catalog_for({}, options_)),
        log_(&log),
        frequency_hz_(root.value("frequency")) {
    frequency().given.pass_over(
        Phrase("no section has a line, a capacitance or a row that states its frequency",
               "line, 정전용량 또는 주파수가 적힌 행을 쓰는 구간이 없다"));
    soil().given.pass_over(Phrase("no section has a line, or a row that states its soil",
                                  "line 또는 대지고유저항이 적힌 행을 쓰는 구간이 없다"));
    reference().given.pass_over(Phrase("every section's line or row has its own temperature",
                                       "모든 구간의 선로나 행에 온도가 따로 있다"));
    root.peek("libraries")
        .given.pass_over(
            Phrase("every section has its own z1 and z0", "모든 구간에 z1과 z0을 직접 주었다"));
    for (const Node& value : rating_values(root)) {
      heat_.push_back(log.given(Given::Kind::key, value, value.key));
      heat_.back().pass_over(Phrase("no section takes its rating from a line",
                                    "선로에서 허용전류를 구하는 구간이 없다"));
    }
    if (root.has("line_types")) table_.emplace(root, options, catalog_, log);
  }

  LineType operator()(const Node& section, const Model& model) {
    const Phases phases = read_phases(section, all_phases);
    if (section.value("length") == 0.0) return switch_type(section, phases);
    const int count = static_cast<int>(section.value("parallel").value_or(1.0));
    const Node& conductor = section.peek("phase_conductor");
    const std::optional<CountedName> counted = counted_name(conductor.text);
    const bool is_given = section.has("z1") || section.has("r1") || section.has("r_matrix");
    if (counted && counted->count > 1 && is_given && !section.has("parallel")) {
      log_->warn(
          conductor,
          {"idle-count", R"(the impedances beside "{0}" are taken for all of them together)",
           "If they are those of one, give the count as parallel; else write parallel = 1.",
           "“{0}”: 직접 입력한 임피던스를 병렬 전체의 값으로 보았다",
           "한 조의 값이면 병렬 조수(parallel)를 주고, 전체의 값이면 병렬 조수를 1로 적는다."},
          conductor.text);
    }
    if (!counted || is_given) return in_parallel(one_line(section, phases, model), count);
    try {
      // A library or a table may have the name with its count, and then that is all of them.
      if (count == 1 || count == counted->count) return one_line(section, phases, model);
    } catch (const InputError&) {
      if (catalog_->named({}, counted->name).empty() && section.has("line")) throw;
    }
    check_count(section, *counted, phases, *catalog_);
    Node plain = section;
    plain.open("phase_conductor").text = counted->name;
    return in_parallel(one_line(plain, phases, model), counted->count);
  }

 private:
  LineType one_line(const Node& section, Phases phases, const Model& model) {
    LineType type = constants_of_line(section, phases, model);
    if (const std::optional<double> given = section.value("max_current")) {
      type.rating_a = given;
      type.rating_basis = Phrase("given", "직접 입력");
    }
    return type;
  }

  LineType constants_of_line(const Node& section, Phases phases, const Model& model) {
    if (section.has("r_matrix") || section.has("x_matrix") || section.has("c_matrix"))
      return from_matrices(section, phases, model);
    const std::optional<Complex> z1 = read_line_impedance(section, '1', model.base_ohm());
    const std::optional<Complex> z0 = read_line_impedance(section, '0', model.base_ohm());
    const Text name = section_name(section.word("from"), section.word("to"));
    if (z1.has_value() != z0.has_value()) {
      refuse(section,
             {"z1-without-z0", "{0} has {1} without {2}", "Give both: earth faults depend on each.",
              "{0}에 {1}만 있고 {2}이 없다", "지락전류에는 둘 다 필요하므로 모두 준다."},
             name, z1 ? "Z1" : "Z0", z1 ? "Z0" : "Z1");
    }
    if (z1 && z0) return given(section, {*z1, *z0}, phases, model);
    refuse_idle_keys(section, {"c1", "c0"},
                     {"the section has no z1 and z0", "구간에 z1과 z0이 없다"});
    root_->peek("libraries").given.use();
    if (section.has("line")) {
      frequency().given.use();
      soil().given.use();
      for (const Given& each : heat_) {
        if (!section.has("max_current")) each.use();
      }
      const Line line(changed_line(named_line(*root_, section, options_), *root_, section));
      return geometric_type(line, section, phases, model, frequency_hz_, *log_);
    }
    if (table_ && section.has("phase_conductor")) return tabled(*table_, section, phases, model);
    refuse(section,
           {"no-impedance", "{0} has no impedance",
            "Give it a line, or z1 and z0, or a phase_conductor that the feeder's line_types has. "
            "A switch has a length of 0.",
            "{0}에 임피던스가 없다",
            "line이나 z1과 z0, 또는 line_types에 있는 phase_conductor를 준다. "
            "개폐기는 긍장을 0으로 적는다."},
           name);
  }

  [[nodiscard]] const Node& frequency() const { return root_->peek("frequency"); }
  [[nodiscard]] const Node& soil() const { return root_->peek("earth").peek("resistivity"); }
  [[nodiscard]] const Node& reference() const { return root_->peek("reference_temperature"); }
  [[nodiscard]] double reference_c() const {
    return root_->value("reference_temperature").value_or(20.0);
  }

  void add_capacitance(StatedConstants& stated, std::optional<double> c1, std::optional<double> c0,
                       std::optional<double> frequency_hz, const Position& position) const {
    if (!c1 && !c0) return;
    frequency().given.use();
    if (!frequency_hz) frequency_hz = root_->value("frequency");
    if (!c1 || !c0 || !frequency_hz) {
      refuse(position,
             {"partial-capacitance", "a capacitance needs c1, c0 and the feeder's frequency",
              R"(Add what is missing, such as frequency = "60 Hz" at the top of the file.)",
              "정전용량에는 c1, c0과 배전선로의 frequency가 필요하다",
              R"(파일 맨 위의 frequency = "60 Hz" 등 빠진 것을 추가한다.)"});
    }
    const Complex j_omega(0.0, 2.0 * std::numbers::pi * *frequency_hz);
    stated.y_s_per_m.positive += j_omega * *c1;
    stated.y_s_per_m.zero += j_omega * *c0;
  }

  [[nodiscard]] LineType given(const Node& section, const Sequence& z, Phases phases,
                               const Model& model) const {
    refuse_idle_keys(section, {"line"}, {"z1 and z0 are given", "z1과 z0을 주었다"});
    reference().given.use();
    StatedConstants stated{.z_ohm_per_m = z, .temperature_c = reference_c()};
    add_capacitance(stated, section.value("c1"), section.value("c0"), {}, section.position);
    const double ohm_per_km = 1e3 * std::abs(z.positive);
    if (ohm_per_km < 0.08 || ohm_per_km > 4.0) {
      log_->warn(section.place_of("z1"),
                 {"unusual-section", "it comes to {0} ohm/km, where feeders have 0.1 to 2",
                  "Check whether it is in % or ohm, and per km or for the whole section.",
                  "{0} Ω/km가 되는데, 배전선로는 보통 0.1~2이다",
                  "%인지 ohm인지, km당 값인지 구간 전체의 값인지 확인한다."},
                 ohm_per_km);
    }
    LineType type = named_type(section, {"given", "직접 입력"}, phases);
    for (const Case which : all_cases) put_stated(stated, which, model, type);
    return type;
  }

  [[nodiscard]] LineType from_matrices(const Node& section, Phases phases,
                                       const Model& model) const {
    refuse_idle_keys(section, {"line", "z1", "z0", "r1", "x1", "r0", "x0", "c1", "c0"},
                     {"matrices are given", "행렬을 주었다"});
    reference().given.use();
    LineType type = named_type(section, {"given", "직접 입력"}, phases);
    const SectionMatrices matrices = read_matrices(section, phases);
    for (const Case which : all_cases)
      put_warmed(matrices.z_ohm_per_m, reference_c(), which, model, type);
    if (!section.has("c_matrix")) return type;
    frequency().given.use();
    if (!root_->has("frequency")) {
      refuse(section.place_of("c_matrix"),
             {"partial-capacitance", "a capacitance needs the feeder's frequency",
              R"(Add frequency = "60 Hz" at the top of the file.)",
              "정전용량에는 배전선로의 frequency가 필요하다",
              R"(파일 맨 위에 frequency = "60 Hz"를 추가한다.)"});
    }
    type.y_s_per_m = matrices.c_f_per_m * Complex(0.0, 2.0 * std::numbers::pi * frequency().number);
    return type;
  }

  /// The row's own temperature goes before the feeder's reference_temperature.
  [[nodiscard]] double temperature_of(const MeasuredCase& row, Case which,
                                      const Model& model) const {
    if (const std::optional<double> own = condition_value(row, "temperature")) {
      if (*own < -60.0 || *own > 400.0) {
        refuse(*condition_at(row, "temperature"),
               {"out-of-range", "it is not between -60 and 400 degC", "Check its unit.",
                "-60~400 °C 범위를 벗어난다", "단위를 확인한다."});
      }
      if (same_condition(*own, reference_c())) reference().given.use();
      reference().given.pass_over(
          worded({"the table states its own, {0} degC", "표에 적힌 {0} °C를 쓴다"}, *own));
      return *own;
    }
    const Node* several = condition_at(row, several_temperatures);
    if (several != nullptr && !reference().is_scalar() && model.conditions[which].temperature_c) {
      refuse(
          *several,
          {"several-temperatures", R"(a row for "{0}" cannot be converted to another temperature)",
           "Give the phases' temperature as reference_temperature, or give the section a line.",
           "“{0}”에 대한 행은 다른 온도로 환산할 수 없다",
           "상 도체의 온도를 reference_temperature로 주거나, 구간에 line을 준다."},
          several->text);
    }
    reference().given.use();
    return reference_c();
  }

  [[nodiscard]] StatedConstants constants_in(const MeasuredCase& row, Phases phases,
                                             const Model& model) {
    StatedConstants stated = constants_of(row, phases, model, *log_);
    const std::optional<double> own_hz = condition_value(row, "frequency");
    if (own_hz && !root_->has("frequency"))
      take_frequency(frequency_hz_, *own_hz, row.position, {"feeder", "배전선로"});
    if (const std::optional<double> base_v = condition_value(row, "base.voltage"))
      check_voltage(*base_v, root_->place_of("line_types"), model, *log_);
    if (stated.y_s_per_m.positive.imag() == 0.0) {
      const auto farads = [&](std::string_view key) {
        const std::optional<double> value = value_of(row, key);
        return value ? std::optional(*value * 1e-12) : std::nullopt;
      };
      add_capacitance(stated, farads("c1_nf_per_km"), farads("c0_nf_per_km"), own_hz, row.position);
    }
    return stated;
  }

  [[nodiscard]] LineType tabled(const LineTable& table, const Node& section, Phases phases,
                                const Model& model) {
    LineType type = named_type(section, {"table", "임피던스표"}, phases);
    for (const Case which : all_cases) {
      const std::optional<double> case_c = model.conditions[which].temperature_c;
      const MeasuredCase& row = table.find(section, phases, case_c.value_or(reference_c()));
      StatedConstants stated = constants_in(row, phases, model);
      stated.temperature_c = temperature_of(row, which, model);
      put_stated(stated, which, model, type);
      type.rating_a = row.rating_a;
      type.rating_basis =
          worded({"{0} row {1}", "{0} {1}행"}, root_->word("line_types"), row.position.cell_row);
      type.frequency_hz = condition_value(row, "frequency");
      type.earth_ohm_m = condition_value(row, "earth.resistivity");
      const Node* several = condition_at(row, several_temperatures);
      if (several != nullptr && !case_c) {
        type.temperature[which] = Phrase::of(several->text);
        type.detail[which] = Phrase("resistance as given", "자료의 저항값 그대로");
      }
      type.detail[which] =
          worded({"{0} row {1}, {2}{3}", "{0} {1}행, {2}{3}"}, root_->word("line_types"),
                 row.position.cell_row, type.detail[which], row_conditions(row));
    }
    return type;
  }

  const Node* root_;
  LoadOptions options_;
  std::shared_ptr<const Catalog> catalog_;
  Log* log_;
  std::optional<double> frequency_hz_;
  std::optional<LineTable> table_;
  std::vector<Given> heat_;  ///< The feeder's conditions for ratings.
};

}  // namespace

LineTypeReader line_type_reader(const Node& root, const LoadOptions& options, Log& log) {
  return LineTypes(root, options, log);
}

}  // namespace lineconst::feeder
