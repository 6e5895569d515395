// The spelling of ISO 10303-21.
#include "formats/step/part21.hpp"

#include <iterator>

#include "core/text_decoding.hpp"

namespace sanmen::step {

std::string real(double value) {
  std::string text = fmt::format("{}", value + 0.0);
  const size_t exponent = std::min(text.find('e'), text.size());
  if (exponent < text.size()) text[exponent] = 'E';
  if (text.find('.') == std::string::npos) text.insert(exponent, 1, '.');
  return text;
}

std::string stringOf(std::string_view utf8) {
  std::string text = "'";
  while (!utf8.empty()) {
    const auto c = static_cast<uint32_t>(takeCharacter(utf8));
    if (c > 0xFFFF) {
      text += fmt::format(R"(\X4\{:08X}\X0\)", c);
    } else if (c < ' ' || c > '~') {
      text += fmt::format(R"(\X2\{:04X}\X0\)", c);
    } else {
      text.append(c == '\'' || c == '\\' ? 2 : 1, static_cast<char>(c));
    }
  }
  return text + "'";
}

std::string list(const std::vector<Id>& ids) {
  constexpr size_t idsToALine = 16;  // Some readers cannot take very long lines.
  std::string text = "(";
  for (size_t i = 0; i < ids.size(); ++i) {
    if (i > 0) text += i % idsToALine == 0 ? ",\n" : ",";
    text += '#' + std::to_string(ids[i]);
  }
  return text + ")";
}

Id Instances::point(Vec3 p) { return add("CARTESIAN_POINT('',({},{},{}))", real(p.x), real(p.y), real(p.z)); }

Id Instances::point(Vec2 p) { return add("CARTESIAN_POINT('',({},{}))", real(p.x), real(p.y)); }

Id Instances::direction(Vec3 d) { return add("DIRECTION('',({},{},{}))", real(d.x), real(d.y), real(d.z)); }

Id Instances::placement(Vec3 origin, Vec3 z, Vec3 x) {
  const Id location = point(origin);
  const Id axis = direction(z);
  return add("AXIS2_PLACEMENT_3D('',#{},#{},#{})", location, axis, direction(x));
}

Id Instances::addFormatted(fmt::string_view format, fmt::format_args arguments) {
  text_ += '#' + std::to_string(++last_) + '=';
  fmt::vformat_to(std::back_inserter(text_), format, arguments);
  text_ += ";\n";
  return last_;
}

}  // namespace sanmen::step
