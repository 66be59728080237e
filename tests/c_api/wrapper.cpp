// The C++ wrapper's detector.
#include "check.hpp"

#include <array>

// Pushed singly and then in bulk, two values make a square, and read back as `expected`.
template <class T>
static void same_singly_and_in_bulk(T value, std::uint64_t expected) {
  sq::detector detector;
  CHECK(!detector.push(value) && !detector.push(T(1)) && detector.push(std::array<T, 2>{value, T(1)}));
  CHECK(detector.first() == (sq::match{0, 2, 4}) && detector.letters(2, 2) == (letters{expected, 1}));
}

static void pushes() {
  same_singly_and_in_bulk('\xe9', 0xe9);
  same_singly_and_in_bulk(std::int8_t{-1}, 0xff);
  same_singly_and_in_bulk(std::byte{200}, 200);
  same_singly_and_in_bulk(u'\u20ac', 0x20ac);
  same_singly_and_in_bulk(short{-2}, UINT64_MAX - 1);
  same_singly_and_in_bulk(-2, UINT64_MAX - 1);
  same_singly_and_in_bulk(70000, 70000);
  same_singly_and_in_bulk(UINT32_MAX, UINT32_MAX);
  same_singly_and_in_bulk(-2LL, UINT64_MAX - 1);

  sq::detector detector;
  const char *pointer = "c";
  char roomy[10] = "d", full[] = {'e'};
  const int numbers[] = {0, 'g'};
  detector.push("a"), detector.push(std::string("b")), detector.push(pointer), detector.push(roomy), detector.push(full);
  detector.push(U"f"), detector.push(numbers), detector.push(std::string_view("\0h", 2)), detector.push(letters{});
  CHECK(detector.letters(0, 10) == (letters{'a', 'b', 'c', 'd', 'e', 'f', 0, 'g', 0, 'h'}) && detector.size() == 10);
  CHECK(!detector.first());
}

static void ownership() {
  static_assert(std::is_nothrow_move_constructible_v<sq::detector> && std::is_nothrow_move_assignable_v<sq::detector>);
  sq::detector original;
  original.push("aba");
  sq::detector copy = original, moved = std::move(original);
  CHECK(copy.push('b') && !moved.push('c') && copy.first()->end() == 4);
  CHECK(original.empty() && thrown_by([&] { original.push('a'); }) == SQ_ERROR_NULL && sq::detector(original).empty());
  original = copy;
  original = *&original;
  CHECK(original.first() == copy.first() && !original.pop() && copy.size() == 4 && copy.memory_usage() > 0);
}

static void rules_and_errors() {
  sq::detector detector;
  CHECK(thrown_by([&] { detector.set_exponent(1); }) == SQ_ERROR_EXPONENT);
  detector.set_exponent(101, 100).set_periods(2).set_min_length(4).set_history(1);
  letters distinct(40);
  for (std::size_t i = 0; i < distinct.size(); i++) distinct[i] = i;
  CHECK(!detector.push(distinct) && detector.forbidden() == letters(distinct.begin(), distinct.end() - 2));
  CHECK(thrown_by([&] { detector.truncate(38); }) == SQ_ERROR_HISTORY && !detector.truncate(39));
  CHECK(thrown_by([&] { detector.letters(0, SIZE_MAX); }) == SQ_ERROR_RANGE);
  CHECK(thrown_by([&] { detector.push(static_cast<const int *>(nullptr), 1); }) == SQ_ERROR_NULL);
  detector.reset();
  CHECK(thrown_by([&] { detector.set_algorithm(sq::algorithm::ordered); }) == SQ_ERROR_UNSUPPORTED);
  CHECK(!detector.push("abc") && detector.forbidden() == letters{'a'});
}

int main() {
  pushes();
  ownership();
  rules_and_errors();
}
