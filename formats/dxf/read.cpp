// Reads a DXF file section by section, and puts each entity where it belongs.
#include "core/ascii.hpp"
#include "core/drawing/nesting.hpp"
#include "core/drawing/transform.hpp"
#include "formats/drawing_reading.hpp"
#include "formats/dxf/dxf.hpp"
#include "formats/dxf/shapes.hpp"

namespace sanmen {
namespace dxf {
namespace {

constexpr int modelSpace = -1, otherLayout = -2;

class Reader {
 public:
  explicit Reader(const Reading& reading)
      : records_(reading.bytes, reading.options.encoding),
        tables_(drawing_, reading),
        source_{drawing_, tables_, reading} {}

  Drawing read() {
    for (records_.next(record_); record_.type != "EOF"; records_.next(record_)) {
      if (record_.type == "ENDSEC") continue;  // Old versions of QCad close the header twice.
      if (record_.type != "SECTION") {
        throw Error("bad-syntax", "a SECTION or EOF belongs here, not " + excerpt(record_.type),
                    {.line = record_.line});
      }
      readSection(upperCase(withoutBlanks(record_.text(2))));
    }
    tables_.finish();
    if (hasLayouts_ && !drawing_.paperSpace.empty()) source_.losses().drop("name and page set-up of a layout");
    if (drawing_.entities.empty()) drawing_.entities.swap(drawing_.paperSpace);
    source_.losses().approximate("entity off the XY plane", "its view from above", 0, spatial_);
    requireSoundNesting(drawing_, source_.reading);
    bringArrowsToSheetUnits();
    return std::move(drawing_);
  }

 private:
  /// DXF gives the size of an arrow in the units of its block.
  void bringArrowsToSheetUnits() {
    const std::vector<double> scales = placedScales(drawing_);
    for (size_t i = 0; i < scales.size(); ++i) {
      if (scales[i] == 1) continue;
      for (Entity& entity : drawing_.blocks[i].entities) {
        if (const auto* dimension = entity.as<Dimension>()) {
          Dimension scaled = *dimension;
          for (Arrow& arrow : scaled.arrows) arrow.size *= scales[i];
          entity.shape = std::move(scaled);
        } else if (const auto* leader = entity.as<Leader>()) {
          Leader scaled = *leader;
          scaled.arrowSize *= scales[i];
          entity.shape = std::move(scaled);
        }
      }
    }
  }

  void readSection(const std::string& name) {
    if (name == "HEADER") tables_.readHeader(record_);
    const bool holdsEntities = name == "ENTITIES" || name == "BLOCKS";
    owner_ = modelSpace;
    records_.next(record_);
    while (record_.type != "ENDSEC") {
      if (record_.type == "EOF" || record_.type == "SECTION") {
        throw Error("bad-syntax", "the section " + excerpt(name) + " has no ENDSEC", {.line = record_.line});
      }
      if (holdsEntities && (record_.type == "POLYLINE" || record_.type == "INSERT")) {
        readSequence();
        continue;
      }
      if (holdsEntities) readEntity();
      if (name == "TABLES") tables_.readEntry(record_);
      if (name == "TABLES" || name == "OBJECTS") countIfLost();
      records_.next(record_);
    }
  }

  /// Most objects are a program's bookkeeping, but these a user made. Every file has layouts, used or not.
  void countIfLost() {
    if (record_.type == "GROUP") source_.losses().drop("DXF group");
    if (record_.type == "VIEW") source_.losses().drop("named view");
    if (record_.type == "UCS") source_.losses().drop("named coordinate system");
    hasLayouts_ = hasLayouts_ || record_.type == "LAYOUT";
  }

  /// A POLYLINE with its vertices or an INSERT with its attributes. Stops on the record after them.
  void readSequence() {
    std::swap(head_, record_);
    const bool isInsert = head_.type == "INSERT";
    members_.clear();
    for (records_.next(record_); record_.type == (isInsert ? "ATTRIB" : "VERTEX"); records_.next(record_)) {
      members_.push_back(record_);
    }
    constexpr int spatialPolyline = 8, meshes = 16 | 64;
    if (isInsert) {
      Insert insert = insertOf(head_, source_);
      for (const Record& member : members_) insert.attributes.push_back(inWorld(attributeOf(member), member));
      add(inWorld(entityOf(std::move(insert), head_), head_), head_);
    } else if ((head_.integer(70) & meshes) != 0) {
      source_.losses().drop("DXF polygon mesh");
    } else {
      spatial_ += (head_.integer(70) & spatialPolyline) != 0 ? 1 : 0;
      add(inWorld(entityOf(polylineOf(head_, members_, source_), head_), head_), head_);
    }
  }

  template <class Shape>
  Entity entityOf(Shape shape, const Record& record) {
    return {std::move(shape), tables_.styleOf(record), record.line};
  }

  Entity attributeOf(const Record& record) {
    Entity entity = entityOf(textOf(record, source_), record);
    entity.style.invisible = entity.style.invisible || (record.integer(70) & 1) != 0;
    return entity;
  }

  /// For the kinds of entity that are given in the coordinates of their own plane.
  Entity inWorld(Entity entity, const Record& record) {
    const double elevation = record.number(record.type == "LWPOLYLINE" ? 38 : 30);
    const Plane plane = planeOf(record, elevation);
    constexpr double level = 1e-9;
    spatial_ +=
        std::abs(elevation) + std::abs(record.number(39)) > level || std::abs(plane.normal.z) < 1 - level ? 1 : 0;
    return plane.turned ? transformed(entity, plane.toWorld) : std::move(entity);
  }

  void add(Entity entity, const Record& record) {
    countEntity(count_, record.line);
    // Extended data comes last. That of ACAD holds the overrides of dimensions, which have been read.
    const auto isForeignData = [](const Group& group) { return group.code == 1001 && group.text != "ACAD"; };
    if (!record.groups.empty() && record.groups.back().code >= 1000 &&
        std::any_of(record.groups.begin(), record.groups.end(), isForeignData)) {
      source_.losses().drop("extended data of a DXF entity");
    }
    if (owner_ == otherLayout) return source_.losses().drop("entity of a further layout");
    std::vector<Entity>& list = owner_ >= 0               ? drawing_.blocks[owner_].entities
                                : record.integer(67) != 0 ? drawing_.paperSpace
                                                          : drawing_.entities;
    if (owner_ < 0) reserveAhead(list, records_.progress());
    list.push_back(std::move(entity));
  }

  template <class Shape>
  void addPlanar(Shape shape) {
    add(inWorld(entityOf(std::move(shape), record_), record_), record_);
  }

  template <class Shape>
  void addSpatial(Shape shape) {
    const auto isRaised = [](const Group& group) {
      return (group.code == 30 || group.code == 31 || group.code == 39) && group.text != "0.0" &&
             std::abs(group.number()) > 1e-9;
    };
    spatial_ += std::any_of(record_.groups.begin(), record_.groups.end(), isRaised) ? 1 : 0;
    add(entityOf(std::move(shape), record_), record_);
  }

  void beginBlock() {
    const std::string name = upperCase(withoutBlanks(record_.text(2)));
    if (name == "*MODEL_SPACE" || name == "$MODEL_SPACE" || name == "*PAPER_SPACE" || name == "$PAPER_SPACE") {
      owner_ = modelSpace;
    } else {
      owner_ = name.starts_with("*PAPER_SPACE") ? otherLayout : tables_.defineBlock(record_);
    }
    constexpr int external = 4;
    if ((record_.integer(70) & external) != 0) source_.losses().drop("reference to another drawing");
  }

  void readEntity() {
    const std::string_view type = record_.type;
    if (type == "LINE") return addSpatial(Curve{Segment{record_.point(10), record_.point(11)}});
    if (type == "ARC" || type == "CIRCLE") return addPlanar(Curve{arcOf(record_)});
    if (type == "LWPOLYLINE") return addPlanar(lightPolylineOf(record_, source_));
    if (type == "TEXT") return addPlanar(textOf(record_, source_));
    if (type == "MTEXT") return addSpatial(paragraphOf(record_, source_));
    if (type == "ELLIPSE") return addSpatial(ellipseOf(record_));
    if (type == "POINT") return addSpatial(Marker{record_.point(10)});
    if (type == "SOLID" || type == "TRACE") return addPlanar(filledShapeOf(record_));
    if (type == "DIMENSION" || type == "ARC_DIMENSION") return addSpatial(dimensionOf(record_, source_));
    if (type == "LEADER") return addSpatial(leaderOf(record_, source_));
    if (type == "HATCH") return addSpatial(hatchOf(record_, tables_.styleOf(record_), source_));
    if (type == "ATTDEF" || type == "ATTRIB") return add(inWorld(attributeOf(record_), record_), record_);
    if (type == "BLOCK") return beginBlock();
    if (type == "ENDBLK") {
      owner_ = modelSpace;
    } else if (type == "SPLINE") {
      if (std::optional<Spline> spline = splineOf(record_, source_)) addSpatial(Curve{std::move(*spline)});
    } else if (type == "MULTILEADER" || type == "MLEADER") {
      for (Leader& leader : multiLeaderOf(record_, source_)) add(entityOf(std::move(leader), record_), record_);
    } else if (type != "SEQEND" && !(type == "VIEWPORT" && record_.integer(69) == 1)) {  // That one is the paper.
      dropUnknownRecord(source_.reading, "DXF", type);
    }
  }

  Drawing drawing_;
  RecordReader records_;
  Tables tables_;
  Source source_;
  Record record_, head_;
  std::vector<Record> members_;
  int owner_ = modelSpace;  ///< Or the block being read.
  size_t count_ = 0;
  long spatial_ = 0;
  bool hasLayouts_ = false;
};

}  // namespace
}  // namespace dxf

bool recognisesDxf(std::string_view head, size_t /*fileSize*/) {
  if (head.starts_with(dxf::binarySentinel)) return true;
  const auto takeLine = [&head] {
    const std::string_view rest = withoutBlanks(head);
    head = rest.substr(std::min(rest.find_first_of("\r\n"), rest.size()));
    return withoutBlanks(rest.substr(0, rest.size() - head.size()));
  };
  const std::string_view code = takeLine();
  return code == "999" || (code == "0" && equalIgnoringCase(takeLine(), "SECTION"));
}

Drawing readDxf(const Reading& reading) { return dxf::Reader(reading).read(); }

}  // namespace sanmen
