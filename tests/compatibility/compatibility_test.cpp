// Holds this build to what each release promised; see docs/compatibility.md. The figures are the
// release's own: they show that its files still mean the same, not that they are right.
#include <gmock/gmock.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/text.hpp"
#include "support/workspace.hpp"

namespace lineconst::test {
namespace {

namespace fs = std::filesystem;
using nlohmann::json;
using Texts = std::vector<std::string>;

Texts releases() {
  Texts names;
  for (const auto& entry : fs::directory_iterator(project_path("tests/compatibility"))) {
    if (fs::exists(entry.path() / "promises.json")) names.push_back(entry.path().filename());
  }
  std::sort(names.begin(), names.end());
  return names;
}

void expect_keys(const json& output, const json& keys) {
  for (const auto& key : keys.items()) {
    const json value = output.value(json::json_pointer(key.key()), json());
    if (key.value().is_string()) {
      EXPECT_EQ(value.type_name(), key.value().get<std::string>()) << key.key();
    } else {
      const double promised = key.value();
      ASSERT_TRUE(value.is_number()) << key.key();
      EXPECT_NEAR(value.get<double>(), promised, (1e-5 * std::abs(promised)) + 1e-12) << key.key();
    }
  }
}

/// Flags and choices, as the help separates them.
Texts words_of(std::string help) {
  for (const char* mark : {"\n", ",", "{", "}"}) help = replaced(std::move(help), mark, " ");
  return split(help, ' ');
}

void expect_promise(const Workspace& folder, const json& promise) {
  using testing::IsSupersetOf;
  SCOPED_TRACE(promise.at("command").get<std::string>());
  const Outcome outcome = folder.run(promise.at("command"));
  ASSERT_EQ(outcome.status, promise.at("status").get<int>()) << outcome.err;
  if (promise.contains("words")) {
    EXPECT_THAT(words_of(outcome.out), IsSupersetOf(promise.at("words").get<Texts>()));
  }
  EXPECT_THAT(split(outcome.out.substr(0, outcome.out.find('\n')), ','),
              IsSupersetOf(promise.value("columns", Texts())));
  for (const std::string& name : promise.value("names", Texts())) {
    EXPECT_NE(outcome.out.find(json(name).dump()), std::string::npos) << name;
  }
  if (promise.contains("keys")) expect_keys(json::parse(outcome.out), promise.at("keys"));
}

class Release : public testing::TestWithParam<std::string> {};

TEST_P(Release, ItsFilesFlagsKeysAndNamesStillWork) {
  const Workspace folder;
  fs::copy(project_path("tests/compatibility/" + GetParam()), folder.path());
  const json promises = json::parse(folder.read("promises.json"));
  ASSERT_GT(promises.size(), 40U);
  for (const json& promise : promises) expect_promise(folder, promise);
}

INSTANTIATE_TEST_SUITE_P(Each, Release, testing::ValuesIn(releases()),
                         [](const auto& release) { return replaced(release.param, ".", "_"); });

}  // namespace
}  // namespace lineconst::test
