// Draws a chart as SVG. Places are fractions of the plot's width and height, from its bottom left corner.
#pragma once

#include <string>
#include <vector>

namespace vcomp::runtime {

class Chart {
 public:
  struct Point {
    double x;
    double y;
  };

  /// The sizes are the plot's, without its labels. Like all text here, `description` is markup.
  Chart(double width, double height, std::string description)
      : width_(width), height_(height), description_(std::move(description)) {}

  void label_x(double x, const std::string& text);
  void label_y(double y, const std::string& text, bool has_rule = true);
  /// Labels the height from 0 to a round number, which is at least `most`, and gives that number.
  double scale_y(double most);

  // `colour` is a class of the page's style, and a tip shows under the pointer.
  void box(Point low, Point high, const std::string& colour, const std::string& tip, double opacity = 1);
  void line(const std::vector<Point>& points, const std::string& colour);
  void dot(Point point, const std::string& colour, const std::string& tip);

  [[nodiscard]] std::string svg() const;

 private:
  [[nodiscard]] double left_of(double x) const;
  [[nodiscard]] double top_of(double y) const;

  double width_;
  double height_;
  std::string description_;
  std::string shapes_;
};

}  // namespace vcomp::runtime
