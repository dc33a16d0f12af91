#include "exchange/opendss/script.hpp"

#include <algorithm>
#include <utility>

#include "base/encoding.hpp"
#include "base/files.hpp"
#include "exchange/opendss/objects.hpp"

namespace lineconst {
namespace opendss {
namespace {

using Selection = std::vector<std::shared_ptr<Object>>;

constexpr double default_resistivity_ohm_m = 100.0;

/// The lines whose impedance comes from a geometry or a spacing.
Selection built_lines(const Script& script) {
  Selection lines = script.objects.all(Class::line);
  std::erase_if(lines, [](const std::shared_ptr<Object>& line) {
    const bool unresolved =
        std::any_of(line->remarks.begin(), line->remarks.end(),
                    [](const Remark& remark) { return remark.wording.code == "undefined-object"; });
    return !line->geometry && line->places.empty() && !unresolved;
  });
  return lines;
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

/// A geometry wins over a line of the same name, unless the name has its class before it.
Selection select(const Script& script, const std::string& wanted, const Position& file) {
  Selection objects = script.objects.all(Class::geometry);
  Selection lines = built_lines(script);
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
  for (const std::shared_ptr<Object>& object : objects) {
    if (name == lower_case(object->name) || name == lower_case(object->full_name()))
      return {object};
  }
  refuse_name(wanted, objects);
}

Conditions conditions_of(const Object& object, const Object& settings) {
  const bool is_line = object.type == Class::line;
  const Object& owner = is_line ? object : settings;
  const Value* frequency = is_line ? nullptr : settings.find("frequency");
  if (frequency == nullptr) frequency = settings.find("basefrequency");
  const Value* resistivity = owner.find("rho");
  return {.earth = owner.earth,
          .frequency_hz = frequency != nullptr ? *frequency : Value{60.0, object.position},
          .resistivity_ohm_m = resistivity != nullptr
                                   ? *resistivity
                                   : Value{default_resistivity_ohm_m, object.position}};
}

std::optional<EarthReturn> nearest_to(std::string_view earth_model) {
  const std::string name = lower_case(trimmed(earth_model));
  if (name.empty()) return {};
  return name == "deri" ? EarthReturn::deri : EarthReturn::full_carson;
}

/// A geometry has no earth of its own, and a line on it may have another than the script's.
void warn_of_other_earths(const Object& geometry, const Conditions& conditions,
                          const Selection& lines, Log& log) {
  for (const std::shared_ptr<Object>& line : lines) {
    if (line->geometry.get() != &geometry) continue;
    if (line->earth == conditions.earth &&
        line->number("rho", default_resistivity_ohm_m) == conditions.resistivity_ohm_m.number) {
      continue;
    }
    log.warn(line->position,
             {"line-has-own-earth", "{0} uses {1} with another rho or earth model than this result",
              "Compute that line with --geometry {0}.",
              "{0}: {1}에 이 결과와 다른 rho 또는 대지귀로 모델을 쓴다",
              "그 선로는 --geometry {0} 옵션으로 계산한다."},
             line->full_name(), geometry.full_name());
    return;
  }
}

void warn_of_spacing_lines(const Selection& lines, Log& log) {
  const auto first = std::find_if(lines.begin(), lines.end(),
                                  [](const auto& line) { return !line->places.empty(); });
  if (first == lines.end()) return;
  log.warn((*first)->position,
           {"lines-not-computed", "lines on a LineSpacing are not among the script's geometries",
            R"(Compute one with --geometry {0}, or all lines with --geometry "Line.*".)",
            "LineSpacing을 쓰는 선로는 스크립트의 전선 배치에 포함되지 않는다",
            R"(하나는 --geometry {0}, 전부는 --geometry "Line.*" 옵션으로 계산한다.)"},
           (*first)->full_name());
}

Node line_tree(const Object& line, const Conditions& conditions, Log& log) {
  report_remarks(line, log);
  Node root = tree_of(line.geometry ? *line.geometry : line, conditions, log);
  root.put("name", Node::of_text(line.full_name(), line.position));
  const Value* length = line.find("length");
  if (length == nullptr) return root;
  root.put("length", quantity_node(*length, line.unit("units").name));
  if (!line.units.contains("units")) {
    log.warn(length->position,
             {"length-in-metres", "the length of {0} has no units, so it is in metres",
              "Give them.", "{0}: 긍장에 단위가 없어 m로 보았다", "units를 지정한다."},
             line.full_name());
  }
  return root;
}

/// Takes the scripts out of the options' libraries.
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

}  // namespace
}  // namespace opendss

bool names_a_script(std::string_view path) { return lower_case(path).ends_with(".dss"); }

std::shared_ptr<const Source> script_in_latin1(const std::string& path, const std::string& bytes) {
  std::string text;  // Each byte as its character in Latin-1, which keeps names distinct.
  for (std::size_t k = 0; k < bytes.size(); ++k) {
    const auto byte = static_cast<unsigned char>(bytes[k]);
    if (byte == 0 && (bytes[k + 1] == '\r' || bytes[k + 1] == '\n')) continue;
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
    return script_in_latin1(path, *bytes);
  }
}

bool is_opendss_script(const Source& source) {
  if (names_a_script(source.name)) return true;
  if (lower_case(source.name).ends_with(".toml")) return false;
  const std::vector<std::string> lines = split(lower_case(source.text), '\n');
  return std::any_of(lines.begin(), lines.end(), [](const std::string& line) {
    const std::string_view text = trimmed(line);
    if (!text.starts_with("new") && !text.starts_with("redirect") && !text.starts_with("compile")) {
      return false;
    }
    const std::vector<opendss::Parameter> words = opendss::parameters_of(text, {}, {});
    return words.size() > 1 && words[0].name.empty() && words[1].value.find('.') != npos;
  });
}

std::vector<LineSpec> read_opendss_script(const std::shared_ptr<const Source>& source,
                                          const LoadOptions& options) {
  using namespace opendss;  // NOLINT(google-build-using-namespace)
  LoadOptions others = options;
  const Script script = run_script(source, take_scripts(others), options);
  const Selection lines = built_lines(script);
  const std::shared_ptr<const Catalog> catalog = catalog_for({}, others);
  std::vector<LineSpec> specs;
  const Selection chosen = select(script, options.geometry, {.source = source});
  for (const std::shared_ptr<Object>& object : chosen) {
    Conditions conditions = conditions_of(*object, script.settings);
    Log log;
    report_remarks(script.settings, log);
    if (options.geometry.empty() && object->type == Class::geometry)
      warn_of_spacing_lines(lines, log);
    warn_of_other_earths(*object, conditions, lines, log);
    conditions.earth = nearest_to(options.earth_model).value_or(conditions.earth);
    Node root = object->type == Class::line ? line_tree(*object, conditions, log)
                                            : tree_of(*object, conditions, log);
    if (!options.earth_model.empty()) {
      root.open("earth").put("model",
                             Node::of_text(options.earth_model, position_named("--earth-model")));
    }
    const std::string name = object->type == Class::line ? object->full_name() : object->name;
    root.put("name", Node::of_text(name, object->position));
    specs.push_back(
        {.root = std::move(root),
         .catalog = catalog,
         .warnings = log.warnings(),
         .picked_by = "--geometry " + (name.find(' ') == npos ? name : '"' + name + '"')});
    try {
      log.throw_errors();
    } catch (const InputError& error) {
      if (chosen.size() == 1) throw;
      specs.back().warnings = error.diagnostics();
    }
  }
  return specs;
}

}  // namespace lineconst
