// The C++ wrapper's lister.
#include "check.hpp"

#include <array>

using runs = std::vector<sq::match>;

static void lists() {
  sq::lister lister;
  CHECK(lister.empty() && lister.closed_runs().empty() && lister.open_runs().empty());
  CHECK(lister.push("baabaab") && lister.size() == 7);
  runs all;
  for (const sq::match &run : lister.closed_runs()) all.push_back(run);
  for (auto [start, period, length] : lister.open_runs()) all.push_back({start, period, length});
  CHECK(all == (runs{{1, 1, 2}, {4, 1, 2}, {0, 3, 7}}));
  CHECK(lister.forbidden() == (letters{'a', 'b'}) && lister.closed_runs().size() == 2);
  CHECK(!lister.push('c') && lister.closed_runs() == (runs{{0, 3, 7}}) && lister.open_runs().empty());
  CHECK(lister.letters(0, 3) == (letters{'b', 'a', 'a'}));
  lister.reset();
  CHECK(lister.empty() && lister.closed_runs().empty());
}

static void pushes() {
  sq::lister lister;
  char roomy[10] = "b";
  const int numbers[] = {0, -1};
  lister.push("a"), lister.push(roomy), lister.push(std::string("c")), lister.push(U"d"), lister.push(numbers);
  lister.push(numbers, 1), lister.push(std::array<short, 1>{7}), lister.push('\xe9');
  CHECK(lister.letters(0, 9) == (letters{'a', 'b', 'c', 'd', 0, UINT64_MAX, 0, 7, 0xe9}) && lister.size() == 9);
}

static void sixteen_bits() {
  sq::lister lister;
  lister.push(std::vector<std::uint16_t>{65535, 300});
  lister.push(std::vector<std::int16_t>{-1, 300});
  lister.push(std::vector<std::int16_t>{32767, 0});
  lister.push(u"\u20ac!");
  CHECK(lister.letters(0, 8) == (letters{65535, 300, UINT64_MAX, 300, 32767, 0, 0x20ac, '!'}));
}

static void rules_and_rollback() {
  sq::lister lister;
  CHECK(thrown_by([&] { lister.set_exponent(3, 2); }) == SQ_ERROR_RUN_EXPONENT);
  CHECK(lister.set_exponent(3).set_periods(2, 4).set_min_length(7).set_history(6).push("xabababab"));
  // The list outlives the changes that the loop makes.
  for (const sq::match &run : lister.open_runs()) {
    CHECK(lister.pop() && !lister.truncate(run.start + run.period));
    CHECK(run == (sq::match{1, 2, 8}));
  }
  CHECK(lister.size() == 3 && thrown_by([&] { lister.pop(); }) == SQ_ERROR_HISTORY);
  CHECK(thrown_by([&] { lister.set_history(9); }) == SQ_ERROR_NOT_EMPTY);
  CHECK(!lister.push("aba") && !lister.push('b') && lister.push('a') && !lister.push("zzzzzzzzz"));
}

static void ownership() {
  static_assert(std::is_nothrow_move_constructible_v<sq::lister> && std::is_nothrow_move_assignable_v<sq::lister>);
  static_assert(!std::is_convertible_v<sq::lister, sq::detector> && !std::is_convertible_v<sq::detector, sq::lister>);
  sq::lister original;
  original.push("aba");
  sq::lister copy = original, moved = std::move(original);
  CHECK(copy.push('b') && !moved.push('c') && copy.open_runs() == (runs{{0, 2, 4}}));
  CHECK(original.empty() && thrown_by([&] { original.open_runs(); }) == SQ_ERROR_NULL);
  original = copy;
  CHECK(original.open_runs() == copy.open_runs() && original.get() != copy.get());
  CHECK(copy.memory_usage() == sq_memory_usage(std::as_const(copy).get()));
}

int main() {
  lists();
  pushes();
  sixteen_bits();
  rules_and_rollback();
  ownership();
}
