#include "line/constants/document.hpp"

#include <algorithm>

#include "document/blocks.hpp"
#include "line/input/glossary.hpp"
#include "line/resolve/resolve.hpp"

namespace lineconst {
namespace {

/// Per km, per mile if that is asked for, and for the whole line if it has a length.
std::vector<Span> spans_of(const LineConstants& line, bool per_mile) {
  std::vector<Span> spans{unit_span(false)};
  if (per_mile) spans.push_back(unit_span(true));
  if (line.length_km) spans.push_back({.km = *line.length_km});
  return spans;
}

/// Adds each value once for each span, under its key with that span's suffix.
struct SpanFields {
  SpanFields& add(const std::string& key, const std::optional<Complex>& per_km) {
    return per_km ? add_each(key, [&](double km) { return *per_km * km; }) : *this;
  }
  SpanFields& add(const std::string& key, double per_km) {
    return add_each(key, [&](double km) { return per_km * km; });
  }
  template <typename Entry>
  SpanFields& add(const std::string& key, const Matrix<Entry>& per_km) {
    return add_each(key, [&](double km) { return labelled(per_km * km); });
  }
  SpanFields& add_each(const std::string& key, const std::function<Value(double)>& value_for) {
    for (const Span& span : *spans)
      record.add(key + std::string(span.key_suffix), value_for(span.km));
    return *this;
  }

  const std::vector<Span>* spans;
  Record record{};
};

Record matrix_fields(const LineMatrices& matrices, const std::vector<Span>& spans) {
  SpanFields fields{&spans};
  fields.record.add("labels", matrices.labels);
  fields.add("z_ohm", matrices.z_ohm_per_km).add("y_us", matrices.y_us_per_km);
  fields.add("c_nf", matrices.c_nf_per_km).add("partial_c_nf", matrices.partial_c_nf_per_km);
  return std::move(fields.record);
}

void add_values(SpanFields& fields, const SequenceValues& values) {
  fields.add("z1_ohm", values.z1_ohm_per_km).add("z0_ohm", values.z0_ohm_per_km);
  fields.add("y1_us", values.y1_us_per_km).add("y0_us", values.y0_us_per_km);
  fields.add("c1_nf", values.c1_nf_per_km).add("c0_nf", values.c0_nf_per_km);
  fields.add("z1_pct", values.z1_pct_per_km).add("z0_pct", values.z0_pct_per_km);
  fields.add("y1_pct", values.y1_pct_per_km).add("y0_pct", values.y0_pct_per_km);
  fields.add("z012_ohm", values.z012_ohm_per_km).add("y012_us", values.y012_us_per_km);
  if (values.base_ohm) fields.record.add("base_ohm", *values.base_ohm);
  fields.record.add("zero_sequence_unbalance_pct", values.zero_sequence_unbalance_pct);
  fields.record.add("negative_sequence_unbalance_pct", values.negative_sequence_unbalance_pct);
  fields.record.add("neutral_displacement_pct", values.neutral_displacement_pct);
}

void add_values(SpanFields& fields, const LateralValues& values) {
  fields.record.add("phases", values.phases);
  fields.add("zs_ohm", values.zs_ohm_per_km).add("zm_ohm", values.zm_ohm_per_km);
  fields.add("zs_pct", values.zs_pct_per_km).add("zm_pct", values.zm_pct_per_km);
}

void add_values(SpanFields& fields, const MutualValues& values) {
  fields.record.add("other_circuit", values.other_circuit);
  fields.add("z0m_ohm", values.z0m_ohm_per_km).add("y0m_us", values.y0m_us_per_km);
  fields.add("z0m_pct", values.z0m_pct_per_km);
}

template <typename Values>
List circuit_list(const std::vector<Values>& circuits, const std::vector<Span>& spans) {
  List list;
  for (const Values& values : circuits) {
    SpanFields fields{&spans};
    fields.record.add("circuit", values.circuit);
    add_values(fields, values);
    list.emplace_back(std::move(fields.record));
  }
  return list;
}

Text use_of(const Assumptions& given, std::size_t conductor, std::string ConductorUse::* which) {
  const bool has_korean =
      given.korean && given.korean->conductors.size() == given.conductors.size();
  return sentence(given.conductors[conductor].*which,
                  has_korean ? given.korean->conductors[conductor].*which : "");
}

Record assumption_group(const Assumptions& given) {
  Record group;
  group.add("earth_resistivity_ohm_m", given.earth_resistivity_ohm_m);
  for (const auto& [key, which] : {std::pair{"earth_detail", &Assumptions::earth_detail},
                                   {"temperature", &Assumptions::temperature},
                                   {"neutral", &Assumptions::neutral},
                                   {"ground_wire", &Assumptions::ground_wire},
                                   {"transposition", &Assumptions::transposition},
                                   {"bonding", &Assumptions::bonding},
                                   {"proximity", &Assumptions::proximity},
                                   {"earthing", &Assumptions::earthing},
                                   {"base", &Assumptions::base},
                                   {"geometry_source", &Assumptions::geometry_source}}) {
    group.add(key, stated(given, which));
  }
  List conductors;
  for (std::size_t k = 0; k < given.conductors.size(); ++k) {
    Record use;
    use.add("name", given.conductors[k].name);
    use.add("phases", given.conductors[k].phases);
    use.add("model", use_of(given, k, &ConductorUse::model));
    use.add("source", use_of(given, k, &ConductorUse::source));
    use.add("status", given.conductors[k].status);
    conductors.emplace_back(std::move(use));
  }
  group.add("conductors", std::move(conductors));
  return group;
}

Text row_name(const Headline& value, const LineConstants& line) {
  using Kind = Headline::Kind;
  if (value.kind == Kind::zero_mutual) {
    return worded({"Circuits {0} and {1}: Zero-sequence mutual", "제{0}·{1}회선 간 영상 상호분"},
                  value.circuit, value.other_circuit);
  }
  Text name = value.kind == Kind::positive ? Phrase("Positive sequence (1)", "정상분 (1)")
                                           : Phrase("Zero sequence (0)", "영상분 (0)");
  for (const LateralValues& lateral : line.laterals) {
    if (lateral.circuit != value.circuit) continue;
    const Phrase self = lateral.zm_ohm_per_km ? Phrase("Mean self of {0}", "{0}상 자기분(평균)")
                                              : Phrase("Self of {0}", "{0}상 자기분");
    name = worded(value.kind == Kind::self ? self : Phrase("Mutual of {0}", "{0}상 상호분"),
                  lateral.phases);
  }
  if (line.sequence.size() + line.laterals.size() == 1) return name;
  return worded({"Circuit {0}: {1}", "제{0}회선 {1}"}, value.circuit, name);
}

Table summary_table(const LineConstants& line, const Span& span) {
  const std::vector<Headline> values = headlines_of(line);
  const bool lossy = std::any_of(values.begin(), values.end(), [](const Headline& value) {
    const Complex y = value.y_us_per_km.value_or(0.0);
    return std::abs(y.real()) > 1e-9 * std::abs(y);
  });
  return table_of(values.size(), [=, &line](Record& row, std::size_t k) {
    const auto add = [&](Phrase label, const char* unit, bool given, double per_km) {
      row.add("", label, unit + span.unit_suffix, given ? Value(per_km * span.km) : Value());
    };
    const Headline& value = values[k];
    const Complex percent = value.z_pct_per_km.value_or(0.0);
    const Complex y = value.y_us_per_km.value_or(0.0);
    row.add("",
            span.key_suffix.empty() ? worded({"Total for {0} km", "긍장 {0} km 전체"}, span.km)
                                    : Text(" "),
            row_name(value, line));
    add("R", "%", value.z_pct_per_km.has_value(), percent.real());
    add("X", "%", value.z_pct_per_km.has_value(), percent.imag());
    add("R", "ohm", true, value.z_ohm_per_km.real());
    add("X", "ohm", true, value.z_ohm_per_km.imag());
    add("G", "uS", value.y_us_per_km && lossy, y.real());
    add("B", "uS", value.y_us_per_km.has_value(), y.imag());
    add("C", "nF", value.c_nf_per_km.has_value(), value.c_nf_per_km.value_or(0.0));
  });
}

/// The matrices that pages and sheets both give.
void add_z_and_y(Record& record, const LineConstants& line, const Span& span) {
  const auto add = [&](const char* key, Phrase title, const LineMatrices& owner,
                       const auto& matrix) {
    record.add(key + std::string(span.key_suffix), worded(title, span.unit_suffix),
               labelled(matrix * span.km, owner.labels));
  };
  const LineMatrices& phase = line.phase;
  add("phase.z_ohm", {"Phase impedance, ohm{0}", "상 임피던스, ohm{0}"}, phase, phase.z_ohm_per_km);
  add("phase.y_us", {"Nodal admittance, uS{0}", "절점 어드미턴스, uS{0}"}, phase,
      phase.y_us_per_km);
  add("phase.c_nf", {"Nodal (Maxwell) capacitance, nF{0}", "절점(Maxwell) 정전용량, nF{0}"}, phase,
      phase.c_nf_per_km);
  add("phase.partial_c_nf",
      {"Partial capacitances (to earth on the diagonal), nF{0}",
       "부분 정전용량(대각 요소는 대지분), nF{0}"},
      phase, phase.partial_c_nf_per_km);
  if (!line.steps) return;
  const LineMatrices& all = line.primitive;
  add("steps.internal_z_ohm", {"Internal impedance, ohm{0}", "내부 임피던스, ohm{0}"}, all,
      line.steps->internal_z_ohm_per_km);
  add("steps.earth_z_ohm",
      {"Air and earth-return impedance, ohm{0}", "외부 및 대지귀로 임피던스, ohm{0}"}, all,
      line.steps->earth_z_ohm_per_km);
  add("primitive.z_ohm",
      {"Primitive impedance (their sum), ohm{0}", "원시 임피던스(둘의 합), ohm{0}"}, all,
      all.z_ohm_per_km);
  record.add("steps.p_km_per_uf", {"Potential coefficients, km/uF", "전위계수, km/uF"},
             labelled(line.steps->p_km_per_uf, all.labels));
  add("primitive.y_us", {"Primitive nodal admittance, uS{0}", "원시 절점 어드미턴스, uS{0}"}, all,
      all.y_us_per_km);
}

Record page_of(const LineConstants& line, const Span& span) {
  Record page = assumption_fields(line);
  page.add("", summary_table(line, span));
  if (line.length_km) page.add("", summary_table(line, {.km = *line.length_km}));
  UsedConductors(line).list_in(page);
  for (const SequenceValues& values : line.sequence) {
    const Text circuit = line.sequence.size() > 1
                             ? worded({" of circuit {0}", "(제{0}회선)"}, values.circuit)
                             : Text();
    page.add("",
             worded({"Sequence impedance{0}, ohm{1}", "대칭분 임피던스{0}, ohm{1}"}, circuit,
                    span.unit_suffix),
             labelled(values.z012_ohm_per_km * span.km, {"0", "1", "2"}));
    page.add("", List{worded({"Unbalance: I0/I1 {0} %, I2/I1 {1} %, neutral displacement {2} %",
                              "불평형률: I0/I1 {0} %, I2/I1 {1} %, 중성점 잔류전압 {2} %"},
                             fixed_text(values.zero_sequence_unbalance_pct, 3),
                             fixed_text(values.negative_sequence_unbalance_pct, 3),
                             fixed_text(values.neutral_displacement_pct, 3))});
  }
  add_z_and_y(page, line, span);
  return page;
}

/// One row for each number, so that matrices of any size share the columns.
void list_numbers(const LineConstants& line, bool per_mile, const RowSink& take) {
  const Record assumptions = assumption_fields(line);
  const auto add = [&](const std::string& quantity, Phrase row, const std::string& column,
                       Complex value) {
    Record record;
    record.add("quantity", {"Quantity", "항목"}, quantity);
    record.add("row", {"Row", "행"}, Term{row});
    record.add("column", {"Column", "열"}, column);
    record.add("re", "Re", value.real());
    record.add("im", "Im", value.imag());
    record.append(assumptions);
    take(record);
  };
  for (const Span& span : spans_of(line, per_mile)) {
    const std::string suffix(span.key_suffix);
    for (const Headline& value : headlines_of(line)) {
      const Text name = row_name(value, line);
      add("z_ohm" + suffix, name, "", value.z_ohm_per_km * span.km);
      if (value.z_pct_per_km) add("z_pct" + suffix, name, "", *value.z_pct_per_km * span.km);
      if (value.y_us_per_km) add("y_us" + suffix, name, "", *value.y_us_per_km * span.km);
    }
    Record matrices;
    add_z_and_y(matrices, line, span);
    for (const Field& field : matrices.fields) {
      const auto& matrix = std::get<LabelledMatrix>(field.value.data);
      const std::size_t n = matrix.rows.size();
      for (std::size_t k = 0; k < n * n; ++k)
        add(field.key, Phrase::of(matrix.rows[k / n]), matrix.rows[k % n],
            matrix.values.entries()[k]);
    }
  }
}

struct AssumptionField {
  std::string_view key;
  Phrase label;
  std::string Assumptions::* words = nullptr;
  Value (*value)(const LineConstants&) = nullptr;  ///< Of one that is no sentence.
  std::string_view unit{};
};

const std::vector<AssumptionField>& assumption_table() {
  const auto name = [](auto& of) -> Value {
    if (of.assumptions.line_name != of.name) return of.name;
    return Term{name_of(of)};
  };
  const auto hertz = [](auto& of) -> Value { return of.frequency_hz; };
  const auto model = [](auto& of) -> Value { return Term{term(of.earth_model)}; };
  const auto turns = [](auto& of) -> Value { return Term{term(of.assumptions.transposition)}; };
  const auto soil = [](auto& of) -> Value { return of.assumptions.earth_resistivity_ohm_m; };
  const auto base = [](auto& of) -> Value { return of.assumptions.base; };
  const auto length = [](auto& of) -> Value { return of.length_km; };
  static const std::vector<AssumptionField> table{
      {"line", {"Line", "선로"}, {}, name},
      {"geometry_source", {"Geometry", "배치 자료"}, &Assumptions::geometry_source},
      {"frequency_hz", key_label("frequency"), {}, hertz, "Hz"},
      {"earth_model", key_label("earth.model"), {}, model},
      {"earth_resistivity_ohm_m", {"Earth", "대지고유저항"}, {}, soil, "ohm*m"},
      {"earth_detail", {"Soil", "대지 구조"}, &Assumptions::earth_detail},
      {"conductor_temperature", key_label("temperature"), &Assumptions::temperature},
      {"neutral_wire", key_label("neutral_conductor"), &Assumptions::neutral},
      {"ground_wire", key_label("ground_conductor"), &Assumptions::ground_wire},
      {"screen_bonding", {"Bonding", "시스 접지 방식"}, &Assumptions::bonding},
      {"phase_transposition", key_label("transposition"), {}, turns},
      {"proximity_effect", {"Proximity", "근접효과"}, &Assumptions::proximity},
      {"percent_base", {"Base", "기준용량, 기준전압"}, {}, base},
      {"length_km", key_label("length"), {}, length, "km"},
      {"assumed_earthing", key_label("earthing"), &Assumptions::earthing}};
  return table;
}

}  // namespace

Span unit_span(bool per_mile) {
  return per_mile ? Span{"_per_mile", "/mi", 1.609344} : Span{"_per_km", "/km"};
}

std::vector<Headline> headlines_of(const LineConstants& line) {
  using Kind = Headline::Kind;
  std::vector<Headline> all;
  for (const SequenceValues& v : line.sequence) {
    all.push_back({Kind::positive, v.circuit, 0, v.z1_ohm_per_km, v.z1_pct_per_km, v.y1_us_per_km,
                   v.c1_nf_per_km});
    all.push_back({Kind::zero, v.circuit, 0, v.z0_ohm_per_km, v.z0_pct_per_km, v.y0_us_per_km,
                   v.c0_nf_per_km});
  }
  for (const LateralValues& v : line.laterals) {
    all.push_back({Kind::self, v.circuit, 0, v.zs_ohm_per_km, v.zs_pct_per_km});
    if (v.zm_ohm_per_km) {
      all.push_back({Kind::mutual, v.circuit, 0, *v.zm_ohm_per_km, v.zm_pct_per_km});
    }
  }
  for (const MutualValues& v : line.mutual) {
    all.push_back({Kind::zero_mutual, v.circuit, v.other_circuit, v.z0m_ohm_per_km,
                   v.z0m_pct_per_km, v.y0m_us_per_km});
  }
  for (Headline& value : all) {
    value.l_mh_per_km = 1e3 * value.z_ohm_per_km.imag() / (2.0 * pi * line.frequency_hz);
  }
  return all;
}

void refill_assumption(std::size_t k, const LineConstants& line, Value& value) {
  const AssumptionField& field = assumption_table()[k];
  const Text* old = value.as<Text>();
  // A term takes a search of the glossary, whose two here have no word in common.
  // The first field is the line's name.
  if (const Term* kept = value.as<Term>()) {
    const std::string& word = kept->word.english;
    if (k == 0 ? word == line.name
               : word == line.earth_model || word == line.assumptions.transposition)
      return;
  }
  if (field.words == nullptr) {
    value = field.value(line);
  } else if (old == nullptr || old->english != line.assumptions.*field.words) {
    value = stated(line.assumptions, field.words);
  }
}

Record assumption_fields(const LineConstants& line) {
  Record record;
  for (const AssumptionField& field : assumption_table()) {
    record.add(field.key, field.label, field.unit, {}).look.assumption = true;
    refill_assumption(record.fields.size() - 1, line, record.fields.back().value);
  }
  return record;
}

Record constants_fields(const LineConstants& line, bool per_mile) {
  const std::vector<Span> spans = spans_of(line, per_mile);
  Record record;
  record.add("name", line.name);
  record.add("frequency_hz", line.frequency_hz);
  record.add("earth_model", line.earth_model);
  record.add("assumptions", assumption_group(line.assumptions));
  if (line.length_km) record.add("length_km", *line.length_km);
  record.add("primitive", matrix_fields(line.primitive, spans));
  record.add("phase", matrix_fields(line.phase, spans));
  record.add("sequence", circuit_list(line.sequence, spans));
  record.add("laterals", circuit_list(line.laterals, spans));
  record.add("mutual", circuit_list(line.mutual, spans));
  if (!line.steps) return record;
  SpanFields steps{&spans};
  steps.record.add("p_km_per_uf", labelled(line.steps->p_km_per_uf));
  steps.add("internal_z_ohm", line.steps->internal_z_ohm_per_km)
      .add("earth_z_ohm", line.steps->earth_z_ohm_per_km);
  record.add("steps", std::move(steps.record));
  return record;
}

void UsedConductors::add(const LineConstants& line) const {
  const Assumptions& given = line.assumptions;
  const bool is_first = uses_->empty();
  for (std::size_t k = 0; k < given.conductors.size(); ++k) {
    const ConductorUse& use = given.conductors[k];
    if (std::none_of(uses_->begin(), uses_->end(), [&](const Use& other) {
          return other.use.name == use.name && other.use.model == use.model;
        })) {
      uses_->push_back(
          {use, use_of(given, k, &ConductorUse::model), use_of(given, k, &ConductorUse::source)});
    }
  }
  if (is_first) return;
  for (Use& each : *uses_) each.use.phases.clear();  // They differ from line to line.
}

void UsedConductors::list_in(Record& record, unsigned media) const {
  const auto fill = [](Record& row, const Use& each) {
    row.add("", {"Conductor", "선종"}, each.use.name);
    row.add("", {"Used as", "사용 위치"}, joined(each.use.phases, " "));
    row.add("", {"Model", "모델"}, each.model);
    row.add("", key_label("status"), Term{term(each.use.status)});
    row.add("", key_label("source"), each.source);
  };
  const Table table{
      [uses = uses_, fill](const RowSink& take) { table_of<Use>(*uses, fill).rows(take); }};
  record.add("", {"Conductors", "전선"}, table).only(media);
}

Record shared_assumptions(const std::vector<LineConstants>& lines,
                          const UsedConductors& conductors) {
  Record shared;
  for (const LineConstants& line : lines) {
    conductors.add(line);
    const Record own = assumption_fields(line);
    if (shared.fields.empty()) shared = own;
    for (std::size_t k = 0; k < own.fields.size(); ++k) {
      if (cell_of(own.fields[k], {}) != cell_of(shared.fields[k], {})) shared.fields[k].value = {};
    }
  }
  return shared;
}

Document constants_document(const ConstantsSource& results, bool per_mile) {
  Document document;
  document.title = Phrase("Line constants", "선로정수");
  document.lead = "results";
  const UsedConductors conductors;
  const auto add = [&](unsigned media,
                       const std::function<void(const LineConstants&, const RowSink&)>& rows_of) {
    const auto rows = [=, remarks = document.remarks](const RowSink& take) {
      results([&](const LineConstants& line) {
        remarks->add(line.warnings);
        conductors.add(line);
        rows_of(line, take);
      });
    };
    document.add("results", Table{.rows = rows, .as_groups = true}).only(media);
  };
  add(in_json, [=](auto& line, auto& take) { take(constants_fields(line, per_mile)); });
  add(on_pages, [=](auto& line, auto& take) { take(page_of(line, unit_span(per_mile))); });
  add(in_sheets, [=](auto& line, auto& take) { list_numbers(line, per_mile, take); });
  conductors.list_in(document, in_workbook);
  return document;
}

void write_constants(std::ostream& out, const ConstantsSource& results,
                     const OutputOptions& options) {
  write_document(out, constants_document(results, options.per_mile), options);
}

Text name_of(const LineConstants& line) {
  if (line.assumptions.line_name != line.name) return Phrase::of(line.name);
  return stated(line.assumptions, &Assumptions::line_name);
}

Text heading_of(const LineConstants& line) {
  const Text heading = stated(line.assumptions, &Assumptions::heading);
  return heading.empty() ? Text(Phrase::of(line.name)) : heading;
}

}  // namespace lineconst
