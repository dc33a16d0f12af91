#include <nlohmann/json.hpp>
#include <ostream>

#include "document/writers.hpp"

namespace lineconst {
namespace {

using Json = nlohmann::ordered_json;

/// A file's name need not be valid UTF-8.
std::string dumped(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

/// Makes JSON of any value.
struct JsonMaker {
  template <typename Plain>
  Json operator()(const Plain& value) const {
    return value;
  }
  Json operator()(std::monostate /*absent*/) const { return {}; }
  Json operator()(const Illustration& /*drawn*/) const { return {}; }
  Json operator()(const Text& prose) const { return say(prose); }
  Json operator()(const Term& term) const { return term.word.english; }
  Json operator()(const Value& value) const { return std::visit(*this, value.data); }

  Json operator()(const std::optional<Complex>& number) const {
    // Adding zero turns -0 into 0.
    return number ? Json{{"re", number->real() + 0.0}, {"im", number->imag() + 0.0}} : Json();
  }

  Json operator()(const List& list) const {
    Json items = Json::array();
    for (const Value& item : list) items.push_back((*this)(item));
    return items;
  }

  Json operator()(const LabelledMatrix& matrix) const {
    const auto rows_of = [&](bool real) {
      Json rows = Json::array();
      for (std::size_t i = 0; i < matrix.values.rows(); ++i) {
        Json& row = rows.emplace_back(Json::array());
        for (std::size_t j = 0; j < matrix.values.columns(); ++j)
          row.push_back((real ? matrix.values(i, j).real() : matrix.values(i, j).imag()) + 0.0);
      }
      return rows;
    };
    return matrix.is_real ? rows_of(true) : Json{{"re", rows_of(true)}, {"im", rows_of(false)}};
  }

  Json operator()(const Record& record) const {
    Json object = Json::object();
    // An ordered object copies its members as it grows.
    object.get_ref<Json::object_t&>().reserve(record.fields.size());
    for (const Field& field : record.fields) {
      if (field.is_in(in_json)) object[field.key] = (*this)(field.value);
    }
    return object;
  }

  Json operator()(const Table& table) const {
    Json rows = Json::array();
    table.rows([&](const Record& row) {
      rows.push_back((*this)(row));
      return true;
    });
    return rows;
  }

  Voice say;
};

}  // namespace

void write_json(std::ostream& out, const Document& document, const Voice& say) {
  const JsonMaker json_of{say};
  // Held back until a row comes, so that input which fails before that leaves no output.
  std::string held = R"({"format": 1, )";
  for (const Field& field : document.fields) {
    if (!field.is_in(in_json)) continue;
    held += dumped(field.key) + ": ";
    const auto* table = field.value.as<Table>();
    if (table == nullptr) {
      held += dumped(json_of(field.value)) + ",\n";
      continue;
    }
    held += '[';
    const char* separator = "\n";
    table->rows([&](const Record& row) {
      out << std::exchange(held, {}) << std::exchange(separator, ",\n") << dumped(json_of(row));
      return true;
    });
    held += "\n],\n";
  }
  Json warnings = Json::array();
  for (const Diagnostic& warning : document.remarks->all) {
    if (warning.severity != Severity::warning) continue;
    warnings.push_back({{"code", warning.code},
                        {"message", say(message_of(warning))},
                        {"remedy", say(remedy_of(warning))},
                        {"path", warning.path},
                        {"file", warning.location.file},
                        {"line", warning.location.line}});
  }
  out << held << R"("warnings": )" << dumped(warnings) << "}\n";
}

}  // namespace lineconst
