#pragma once

#include "base/log.hpp"
#include "studies/feeder/model.hpp"

namespace lineconst {

/// A feeder, with the places in its files that a study may have to point at.
struct FeederSpec {
  feeder::Model model{};
  Position source{};
  std::vector<Position> sections{};
  std::vector<Position> devices{};
  std::vector<Diagnostic> warnings{};
  std::shared_ptr<const Node> converted{};  ///< The feeder file that a script comes to.
  bool has_fault_level = false;  ///< The voltage factor then enters the source's impedance.
};

namespace feeder {

[[nodiscard]] inline Text section_name(std::string_view from, std::string_view to) {
  return worded({R"(the section from "{0}" to "{1}")", "“{0}”~“{1}” 구간"}, from, to);
}

[[nodiscard]] inline Text section_name(const Model& model, const Section& section) {
  return section_name(model.buses[section.from].name, model.buses[section.to].name);
}

/// Throws InputError if open switches cut off the node or the device of that name.
inline void require_in_service(const Model& model, OutOfService::Kind kind, const std::string& name,
                               const Subject& subject) {
  for (const OutOfService& item : model.out_of_service) {
    if (item.kind != kind || item.name != name) continue;
    refuse(subject,
           {"cut-off", R"(an open switch leaves "{0}" out of service)",
            "Close it, or name another.", "“{0}”: 개방된 개폐기 때문에 전원이 공급되지 않는다",
            "개폐기를 투입하거나 다른 것을 지정한다."},
           name);
  }
}

/// Of a bus or a device. Throws InputError if there is none of that name.
template <typename Item>
std::size_t index_named(const std::vector<Item>& items, const std::string& name,
                        const Subject& subject) {
  std::vector<std::string> names;
  for (const Item& item : items) {
    if (item.name == name) return names.size();
    names.push_back(item.name);
  }
  refuse(subject,
         {"unknown-name", R"(the feeder has no {0} "{1}")", "{2}", "배전선로에 “{1}” {0}가 없다",
          "{2}"},
         std::same_as<Item, Bus> ? Phrase("node", "노드") : Phrase("device", "보호기기"), name,
         name_advice(name, names));
}

}  // namespace feeder
}  // namespace lineconst
