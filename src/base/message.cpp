#include "lineconst/internal/message.hpp"

#include <fmt/args.h>
#include <fmt/format.h>

#include "base/text.hpp"

namespace lineconst {

Text::Text(Phrase phrase) : english(phrase.english), korean(phrase.korean) {}

Text& Text::operator+=(Phrase more) {
  english += more.english;
  korean += more.korean;
  return *this;
}

Text operator+(Text first, Phrase second) { return first += second; }

Text joined(const std::vector<Text>& parts, Phrase separator) {
  Text whole;
  for (const Text& part : parts) (whole += &part == parts.data() ? Phrase() : separator) += part;
  return whole;
}

Phrase term_among(std::span<const Phrase> terms, std::string_view identifier) {
  for (const Phrase& term : terms) {
    if (term.english == identifier) return term;
  }
  return Phrase::of(identifier);
}

std::string Argument::in(Language language) const {
  if (kind_ == Kind::letter) return {static_cast<char>(whole_)};
  if (kind_ == Kind::whole) return std::to_string(whole_);
  return kind_ == Kind::number ? significant_text(number_) : Voice{language}(words_);
}

std::string fill_with(std::string_view pattern, Arguments arguments, Language language) {
  // A table words some sentences for each row, and most patterns have only plain places.
  std::string text;
  for (std::string_view rest = pattern;;) {
    const std::size_t open = rest.find_first_of("{}");
    text += rest.substr(0, open);
    if (open == npos) return text;
    const std::string_view place = rest.substr(open, 3);
    if (place.size() < 3 || place[0] != '{' || place[2] != '}' || !is_digit(place[1]) ||
        static_cast<std::size_t>(place[1] - '0') >= arguments.size())
      break;
    text += arguments[static_cast<std::size_t>(place[1] - '0')].in(language);
    rest.remove_prefix(open + 3);
  }
  fmt::dynamic_format_arg_store<fmt::format_context> store;
  for (const Argument& argument : arguments) store.push_back(argument.in(language));
  return fmt::vformat(fmt::string_view(pattern.data(), pattern.size()), store);
}

Text word_with(Phrase pattern, Arguments arguments) {
  Text text;
  text.english = fill_with(pattern.english, arguments);
  text.korean = fill_with(pattern.korean, arguments, Language::korean);
  return text;
}

void add_sentence(std::vector<std::string>& english, std::vector<std::string>& korean, Text text) {
  english.push_back(std::move(text.english));
  korean.push_back(std::move(text.korean));
}

std::vector<Text> sentences(const std::vector<std::string>& english,
                            const std::vector<std::string>& korean) {
  std::vector<Text> texts;
  texts.reserve(english.size());
  for (std::size_t k = 0; k < english.size(); ++k)
    texts.push_back(sentence(english[k], korean.size() == english.size() ? korean[k] : ""));
  return texts;
}

Text sentence(const std::string& english, const std::string& korean) {
  return Phrase::of(english, korean.empty() ? english : korean);
}

Text message_of(const Diagnostic& diagnostic) {
  return sentence(diagnostic.message, diagnostic.korean_message);
}

Text remedy_of(const Diagnostic& diagnostic) {
  return sentence(diagnostic.remedy, diagnostic.korean_remedy);
}

Text whole_text(const Diagnostic& diagnostic) {
  return message_of(diagnostic) + (diagnostic.remedy.empty() ? Phrase(".") : Phrase(". ")) +
         remedy_of(diagnostic);
}

}  // namespace lineconst
