// Eigen's views have data and a size, but gaps between their elements. `make test-eigen` runs this.
#include "check.hpp"

#include <Eigen/Core>

template <class Text, class View>
static letters read(const View &view) {
  Text text;
  text.set_history(sq::unbounded).push(view);
  return text.letters(0, static_cast<std::size_t>(text.size()));
}

template <class Text>
static void views() {
  Eigen::MatrixXi m(3, 3);
  m << 1, 2, 3, 4, 5, 6, 7, 8, 9;
  const Eigen::Matrix<int, 3, 3, Eigen::RowMajor> by_rows = m;
  using spaced = Eigen::Map<const Eigen::VectorXi, 0, Eigen::InnerStride<>>;
  CHECK(read<Text>(m.row(0)) == (letters{1, 2, 3}) && read<Text>(by_rows.row(0)) == (letters{1, 2, 3}));
  CHECK(read<Text>(m.col(1)) == (letters{2, 5, 8}) && read<Text>(by_rows.col(1)) == (letters{2, 5, 8}));
  CHECK(read<Text>(m.diagonal()) == (letters{1, 5, 9}) && read<Text>(m.row(1).tail(2).transpose()) == (letters{5, 6}));
  CHECK(read<Text>(spaced(m.data() + 8, 3, Eigen::InnerStride<>(-2))) == (letters{9, 3, 5}));
  CHECK(read<Text>(Eigen::Vector3i(-1, 0, 1)) == (letters{UINT64_MAX, 0, 1}) && read<Text>(Eigen::VectorXi()).empty());
  // A matrix is read in the order in which it is stored.
  CHECK(read<Text>(m) == (letters{1, 4, 7, 2, 5, 8, 3, 6, 9}));
  CHECK(read<Text>(m.block(1, 1, 2, 2)) == (letters{5, 8, 6, 9}));
  CHECK(read<Text>(by_rows.block(1, 1, 2, 2)) == (letters{5, 6, 8, 9}));
}

int main() {
  views<sq::detector>();
  views<sq::lister>();
}
