// Reads DXF's texts and leaders.
#include "formats/dxf/escapes.hpp"
#include "formats/dxf/shapes.hpp"

namespace sanmen::dxf {
namespace {

Anchor anchorAt(int column, int row) { return static_cast<Anchor>(1 + column + 3 * row); }

/// MTEXT counts its attachment points from the top.
Anchor anchorOfAttachment(int attachment) {
  const int index = std::clamp(attachment, 1, 9) - 1;
  return anchorAt(index % 3, 2 - index / 3);
}

std::string stringOf(PlainText plain, const Source& source) {
  if (plain.formatted) source.losses().approximate("formatted text", "plain text");
  return std::move(plain.text);
}

double heightOf(const Record& record) { return record.number(40) > 0 ? record.number(40) : 2.5; }

}  // namespace

Text textOf(const Record& record, const Source& source) {
  enum Justification : std::uint8_t { Aligned = 3, Middle = 4, Fit = 5 };
  Text text{stringOf(plainLine(record.text(1)), source)};
  const bool attribute = record.type != "TEXT";
  if (attribute) {
    const bool constant = (record.integer(70) & 2) != 0;
    text.tag = plainName(record.text(2));
    text.kind = record.type == "ATTRIB" ? Text::Kind::Attribute
                : constant              ? Text::Kind::Line
                                        : Text::Kind::AttributeDefinition;
  }
  text.position = record.point(10);
  text.height = heightOf(record);
  text.widthFactor = record.number(41) > 0 ? record.number(41) : 1;
  text.angle = record.angle(50);
  text.slant = std::remainder(record.angle(51), pi);
  text.font = source.tables.font(record.text(7));

  const int across = record.integer(72);
  const int up = std::clamp(record.integer(attribute ? 74 : 73), 0, 3);
  const Vec2 second = record.find(11) != nullptr ? record.point(11) : text.position;
  if (across == Aligned || across == Fit) {
    text.width = distance(text.position, second);
    if (text.width > 0) text.angle = angleOf(second - text.position);
  } else if ((across != 0 || up != 0) && record.find(11) != nullptr) {
    text.anchor = across == Middle ? Anchor::MiddleCentre : anchorAt(std::clamp(across, 0, 2), std::max(up - 1, 0));
    text.position = second;
  }
  const bool backwards = (record.integer(71) & 2) != 0;
  const bool upsideDown = (record.integer(71) & 4) != 0;
  if (backwards) text.angle += pi;
  text.mirrored = backwards != upsideDown;
  return text;
}

Text paragraphOf(const Record& record, const Source& source) {
  std::string raw;
  Text text;
  const Plane plane = planeOf(record, 0);
  text.angle = angleOf(plane.toWorld.linear(unitAt(record.angle(50))));
  for (const Group& group : record.groups) {
    if (group.code == 101) break;  // An embedded object uses the same codes for other things.
    if (group.code == 3) raw += group.text;
    if (group.code == 11 && record.point(11) != Vec2{}) text.angle = angleOf(record.point(11));
    if (group.code == 41) text.wrapWidth = std::max(group.number(), 0.0);
    if (group.code == 44 && group.number() > 0) text.lineSpacing = group.number();
  }
  raw += record.text(1);
  text.string = stringOf(plainParagraph(raw), source);
  text.kind = Text::Kind::Paragraph;
  text.position = record.point(10);
  text.height = heightOf(record);
  text.font = source.tables.font(record.text(7));
  text.widthFactor = source.tables.widthFactorOf(text.font);
  text.anchor = anchorOfAttachment(record.integer(71));
  text.mirrored = plane.normal.z < 0;
  return text;
}

Leader leaderOf(const Record& record, const Source& source) {
  const DimensionStyle style = source.tables.dimensionStyleOf(record);
  Leader leader{{}, record.integer(71, 1) != 0 ? style.leaderArrow : ArrowShape::None, style.arrowSize * style.scale};
  for (const Group& group : record.groups) {
    if (group.code == 10) leader.points.push_back({group.number(), 0});
    if (group.code == 20 && !leader.points.empty()) leader.points.back().y = group.number();
  }
  source.compareCount(record, record.find(76), leader.points.size(), "vertices");
  if (record.integer(72) == 1) source.losses().approximate("curved leader", "straight leader");
  return leader;
}

std::vector<Leader> multiLeaderOf(const Record& record, const Source& source) {
  // Groups 300, 302 and 304 open the context, a branch and one of its lines; 301, 303 and 305 close them.
  Record context;
  Record branch;
  Record* open = nullptr;
  bool inLine = false;
  std::vector<Leader> leaders;
  size_t firstOfBranch = 0;
  for (const Group& group : record.groups) {
    if (group.code == 301) break;
    if (group.code == 300 || group.code == 302) {
      open = group.code == 300 ? &context : &branch;
      branch.groups.clear();
      firstOfBranch = leaders.size();
    } else if (group.code == 304 && open == &branch) {
      inLine = true;
      leaders.push_back({{}, ArrowShape::FilledArrow, context.number(140, 2.5)});
    } else if (inLine) {
      std::vector<Vec2>& points = leaders.back().points;
      if (group.code == 10) points.push_back({group.number(), 0});
      if (group.code == 20 && !points.empty()) points.back().y = group.number();
      inLine = group.code != 305;
    } else if (group.code == 303) {
      for (; firstOfBranch < leaders.size(); ++firstOfBranch) {
        std::vector<Vec2>& points = leaders[firstOfBranch].points;
        points.push_back(branch.point(10));
        if (branch.number(40) > 0) points.push_back(branch.point(10) + branch.point(11) * branch.number(40));
      }
      open = &context;
    } else if (open != nullptr) {
      open->groups.push_back(group);
    }
  }
  source.losses().approximate("multileader", "plain leader");
  if (context.find(341) != nullptr) source.losses().drop("block on a multileader");
  if (context.text(304).empty()) return leaders;
  Text text{stringOf(plainParagraph(context.text(304)), source), "", context.point(12)};
  text.height = context.number(41) > 0 ? context.number(41) : 2.5;
  text.angle = angleOf(context.point(13));
  text.anchor = anchorOfAttachment(context.integer(171));
  text.kind = Text::Kind::Paragraph;
  if (leaders.empty()) leaders.emplace_back();
  leaders[0].text = std::move(text);
  return leaders;
}

}  // namespace sanmen::dxf
