// Pictures of models: facts about styles, views, sections and highlights, and comparisons with stored pictures.
#include <TopoDS_Shape.hxx>
#include <catch2/catch.hpp>
#include <random>

#include "core/drawing/flatten.hpp"
#include "tests/render/pictures.hpp"

namespace sanmen::test {
namespace {

constexpr Vec3 boxSize{60, 40, 30};
constexpr Vec3 farCorner{0, 40, 0};

RenderOptions small(RenderStyle style) { return {.width = 280, .height = 210, .style = style}; }
bool isRed(Pixel pixel) { return pixel.red > 110 && pixel.red > 3 * pixel.green && pixel.red > 3 * pixel.blue; }
bool isOrange(Pixel pixel) { return pixel.red > pixel.blue + 90 && pixel.red > pixel.green + 40; }
bool isDark(Pixel pixel) { return pixel.green < 90; }

std::string refusalOf(const RenderOptions& options) {
  try {
    pictureOf(boxModel(boxSize), options);
  } catch (const Error& error) {
    return error.diagnostic().code;
  }
  return "";
}

std::string warningOf(const Model& model, const RenderOptions& options) {
  Diagnostics diagnostics;
  render(model, options, diagnostics);
  return diagnostics.size() == 1 ? diagnostics[0].code : "";
}

/// A box with a ball buried in it, and a pin beside it on a layer of its own.
Model assembly() {
  Model model{.layers = {{"pins"}}};
  model.root.children = {
      {.name = "box", .shape = share(shapeOf(boxModel(boxSize)))},
      {.name = "ball", .placement = translation(boxSize / 2), .shape = share(shapeOf(sphereModel(9)))},
      {.name = "pin",
       .placement = translation({80, 20, 0}),
       .layer = 1,
       .shape = share(shapeOf(cylinderModel(8, 30)))}};
  return model;
}

}  // namespace

TEST_CASE("a box's far corner is absent in hidden, dashed in dashed and whole in wireframe") {
  const Model box = GENERATE(boxModel(boxSize), meshed(boxModel(boxSize)));
  const auto farEdges = [&](RenderStyle style) {
    const RenderOptions options{.style = style};
    const Image image = pictureOf(box, options);
    const auto at = [&](Vec3 point) { return pixelOf(point, box, options); };
    CHECK(inkedShare(image, at({60, 0, 0}), at({60, 0, 30})) == 1);
    return (inkedShare(image, at(farCorner), at({0, 40, 28})) + inkedShare(image, at(farCorner), at({58, 40, 0})) +
            inkedShare(image, at(farCorner), at({0, 2, 0}))) /
           3;
  };
  CHECK(farEdges(RenderStyle::Hidden) < 0.03);
  CHECK(farEdges(RenderStyle::Dashed) == Approx(0.66).margin(0.12));
  CHECK(farEdges(RenderStyle::Wireframe) == 1);
}

TEST_CASE("hidden lines that lie on each other stay dashed") {
  const Model part = GENERATE(bossModel(), meshed(bossModel()));
  const RenderOptions options{.style = RenderStyle::Dashed, .camera = {.side = Side::Front}};
  const Image image = pictureOf(part, options);
  const auto at = [&](Vec3 point) { return pixelOf(point, part, options); };
  CHECK(inkedShare(image, at({19, 0, 16}), at({19, 0, 31})) == Approx(0.66).margin(0.15));
  CHECK(inkedShare(image, at({59, 0, 1}), at({59, 0, 9})) == Approx(0.66).margin(0.15));
}

TEST_CASE("facets and the exact projection agree on what is in sight") {
  std::mt19937 random(7);
  std::normal_distribution<double> normal;
  for (int i = 0; i < 6; ++i) {
    RenderOptions options{.width = 400, .height = 300, .style = RenderStyle::Hidden};
    options.camera.eye = Vec3{normal(random), normal(random), normal(random)} * 1000;
    const Image exact = pictureOf(bossModel(), options);
    options.camera.zoom = 1 + 1e-9;  // Enlarged views are clipped, so they are drawn from facets.
    INFO(i);
    CHECK(differenceBetween(exact, pictureOf(bossModel(), options)) < 0.004);
  }
}

TEST_CASE("the default framing always fits, and fills the picture") {
  std::mt19937 random(3);
  std::uniform_real_distribution<double> unit(-1, 1);
  for (int i = 0; i < 40; ++i) {
    const double size = std::pow(10, 3 * unit(random) + 1);
    Model model = boxModel(Vec3{1.1 + unit(random), 1.1 + unit(random), 1.1 + unit(random)} * size);
    model.root.placement = translation(Vec3{unit(random), unit(random), unit(random)} * (100 * size));
    RenderOptions options{.width = 120 + 7 * i, .height = 300 - 5 * i, .style = RenderStyle::Hidden};
    options.layout = static_cast<ViewLayout>(i % 3);
    options.camera = {
        .eye = model.root.placement(normalized(Vec3{unit(random), unit(random), unit(random)}) * (6 * size)),
        .perspective = i % 2 == 0};
    const Box2 inked = inkedBox(pictureOf(model, options));
    INFO(i);
    CHECK(std::min({inked.low.x, inked.low.y, options.width - inked.high.x, options.height - inked.high.y}) > 1);
    CHECK(std::max(inked.size().x / options.width, inked.size().y / options.height) > 0.6);
  }
}

TEST_CASE("a sight line meets a ball exactly where the picture shows it") {
  const Model ball = sphereModel(10);
  RenderOptions options{.width = 90, .height = 70, .background = {0, 0, 0, 0}, .style = RenderStyle::Smooth};
  options.camera = {
      .eye = Vec3{20, -25, 9}, .target = Vec3{3, 2, 4}, .zoom = 1.2, .perspective = GENERATE(false, true)};
  const Image image = pictureOf(ball, options);
  int hits = 0;
  for (int i = 0; i < 40; ++i) {
    const Vec2 pixel{i * 37 % 90 + 0.5, i * 23 % 70 + 0.5};
    const SightLine line = sightLineThrough(pixel, ball, options);
    const double miss = length(cross(line.origin, line.direction));
    CHECK(dot(line.origin, line.direction) < -10);
    if (std::abs(miss - 10) > 0.5) CHECK(pixelAt(image, pixel).alpha == (miss < 10 ? 255 : 0));
    hits += miss < 10 ? 1 : 0;
  }
  CHECK((hits > 3 && hits < 37));
}

TEST_CASE("three views line up, in either angle of projection") {
  const Model box = boxModel(boxSize);
  const bool firstAngle = GENERATE(false, true);
  const RenderOptions options{.layout = ViewLayout::Three, .firstAngle = firstAngle};
  const auto through = [&](Vec2 pixel) {
    return sightLineThrough(firstAngle ? Vec2{800, 600} - pixel : pixel, box, options);
  };
  const SightLine front = through({250, 480});
  const SightLine top = through({250, 150});
  const SightLine right = through({620, 480});
  CHECK(front.direction == Vec3{0, 1, 0});
  CHECK(top.direction == Vec3{0, 0, -1});
  CHECK(right.direction == Vec3{-1, 0, 0});
  CHECK(front.origin.x == Approx(top.origin.x));
  CHECK(front.origin.z == Approx(right.origin.z));
}

TEST_CASE("a cylinder has silhouettes and no seam") {
  const Model pin = GENERATE(cylinderModel(10, 40), meshed(cylinderModel(10, 40)));
  const RenderOptions options{.style = GENERATE(RenderStyle::Shaded, RenderStyle::Hidden),
                              .camera = {.side = Side::Right}};
  const Image image = pictureOf(pin, options);
  int lines = 0;
  for (int x = 1; x < image.width; ++x) lines += isDark(image.at(x, 300)) && !isDark(image.at(x - 1, 300)) ? 1 : 0;
  CHECK(lines == 2);
}

TEST_CASE("tangent edges and facet lines can be switched") {
  RenderOptions options{.style = RenderStyle::Hidden};
  const auto ink = [&] {
    return countPixels(pictureOf(bossModel(), options), [](Pixel p) { return p != whitePixel; });
  };
  const long usual = ink();
  options.tangentEdges = false;
  CHECK(ink() < usual - 800);
  options.facetLines = true;
  CHECK(ink() > 2 * usual);
}

TEST_CASE("a section is capped, and its holes stay open") {
  const Model part = GENERATE(bossModel(), meshed(bossModel()));
  const RenderOptions options{.camera = {.side = Side::Front}, .section = SectionPlane{}};
  const Image image = pictureOf(part, options);
  const auto isCap = [&](Vec3 point) {
    const Pixel pixel = pixelAt(image, pixelOf(point, part, options));
    return pixel.red > pixel.blue;
  };
  CHECK(isCap({5, 25, 5}));
  CHECK(isCap({38, 25, 25}));
  CHECK_FALSE(isCap({27, 25, 25}));
  CHECK_FALSE(isCap({65, 25, 5}));
  CHECK(warningOf(part, {.section = SectionPlane{Vec3{0, -5, 0}}}) == "section-misses");
}

TEST_CASE("highlights are found by name or layer, even when buried") {
  RenderOptions options = small(RenderStyle::Shaded);
  CHECK(countPixels(pictureOf(assembly(), options), isOrange) == 0);
  options.highlight = {"pin"};
  const Image byName = pictureOf(assembly(), options);
  CHECK(countPixels(byName, isOrange) > 1500);
  options.highlight = {"pins"};
  CHECK(pictureOf(assembly(), options).pixels == byName.pixels);
  options.highlight = {"ball"};
  CHECK(countPixels(pictureOf(assembly(), options), isOrange) > 20);
  options.highlight = {"pi"};
  CHECK(warningOf(assembly(), options) == "unknown-name");
}

TEST_CASE("faults colour their face and ring their point") {
  const Model box = boxModel(boxSize);
  RenderOptions options;
  options.faults = {{.place = {.face = 6}}};
  const Image face = pictureOf(box, options);
  CHECK(isRed(pixelAt(face, pixelOf({30, 20, 30}, box, options))));
  CHECK_FALSE(isRed(pixelAt(face, pixelOf({30, 0, 15}, box, options))));
  options.faults = {{.place = {.point = Vec3{30, 0, 15}}}};
  CHECK(isRed(pixelAt(pictureOf(box, options), pixelOf({30, 0, 15}, box, options) + Vec2{8.8, 0})));
}

TEST_CASE("among several parts, only the face at the fault is coloured") {
  const Model model = assembly();
  RenderOptions options;
  options.faults = {{.place = {.point = Vec3{80, 20, 30}, .face = 2}}};
  const Image image = pictureOf(model, options);
  CHECK(isRed(pixelAt(image, pixelOf({85, 20, 30}, model, options))));
  CHECK_FALSE(isRed(pixelAt(image, pixelOf({60, 5, 25}, model, options))));
}

TEST_CASE("a picture does not depend on those before it") {
  const Image before = pictureOf(bossModel(), small(RenderStyle::Flat));
  pictureOf(bossModel(), {.width = 1000, .height = 1000});
  CHECK(differenceBetween(pictureOf(bossModel(), small(RenderStyle::Flat)), before) == 0);
}

TEST_CASE("hidden layers are neither drawn nor framed, and colours are kept") {
  Model model = assembly();
  model.layers[0].visible = false;
  CHECK(differenceBetween(pictureOf(model), pictureOf(boxModel(boxSize))) == 0);
  model.root.colour = Colour{220, 0, 0};
  CHECK(isRed(pictureOf(model).at(400, 150)));
}

TEST_CASE("a mirrored or stretched part is lit like any other") {
  Model model = boxModel({30, 40, 30});
  model.root.placement = {.x = {-2, 0, 0}};
  CHECK(differenceBetween(pictureOf(model), pictureOf(boxModel(boxSize))) < 1e-4);
}

TEST_CASE("an eye inside the model sees what is in front of it") {
  RenderOptions options = small(RenderStyle::Shaded);
  options.camera = {.eye = boxSize / 2, .target = Vec3{60, 40, 30}, .perspective = true};
  const Image image = pictureOf(boxModel(boxSize), options);
  CHECK(countPixels(image, [](Pixel pixel) { return pixel == whitePixel; }) == 0);
  CHECK(countPixels(image, isDark) > 100);
}

TEST_CASE("a picture of many tiles has no joins") {
  const RenderOptions options{.width = 600, .height = 600, .antialiasing = 8, .style = RenderStyle::Smooth};
  CHECK(differenceBetween(
            pictureOf(sphereModel(5), options),
            pictureOf(sphereModel(5), {.width = 600, .height = 600, .antialiasing = 3, .style = RenderStyle::Smooth})) <
        1e-4);
}

TEST_CASE("without antialiasing a line picture has two tones") {
  const Image image = pictureOf(bossModel(), {.antialiasing = 1, .style = RenderStyle::Dashed});
  CHECK(countPixels(image, [](Pixel pixel) { return pixel != whitePixel && pixel != Pixel{}; }) == 0);
}

TEST_CASE("text faces the viewer from every side") {
  Model model = sphereModel(10);
  model.root.children.push_back({.annotation = Annotation3{.texts = {{.text = "図面", .height = 4, .anchor = 5}}}});
  RenderOptions options = small(RenderStyle::Hidden);
  options.camera.side = Side::Front;
  const Image front = pictureOf(model, options);
  CHECK(differenceBetween(front, pictureOf(sphereModel(10), options)) > 0.005);
  for (const Side side : {Side::Back, Side::Right, Side::Bottom}) {
    options.camera.side = side;
    CHECK(differenceBetween(front, pictureOf(model, options)) < 0.003);
  }
}

TEST_CASE("line styles become true curves, hidden ones on their own layer") {
  Diagnostics diagnostics;
  const Drawing top =
      renderLines(cylinderModel(10, 40), {.style = RenderStyle::Hidden, .camera = {.side = Side::Top}}, diagnostics);
  REQUIRE(top.entities.size() == 1);
  CHECK(kindOf(top.entities[0]) == "circle");
  const Drawing box = renderLines(boxModel(boxSize), {.style = RenderStyle::Dashed}, diagnostics);
  CHECK(box.entities.size() == 12);
  CHECK(std::ranges::count(box.entities, "hidden",
                           [&](const Entity& entity) { return box.layers[entity.style.layer].name; }) == 3);
  CHECK_THROWS_AS(renderLines(boxModel(boxSize), {}, diagnostics), Error);
}

TEST_CASE("options that make no sense are refused") {
  CHECK(refusalOf({.width = 20000, .height = 10}) == "over-limit");
  CHECK(refusalOf({.width = 16000, .height = 16000}) == "over-limit");
  CHECK(refusalOf({.width = -1, .height = 10}) == "usage");
  CHECK(refusalOf({.camera = {.eye = boxSize, .target = boxSize}}) == "bad-camera");
  CHECK(refusalOf({.camera = {.side = Side::Top, .up = Vec3{0, 0, 1}}}) == "bad-camera");
  CHECK(refusalOf({.camera = {.eye = Vec3{std::nan(""), 0, 0}}}) == "bad-camera");
  CHECK(refusalOf({.camera = {.zoom = 0}}) == "bad-camera");
  CHECK(refusalOf({.section = SectionPlane{.normal = {}}}) == "usage");
  CHECK(refusalOf({.width = 1, .height = 1}).empty());
  CHECK(warningOf({}, {.grid = true, .axes = true}) == "empty-picture");
}

TEST_CASE("every style matches its reference picture") {
  const auto [style, name] = GENERATE(table<RenderStyle, std::string>({{RenderStyle::Wireframe, "wireframe"},
                                                                       {RenderStyle::Hidden, "hidden"},
                                                                       {RenderStyle::Dashed, "dashed"},
                                                                       {RenderStyle::Flat, "flat"},
                                                                       {RenderStyle::Smooth, "smooth"},
                                                                       {RenderStyle::Shaded, "shaded"},
                                                                       {RenderStyle::Zebra, "zebra"}}));
  checkAgainstReference(pictureOf(bossModel(), small(style)), name);
}

TEST_CASE("views and guides match their reference pictures") {
  RenderOptions options = small(RenderStyle::Dashed);
  options.layout = ViewLayout::Four;
  checkAgainstReference(pictureOf(bossModel(), options), "four");
  options = small(RenderStyle::Shaded);
  options.camera.perspective = options.axes = options.grid = true;
  options.section = SectionPlane{};
  checkAgainstReference(pictureOf(bossModel(), options), "section");
}

}  // namespace sanmen::test
