#include "document/json_writer.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <ostream>

namespace lineconst {
namespace {

/// A file's name need not be valid UTF-8.
std::string dumped(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

template <typename Entry, typename Part>
Json rows_of(const Matrix<Entry>& matrix, Part part) {
  Json rows = Json::array();
  for (std::size_t i = 0; i < matrix.rows(); ++i) {
    Json& row = rows.emplace_back(Json::array());
    // Adding zero turns -0 into 0.
    for (std::size_t j = 0; j < matrix.columns(); ++j) row.push_back(part(matrix(i, j)) + 0.0);
  }
  return rows;
}

class JsonWriter final : public TableWriter {
 public:
  JsonWriter(std::ostream& out, const std::string& key) : list_(out, key) {}
  void add(const Record& record) override { list_.add(json_of(record)); }
  void finish() override { list_.finish(); }

 private:
  JsonList list_;
};

}  // namespace

Json json_of(Complex value) { return {{"re", value.real() + 0.0}, {"im", value.imag() + 0.0}}; }

Json json_of(const ComplexMatrix& matrix) {
  return {{"re", rows_of(matrix, [](Complex entry) { return entry.real(); })},
          {"im", rows_of(matrix, [](Complex entry) { return entry.imag(); })}};
}

Json json_of(const RealMatrix& matrix) {
  return rows_of(matrix, [](double entry) { return entry; });
}

Json json_of(const Record& record) {
  Json object = Json::object();
  for (const Field& field : record) {
    Json& value = object[field.column.key];
    if (const auto* number = std::get_if<double>(&field.cell)) value = *number;
    if (const auto* text = std::get_if<std::string>(&field.cell)) value = *text;
  }
  return object;
}

void JsonList::start() {
  *out_ << R"({"format": 1, )" << dumped(key_) << ": [\n";
  started_ = true;
}

void JsonList::add(const Json& item) {
  if (started_) {
    *out_ << ",\n";
  } else {
    start();
  }
  *out_ << dumped(item);
}

void JsonList::add_warnings(const std::vector<Diagnostic>& warnings) {
  constexpr std::size_t most = 1000;
  for (const Diagnostic& warning : warnings) {
    if (warnings_.size() < most && std::count(warnings_.begin(), warnings_.end(), warning) == 0) {
      warnings_.push_back(warning);
    }
  }
}

void JsonList::finish(const Json& more) {
  if (!started_) start();
  *out_ << "\n]";
  for (const auto& member : more.items()) {
    *out_ << ",\n" << dumped(member.key()) << ": " << dumped(member.value());
  }
  Json warnings = Json::array();
  for (const Diagnostic& warning : warnings_) {
    warnings.push_back({{"code", warning.code},
                        {"message", warning.message},
                        {"remedy", warning.remedy},
                        {"path", warning.path},
                        {"file", warning.location.file},
                        {"line", warning.location.line}});
  }
  *out_ << ",\n\"warnings\": " << dumped(warnings) << "}\n";
}

void JsonList::finish() { finish(Json::object()); }

std::unique_ptr<TableWriter> make_json_writer(std::ostream& out, const std::string& key) {
  return std::make_unique<JsonWriter>(out, key);
}

}  // namespace lineconst
