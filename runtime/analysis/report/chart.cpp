#include "runtime/analysis/report/chart.h"

#include <algorithm>
#include <cmath>

#include "runtime/analysis/report/markup.h"

namespace vcomp::runtime {
namespace {

constexpr double kLeftMargin = 52;
constexpr double kRightMargin = 28;
constexpr double kTopMargin = 10;
constexpr double kBottomMargin = 26;

std::string tip_of(const std::string& tip) { return tip.empty() ? "" : element("title", tip); }

}  // namespace

double Chart::left_of(double x) const { return kLeftMargin + x * width_; }
double Chart::top_of(double y) const { return kTopMargin + (1 - y) * height_; }

void Chart::label_x(double x, const std::string& text) {
  shapes_ += element("text class=below" + attribute("x", left_of(x)) + attribute("y", top_of(0) + 18), text);
}

void Chart::label_y(double y, const std::string& text, bool has_rule) {
  if (has_rule) line({{0, y}, {1, y}}, "rule");
  shapes_ +=
      element("text class=beside" + attribute("x", left_of(0) - 8) + attribute("y", top_of(y) + 4), text);
}

double Chart::scale_y(double most) {
  constexpr double kMostSteps = 5;
  most = std::max(most, 1.0);
  const double power = std::pow(10, std::floor(std::log10(most / kMostSteps)));
  double step = 10 * power;
  for (const double factor : {5, 2, 1}) step = factor * power * kMostSteps >= most ? factor * power : step;
  const auto steps = static_cast<int>(std::ceil(most / step));
  for (int i = 0; i <= steps; ++i) {
    label_y(static_cast<double>(i) / steps,
            step < 1 ? with_decimals(i * step, 1) : grouped(static_cast<uint64_t>(std::round(i * step))));
  }
  return steps * step;
}

void Chart::box(Point low, Point high, const std::string& colour, const std::string& tip, double opacity) {
  shapes_ += element("rect" + attribute("class", colour) + attribute("x", with_decimals(left_of(low.x), 2)) +
                         attribute("y", with_decimals(top_of(high.y), 2)) +
                         attribute("width", with_decimals((high.x - low.x) * width_, 2)) +
                         attribute("height", with_decimals((high.y - low.y) * height_, 2)) +
                         (opacity < 1 ? attribute("opacity", with_decimals(opacity, 2)) : ""),
                     tip_of(tip));
}

void Chart::line(const std::vector<Point>& points, const std::string& colour) {
  std::string places;
  for (const auto [x, y] : points)
    places += with_decimals(left_of(x), 1) + "," + with_decimals(top_of(y), 1) + " ";
  shapes_ += element("polyline" + attribute("class", colour) + attribute("points", places), "");
}

void Chart::dot(Point point, const std::string& colour, const std::string& tip) {
  shapes_ += element("circle r=3.5" + attribute("class", colour) + attribute("cx", left_of(point.x)) +
                         attribute("cy", top_of(point.y)),
                     tip_of(tip));
}

std::string Chart::svg() const {
  const std::string size =
      with_decimals(left_of(1) + kRightMargin, 0) + " " + with_decimals(top_of(0) + kBottomMargin, 0);
  return element("svg role=img" + attribute("aria-label", description_) + attribute("viewBox", "0 0 " + size),
                 shapes_);
}

}  // namespace vcomp::runtime
