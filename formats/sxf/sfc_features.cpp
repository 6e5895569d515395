// Tokenises SFC, without copying unless a feature is wrapped.
#include "formats/sxf/sfc_features.hpp"

#include <fmt/core.h>

#include "core/ascii.hpp"
#include "core/limits.hpp"

namespace sanmen::sxf {
namespace {

constexpr size_t notFound = std::string_view::npos;
constexpr std::string_view ending = "_feature";

bool isVersionCharacter(char c) { return c == '.' || (c >= '0' && c <= '9'); }

/// Takes "SXF*/" or "SXF3.1*/" off the end of a line, if it is there.
bool takeClosingTag(std::string_view& line) {
  if (!line.ends_with("*/")) return false;
  std::string_view rest = line.substr(0, line.size() - 2);
  while (!rest.empty() && isVersionCharacter(rest.back())) rest.remove_suffix(1);
  if (rest.size() < 3 || !equalIgnoringCase(rest.substr(rest.size() - 3), "SXF")) return false;
  line = withoutTrailingBlanks(rest.substr(0, rest.size() - 3));
  return true;
}

/// The quote that closes an argument is the first with a comma, or the last bracket, after it.
size_t closingQuote(std::string_view rest, size_t from, bool escaped) {
  for (size_t at = rest.find('\'', from); at != notFound; at = rest.find('\'', at + 1)) {
    if (escaped && (at == from || rest[at - 1] != '\\')) continue;
    const std::string_view after = withoutBlanks(rest.substr(at + 1));
    if (after.empty() || after[0] == ',') return at;
  }
  return notFound;
}

}  // namespace

std::string_view Feature::takeArgument() {
  const bool escaped = rest_.starts_with("\\'");
  const size_t quote = escaped ? 2 : rest_.starts_with('\'') ? 1 : 0;
  size_t end = quote > 0 ? closingQuote(rest_, quote, escaped) : rest_.find(rest_.starts_with('(') ? ')' : ',');
  if (quote > 0 && end == notFound) throw Error("bad-syntax", "a quote is not closed: " + excerpt(rest_), place());
  if (quote == 0) end = end == notFound ? rest_.size() : rest_[end] == ')' ? end + 1 : end;
  const std::string_view argument = rest_.substr(quote, end - quote - (escaped ? 1 : 0));
  rest_ = withoutBlanks(rest_.substr(end + (quote > 0 ? 1 : 0)));
  if (rest_.starts_with(',')) rest_ = withoutBlanks(rest_.substr(1));
  return argument;
}

size_t Feature::open(size_t fewest, size_t most) {
  if (rest_.ends_with(';')) rest_ = withoutBlanks(rest_.substr(0, rest_.size() - 1));
  if (!rest_.ends_with(')')) throw Error("bad-syntax", "the feature has no closing bracket", place());
  rest_ = withoutBlanks(rest_.substr(0, rest_.size() - 1));
  arguments_.clear();
  next_ = 0;
  while (!rest_.empty()) arguments_.push_back(takeArgument());
  if (arguments_.size() < fewest || arguments_.size() > most) {
    const std::string wanted = fewest == most ? std::to_string(most) : fmt::format("{} to {}", fewest, most);
    throw Error("bad-syntax",
                fmt::format("{}{} has {} arguments where it needs {}", name_, ending, arguments_.size(), wanted),
                place());
  }
  return arguments_.size();
}

double Feature::numberOf(std::string_view text) const {
  if (text.size() == 1 && text[0] >= '0' && text[0] <= '9') return text[0] - '0';
  const std::optional<double> value = numberIn<double>(text);
  if (!value || !(std::abs(*value) < limits::drawingNumber)) {
    throw Error("bad-number",
                fmt::format("argument {} of {}{} needs a finite number below 1e15, not {}", next_, name_, ending,
                            excerpt(text)),
                place());
  }
  return *value;
}

int Feature::integerOf(double value) const {
  if (std::abs(value) > std::numeric_limits<int>::max() || static_cast<int>(value) != value) {
    throw Error("bad-number",
                fmt::format("argument {} of {}{} needs a 32-bit integer, not {}", next_, name_, ending, value),
                place());
  }
  return static_cast<int>(value);
}

std::vector<double> Feature::list() {
  std::string_view rest = withoutBlanks(text());
  if (rest.size() < 2 || rest.front() != '(' || rest.back() != ')') {
    throw Error(
        "bad-syntax",
        fmt::format("argument {} of {}{} needs a list in brackets, not {}", next_, name_, ending, excerpt(rest)),
        place());
  }
  rest = withoutBlanks(rest.substr(1, rest.size() - 2));
  std::vector<double> values;
  values.reserve(std::count(rest.begin(), rest.end(), ',') + 1);
  while (!rest.empty()) {
    const size_t comma = std::min(rest.find(','), rest.size());
    values.push_back(numberOf(rest.substr(0, comma)));
    rest.remove_prefix(std::min(comma + 1, rest.size()));
  }
  return values;
}

FeatureReader::FeatureReader(std::string_view text, size_t dataStart)
    : text_(text), at_(dataStart), line_(std::count(text.begin(), text.begin() + dataStart, '\n')) {}

std::string_view FeatureReader::takeLine() {
  if (at_ >= text_.size()) {
    throw Error("truncated", "the file is cut short: END-ISO-10303-21 is missing", {.line = line_});
  }
  const size_t start = at_;
  at_ = std::min(text_.find('\n', start), text_.size()) + 1;
  ++line_;
  return withoutBlanks(text_.substr(start, at_ - start));
}

std::string_view FeatureReader::takeBody(std::string_view firstLine, Feature& feature) {
  std::string_view body;
  bool wrapped = false;
  feature.line_ = line_;
  for (std::string_view line = firstLine;; line = takeLine()) {
    const bool closed = takeClosingTag(line);
    if (line.starts_with("/*"))
      throw Error("bad-syntax", "the feature is not closed with SXF*/", {.line = feature.line_});
    if (body.empty()) {
      body = line;
      feature.line_ = line_;
    } else if (!line.empty()) {
      if (!wrapped) joined_ = body;
      wrapped = true;
      body = joined_.append(line);
    }
    if (closed) return body;
  }
}

bool FeatureReader::next(Feature& feature) {
  std::string_view line = takeLine();
  for (; !equalIgnoringCase(line.substr(0, 5), "/*SXF"); line = takeLine()) {
    if (line.empty()) continue;
    const std::string upper = upperCase(line);
    if (upper.find("END-ISO-10303-21") != notFound) return false;
    // Other things may stand between features, as P21's instances do in the mixed mode.
    if (upper.find("_FEATURE") != notFound)
      throw Error("bad-syntax", "the feature is not opened with /*SXF", {.line = line_});
  }
  line.remove_prefix(5);
  while (!line.empty() && (isVersionCharacter(line[0]) || isBlank(line[0]))) line.remove_prefix(1);
  const std::string_view body = takeBody(line, feature);
  const size_t equals = body.find('=');
  const size_t bracket = body.find('(');
  if (!body.starts_with('#') || bracket == notFound || equals > bracket) {
    throw Error("bad-syntax", "a feature such as #10 = line_feature(...) belongs here, not " + excerpt(body),
                {.line = feature.line_});
  }
  feature.id_ = numberIn<long>(body.substr(1, equals - 1)).value_or(0);
  feature.name_ = withoutBlanks(body.substr(equals + 1, bracket - equals - 1));
  for (char& c : feature.name_) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  if (feature.name_.ends_with(ending)) feature.name_.resize(feature.name_.size() - ending.size());
  feature.rest_ = body.substr(bracket + 1);
  return true;
}

}  // namespace sanmen::sxf
