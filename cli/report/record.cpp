// Puts results and diagnostics into JSON and into words.
#include "cli/report/record.hpp"

#include <fmt/core.h>

#include <Standard_Failure.hxx>
#include <algorithm>
#include <array>

namespace sanmen::cli {
namespace {

constexpr std::array<std::string_view, 7> statusNames = {"ok",          "verified", "ambiguous", "invalid",
                                                         "approximate", "failed",   "error"};
constexpr std::array<std::string_view, 3> severityNames = {"note", "warning", "error"};

template <class Enum, size_t Count>
std::optional<Enum> named(const std::array<std::string_view, Count>& names, std::string_view name) {
  const auto found = std::ranges::find(names, name);
  return found == names.end() ? std::nullopt : std::optional(static_cast<Enum>(found - names.begin()));
}

int exitStatusOf(const Result& result, bool strict) {
  const auto isNote = [](const Diagnostic& diagnostic) { return diagnostic.severity == Severity::Note; };
  switch (result.status) {
    case Status::Verified:
      return exitSuccess;
    case Status::Ok:
      return strict && !std::ranges::all_of(result.diagnostics, isNote) ? exitNegative : exitSuccess;
    case Status::Ambiguous:
      return strict ? exitNegative : exitSuccess;
    case Status::Error:
      return exitError;
    default:
      return exitNegative;
  }
}

Json toJson(const Place& place) {
  Json::Object fields;
  if (!place.file.empty()) fields.emplace_back("file", place.file);
  if (place.line > 0) fields.emplace_back("line", place.line);
  if (place.column > 0) fields.emplace_back("column", place.column);
  if (place.entity > 0) fields.emplace_back("entity", place.entity);
  if (place.face > 0) fields.emplace_back("face", place.face);
  if (place.point) fields.emplace_back("point", *place.point);
  if (!place.view.empty()) fields.emplace_back("view", place.view);
  if (!place.sheet.empty()) fields.emplace_back("sheet", Json::Array(place.sheet.begin(), place.sheet.end()));
  return fields;
}

/// Six digits, and no noise around zero.
std::string shortNumber(double value) { return fmt::format("{:.6g}", std::abs(value) < 1e-9 ? 0.0 : value); }

std::string shortPoint(Vec2 point) { return fmt::format("{},{}", shortNumber(point.x), shortNumber(point.y)); }

std::string describe(const Place& place) {
  std::string text;
  const auto add = [&](const std::string& part) { text += (text.empty() ? "" : ", ") + part; };
  if (place.entity > 0) add(fmt::format("#{}", place.entity));
  if (place.face > 0) add(fmt::format("face {}", place.face));
  if (place.point) {
    add(fmt::format("at {},{}", shortPoint({place.point->x, place.point->y}), shortNumber(place.point->z)));
  }
  if (!place.view.empty()) add(place.view + " view");
  if (place.sheet.size() == 1) add("at " + shortPoint(place.sheet.front()));
  if (place.sheet.size() > 1) {
    const std::string first = shortPoint(place.sheet.front());
    const std::string last = shortPoint(place.sheet.back());
    add(first == last
            ? fmt::format("the loop through {} and {}", first, shortPoint(place.sheet[place.sheet.size() / 2]))
            : fmt::format("from {} to {}", first, last));
  }
  return text;
}

}  // namespace

std::string jsonLine(std::string_view input, const Result& result, double seconds, bool strict) {
  Json::Array outputs;
  for (const auto& path : result.outputs) outputs.emplace_back(path.native());
  Json::Array diagnostics;
  for (const Diagnostic& diagnostic : result.diagnostics) {
    diagnostics.emplace_back(Json::Object{{"severity", nameOf(diagnostic.severity)},
                                          {"code", diagnostic.code},
                                          {"message", diagnostic.message},
                                          {"place", toJson(diagnostic.place)}});
  }
  Json::Object fields{{"input", input},
                      {"status", nameOf(result.status)},
                      {"exit", exitStatusOf(result, strict)},
                      {"outputs", outputs},
                      {"seconds", std::round(seconds * 1e6) / 1e6},
                      {"diagnostics", diagnostics}};
  fields.insert(fields.end(), result.fields.begin(), result.fields.end());
  return Json(fields).text();
}

std::string_view nameOf(Status status) { return statusNames.at(static_cast<size_t>(status)); }
std::string_view nameOf(Severity severity) { return severityNames.at(static_cast<size_t>(severity)); }
std::optional<Status> statusNamed(std::string_view name) { return named<Status>(statusNames, name); }
std::optional<Severity> severityNamed(std::string_view name) { return named<Severity>(severityNames, name); }

std::string locationOf(std::string_view input, const Place& place) {
  std::string text = place.file.empty() ? std::string(input) : place.file;
  if (place.line > 0) text += fmt::format(":{}", place.line);
  if (place.line > 0 && place.column > 0) text += fmt::format(":{}", place.column);
  return text;
}

std::string describe(const Diagnostic& diagnostic) {
  // Further lines quote the input, so the place and the code go before them.
  const std::string& message = diagnostic.message;
  const size_t firstLine = std::min(message.find('\n'), message.size());
  const std::string place = describe(diagnostic.place);
  return fmt::format("{}{} [{}]{}", message.substr(0, firstLine), place.empty() ? "" : " (" + place + ")",
                     diagnostic.code, message.substr(firstLine));
}

Diagnostic diagnosticOfCurrentException() {
  try {
    throw;
  } catch (const Error& error) {
    return error.diagnostic();
  } catch (const Standard_Failure& failure) {
    return {
        Severity::Error, "kernel-failure",
        fmt::format("the geometry kernel gave up: {} {}", failure.DynamicType()->Name(), failure.GetMessageString())};
  } catch (const std::bad_alloc&) {
    return {Severity::Error, "out-of-memory", "there is not enough memory"};
  } catch (const std::system_error& error) {
    return {Severity::Error, "system-error", error.what()};
  } catch (const std::exception& error) {
    return {Severity::Error, "internal-error", fmt::format("a fault in Sanmen itself: {}", error.what())};
  } catch (...) {
    return {Severity::Error, "internal-error", "a fault in Sanmen itself, of an unknown kind"};
  }
}

}  // namespace sanmen::cli
