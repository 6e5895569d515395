// Writes JSON values and reads the report's lines back. The only file that includes nlohmann-json.
#include "cli/json.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/report/record.hpp"

namespace sanmen {

// Adding zero turns -0 into 0.
Json::Json(double value) : text_(std::isfinite(value) ? fmt::format("{}", value + 0.0) : "null") {}

Json::Json(std::string_view value)
    : text_(nlohmann::json(value).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace)) {}

Json::Json(Vec2 point) : Json(Array{point.x, point.y}) {}

Json::Json(Vec3 point) : Json(Array{point.x, point.y, point.z}) {}

Json::Json(const Array& items) : text_("[") {
  for (const Json& item : items) text_.append(text_.size() > 1 ? "," : "").append(item.text_);
  text_ += ']';
}

Json::Json(const Object& fields) : text_("{") {
  for (const auto& [key, value] : fields) {
    text_.append(text_.size() > 1 ? "," : "").append(Json(key).text_).append(":").append(value.text_);
  }
  text_ += '}';
}

namespace cli {
namespace {

/// A coordinate that was not finite is written as null.
double coordinate(const nlohmann::json& point, size_t axis) {
  return point.at(axis).is_null() ? std::numeric_limits<double>::quiet_NaN() : point.at(axis).get<double>();
}

/// The library would cast any number to the type that is asked for, whether it fits or not.
template <class Integer>
Integer countOf(double value, Integer most = std::numeric_limits<Integer>::max()) {
  return value < static_cast<double>(most) ? static_cast<Integer>(std::max(value, 0.0)) : most;
}

Place placeOf(const nlohmann::json& object) {
  Place place{.file = object.value("file", ""),
              .line = countOf<long>(object.value("line", 0.0)),
              .column = countOf<long>(object.value("column", 0.0)),
              .view = object.value("view", ""),
              .face = countOf<int>(object.value("face", 0.0)),
              .entity = countOf<long>(object.value("entity", 0.0))};
  if (const auto sheet = object.find("sheet"); sheet != object.end()) {
    for (const nlohmann::json& point : *sheet) place.sheet.push_back({coordinate(point, 0), coordinate(point, 1)});
  }
  if (const auto point = object.find("point"); point != object.end()) {
    place.point = {coordinate(*point, 0), coordinate(*point, 1), coordinate(*point, 2)};
  }
  return place;
}

}  // namespace

std::optional<Record> parseRecord(std::string_view line) {
  try {
    const nlohmann::json object = nlohmann::json::parse(line);
    const auto status = statusNamed(object.at("status").get<std::string>());
    if (!status) return std::nullopt;
    Record record{.input = object.at("input").get<std::string>(),
                  .status = *status,
                  .exitStatus = countOf(object.at("exit").get<double>(), exitError),
                  .seconds = object.at("seconds").get<double>(),
                  .thumbnail = object.value("thumbnail", "")};
    for (const nlohmann::json& output : object.at("outputs")) record.outputs.push_back(output.get<std::string>());
    for (const nlohmann::json& entry : object.at("diagnostics")) {
      const auto severity = severityNamed(entry.at("severity").get<std::string>());
      if (!severity) return std::nullopt;
      record.diagnostics.push_back({*severity, entry.at("code").get<std::string>(),
                                    entry.at("message").get<std::string>(), placeOf(entry.at("place"))});
    }
    return record;
  } catch (const nlohmann::json::exception&) {
    return std::nullopt;
  }
}

}  // namespace cli
}  // namespace sanmen
