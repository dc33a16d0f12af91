// A feeder file as an editor shows and changes it.
#include <algorithm>
#include <array>

#include "line/input/form.hpp"
#include "line/input/glossary.hpp"
#include "line/input/toml_writer.hpp"
#include "read/sheet/sheet_place.hpp"
#include "read/toml_comments.hpp"
#include "read/toml_reader.hpp"
#include "read/tree_editing.hpp"
#include "studies/feeder/input/sheet.hpp"
#include "studies/feeder/input/steps.hpp"

namespace lineconst {
namespace feeder {
namespace {

/// By the end of a path. The others are a line's.
constexpr auto own_headings = std::to_array<Heading>({
    {"source", {"Source", "전원"}},
    {"source.node", {"Bus", "모선"}},
    {"source.voltage", {"Grid's voltage", "상위 계통 전압"}},
    {"source.minimum", {"Weakest grid", "최소 전원"}},
    {"source.transformer", {"Main transformer", "주변압기"}},
    {"transformer", {"Transformer", "변압기"}},
    {"section", {"Sections", "구간"}},
    {"device", {"Devices", "보호기기"}},
    {"generator", {"Generators", "발전기"}},
    {"load", {"Loads", "부하"}},
    {"workbook", {"Workbook", "통합 문서"}},
    {"sections", {"Sheet of sections", "구간 시트"}},
    {"devices", {"Sheet of devices", "보호기기 시트"}},
    {"generators", {"Sheet of generators", "발전기 시트"}},
    {"loads", {"Sheet of loads", "부하 시트"}},
    {"line_types", {"Sheet of line types", "선종별 임피던스 시트"}},
    {"z1", "Z1"},
    {"z0", "Z0"},
    {"r1", "R1"},
    {"x1", "X1"},
    {"r0", "R0"},
    {"x0", "X0"},
    {"c1", "C1"},
    {"c0", "C0"},
    {"x_over_r", "X/R"},
    {"r_matrix", {"R matrix", "R 행렬"}},
    {"x_matrix", {"X matrix", "X 행렬"}},
    {"c_matrix", {"C matrix", "C 행렬"}},
    {"fault_level", {"Fault level", "3상 단락용량"}},
    {"line_ground_fault_level", {"Line-ground fault level", "1선 지락용량"}},
    {"neutral_impedance", {"Neutral impedance", "중성점 임피던스"}},
    {"impedance", {"Impedance", "임피던스"}},
    {"rating", {"Rating", "정격용량"}},
    {"winding", {"Winding", "결선"}},
    {"iec_correction", {"IEC 60909's correction", "IEC 60909 보정"}},
    {"from", {"From", "시점"}},
    {"to", {"To", "종점"}},
    {"node", {"Node", "노드"}},
    {"line", {"Line", "장주"}},
    {"phases", {"Phases", "상"}},
    {"parallel", {"In parallel", "병렬 조수"}},
    {"open", {"Open", "개방"}},
    {"max_current", {"Rated current", "허용전류"}},
    {"coupling", {"Shared route", "병가 그룹"}},
    {"base.power", {"Base power", "기준용량"}},
    {"power", {"Power", "유효전력"}},
    {"reactive_power", {"Reactive power", "무효전력"}},
    {"power_factor", {"Power factor", "역률"}},
    {"leading", {"Leading", "진상"}},
    {"current_limit", {"Current limit", "전류 제한 배수"}},
    {"subtransient_reactance", {"Subtransient reactance", "차과도 리액턴스"}},
    {"earthing", {"Earthing", "접지"}},
    {"resistance", {"Resistance", "저항"}},
    {"station", {"Station's earth", "변전소 접지저항"}},
    {"across_sections", {"Spacing runs across sections", "구간에 걸친 간격"}},
    {"fault", {"Fault", "고장"}},
    {"phase_resistance", {"Resistance in each phase", "상별 저항"}},
    {"maximum", {"Maximum case", "최대 조건"}},
    {"minimum", {"Minimum case", "최소 조건"}},
    {"voltage_factor", {"Voltage factor", "전압계수"}},
    {"losses", {"Load flow", "조류계산"}},
    {"bus_voltage", {"Bus voltage", "모선 전압"}},
    {"min_voltage", {"Lowest voltage", "전압 하한"}},
    {"max_voltage", {"Highest voltage", "전압 상한"}},
    {"load_factor", {"Load factor", "부하율"}},
    {"loss_weight", {"Weight in the loss factor", "손실계수의 가중치"}},
});

Phrase feeder_heading(std::string_view path) {
  for (const std::string_view end : {path, path.substr(path.rfind('.') + 1)}) {
    for (const auto& [key, heading] : own_headings) {
      if (key == end) return heading;
    }
  }
  return line_heading(path);
}

Node feeder_tree(const std::string& file, const LoadOptions& options) {
  return read_toml(std::make_shared<const Source>(Source{file, text_of_file(file, options)}));
}

void add_columns(std::vector<FormField>& columns, const std::vector<FormField>& fields,
                 const FormField& owner = {}) {
  for (FormField field : fields) {
    field.key = field.path.substr(field.path.find('.') + 1);
    if (!owner.label.empty()) {
      field.label = owner.label + ": " + field.label;
      field.required = false;
    }
    if (field.kind == "table") {
      add_columns(columns, field.parts, field);
    } else {
      columns.push_back(std::move(field));
    }
  }
}

FeederList list_of(const Node& root, const std::string& key, Language language) {
  FeederList list{.key = key, .label = Voice{language}(feeder_heading(key))};
  Node blank;
  blank.open(key, Node::Kind::list).children.emplace_back();
  const Schema alone{.keys = {*feeder_schema().find(key)}};
  add_columns(list.columns,
              form_of(blank, alone, feeder_heading, language).at(0).parts.at(0).parts);
  for (const Node& entry : root.peek(key).children) {
    std::vector<std::string>& row = list.rows.emplace_back();
    for (const Node& value : flattened(entry)) {
      auto column = std::find_if(list.columns.begin(), list.columns.end(),
                                 [&](const FormField& each) { return each.key == value.key; });
      if (column == list.columns.end())
        column =
            list.columns.insert(column, {.key = value.key, .label = value.key, .kind = "unknown"});
      row.resize(list.columns.size());
      row[static_cast<std::size_t>(column - list.columns.begin())] = value.text;
    }
  }
  return list;
}

/// What keeps the workbook from being read is reported with the results.
Node with_sheets_named(const Node& root, const LoadOptions& options) {
  try {
    Node named = root;
    name_workbook_sheets(named, options);
    return named;
  } catch (const InputError&) {
    return root;
  }
}

}  // namespace
}  // namespace feeder

FeederForm feeder_form(const std::string& file, const LoadOptions& options, Language language) {
  Node root = feeder::feeder_tree(file, options);
  const Node named = feeder::with_sheets_named(root, options);
  FeederForm form;
  for (const std::string key : {"section", "device", "load", "generator"}) {
    FeederList& list = form.lists.emplace_back(feeder::list_of(root, key, language));
    if (const Node& name = named.peek(key + 's'); name.is_scalar())
      list.sheet = place_in(path_in(name), feeder::kind_of_sheet(key), options);
    root.erase(key);
  }
  form.fields = form_of(root, feeder::feeder_schema(), feeder::feeder_heading, language);
  std::erase_if(form.fields, [](const FormField& field) { return field.kind == "list"; });
  return form;
}

Vocabulary feeder_vocabulary(Language language) {
  return vocabulary_of(feeder::feeder_schema(), feeder::feeder_heading, language);
}

std::string edited_feeder(const std::string& file, const std::vector<Edit>& edits,
                          const LoadOptions& options) {
  Node root = feeder::feeder_tree(file, options);
  for (const Edit& edit : edits) {
    // As in a sheet, any row can be filled in.
    if (const std::size_t end = edit.path.find('['); edit.action == "set" && end != npos) {
      std::vector<Node>& rows = root.open(edit.path.substr(0, end), Node::Kind::list).children;
      rows.resize(std::max(rows.size(), edit.row + 1));
    }
    edit_tree(root, feeder::feeder_schema(), edit);
  }
  // As in a sheet, empty rows at the end are nothing.
  for (Node& list : root.children) {
    while (list.kind == Node::Kind::list && !list.children.empty() &&
           !list.children.back().is_scalar() && list.children.back().children.empty())
      list.children.pop_back();
  }
  std::erase_if(root.children, [](const Node& node) {
    return node.kind == Node::Kind::list && node.children.empty();
  });
  return with_comments(toml_text(root), root);
}

}  // namespace lineconst
