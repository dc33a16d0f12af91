
#include "base/encoding.hpp"
#include "lineconst/internal/files.hpp"
#include "studies/equivalent/records/number_table.hpp"
#include "studies/network/network.hpp"

namespace lineconst::ports {
namespace {

/// Each flag with whether it is given.
using Flags = std::initializer_list<std::pair<const char*, bool>>;

void refuse_idle(const std::string& file, Phrase kind, Flags flags) {
  for (const auto& [flag, given] : flags) {
    if (!given) continue;
    refuse(position_named(file),
           {"idle-option", "it is {0}, to which {1} does not apply", "Leave {1} out.",
            "{0}에는 {1} 옵션이 적용되지 않는다", "{1} 옵션을 뺀다."},
           kind, flag);
  }
}

PortResponse from_network(const std::shared_ptr<const Source>& source,
                          const ResponseOptions& options, const LoadOptions& load) {
  refuse_idle(source->name, {"a network file", "계통 파일"},
              {{"--column", !options.column.empty()},
               {"--sheet", !options.sheet.empty()},
               {"--step", options.step_v.has_value()},
               {"--start", options.start_s.has_value()},
               {"--quantity", !options.quantity.empty()},
               {"--parts", !options.parts.empty()}});
  const bool step = options.response == "step";
  if (!step && !options.response.empty() && options.response != "scan") {
    refuse(position_named("--response"), unknown_choice, options.response, "scan, step");
  }
  for (const Setting& setting : options.settings) {
    if (step || !trimmed(setting.path).starts_with("step.")) continue;
    refuse(position_named(setting.origin),
           {"idle-option", "{0} changes nothing in a scan", "Add --response step.",
            "{0}: 주파수 응답에는 영향이 없다", "--response step을 추가한다."},
           setting.path);
  }
  const NetworkSpec network = read_network(source, options.settings, load);
  return step ? step_response_of(network, options.threads) : scan_of(network, options.threads);
}

PortResponse from_record(const std::string& file, std::string bytes, const ResponseOptions& options,
                         const LoadOptions& load) {
  refuse_idle(file, {"a record", "응답 기록"},
              {{"--response", !options.response.empty()},
               {options.settings.empty() ? "" : options.settings[0].origin.c_str(),
                !options.settings.empty()},
               {"--library", !load.libraries.empty()}});
  Log log;
  const NumberTable table = read_numbers(file, std::move(bytes), options.sheet, log);
  if (table.rows.empty() || table.columns.size() < 2) {
    refuse(table.origin(), {"no-record", "it has no values", "Check that it is the right file.",
                            "값이 없다", "맞는 파일인지 확인한다."});
  }
  const Abscissa kind = abscissa_of(table.columns.front().heading);
  const bool scan_options = !options.quantity.empty() || !options.parts.empty();
  PortResponse response{.name = file};
  if (kind == Abscissa::frequency || (kind == Abscissa::unknown && scan_options)) {
    refuse_idle(file, {"a scan", "주파수 응답"},
                {{"--step", options.step_v.has_value()}, {"--start", options.start_s.has_value()}});
    read_scan(table, options, response, log);
  } else {
    refuse_idle(file, {"a step response", "계단 응답"},
                {{"--quantity", !options.quantity.empty()}, {"--parts", !options.parts.empty()}});
    if (table.columns.front().heading.empty()) {
      note_reading(response, {"No header names time, so the units are s and A.",
                              "시간 머리글이 없어 단위를 s와 A로 보았다."});
    } else if (table.printer == Printer::sheet &&
               name_and_unit(table.columns.front().heading, axis_units).unit.empty()) {
      note_reading(response, {"The header gives time no unit, so it is in s.",
                              "시간 머리글에 단위가 없어 s로 보았다."});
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
            "Give a step response, a scan or a network file; docs/equivalent.md describes them.",
            "파일이 없다",
            "계단 응답, 주파수 응답 또는 계통 파일을 지정한다. 형식은 docs/equivalent.md에 있다."});
  }
  // A pipe can be read only once.
  const LoadOptions held{.read_file = [&](const std::string&) { return bytes; }};
  if (lower_case(file).ends_with(".toml") || kind_of_file(file, held) == FileKind::network) {
    return ports::from_network(decoded_source(file, *bytes), options, load);
  }
  return ports::from_record(file, std::move(*bytes), options, load);
}

}  // namespace lineconst
