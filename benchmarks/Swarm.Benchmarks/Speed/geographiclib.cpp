// Times GeographicLib's spherical harmonics.
// The file named on the command line holds: degree, GM, radius; C and S by order, then degree; points.
// Prints the least seconds a point, then the acceleration at each point.
#include <GeographicLib/SphericalHarmonic.hpp>
#include <algorithm>
#include <array>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <vector>

int main(int, char** arguments) {
  using Clock = std::chrono::steady_clock;
  std::ifstream input(arguments[1]);
  int degree;
  double mu, radius;
  input >> degree >> mu >> radius;

  std::vector<double> cosines, sines;
  for (int m = 0; m <= degree; m++) {
    for (int n = m; n <= degree; n++) {
      double c, s;
      input >> c >> s;
      cosines.push_back(c);
      if (m > 0) sines.push_back(s);
    }
  }

  std::vector<std::array<double, 3>> points;
  for (double x, y, z; input >> x >> y >> z;) points.push_back({x, y, z});

  const GeographicLib::SphericalHarmonic field(cosines, sines, degree, radius);
  auto gradients = points;
  auto least = Clock::duration::max();
  for (const auto end = Clock::now() + std::chrono::seconds(4); Clock::now() < end;) {
    const auto start = Clock::now();
    for (size_t i = 0; i < points.size(); i++)
      field(points[i][0], points[i][1], points[i][2], gradients[i][0], gradients[i][1], gradients[i][2]);
    least = std::min(least, Clock::now() - start);
  }

  std::printf("%.17g\n", std::chrono::duration<double>(least).count() / points.size());
  for (const auto& g : gradients)
    std::printf("%.17g %.17g %.17g\n", mu / radius * g[0], mu / radius * g[1], mu / radius * g[2]);
}
