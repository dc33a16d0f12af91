#include "exchange/opendss/script.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "base/encoding.hpp"
#include "base/files.hpp"
#include "exchange/opendss/results.hpp"
#include "exchange/opendss/tree.hpp"
#include "line/input/line_schema.hpp"
#include "read/schema.hpp"

namespace lineconst {
namespace opendss {
namespace {

/// The lines whose impedance comes from a geometry or a spacing.
Selection built_lines(const Circuit& circuit) {
  Selection lines = circuit.objects.all(Class::line);
  std::erase_if(lines, [](const std::shared_ptr<Object>& line) { return !line->has_conductors(); });
  return lines;
}

/// A geometry wins over a line of the same name, unless the name has its class before it.
std::shared_ptr<Object> object_named(const Circuit& circuit, const std::string& name) {
  for (const Class type : {Class::geometry, Class::line}) {
    for (const std::shared_ptr<Object>& object : circuit.objects.all(type)) {
      if (object->has_conductors() &&
          (name == lower_case(object->name) || name == lower_case(object->full_name()))) {
        return object;
      }
    }
  }
  return nullptr;
}

/// The last that has the object of that name, or else the last that has any lines.
const Circuit& circuit_for(const Script& script, const std::string& name) {
  const auto& all = script.circuits;
  auto found = std::find_if(all.rbegin(), all.rend(), [&](const Circuit& circuit) {
    return object_named(circuit, name) != nullptr;
  });
  if (found == all.rend()) {
    found = std::find_if(all.rbegin(), all.rend(),
                         [](const Circuit& circuit) { return circuit.has_lines(); });
  }
  return found == all.rend() ? all.back() : *found;
}

[[noreturn]] void refuse_name(const std::string& wanted, const Selection& objects) {
  std::vector<std::string> names;
  for (const std::shared_ptr<Object>& object : objects) {
    names.push_back(object->type == Class::line ? object->full_name() : object->name);
  }
  const std::vector<std::string> near = near_names(wanted, names, 3);
  refuse(position_named("--geometry"),
         {"no-such-geometry", R"(the script has no geometry, or line on one, named "{0}")",
          "Choose from: {1}", "스크립트에 이름이 “{0}”인 전선 배치나 이를 쓰는 선로가 없다",
          "다음에서 고른다: {1}"},
         wanted, joined(near.empty() ? names : near, ", "));
}

Selection select(const Circuit& circuit, const std::string& wanted, const Position& file) {
  Selection objects = circuit.objects.all(Class::geometry);
  Selection lines = built_lines(circuit);
  if (wanted.empty() && !objects.empty()) return objects;
  objects.insert(objects.end(), lines.begin(), lines.end());
  if (objects.empty()) {
    refuse(file, {"no-geometry", "the script has no LineGeometry, and no Line on a LineSpacing",
                  "If it holds only wires, give the script with the geometries, and this one as "
                  "--library. A LineCode has no conductors to compute from.",
                  "스크립트에 LineGeometry도, LineSpacing을 쓰는 Line도 없다",
                  "전선만 들어 있다면 전선 배치가 든 스크립트를 지정하고 이 파일은 --library로 "
                  "준다. LineCode에는 계산할 도체가 없다."});
  }
  const std::string name = lower_case(trimmed(wanted));
  if (name.empty() || (name == "line.*" && !lines.empty())) return lines;
  if (std::shared_ptr<Object> object = object_named(circuit, name)) return {std::move(object)};
  refuse_name(wanted, objects);
}

/// Enters what a request for all geometries or all lines leaves out.
void account_for_others(Script& script, const Circuit& taken, Class computed) {
  for (const Circuit& circuit : script.circuits) {
    for (const std::shared_ptr<Object>& object : circuit.objects.all()) {
      if (&circuit != &taken) {
        if (!object->has_conductors() || object->type != computed || object->from_library) continue;
        const std::shared_ptr<Object> later = taken.objects.find(computed, object->name);
        const auto place = [](const Position& at) { return std::pair(at.source->name, at.line); };
        if (later && place(later->position) == place(object->position)) continue;
        script.ledger
            .enter({.source = object->position.source, .line = object->position.line},
                   object->full_name())
            .pass_over(Phrase("a later Clear drops it", "뒤의 Clear로 지워진다"));
      } else if (object->type == Class::line && computed == Class::geometry) {
        script.ledger.skip("Line");
      } else if (object->type == Class::line && !object->has_conductors()) {
        script.ledger.skip("Line (LineCode, R, X)");
      }
    }
  }
}

/// Its errors, or else its warnings.
std::vector<Diagnostic> findings_in(const Log& log) {
  try {
    log.throw_errors();
  } catch (const InputError& error) {
    return error.diagnostics();
  }
  return log.warnings();
}

/// A feeder may have the same slip in each of a thousand lines. After the first few of a kind, the
/// lines share one warning.
void fold_like_warnings(std::vector<LineSpec>& lines, const Position& file) {
  constexpr std::size_t most = 5;
  std::map<std::string, std::vector<Diagnostic>> shown;
  for (LineSpec& line : lines) {
    for (Diagnostic& warning : line.warnings) {
      if (lines.size() == 1 || warning.severity == Severity::error) continue;
      std::vector<Diagnostic>& like = shown[warning.code];
      if (std::find(like.begin(), like.end(), warning) != like.end()) continue;
      if (like.size() < most) {
        like.push_back(warning);
        continue;
      }
      warning = warning_at(file,
                           {"more-like-it", "more lines have a warning like this: {0}",
                            "Pick a line with --geometry to see its own.",
                            "같은 종류의 경고가 있는 선로가 더 있다: {0}",
                            "선로별 경고는 --geometry로 선로를 골라서 본다."},
                           message_of(like.front()));
      warning.code = like.front().code;
    }
  }
}

Catalog::Entry library_entry(const Object& data, double frequency_hz) {
  const auto rac = data.values.find("rac");
  const bool has_rac = rac != data.values.end() && !rac->second.filled_in;
  const std::string group = data.type == Class::wire_data ? "conductors" : "cables";
  Log log;
  Node library{.position = data.position};
  library.open(group).put(data.name,
                          definition_of(data,
                                        {.earth = has_rac ? EarthReturn::carson : EarthReturn::deri,
                                         .frequency_hz = {frequency_hz, data.position}},
                                        log));
  Log keys;
  if (!log.has_errors()) check_table(library, library_schema(), keys);
  return {.group = group,
          .definition = library.at(group).children.at(0),
          .remarks = findings_in(keys.has_errors() ? keys : log)};
}

}  // namespace

std::vector<std::shared_ptr<const Source>> take_scripts(LoadOptions& options) {
  std::vector<std::shared_ptr<const Source>> scripts;
  for (const std::string& path : options.libraries) {
    if (!names_a_script(path)) continue;
    scripts.push_back(read_script_source(path, options));
    if (!scripts.back()) {
      refuse(position_named("--library"),
             {"no-such-script-library", R"(there is no file "{0}")", "Check its name.",
              "“{0}” 파일이 없다", "이름을 확인한다."},
             path);
    }
  }
  std::erase_if(options.libraries, names_a_script);
  return scripts;
}

}  // namespace opendss

bool names_a_script(std::string_view path) { return lower_case(path).ends_with(".dss"); }

std::shared_ptr<const Source> salvaged_script(const std::string& path, const std::string& bytes) {
  const std::string plain = replaced(replaced(bytes, std::string_view("\0\r", 2), "\r"),
                                     std::string_view("\0\n", 2), "\n");
  Log other_encoding;
  std::shared_ptr<const Source> source;
  logging(other_encoding, [&] { source = decoded_source(path, plain); });
  if (source) return source;
  std::string text;  // Each byte as its character in Latin-1, which keeps names distinct.
  for (const char each : plain) {
    const auto byte = static_cast<unsigned char>(each);
    if (byte >= 0x80) text += static_cast<char>(0xC0U | (byte >> 6U));
    text += static_cast<char>(byte >= 0x80 ? 0x80U | (byte & 0x3FU) : byte);
  }
  if (text.starts_with("\u00EF\u00BB\u00BF")) text.erase(0, 6);  // The mark of UTF-8.
  return decoded_source(path, text);
}

std::shared_ptr<const Source> read_script_source(const std::string& path,
                                                 const LoadOptions& options) {
  const std::optional<std::string> bytes = read_bytes(path, options);
  if (!bytes) return nullptr;
  try {
    return decoded_source(path, *bytes);
  } catch (const InputError&) {
    return salvaged_script(path, *bytes);
  }
}

bool is_opendss_script(const Source& source) {
  if (names_a_script(source.name)) return true;
  if (lower_case(source.name).ends_with(".toml")) return false;
  if (is_opendss_report(source)) return true;  // For the reader to say what it is.
  const std::vector<std::string> lines = split(lower_case(source.text), '\n');
  return std::any_of(lines.begin(), lines.end(), [](const std::string& line) {
    const std::string_view text = trimmed(line);
    if (!text.starts_with("new") && !text.starts_with("redirect") && !text.starts_with("compile")) {
      return false;
    }
    const std::vector<opendss::Parameter> words = opendss::parameters_of(text, {});
    return words.size() > 1 && words[0].name.empty() && words[1].value.find('.') != npos;
  });
}

std::vector<LineSpec> read_opendss_script(const std::shared_ptr<const Source>& source,
                                          const LoadOptions& options) {
  using namespace opendss;  // NOLINT(google-build-using-namespace)
  const Position file{.source = source};
  if (is_opendss_report(*source)) {
    refuse(
        file,
        {"listing-as-line", "it is OpenDSS's report, and not a line",
         R"(Give the script. To check it against this, run "lineconst compare SCRIPT REPORT".)",
         "선로가 아니라 OpenDSS의 출력이다",
         R"(스크립트를 지정한다. 이 출력과 대조하려면 "lineconst compare SCRIPT REPORT"를 실행한다.)"});
  }
  LoadOptions others = options;
  Script script = run_script(source, take_scripts(others), options);
  const std::string wanted = lower_case(trimmed(options.geometry));
  const opendss::Circuit& circuit = circuit_for(script, wanted);
  const Selection chosen = select(circuit, options.geometry, file);
  if (wanted.empty() || wanted == "line.*")
    account_for_others(script, circuit, chosen.front()->type);
  const Selection lines = built_lines(circuit);
  const std::shared_ptr<const Catalog> catalog = catalog_for({}, others);
  std::vector<LineSpec> specs;
  for (const std::shared_ptr<Object>& object : chosen) {
    Log log;
    Node root = tree_in(circuit, *object, lines, options, log);
    if (chosen.size() == 1) log.throw_errors();
    const std::string name(root.word("name"));
    specs.push_back({.root = std::move(root),
                     .catalog = catalog,
                     .warnings = findings_in(log),
                     .picked_by = filled(
                         name.find(' ') == npos ? "--geometry {0}" : R"(--geometry "{0}")", name),
                     .in_bus_order = object->type == Class::line});
    // What a bad line did not come to use is no news.
    for (const auto& part :
         {std::shared_ptr<const Object>(object), object->geometry, object->spacing}) {
      if (part && log.has_errors()) part->dismiss();
    }
  }
  fold_like_warnings(specs, file);
  const std::vector<Diagnostic> account = script.warnings();
  for (LineSpec& spec : specs)
    spec.warnings.insert(spec.warnings.end(), account.begin(), account.end());
  return specs;
}

std::vector<Catalog::Entry> read_opendss_library(const std::shared_ptr<const Source>& source,
                                                 const LoadOptions& options) {
  using namespace opendss;  // NOLINT(google-build-using-namespace)
  Script script = run_script(source, {}, options);
  const opendss::Circuit& circuit = circuit_for(script, "");
  const double frequency_hz = circuit.settings.number("basefrequency", 60.0);
  std::vector<Catalog::Entry> entries;
  for (const std::shared_ptr<Object>& object : circuit.objects.all()) {
    if (object->type <= Class::ts_data) {
      entries.push_back(library_entry(*object, frequency_hz));
    } else {
      script.ledger.skip(std::string(class_name(object->type)));
    }
  }
  if (entries.empty()) {
    refuse(Position{.source = source},
           {"no-wire-data", "the script has no WireData, CNData or TSData",
            "As a library, give the script that defines the wires.",
            "스크립트에 WireData, CNData, TSData가 없다",
            "전선 자료 파일로는 전선을 정의한 스크립트를 지정한다."});
  }
  const std::vector<Diagnostic> account = script.warnings();
  for (Catalog::Entry& entry : entries)
    entry.remarks.insert(entry.remarks.end(), account.begin(), account.end());
  return entries;
}

}  // namespace lineconst
