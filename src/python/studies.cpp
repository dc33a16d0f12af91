// The registry's studies, and the inputs that only Python makes for them.
#include <sstream>

#include "lineconst/feeder.hpp"
#include "lineconst/internal/registry.hpp"
#include "lineconst/ports.hpp"
#include "lineconst/twoport.hpp"
#include "python/answer.hpp"

namespace lineconst::python {
namespace {

template <typename Input>
void take_input(Request& request, const py::object& given, FileKind kind) {
  if (!py::isinstance<
          std::conditional_t<std::is_same_v<Input, std::vector<Line>>, py::list, Input>>(given))
    return;
  request.input = given.cast<Input>();
  request.input_kind = kind;
}

/// The texts that it writes, its warnings, and whether it passed.
py::tuple run(const std::string& name, const py::object& given,
              std::map<std::string, std::vector<std::string>> values, const std::string& format,
              bool korean, const Reader& reader) {
  const std::map<std::string, Format> formats{
      {"json", Format::json}, {"html", Format::html}, {"svg", Format::svg}};
  Warnings warnings;
  Request request{.values = std::move(values),
                  .output = {.format = formats.at(format),
                             .language = korean ? Language::korean : Language::english},
                  .read_file = reader.options().read_file,
                  .listen = [&](const Diagnostic& warning) { warnings.push_back(warning); }};
  take_input<std::vector<Line>>(request, given, FileKind::line);
  take_input<Study>(request, given, FileKind::study);
  take_input<Feeder>(request, given, FileKind::feeder);
  take_input<Chain>(request, given, FileKind::chain);
  take_input<EquivalentStudy>(request, given, FileKind::network);
  Answer answer;
  {
    const py::gil_scoped_release released;
    answer = run_study(study_named(name), request);
    std::ostringstream out;
    if (answer.files.empty()) {
      answer.write(out);
      answer.files.push_back({.text = out.str()});
    }
  }
  py::list texts;
  for (const ExportedFile& file : answer.files)
    texts.append(file.name.ends_with(".mat") ? py::object(py::bytes(file.text))
                                             : decoded(file.text));
  return py::make_tuple(texts, fields_of(warnings), answer.passed);
}

/// Its summary, and each option's name with its help.
py::tuple about(const std::string& name) {
  const StudyKind& study = study_named(name);
  const py::dict options;
  for (const Option& option : study.options) options[py::str(option.name)] = option.help.english;
  return py::make_tuple(study.summary.english, options);
}

PortResponse step_response(std::vector<double> time_s, std::vector<double> current_a) {
  const std::string name = "step response";
  return {.name = name, .step = StepResponse{name, std::move(time_s), std::move(current_a)}};
}

/// `entries_s` holds each frequency's matrix in turn, row by row.
PortResponse scan_response(const std::vector<std::string>& ports, std::vector<double> frequency_hz,
                           const std::vector<Complex>& entries_s) {
  FrequencyScan scan{"frequency scan", ports, std::move(frequency_hz)};
  std::size_t next = 0;
  for (std::size_t k = 0; k < scan.frequency_hz.size(); ++k) {
    ComplexMatrix& matrix = scan.admittance_s.emplace_back(ports.size(), ports.size());
    for (Complex& entry : matrix.entries()) entry = entries_s.at(next++);
  }
  return {.name = scan.name, .scan = scan};
}

EquivalentStudy fitted(const PortResponse& response, std::optional<bool> vector_fitting,
                       std::optional<double> tolerance, std::optional<std::size_t> order) {
  EquivalentOptions options{.order = order};
  if (vector_fitting)
    options.method =
        *vector_fitting ? EquivalentMethod::vector_fitting : EquivalentMethod::branches;
  if (tolerance) options.tolerance = *tolerance;
  return study_equivalent(response, options);
}

}  // namespace

void bind_studies(py::module_& native) {
  native.def("run", run);
  native.def("about", about);
  const py::class_<Chain> chain(native, "Chain");
  const py::class_<EquivalentStudy> fit(native, "Fit");
  native.def(
      "chain_of",
      [](const Line& line, const Settings& settings) {
        return chain_of(line, settings_of(settings));
      },
      WithoutGil());
  py::class_<PortResponse>(native, "Response")
      .def_static("step", step_response)
      .def_static("scan", scan_response)
      .def("fitted", fitted, WithoutGil());
}

}  // namespace lineconst::python
