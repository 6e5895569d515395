// Puts the answers to geometric questions into words and JSON.
#include "cli/answers.hpp"

#include <fmt/core.h>
#include "cli/counted.hpp"

namespace sanmen {
namespace {

/// To six decimals, with no needless zeros.
std::string plain(double value) { return fmt::format("{:.15g}", std::round(value * 1e6) / 1e6 + 0.0); }

std::string plain(Vec3 point) { return fmt::format("({}, {}, {})", plain(point.x), plain(point.y), plain(point.z)); }

std::string placeOf(const Site& site) {
  const std::string part = site.part.empty() ? "" : site.part + " ";
  if (site.edge > 0) return fmt::format("{}edge {} t={}", part, site.edge, plain(site.parameters[0]));
  if (site.face > 0) {
    return fmt::format("{}face {} u={} v={}", part, site.face, plain(site.parameters[0]), plain(site.parameters[1]));
  }
  return site.part.empty() ? "the point" : site.part;
}

std::string between(const SitePair& pair) {
  return fmt::format("from {} on {} to {} on {}", plain(pair.a.point), placeOf(pair.a), plain(pair.b.point),
                     placeOf(pair.b));
}

Json::Object fieldsOf(const Site& site) {
  Json::Object fields{{"point", site.point}};
  if (!site.part.empty()) fields.emplace_back("part", site.part);
  if (site.edge > 0) fields.insert(fields.end(), {{"edge", site.edge}, {"t", site.parameters[0]}});
  if (site.face > 0)
    fields.insert(fields.end(), {{"face", site.face}, {"u", site.parameters[0]}, {"v", site.parameters[1]}});
  if (site.direction != Vec3{}) fields.emplace_back(site.edge > 0 ? "direction" : "normal", site.direction);
  return fields;
}

Json jsonOf(const SitePair& pair, Json::Object fields = {}) {
  fields.insert(fields.end(), {{"a", fieldsOf(pair.a)}, {"b", fieldsOf(pair.b)}});
  return fields;
}

}  // namespace

void tellIntersection(const Intersection& found, Result& result) {
  result.text =
      found.points.empty() && found.curves.empty()
          ? "no intersection\n"
          : fmt::format("{}, {}\n", counted(found.points.size(), "point"), counted(found.curves.size(), "curve"));
  Json::Array points;
  for (const auto& [sites, tangent] : found.points) {
    result.text += fmt::format("  {}point {}: {}; {}\n", tangent ? "tangent " : "", plain(sites.a.point),
                               placeOf(sites.a), placeOf(sites.b));
    points.push_back(jsonOf(sites, {{"point", sites.a.point}, {"tangent", tangent}}));
  }
  Json::Array curves;
  for (const Intersection::Chain& curve : found.curves) {
    result.text += fmt::format(
        "  {} of length {}, {}\n", curve.kind == "mixed" ? "curve" : curve.kind, plain(curve.length),
        curve.closed ? "closed, through " + plain(curve.from) : "from " + plain(curve.from) + " to " + plain(curve.to));
    curves.emplace_back(Json::Object{{"kind", curve.kind},
                                     {"length", curve.length},
                                     {"closed", curve.closed},
                                     {"from", curve.from},
                                     {"to", curve.to}});
  }
  if (found.sharedArea > 0)
    result.text += fmt::format("  faces coincide over an area of {}\n", plain(found.sharedArea));
  result.fields.insert(result.fields.end(),
                       {{"points", points}, {"curves", curves}, {"shared_area", found.sharedArea}});
}

void tellNearest(const std::vector<SitePair>& pairs, Result& result) {
  result.text = fmt::format("distance {}\n", plain(pairs.at(0).length()));
  Json::Array nearest;
  for (const SitePair& pair : pairs) {
    result.text += fmt::format("  {}\n", between(pair));
    nearest.push_back(jsonOf(pair));
  }
  result.fields.insert(result.fields.end(), {{"distance", pairs[0].length()}, {"nearest", nearest}});
}

void tellPerpendiculars(const std::vector<Perpendicular>& perpendiculars, Result& result) {
  result.text = counted(perpendiculars.size(), "common perpendicular") + "\n";
  Json::Array all;
  for (const auto& [feet, oneOfMany] : perpendiculars) {
    result.text += fmt::format("  length {}, {}{}\n", plain(feet.length()), oneOfMany ? "one of infinitely many, " : "",
                               between(feet));
    all.push_back(jsonOf(feet, {{"length", feet.length()}, {"infinitely_many", oneOfMany}}));
  }
  result.fields.emplace_back("perpendiculars", all);
}

void tellWhereabouts(Whereabouts whereabouts, const std::vector<std::string>& parts, Result& result) {
  const char* word = std::array{"outside", "on", "inside"}[static_cast<size_t>(whereabouts)];
  result.text = word;
  for (const std::string& part : parts) result.text += (&part == parts.data() ? " " : ", ") + part;
  result.text += "\n";
  result.fields.insert(result.fields.end(), {{"where", word}, {"parts", Json::Array(parts.begin(), parts.end())}});
}

void tellClashes(const std::vector<Clash>& clashes, Result& result) {
  if (clashes.empty()) result.text = "no clash\n";
  Json::Array all;
  for (const Clash& clash : clashes) {
    result.text += fmt::format("{} and {} share a volume of {} around {}\n", clash.a, clash.b, plain(clash.volume),
                               plain(clash.centroid));
    all.emplace_back(
        Json::Object{{"a", clash.a}, {"b", clash.b}, {"volume", clash.volume}, {"centroid", clash.centroid}});
  }
  if (!clashes.empty())
    result.diagnostics.push_back(
        {Severity::Warning, "clash", counted(clashes.size(), "pair") + " of parts in each other"});
  result.fields.emplace_back("clashes", all);
}

void tellHit(const std::optional<Site>& hit, Result& result) {
  result.fields.emplace_back("hit", hit.has_value());
  if (!hit) {
    result.text = "nothing\n";
    return;
  }
  const std::string group = hit->part.substr(0, hit->part.size() - std::min(hit->part.size(), hit->name.size() + 1));
  result.text = fmt::format("{}part {}, face {}, at {}\n", group.empty() ? "" : "group " + group + ", ", hit->name,
                            hit->face, plain(hit->point));
  result.fields.insert(result.fields.end(), {{"group", group}, {"name", hit->name}});
  std::ranges::move(fieldsOf(*hit), std::back_inserter(result.fields));
}

}  // namespace sanmen
