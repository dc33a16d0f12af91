// The functions that the worker calls.
#include "web/request.hpp"

#include <map>
#include <sstream>

namespace lineconst::web {
namespace {

Json answer(const Question& question, std::ostream& out) {
  static const std::map<std::string, Json (*)(const Question&)> answers{
      {"catalog", answer_catalog},    {"identify", answer_identify}, {"sheet", answer_sheet},
      {"feeder", answer_feeder},      {"search", answer_search},     {"form", answer_form},
      {"constants", answer_constants}};
  static const std::map<std::string, Json (*)(const Question&, std::ostream&)> writers{
      {"file", answer_file}, {"lineFile", answer_line_file}, {"run", answer_run}};
  try {
    const std::string ask = question.text("ask");
    return {{"value",
             writers.contains(ask) ? writers.at(ask)(question, out) : answers.at(ask)(question)}};
  } catch (const InputError& error) {
    return {{"errors", question.notes(error.diagnostics())}};
  }
}

}  // namespace

Json Question::notes(const std::vector<Diagnostic>& diagnostics) const {
  const Voice say{language()};
  Json all = Json::array();
  for (const Diagnostic& each : diagnostics) {
    all.push_back({{"code", each.code},
                   {"isError", each.severity == Severity::error},
                   {"path", each.path},
                   {"message", say(message_of(each))},
                   {"remedy", say(remedy_of(each))},
                   {"english", whole_text(each).english},
                   {"file", each.location.file},
                   {"line", each.location.line},
                   {"excerpt", each.location.excerpt}});
  }
  return all;
}

}  // namespace lineconst::web

extern "C" {

void lineconst_keep(const char* id, const char* bytes, std::size_t size) {
  lineconst::web::keep_file(id, std::string(bytes, size));
}

/// JSON in; JSON out, then a zero byte, then any file, whose "size" the JSON gives. The answer
/// lasts until the next call.
const char* lineconst_ask(const char* question) {
  using lineconst::web::Json;
  static std::string reply;
  std::ostringstream out;
  Json message;
  try {
    message = lineconst::web::answer(lineconst::web::Question(Json::parse(question)), out);
  } catch (const std::exception& error) {
    message = {{"failure", error.what()}};
  }
  const std::string file = out.str();
  message["size"] = file.size();
  reply = message.dump(-1, ' ', false, Json::error_handler_t::replace) + '\0' + file;
  return reply.c_str();
}
}
