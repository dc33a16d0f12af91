#include <iterator>

#include "exchange/opendss/script.hpp"
#include "line/input/line_reference.hpp"
#include "lineconst/feeder.hpp"
#include "read/file_kind.hpp"
#include "read/path.hpp"
#include "read/toml_reader.hpp"
#include "studies/feeder/input/sheet.hpp"
#include "studies/feeder/input/steps.hpp"

namespace lineconst::feeder {
namespace {

struct SheetClaims {
  std::vector<Claim> all{};
  std::size_t first_row = 0;
};

/// Adds the rows of the sheet under "sections" to the list "section", and likewise for others.
/// Gives the name of that sheet, or nothing.
std::string add_sheet(Node& root, const std::string& list_key, const LoadOptions& options,
                      SheetClaims& claims, Log& log) {
  const Node* name = root.find(list_key + 's');
  if (name == nullptr || !name->is_scalar()) return {};
  const std::shared_ptr<const Catalog> catalog = catalog_for({}, with_libraries(root, options));
  SheetTables read =
      read_sheet_tables({path_in(*name), options}, list_key, *catalog, root.has("earthing"), log);
  std::string path = read.tables.empty() ? "" : read.tables.front().position.source->name;
  Node& list = root.open(list_key, Node::Kind::list);
  if (list_key == "section") claims = {std::move(read.claims), list.children.size()};
  if (list.kind == Node::Kind::list)
    std::move(read.tables.begin(), read.tables.end(), std::back_inserter(list.children));
  return path;
}

void add_sheets(Node& root, const LoadOptions& options, SheetClaims& claims, Log& log) {
  std::vector<SheetRead> sheets;
  sheets.reserve(sheet_lists.size());
  for (const std::string_view list : sheet_lists)
    sheets.push_back({.list = list, .is_named = root.has(std::string(list) + 's')});
  name_workbook_sheets(root, options);
  for (SheetRead& sheet : sheets)
    sheet.path = add_sheet(root, std::string(sheet.list), options, claims, log);
  std::erase_if(sheets, [](const SheetRead& sheet) { return sheet.path.empty(); });
  if (!log.has_errors()) warn_of_unread_sheets(sheets, options, log);
}

/// A feeder file as it is, or what a script comes to.
ScriptFeeder read_file_or_script(const std::string& file, const LoadOptions& options, Log& log) {
  const bool is_script = names_a_script(file);
  const std::shared_ptr<const Source> source =
      is_script ? read_script_source(file, options) : read_source(file, options);
  if (!source) {
    refuse(position_named(file),
           {"no-such-file", "there is no such feeder file",
            "docs/feeders.md describes one, and docs/examples has one to start from.",
            "그런 배전선로 파일이 없다", "docs/feeders.md에 설명이, docs/examples에 예제가 있다."});
  }
  if (names_a_sheet(file)) {
    refuse(position_named(file),
           {"sheet-as-feeder", "a sheet alone has no source",
            R"(Write a feeder file with [base], [source] and {1} = "{0}".)",
            "시트만으로는 전원을 알 수 없다",
            R"([base], [source], {1} = "{0}"을(를) 적은 배전선로 파일을 만든다.)"},
           file, extension_of(file) == ".xlsx" ? "workbook" : "sections");
  }
  if (is_script) return read_opendss_feeder(source, options, log);
  Node root = read_toml(source);
  require_kind(root, FileKind::feeder);
  return {.root = std::move(root)};
}

void complete_tree(Node& root, const std::vector<Setting>& settings, const LoadOptions& options,
                   SheetClaims& claims, Log& log) {
  const auto decides_sheets = [](const Setting& setting) {
    return setting.path.starts_with("earthing.") ||
           is_one_of(setting.path, {"workbook", "sections", "devices", "generators", "loads"});
  };
  for (const Setting& setting : settings) {
    if (decides_sheets(setting)) apply_setting(root, feeder_schema(), change_of(setting));
  }
  add_sheets(root, options, claims, log);
  for (const Setting& setting : settings) {
    if (!decides_sheets(setting)) apply_setting(root, feeder_schema(), change_of(setting));
  }
  check_table(root, feeder_schema(), log);
  log.throw_errors();
  add_features(claims.all, claims.first_row, root);
}

}  // namespace
}  // namespace lineconst::feeder

namespace lineconst {

Feeder::Feeder(FeederSpec spec) : spec_(std::make_shared<const FeederSpec>(std::move(spec))) {}

const std::vector<Diagnostic>& Feeder::warnings() const { return spec_->warnings; }

Feeder load_feeder(const std::string& file, const std::vector<Setting>& settings,
                   const LoadOptions& options) {
  Log log;
  feeder::SheetClaims claims;
  auto [root, conversions] = feeder::read_file_or_script(file, options, log);
  LoadOptions own = options;
  if (names_a_script(file)) std::erase_if(own.libraries, names_a_script);
  feeder::complete_tree(root, settings, own, claims, log);
  FeederSpec spec = feeder::resolve_feeder(root, own, log);
  spec.model.conversions = std::move(conversions);
  feeder::check_claims(claims.all, claims.first_row, root, spec, own, log);
  spec.warnings = log.warnings();
  for (Diagnostic& doubt : feeder::doubt_loops(root, spec))
    spec.warnings.push_back(std::move(doubt));
  if (names_a_script(file)) spec.converted = std::make_shared<const Node>(std::move(root));
  return Feeder(std::move(spec));
}

}  // namespace lineconst
