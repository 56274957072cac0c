// numeric.go, specialised by hand.

#include <cstdint>
#include <iostream>
#include <span>
#include <vector>

template <typename T>
struct Matrix {
  explicit Matrix(int64_t size) : size(size), cells(size * size) {}

  Matrix(int64_t size, auto cell) : Matrix(size) {
    for (int64_t i = 0; i < size; ++i)
      for (int64_t j = 0; j < size; ++j)
        at(i, j) = cell(i, j);
  }

  T &at(int64_t i, int64_t j) { return cells[i * size + j]; }
  std::span<T> row(int64_t i) { return std::span(&at(i, 0), size); }

  int64_t size;
  std::vector<T> cells;
};

template <typename T>
static void addScaled(std::span<T> y, std::span<T> x, T factor) {
  for (size_t i = 0; i < y.size(); ++i)
    y[i] += factor * x[i];
}

template <typename T>
static Matrix<T> times(Matrix<T> &m, Matrix<T> &other) {
  Matrix<T> product(m.size);
  for (int64_t i = 0; i < m.size; ++i)
    for (int64_t k = 0; k < m.size; ++k)
      addScaled(product.row(i), other.row(k), m.at(i, k));
  return product;
}

template <typename T>
static void smooth(Matrix<T> &m, Matrix<T> &out) {
  for (int64_t i = 1; i < m.size - 1; ++i)
    for (int64_t j = 1; j < m.size - 1; ++j)
      out.at(i, j) =
          (m.at(i - 1, j) + m.at(i + 1, j) + m.at(i, j - 1) + m.at(i, j + 1)) /
          4;
}

template <typename T>
static T dot(const std::vector<T> &x, const std::vector<T> &y) {
  T sum = 0;
  for (size_t i = 0; i < x.size(); ++i)
    sum += x[i] * y[i];
  return sum;
}

template <typename T>
static T largest(const std::vector<T> &x) {
  T result = x[0];
  for (T each : x)
    if (each > result)
      result = each;
  return result;
}

template <typename T>
static uint64_t kernels() {
  constexpr int64_t size = 128;
  Matrix<T> a(size, [](int64_t i, int64_t j) { return (i * 7 + j * 3) % 11; });
  Matrix<T> b(size, [](int64_t i, int64_t j) { return (i * 5 + j) % 13; });
  uint64_t sum = 0;
  for (int round = 0; round < 12; ++round) {
    Matrix<T> product = times(a, b);
    for (int step = 0; step < 20; ++step) {
      smooth(a, b);
      smooth(b, a);
      sum = sum * 31 + static_cast<uint64_t>(dot(a.cells, b.cells)) +
            static_cast<uint64_t>(largest(product.cells));
    }
  }
  return sum;
}

struct Residue {
  static constexpr uint64_t modulus = 998244353;
  uint64_t value;

  Residue operator+(Residue b) const { return {(value + b.value) % modulus}; }
  Residue operator*(Residue b) const { return {value * b.value % modulus}; }
};

struct Complex {
  double re, im;

  Complex operator+(Complex b) const { return {re + b.re, im + b.im}; }
  Complex operator*(Complex b) const {
    return {re * b.re - im * b.im, re * b.im + im * b.re};
  }
};

template <typename T>
static std::vector<T> convolve(const std::vector<T> &p,
                               const std::vector<T> &q) {
  std::vector<T> product(p.size() + q.size() - 1);
  for (size_t i = 0; i < p.size(); ++i) {
    T a = p[i];
    for (size_t j = 0; j < q.size(); ++j)
      product[i + j] = product[i + j] + a * q[j];
  }
  return product;
}

int main() {
  uint64_t checksum = kernels<int32_t>() + kernels<int64_t>() +
                      kernels<float>() + kernels<double>();
  std::vector<Residue> residues(3000);
  std::vector<Complex> points(3000);
  for (size_t i = 0; i < residues.size(); ++i) {
    residues[i] = {i * i};
    points[i] = {static_cast<double>(i % 17 + 8), static_cast<double>(i % 5)};
  }
  for (Residue each : convolve(residues, residues))
    checksum = checksum * 31 + each.value;
  for (Complex each : convolve(points, points))
    checksum = checksum * 31 + static_cast<uint64_t>(each.re + each.im);
  std::cout << checksum << '\n';
}
