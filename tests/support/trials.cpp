#include "support/trials.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <sstream>

#include "base/text.hpp"
#include "lineconst/internal/registry.hpp"

namespace lineconst::test {
namespace {

void add_figures(const nlohmann::json& json, std::vector<double>& figures) {
  if (json.is_number()) figures.push_back(json.get<double>());
  if (!json.is_structured()) return;
  for (const auto& [key, value] : json.items()) {
    if (!is_one_of(key, {"warnings", "assumptions", "basis", "inputs"}))
      add_figures(value, figures);
  }
}

}  // namespace

bool StudyTrial::differs_from(const StudyTrial& other) const {
  return !std::equal(
      figures.begin(), figures.end(), other.figures.begin(), other.figures.end(),
      [](double a, double b) { return std::abs(a - b) < 1e-12 * (1.0 + std::abs(a)); });
}

StudyTrial try_files(const std::map<std::string, std::string>& files,
                     const std::vector<Command>& commands) {
  StudyTrial trial;
  for (const Command& command : commands) {
    Request request{.values = {{"FILE", {command.at(1)}}},
                    .output = {.format = Format::json},
                    .read_file =
                        [&](const std::string& name) {
                          return files.contains(name) ? std::optional(files.at(name))
                                                      : std::nullopt;
                        },
                    .listen =
                        [&](const Diagnostic& each) {
                          trial.diagnostics.push_back(each);
                          trial.ran = trial.ran && each.severity == Severity::warning;
                        }};
    for (std::size_t k = 2; k < command.size(); k += 2)
      request.values[command[k]] = {command.at(k + 1)};
    std::ostringstream out;
    try {
      run_study(study_named(command.front()), request).write(out);
    } catch (const InputError& error) {
      return {.ran = false, .diagnostics = error.diagnostics()};
    }
    add_figures(nlohmann::json::parse(out.str()), trial.figures);
    trial.words += out.str();
  }
  return trial;
}

}  // namespace lineconst::test
