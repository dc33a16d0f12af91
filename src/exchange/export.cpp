#include "lineconst/export.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "exchange/item.hpp"
#include "line/cases/study_spec.hpp"
#include "line/constants/line_constants.hpp"
#include "line/constants/wave_line.hpp"
#include "line/input/construction.hpp"
#include "line/input/toml_writer.hpp"
#include "line/rating/rating.hpp"
#include "lineconst/internal/registry.hpp"
#include "lineconst/library.hpp"
#include "read/schema.hpp"

namespace lineconst {
namespace {

std::string line_text(ExportItem& item) {
  LineSpec named = *item.spec;
  named.root.put("name", Node::of_text(item.name, {}));
  return item.comments('#') + line_file_text(named);
}

struct Target {
  std::string_view name;
  std::string_view extension;
  std::string (*write)(ExportItem&);
  std::string_view options{};  ///< Those that it takes, by their flags.
  std::string_view head{};     ///< {0} is the program and its version.
  std::string_view between{};  ///< Never a blank card, which would end ATP's branch data.
  std::string_view tail{};
  bool file_each = false;

  [[nodiscard]] bool takes(std::string_view flag) const { return options.find(flag) != npos; }
  [[nodiscard]] bool is_wideband() const { return takes("--up-to"); }
};

constexpr std::array<Target, 17> targets{{
    {"opendss", ".dss", opendss_text, "--max-current", "! Written by {0}\n\n", "\n"},
    {"atp-deck", ".dat", atp_deck_text, "--from-nodes --to-nodes", "", "",
     "BEGIN NEW DATA CASE\nBLANK\n"},
    {"atp-pi", ".pch", atp_pi_text, "--from-nodes --to-nodes", "C Written by {0}\n"},
    {"atp-bergeron", ".pch", atp_bergeron_text, "--from-nodes --to-nodes --lossless-velocity",
     "C Written by {0}\n"},
    {"pandapower", ".json", pandapower_text, "--max-current", "{{\n", ",\n", "\n}\n"},
    {"spice", ".cir", spice_text, "--sections", "* Written by {0}\n\n", "\n"},
    {"toml", ".toml", line_text, "", "# Written by {0}\n", "", "", true},
    {"spice-wideband", ".cir", spice_wideband_text, "--up-to --tolerance", "* Written by {0}\n\n",
     "\n"},
    {"atp-jmarti", ".pch", atp_jmarti_text, "--from-nodes --to-nodes --up-to --tolerance",
     "C Written by {0}\n"},
    {"ulm", ".txt", ulm_text, "--up-to --tolerance", "", "", "", true},
    {"atpdraw-zy", ".xml", atpdraw_zy_text, "--up-to", "", "", "", true},
    {"emtp-zy", ".mat", emtp_zy_bytes, "--up-to", "", "", "", true},
    {"psse", ".raw", psse_text, "--from-bus --to-bus --psse-version --max-current"},
    {"psse-seq", ".seq", psse_text, "--from-bus --to-bus --psse-version --max-current"},
    {"powerfactory", ".dgs", powerfactory_text, "--max-current", "* Written by {0}\n", "*\n"},
    {"cyme", ".txt", cyme_text, "--max-current", "[GENERAL]\nCYME_VERSION=8.00\n\n[SI]\n"},
    {"cim", ".xml", cim_text, "",
     "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<!-- Written by {0} -->\n"
     "<rdf:RDF xmlns:cim=\"http://iec.ch/TC57/CIM100#\" "
     "xmlns:rdf=\"http://www.w3.org/1999/02/22-rdf-syntax-ns#\">\n",
     "", "</rdf:RDF>\n"},
}};

const Target& target_of(const ExportOptions& options) {
  for (const Target& target : targets) {
    if (target.name == options.target) return target;
  }
  refuse(position_named("--to"),
         {"unknown-target", R"("{0}" is not a target)", "Write one of {1}.",
          "“{0}”은(는) 내보낼 수 있는 형식이 아니다", "{1} 가운데 하나를 적는다."},
         options.target, joined(export_targets(), ", "));
}

/// A line without a name goes by its file's, less the folder and the extension.
std::string own_name(const LineSpec& spec, const ResolvedLine& line) {
  if (spec.root.has("name")) return line.name;
  const std::string file = line.name.substr(line.name.find_last_of("/\\") + 1);
  return file.substr(0, file.rfind('.'));
}

/// A case goes by its name, or else by its first column that only passes through, or else by all
/// its values. The axes' values follow.
std::string row_name(const StudySpec& study, const Changes& changes) {
  const auto own = changes.begin() + static_cast<std::ptrdiff_t>(study.axes.size());
  auto label = std::find_if(own, changes.end(), [](const Node& change) {
    return change.key == "name" && !change.text.empty();
  });
  if (label == changes.end()) {
    label = std::find_if(own, changes.end(), [&](const Node& change) {
      return study.is_label(change.key) && !change.text.empty();
    });
  }
  Changes named = label == changes.end() ? Changes(own, changes.end()) : Changes{*label};
  named.insert(named.end(), changes.begin(), own);
  std::vector<std::string> parts;
  for (const Node& change : named) {
    if (!change.text.empty()) parts.push_back(change.text);
  }
  return joined(parts, ", ");
}

/// Takes cross-sections one at a time, and reports the faults of all of them at the end.
class Exporter {
 public:
  explicit Exporter(const ExportOptions& options)
      : options_(&options), target_(&target_of(options)) {
    check_export_options(options, target_->options, Phrase::of(target_->name));
  }

  void add(const LineSpec& spec, const std::string& row = {}, const Changes& changes = {}) {
    try {
      ExportItem item{.options = options_,
                      .spec = &spec,
                      .names = &names_,
                      .file = &shared_,
                      .line = target_->is_wideband() ? resolve_for_waves(spec) : resolve(spec)};
      const CrossSection& section = item.line.section;
      item.constants = constants_at(item.line, prepare(section), section.frequency_hz);
      item.log.add(item.constants.warnings);
      if (target_->takes("--max-current") && !options_->max_current_a)
        item.ratings = stated_ratings(spec, item.log);
      for (const Node& change : changes) {
        if (change.key != "name" && !feature_of(change))
          item.notes.push_back("Case: " + change.key + " = " + change.text);
      }
      name(item, row);
      if (is_one_of(target_->name, {"opendss", "pandapower", "powerfactory", "cyme", "cim"}))
        item.warn_of_fixed_length();
      append(item.identifier, target_->write(item));
      log_.add(item.log.warnings());
      passed_ = passed_ && item.passed;
    } catch (const InputError& error) {
      // A library of standard types is of use without the laterals; a network's cards are not.
      const Diagnostic& fault = error.diagnostics().front();
      if (is_one_of(target_->name, {"pandapower", "powerfactory"}) &&
          fault.code == "cannot-export") {
        left_out_.push_back(fault);
      } else {
        log_.add(error.diagnostics());
      }
    }
  }

  [[nodiscard]] Export finish() {
    for (Diagnostic& fault : left_out_) {
      if (!files_.empty()) {
        fault.severity = Severity::warning;
        fault.message += ", so it is left out";
        fault.korean_message += ". 그래서 제외하였다";
      }
      log_.add(fault);
    }
    log_.throw_errors();
    for (ExportedFile& file : files_) {
      for (const auto& section : shared_.sections) file.text += section.second;
      if (target_->write == psse_text) file.text = psse::file_text(shared_.network, *options_);
      file.text += target_->tail;
    }
    return {.files = std::move(files_), .warnings = log_.warnings(), .passed = passed_};
  }

 private:
  void name(ExportItem& item, const std::string& row) {
    const std::string& given = options_->name;
    item.name = given + (given.empty() || row.empty() ? "" : " ") + row;
    if (item.name.empty()) item.name = own_name(*item.spec, item.line);
    if (item.name.empty()) item.name = "line";
    std::string plain = plain_name(item.name);
    if (plain.empty() || plain.front() <= '9') plain = plain_name("line " + plain);
    item.identifier = identifiers_.take(plain, "_", 64);
  }

  void append(const std::string& identifier, const std::string& text) {
    if (files_.empty() || target_->file_each) {
      files_.push_back({.name = identifier + std::string(target_->extension),
                        .text = filled(target_->head, "lineconst " + std::string(version()))});
    } else {
      files_.back().text += target_->between;
    }
    files_.back().text += text;
  }

  const ExportOptions* options_;
  const Target* target_;
  NamePool identifiers_;
  NamePool names_;
  SharedFile shared_;
  Log log_;
  bool passed_ = true;
  std::vector<Diagnostic> left_out_;
  std::vector<ExportedFile> files_;
};

}  // namespace

void check_export_options(const ExportOptions& options, std::string_view taken, Phrase taker) {
  Log log;
  const auto check = [&](std::string_view flag, bool given) {
    if (!given || taken.find(flag) != npos) return;
    log.error(position_named(flag),
              {"idle-option", "{0} has no use for it", "Leave it out.",
               "{0} 형식에서는 쓰지 않는 옵션이다", "이 옵션을 뺀다."},
              taker);
  };
  check("--from-nodes", !options.from_nodes.empty());
  check("--to-nodes", !options.to_nodes.empty());
  check("--lossless-velocity", options.lossless_velocity);
  check("--sections", options.sections.has_value());
  check("--max-current", options.max_current_a.has_value());
  check("--from-bus", !options.from_bus.empty());
  check("--to-bus", !options.to_bus.empty());
  check("--psse-version", options.psse_version.has_value());
  if (const long long wanted = options.psse_version.value_or(33); wanted != 33 && wanted != 35)
    log.error(position_named("--psse-version"), unknown_choice, wanted, "33, 35");
  const WaveOptions usual;
  check("--up-to", options.waves.top_hz != usual.top_hz);
  check("--tolerance", options.waves.tolerance != usual.tolerance);
  const double current = options.max_current_a.value_or(1.0);
  if (!std::isfinite(current) || current <= 0.0) {
    log.error(position_named("--max-current"),
              {"bad-rating", "a rating is above zero", R"(Write it as "400 A".)",
               "허용전류는 0보다 커야 한다", R"("400 A"와 같이 적는다.)"});
  }
  log.throw_errors();
}

std::string_view export_extension(std::string_view target) {
  return target_of({.target = std::string(target)}).extension;
}

std::vector<std::string> export_targets() {
  std::vector<std::string> names;
  names.reserve(targets.size());
  for (const Target& target : targets) names.emplace_back(target.name);
  return names;
}

std::vector<ExportTarget> line_targets() {
  std::vector<ExportTarget> all;
  all.reserve(targets.size());
  for (const Target& target : targets) all.push_back({target.name, target.options});
  return all;
}

Export export_lines(const std::vector<Line>& lines, const ExportOptions& options) {
  Exporter exporter(options);
  for (const Line& line : target_of(options).is_wideband() ? distinct_lines(lines) : lines)
    exporter.add(line.spec());
  return exporter.finish();
}

Export export_study(const Study& study, const ExportOptions& options) {
  const StudySpec& spec = study.spec();
  Exporter exporter(options);
  for (std::size_t row = 0; row < spec.row_count(); ++row) {
    const Changes changes = spec.changes_of(row);
    exporter.add(spec.line_with(changes), row_name(spec, changes), changes);
  }
  return exporter.finish();
}

}  // namespace lineconst
