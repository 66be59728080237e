// What the C++ wrapper takes as arguments, on a detector and on a lister, and what it refuses.
#include "check.hpp"

#include <deque>
#include <iterator>
#include <list>
#if __cplusplus >= 202002L
#include <ranges>
#endif
#include <sstream>
#include <string>

// Gives the letters pushed since the last call.
template <class Text>
static letters taken(Text &text) {
  letters all = text.letters(0, static_cast<std::size_t>(text.size()));
  text.reset();
  return all;
}

enum colour { red = 7 };

struct converts_to_anything {
  template <class T>
  operator T() const {
    if constexpr (std::is_same_v<T, std::string_view>) return "any";
    else return T();
  }
};

template <class Text>
static void braces() {
  Text text;
  const std::uint64_t wide = 1ULL << 40;
  const char *pointer = "abc";
  CHECK(text.push({1, 2, 1, 2}) && taken(text) == (letters{1, 2, 1, 2}));
  CHECK(!text.push({0}) && taken(text) == letters{0});
  CHECK(text.push({0, 0}) && taken(text) == (letters{0, 0}));
  CHECK(!text.push({0, wide}) && taken(text) == (letters{0, wide}));
  CHECK(!text.push({'\xe9', -1, red, std::byte{3}}) && taken(text) == (letters{0xe9, UINT64_MAX, 7, 3}));
  // These make a std::string_view.
  CHECK(!text.push({}) && text.empty());
  CHECK(!text.push({"abc"}) && taken(text) == (letters{'a', 'b', 'c'}));
  CHECK(!text.push({pointer, 2}) && taken(text) == (letters{'a', 'b'}));
  CHECK(!text.push({std::string("ab")}) && taken(text) == (letters{'a', 'b'}));
}

// Yields 1, 2 and then an exception.
struct failing_iterator : std::iterator_traits<std::istream_iterator<int>> {
  int at;
  int operator*() const { return at < 3 ? at : throw sq::error(SQ_ERROR_RANGE); }
  failing_iterator &operator++() { return ++at, *this; }
  bool operator!=(const failing_iterator &other) const { return at != other.at; }
  bool operator==(const failing_iterator &other) const { return at == other.at; }
};

template <class Text>
static void iterator_pairs() {
  Text text;
  std::string word = "ab\xe9";
  const std::list<int> linked{-1, 5};
  const std::vector<bool> bits{true, false};
  std::istringstream stream("70000 8");
  int array[] = {4, 5, 4, 5};
  CHECK(!text.push(word.rbegin(), word.rend()) && taken(text) == (letters{0xe9, 'b', 'a'}));
  CHECK(!text.push(linked.begin(), linked.end()) && taken(text) == (letters{UINT64_MAX, 5}));
  CHECK(!text.push(bits.begin(), bits.end()) && taken(text) == (letters{1, 0}));
  CHECK(!text.push(std::istream_iterator<int>(stream), std::istream_iterator<int>()));
  CHECK(taken(text) == (letters{70000, 8}));
  CHECK(text.push(array, array + 4) && taken(text) == (letters{4, 5, 4, 5}));
  CHECK(!text.push(array, array) && !text.push(array, 0) && !text.push(word.end(), word.end()));
  CHECK(thrown_by([&] { text.push(array + 1, array); }) == SQ_ERROR_COUNT);
  CHECK(thrown_by([&] { text.push(failing_iterator{{}, 1}, failing_iterator{{}, 9}); }) == SQ_ERROR_RANGE);
  CHECK(text.empty());
}

// Its data and size look like those of a contiguous range.
struct every_other {
  struct iterator {
    const int *at;
    const int &operator*() const { return *at; }
    void operator++() { at += 2; }
    bool operator!=(const iterator &other) const { return at != other.at; }
  };
  int items[6];
  const int *data() const { return items; }
  std::size_t size() const { return 3; }
  iterator begin() const { return {items}; }
  iterator end() const { return {items + 6}; }
};

struct only_data_and_size {
  const char *data() const { return "abc"; }
  std::size_t size() const { return 2; }
};

template <class Text>
static void ranges_and_strings() {
  Text text;
  CHECK(!text.push(every_other{{1, 1, -2, 1, 3, 1}}) && taken(text) == (letters{1, UINT64_MAX - 1, 3}));
  CHECK(!text.push(only_data_and_size{}) && !text.push(std::u16string(u"c")) && taken(text) == (letters{'a', 'b', 'c'}));
  char word[] = "ab", *writable = word, *const nothing = nullptr;
  CHECK(!text.push(writable) && taken(text) == (letters{'a', 'b'}));
  CHECK(thrown_by([&] { text.push(static_cast<const char *>(nullptr)); }) == SQ_ERROR_NULL);
  CHECK(thrown_by([&] { text.push(nothing); }) == SQ_ERROR_NULL && thrown_by([&] { text.push(nullptr); }) == SQ_ERROR_NULL);
  CHECK(text.empty());
}

template <class Text>
static void iterated_ranges() {
  Text text;
  const std::deque<int> queue{-1, 5, 7};
  std::vector<bool> bits{true, false};
  CHECK(!text.push(queue) && taken(text) == (letters{UINT64_MAX, 5, 7}));
  CHECK(!text.push(std::list<char>{'\xe9', 'a'}) && taken(text) == (letters{0xe9, 'a'}));
  CHECK(!text.push(bits) && taken(text) == (letters{1, 0}));
// Older Clang cannot compile libstdc++'s views.
#if __cplusplus >= 202002L && !(defined(__clang__) && __clang_major__ < 16)
  CHECK(!text.push(queue | std::views::reverse) && taken(text) == (letters{7, 5, UINT64_MAX}));
  auto positive = queue | std::views::filter([](int letter) { return letter > 0; });
  CHECK(!text.push(positive) && taken(text) == (letters{5, 7}));
  CHECK(!text.push(std::views::iota(1) | std::views::take(2)) && taken(text) == (letters{1, 2}));
#endif
}

template <class Text>
static void two_literals() {
  auto apart = [](auto &text) -> decltype(text.push("read", "search")) { return false; };
  auto alike = [](auto &text) -> decltype(text.push(L"read", L"seek")) { return false; };
  auto in_braces = [](auto &text) -> decltype(text.push({"read", "search"})) { return false; };
  static_assert(!std::is_invocable_v<decltype(apart), Text &> && !std::is_invocable_v<decltype(alike), Text &>);
  static_assert(!std::is_invocable_v<decltype(in_braces), Text &>);
  Text text;
  const char fixed[] = "abc";
  char buffer[] = "xy";
  CHECK(!text.push(fixed, fixed + 2) && !text.push(buffer, buffer + 1) && !text.push(buffer, buffer));
  CHECK(!text.push("cd", 1) && taken(text) == (letters{'a', 'b', 'x', 'c'}));
#if __cplusplus >= 202002L
  CHECK(!text.push({fixed, fixed + 2}) && taken(text) == (letters{'a', 'b'}));
#endif
}

template <class Text>
static void negative_bounds() {
  const auto minus = [](int number) { return static_cast<std::uint64_t>(-number); };
  Text text;
  CHECK(thrown_by([&] { text.set_min_length(minus(5)); }) == SQ_ERROR_RANGE);
  CHECK(thrown_by([&] { text.set_periods(minus(1)); }) == SQ_ERROR_PERIODS);
  CHECK(text.set_periods(1, minus(1)).set_history(minus(1)).push("aa"));
}

template <class Text>
static void exponents() {
  auto set = [](Text &text, auto... parts) -> decltype(text.set_exponent(parts...)) { return text.set_exponent(parts...); };
  using Set = decltype(set);
  static_assert(std::is_same_v<std::invoke_result_t<Set, Text &, int, int>, Text &>);
  static_assert(!std::is_invocable_v<Set, Text &, int, bool> && !std::is_invocable_v<Set, Text &, unsigned, bool, bool>);
  static_assert(!std::is_invocable_v<Set, Text &, bool> && !std::is_invocable_v<Set, Text &, double>);
  static_assert(!std::is_invocable_v<Set, Text &, int, double> && !std::is_invocable_v<Set, Text &, float, int>);
  static_assert(!std::is_invocable_v<Set, Text &, int, int, double>);

  Text text;
  CHECK(!text.set_exponent(2u, 1, 1).push("abab") && text.push('a'));
  CHECK(!Text().set_exponent(std::size_t{5}, short{2}).push("abab") && Text().set_exponent(red, 3).push("aaa"));
  const sq_status too_low = thrown_by([] { Text().set_exponent(0); });
  CHECK(too_low != SQ_OK && thrown_by([] { Text().set_exponent(-2); }) == too_low);
  CHECK(thrown_by([] { Text().set_exponent(-2, -3); }) == SQ_ERROR_EXPONENT);
  CHECK(thrown_by([] { Text().set_exponent(-2, red); }) == too_low);
  CHECK(thrown_by([] { Text().set_exponent((1ULL << 32) + 2); }) == too_low);
  CHECK(thrown_by([] { Text().set_exponent(2, (1LL << 32) + 1); }) == SQ_ERROR_EXPONENT);
}

// Spellings that a new overload or a base class would break.
static void released_callers() {
  using sq::detector;
  static_assert(std::is_same_v<decltype(&detector::pop), bool (detector::*)()>);
  static_assert(std::is_same_v<decltype(&detector::set_min_length), detector &(detector::*)(std::uint64_t)>);
  bool (detector::*push)(std::string_view) = &detector::push;
  detector &(detector::*set_exponent)(std::uint32_t, std::uint32_t, bool) = &detector::set_exponent;
  detector text({});
  CHECK(!((text.*set_exponent)(3, 1, false).*push)("aa") && taken(text) == (letters{'a', 'a'}));
  CHECK(!text.set_exponent(2, 1, {}).push(converts_to_anything()) && taken(text) == (letters{'a', 'n', 'y'}));
  CHECK(!text.push<std::uint8_t>(1) && !text.push<letters>({2, 3}) && taken(text) == (letters{1, 2, 3}));
}

template <class Text>
static void all_arguments() {
  braces<Text>();
  iterator_pairs<Text>();
  ranges_and_strings<Text>();
  iterated_ranges<Text>();
  two_literals<Text>();
  negative_bounds<Text>();
  exponents<Text>();
}

int main() {
  all_arguments<sq::detector>();
  all_arguments<sq::lister>();
  released_callers();
}
