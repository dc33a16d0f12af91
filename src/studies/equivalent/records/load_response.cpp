#include <algorithm>

#include "base/encoding.hpp"
#include "lineconst/internal/files.hpp"
#include "studies/equivalent/records/number_table.hpp"
#include "studies/network/file.hpp"
#include "studies/network/responses.hpp"

namespace lineconst::ports {
namespace {

/// Each flag with whether it is given.
using Flags = std::initializer_list<std::pair<const char*, bool>>;

void refuse_idle(const std::string& file, std::string_view kind, Flags flags) {
  for (const auto& [flag, given] : flags) {
    if (!given) continue;
    refuse(position_named(file),
           {"idle-option", "it is {0}, to which {1} does not apply", "Leave {1} out."}, kind, flag);
  }
}

PortResponse from_network(const std::shared_ptr<const Source>& source,
                          const ResponseOptions& options, const LoadOptions& load) {
  refuse_idle(source->name, "a network file",
              {{"--column", !options.column.empty()},
               {"--sheet", !options.sheet.empty()},
               {"--step", options.step_v.has_value()},
               {"--start", options.start_s.has_value()},
               {"--quantity", !options.quantity.empty()},
               {"--parts", !options.parts.empty()}});
  const bool step = options.response == "step";
  if (!step && !options.response.empty() && options.response != "scan") {
    refuse(position_named("--response"),
           {"unknown-choice", R"("{0}" is not one of its choices)", "Write scan or step."},
           options.response);
  }
  for (const Setting& setting : options.settings) {
    if (step || !trimmed(setting.path).starts_with("step.")) continue;
    refuse(position_named(setting.origin),
           {"idle-option", "{0} changes nothing in a scan", "Add --response step."}, setting.path);
  }
  const NetworkSpec network = read_network(source, options.settings, load);
  return step ? step_response_of(network, options.threads) : scan_of(network, options.threads);
}

PortResponse from_record(const std::string& file, std::string bytes, const ResponseOptions& options,
                         const LoadOptions& load) {
  refuse_idle(file, "a record",
              {{"--response", !options.response.empty()},
               {"--set", !options.settings.empty()},
               {"--library", !load.libraries.empty()}});
  Log log;
  const NumberTable table = read_numbers(file, std::move(bytes), options.sheet, log);
  if (table.rows.empty() || table.columns.size() < 2) {
    refuse(table.origin(), {"no-record", "it has no values", "Check that it is the right file."});
  }
  const Abscissa kind = abscissa_of(table.columns.front().heading);
  const bool scan_options = !options.quantity.empty() || !options.parts.empty();
  PortResponse response{.name = file};
  if (kind == Abscissa::frequency || (kind == Abscissa::unknown && scan_options)) {
    refuse_idle(file, "a scan",
                {{"--step", options.step_v.has_value()}, {"--start", options.start_s.has_value()}});
    read_scan(table, options, response, log);
  } else {
    refuse_idle(file, "a step response",
                {{"--quantity", !options.quantity.empty()}, {"--parts", !options.parts.empty()}});
    if (kind == Abscissa::unknown) {
      response.assumptions.emplace_back("No header names time, so the units are s and A.");
    } else if (table.printer == Printer::sheet &&
               name_and_unit(table.columns.front().heading).unit.empty()) {
      response.assumptions.emplace_back("The header gives time no unit, so it is in s.");
    }
    read_step(table, options, response);
  }
  response.warnings = log.warnings();
  return response;
}

}  // namespace
}  // namespace lineconst::ports

namespace lineconst {

PortResponse load_response(const std::string& file, const ResponseOptions& options,
                           const LoadOptions& load) {
  std::optional<std::string> bytes = read_bytes(file, load);
  if (!bytes) {
    refuse(position_named(file),
           {"no-such-file", "there is no such file",
            "Give a step response, a scan or a network file; docs/equivalent.md describes them."});
  }
  // A pipe can be read only once.
  const LoadOptions held{.read_file = [&](const std::string&) { return bytes; }};
  if (lower_case(file).ends_with(".toml") || kind_of_file(file, held) == FileKind::network) {
    return ports::from_network(decoded_source(file, *bytes), options, load);
  }
  return ports::from_record(file, std::move(*bytes), options, load);
}

}  // namespace lineconst
