#include "base/encoding.hpp"

#include <algorithm>
#include <boost/locale/encoding_utf.hpp>

#include "base/log.hpp"

#ifdef _WIN32
#include <windows.h>
#else
#include <iconv.h>
#endif

namespace lineconst {
namespace {

using boost::locale::conv::utf_to_utf;

constexpr std::size_t longest_line_bytes = 1'000'000;

/// The length of the longest start of the text that is valid UTF-8.
std::size_t valid_utf8(std::string_view text) {
  using Utf8 = boost::locale::utf::utf_traits<char>;
  for (const auto* at = text.begin(); at != text.end();) {
    const auto* const start = at;
    if (!boost::locale::utf::is_valid_codepoint(Utf8::decode(at, text.end()))) {
      return static_cast<std::size_t>(start - text.begin());
    }
  }
  return text.size();
}

std::optional<std::string> from_utf16(std::string_view bytes, bool little_endian) {
  if (bytes.size() % 2 != 0) return {};
  std::u16string units;
  for (std::size_t i = 0; i < bytes.size(); i += 2) {
    const unsigned first = static_cast<unsigned char>(bytes[i]);
    const unsigned second = static_cast<unsigned char>(bytes[i + 1]);
    units += static_cast<char16_t>(little_endian ? first | (second << 8U) : second | (first << 8U));
  }
  try {
    return utf_to_utf<char>(units, boost::locale::conv::stop);
  } catch (const boost::locale::conv::conversion_error&) {
    return {};
  }
}

#ifdef _WIN32
std::optional<std::string> from_cp949(std::string bytes) {
  if (bytes.empty()) return bytes;
  std::wstring wide(bytes.size(), L'\0');
  const int size = static_cast<int>(bytes.size());
  const int count =
      MultiByteToWideChar(949, MB_ERR_INVALID_CHARS, bytes.data(), size, wide.data(), size);
  if (count == 0) return {};
  return utf_to_utf<char>(wide.substr(0, static_cast<std::size_t>(count)));
}
#else
std::optional<std::string> from_cp949(std::string bytes) {
  // Not "EUC-KR", which misreads the 8,822 syllables that CP949 adds, with no error.
  iconv_t converter = iconv_open("UTF-8", "CP949");
  // NOLINTNEXTLINE(performance-no-int-to-ptr): this is how iconv_open reports failure.
  if (converter == reinterpret_cast<iconv_t>(-1)) return {};
  std::string text(2 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  const std::size_t status = iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  if (status == SIZE_MAX) return {};
  return text.substr(0, text.size() - out_left);
}
#endif

}  // namespace

std::size_t TextDecoder::whole_lines() const {
  const bool wide = encoding_ == Encoding::utf16_little || encoding_ == Encoding::utf16_big;
  const std::size_t width = wide ? 2 : 1;
  const std::size_t low = encoding_ == Encoding::utf16_big ? 1 : 0;
  const auto is = [&](std::size_t at, char c) {
    return waiting_[at + low] == c && (!wide || waiting_[at + 1 - low] == '\0');
  };
  // A CR ends a line only where neither another nor an LF follows it.
  for (std::size_t units = waiting_.size() / width; units > 1; --units) {
    const std::size_t at = (units - 1) * width;
    if (is(at, '\n')) return at + width;
    if (is(at - width, '\r') && !is(at, '\r')) return at;
  }
  return 0;
}

std::optional<std::string> TextDecoder::as_utf8(std::string_view bytes) {
  if (encoding_ == Encoding::ascii) {
    if (std::all_of(bytes.begin(), bytes.end(), [](unsigned char c) { return c < 0x80; })) {
      return std::string(bytes);
    }
    const bool utf8 = bytes.starts_with("\uFEFF") || valid_utf8(bytes) == bytes.size();
    encoding_ = utf8 ? Encoding::utf8 : Encoding::cp949;
  }
  if (encoding_ == Encoding::cp949) return from_cp949(std::string(bytes));
  if (encoding_ != Encoding::utf8) return from_utf16(bytes, encoding_ == Encoding::utf16_little);
  return valid_utf8(bytes) == bytes.size() ? std::optional(std::string(bytes)) : std::nullopt;
}

std::string TextDecoder::decode(std::string_view bytes, bool last) {
  waiting_ += bytes;
  if (!started_ && waiting_.size() >= 2) {
    // Without a mark, UTF-16 shows by the zero half of an ASCII first character.
    if (waiting_.starts_with("\xFE\xFF") || waiting_[0] == '\0') encoding_ = Encoding::utf16_big;
    if (waiting_.starts_with("\xFF\xFE") || waiting_[1] == '\0') encoding_ = Encoding::utf16_little;
  }
  Position where = position_named(name_);
  const std::string_view lines =
      std::string_view(waiting_).substr(0, last ? SIZE_MAX : whole_lines());
  if (waiting_.size() - lines.size() > longest_line_bytes) {
    refuse(where, {"no-lines", "it has a line of more than a million bytes",
                   "Check that it is the right file, and that it is text.",
                   "100만 바이트가 넘는 행이 있다", "맞는 파일인지, 텍스트 파일인지 확인한다."});
  }
  std::optional<std::string> text = as_utf8(lines);
  if ((text ? std::string_view(*text) : lines).find('\0') != std::string_view::npos) {
    refuse(where, {"not-text", "it is not text: it is binary as a PDF is, cut short, or UTF-32",
                   "Save it as plain text in UTF-8.",
                   "텍스트가 아니다. PDF 같은 이진 파일이거나, 잘린 파일 또는 UTF-32이다",
                   "UTF-8 텍스트로 저장한다."});
  }
  if (!text) {
    const std::string_view sound = lines.substr(0, valid_utf8(lines));
    where.line = lines_ + 1 + static_cast<int>(std::count(sound.begin(), sound.end(), '\n'));
    refuse(where,
           {"unknown-encoding", "its encoding is not UTF-8, UTF-16 or CP949", "Save it as UTF-8.",
            "인코딩이 UTF-8, UTF-16, CP949가 아니다", "UTF-8로 저장한다."});
  }
  std::size_t marks = 0;
  while (!started_ && std::string_view(*text).substr(marks).starts_with("\uFEFF")) marks += 3;
  text->erase(0, marks);
  if (last && text->ends_with('\x1A')) text->pop_back();  // The end-of-file mark of DOS.
  started_ = started_ || !lines.empty();
  waiting_.erase(0, lines.size());
  std::string plain =
      replaced(replaced(replaced(std::move(*text), "\r\r\n", "\n"), "\r\n", "\n"), "\r", "\n");
  lines_ += static_cast<int>(std::count(plain.begin(), plain.end(), '\n'));
  return plain;
}

std::shared_ptr<const Source> decoded_source(const std::string& name, std::string_view bytes) {
  return std::make_shared<const Source>(
      Source{.name = name, .text = TextDecoder(name).decode(bytes, true)});
}

std::string low_bytes_first(std::uint64_t value, unsigned count) {
  std::string bytes;
  for (unsigned k = 0; k < count; ++k, value >>= 8U) bytes += static_cast<char>(value & 0xFFU);
  return bytes;
}

}  // namespace lineconst
