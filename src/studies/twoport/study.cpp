#include <algorithm>
#include <numeric>

#include "studies/inputs.hpp"
#include "studies/twoport/document.hpp"
#include "studies/twoport/input/spec.hpp"

namespace lineconst {
namespace twoport {
namespace {

/// The slowest first at this frequency, as --modes has them. A report shows no matrices.
void number_modes_at(std::optional<double> frequency_hz, std::vector<ModalValues>& points) {
  const auto own = std::find_if(points.begin(), points.end(), [&](const ModalValues& point) {
    return point.frequency_hz == frequency_hz;
  });
  if (own == points.end()) return;
  std::vector<std::size_t> order(own->modes.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](std::size_t i, std::size_t j) {
    return own->modes[i].velocity_km_per_s < own->modes[j].velocity_km_per_s;
  });
  for (ModalValues& point : points) {
    const std::vector<LineMode> modes = point.modes;
    for (std::size_t k = 0; k < order.size(); ++k) point.modes[k] = modes[order[k]];
  }
}

/// A report or a picture has modes to plot wherever there is a cross-section.
Document document_for(const Chain& chain, TwoPortOptions options, Format format,
                      const std::string& table = {}) {
  const ChainSpec& spec = chain.spec();
  std::vector<double>& frequencies = options.frequencies_hz;
  const bool adds_modes = (format == Format::html || format == Format::svg) &&
                          frequencies.empty() &&
                          std::any_of(spec.elements.begin(), spec.elements.end(),
                                      [](const Element& each) { return each.line; });
  if (adds_modes) {
    frequencies = frequency_range(1.0, 1e5, 51);
    const double own = spec.frequency_hz.value_or(1.0);
    const auto place = std::lower_bound(frequencies.begin(), frequencies.end(), own);
    if (place == frequencies.end() || *place != own) frequencies.insert(place, own);
  }
  TwoPortStudy study = study_twoport(chain, options);
  for (ChainLine& line : study.lines) {
    if (adds_modes) number_modes_at(spec.frequency_hz, line.modal);
  }
  return keeping(std::move(study),
                 [&](const TwoPortStudy& kept) { return twoport_document(kept, format, table); });
}

/// Each sets the key of a chain file that has its name.
Options chain_options() {
  Options options{
      {"--z VALUE",
       {R"(In place of FILE, as "0.0165+0.3306j ohm/km")",
        R"(FILE 대신 줄 직렬 임피던스. 예: "0.0165+0.3306j ohm/km")"}},
      {"--y VALUE",
       {R"(With --z, as "4.674j uS/km")", R"(--z와 함께 줄 병렬 어드미턴스. 예: "4.674j uS/km")"}},
      {"--circuit VALUE",
       {R"(Its number, or "all" in parallel; the first by default)",
        R"(회선 번호 또는 전 회선 병렬인 "all". 기본값은 첫 회선)"}},
      among(english_of(model_names),
            {"--model NAME", {"Of each line; exact by default", "선로 모델. 기본값은 exact"}}),
      {"--sections N", {"Cells of that model in each line", "선로마다 그 모델을 몇 구간으로 할지"}},
      {"--tolerance VALUE",
       {R"(Of a model's error; "1 %" by default)", R"(모델의 허용 오차. 기본값은 "1 %")"}},
      {"--voltage VALUE",
       {"Nominal, at the sending end; the line's base by default",
        "송전단의 공칭전압. 기본값은 선로의 기준전압"}},
      {"--power VALUE",
       {R"(Of the load, three-phase, as "400 MW" or "450 MVA")",
        R"(부하의 3상 전력. 예: "400 MW", "450 MVA")"}},
      {"--power-factor VALUE",
       {"Lagging, unless --leading is given", "역률. --leading이 없으면 지상"}},
      {"--leading", {"The power factor leads", "역률이 진상"}},
      {"--reactive-power VALUE",
       {R"(In place of a power factor, as "120 Mvar")",
        R"(역률 대신 줄 무효전력. 예: "120 Mvar")"}},
      {"--power-at receiving|sending",
       {"Where that power is known; receiving by default", "전력을 아는 쪽. 기본값은 receiving"}},
      {"--receiving-voltage VALUE",
       {"Between phases; nominal by default", "수전단 선간전압. 기본값은 공칭전압"}},
      {"--sending-voltage VALUE",
       {"In its place: finds the receiving voltage", "송전단 전압을 주고 수전단 전압을 계산"}},
      {"--hold-voltage VALUE",
       {"Finds the shunt that holds this receiving voltage",
        "이 수전단 전압을 유지할 병렬 보상을 계산"}}};
  for (Option& option : options) option.path = replaced(option.name.substr(2), "-", "_");
  return options;
}

Chain chain_given(const Request& request) {
  if (const auto* loaded = given<Chain>(request)) return *loaded;
  const std::string file = request.text("FILE");
  const Options of_line = line_options() + Options{frequency_option()};
  Request own = request;
  if (request.input.has_value() || (!file.empty() && kind_of_input(request) != FileKind::chain)) {
    own.options = of_line;
    const Line line = line_of(own);
    own.options = chain_options();  // For the chain that is made of it.
    own.values.erase("--set");
    return chain_of(line, settings_of(own));
  }
  own.options = chain_options() + of_line;
  if (file.empty() && !request.has("--z")) {
    refuse(position_named("twoport"),
           {"usage", "there is no line",
            "Name a line file, a built-in geometry or a chain file; or give --z and --y.",
            "선로가 없다", "선로 파일, 내장 선로나 종속 접속 파일을 지정하거나 --z와 --y를 준다."});
  }
  refuse_any(request, {"--phase", "--neutral", "--ground", "--earth-model", "--geometry", "--case"},
             {"usage", "it applies only when FILE is a line", "Change a chain's values with --set.",
              "FILE이 선로일 때만 쓰는 옵션이다", "종속 접속 파일의 값은 --set으로 바꾼다."});
  if (file.empty()) return parse_chain("", settings_of(own), load_options(request));
  return load_chain(file, settings_of(own), load_options(request));
}

Document run_twoport(const Request& request) {
  const Chain chain = chain_given(request);
  const std::string table = request.text("--table");
  TwoPortOptions options{.modes = request.has("--modes") || table == "modes" || table == "matrices",
                         .threads = threads_of(request)};
  if (request.has("--from") && request.has("--to")) {
    options.frequencies_hz = frequencies_of(request);
  } else {
    refuse_any(
        request, {"--from", "--to", "--points"},
        {"usage", "a sweep of the modes needs both its ends",
         R"(Write --from "1 Hz" --to "1 MHz".)", "모드의 주파수 범위에는 양 끝이 모두 필요하다",
         R"(--from "1 Hz" --to "1 MHz"처럼 적는다.)"});
  }
  for (const std::string& text : request.all("--modes-at"))
    options.frequencies_hz.push_back(value_in(text, "Hz", "--modes-at"));
  return document_for(chain, options, request.output.format, table);
}

}  // namespace
}  // namespace twoport

void write_twoport(std::ostream& out, const TwoPortStudy& study, const OutputOptions& options,
                   const std::string& table) {
  write_document(out, twoport::twoport_document(study, options.format, table), options);
}

std::vector<Diagnostic> write_report(std::ostream& out, const Chain& chain,
                                     const ReportOptions& options, const TwoPortOptions& asked) {
  return write_page(out, twoport::document_for(chain, asked, Format::html), Format::html, options);
}

std::vector<Diagnostic> write_twoport_plot(std::ostream& out, const Chain& chain,
                                           const ReportOptions& options,
                                           const TwoPortOptions& asked) {
  return write_page(out, twoport::document_for(chain, asked, Format::svg), Format::svg, options);
}

std::vector<StudyKind> twoport_studies() {
  Options line = line_options({"A line file, a built-in geometry's name, or a chain file",
                               "선로 파일, 내장 선로의 이름 또는 종속 접속 파일"}) +
                 Options{frequency_option()};
  line.front().required = false;
  const Options modes{
      {"--modes",
       {"The modes and the 2n-port of all the conductors", "모든 도체의 전파 모드와 2n단자망"}},
      {"--from VALUE", {"The modes from this frequency", "모드를 구할 첫 주파수"}},
      {"--to VALUE", {"To this frequency", "끝 주파수"}},
      {"--points N", {"In equal ratios; 61 by default", "등비 간격인 점의 수. 기본값은 61"}},
      {"--modes-at VALUE...", {"The modes at this frequency too", "모드를 구할 주파수"}},
      table_option({"summary", "elements", "lines", "equivalent_pi", "admittance", "models", "ends",
                    "load", "profile", "noses", "pv", "compensation", "lumped_cables", "modes",
                    "matrices"})};
  return {
      {.name = "twoport",
       .summary = {"ABCD constants, regulation, the P-V curve and the modes of a line or a chain",
                   "선로나 종속 접속의 4단자 정수, 전압변동률, P-V 곡선과 모드"},
       .examples =
           {R"(twoport tower-345kv --length "300 km" --circuit 1 --model nominal-pi)",
            R"(twoport tower-154kv --length "80 km" --circuit all --power "400 MW" --power-factor 0.95)",
            R"(twoport --z "0.0165+0.3306j ohm/km" --y "4.674j uS/km" --length "300 km")",
            "twoport chain.toml -o report.html"},
       .options = line + twoport::chain_options() + modes,
       .run = twoport::run_twoport,
       .reporters = {{FileKind::chain, line, twoport::run_twoport}}}};
}

}  // namespace lineconst
