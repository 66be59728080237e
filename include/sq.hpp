// libsq for C++17: an owning wrapper of sq.h, which documents each operation.
//
// SPDX-License-Identifier: MIT
#ifndef SQ_HPP
#define SQ_HPP

#if __cplusplus < 201703L && !(defined(_MSVC_LANG) && _MSVC_LANG >= 201703L)
#error "sq.hpp needs C++17 or later: compile with -std=c++17, or use sq.h"
#elif !defined(__cpp_exceptions) && (defined(__clang__) || !defined(_MSC_VER))
// MSVC compiles `throw` even without /EHsc.
#error "sq.hpp reports errors by exceptions: compile without -fno-exceptions, or use sq.h"
#else

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <new>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "sq.h"

namespace sq {

inline constexpr std::uint64_t unbounded = SQ_UNBOUNDED;

enum class algorithm : std::uint32_t {
  automatic = SQ_ALGORITHM_AUTO,
  unordered = SQ_ALGORITHM_UNORDERED,
  ordered = SQ_ALGORITHM_ORDERED,
};

// The `length` letters from `start` have period `period`.
struct match {
  std::uint64_t start, period, length;

  constexpr std::uint64_t end() const noexcept { return start + length; }

  friend constexpr bool operator==(const match &a, const match &b) noexcept {
    return a.start == b.start && a.period == b.period && a.length == b.length;
  }
  friend constexpr bool operator!=(const match &a, const match &b) noexcept { return !(a == b); }
};

// Any error but exhausted memory, which is std::bad_alloc. A call that throws changes nothing.
class error : public std::runtime_error {
 public:
  explicit error(sq_status status) : std::runtime_error(sq_strerror(status)), status_(status) {}
  sq_status status() const noexcept { return status_; }

 private:
  sq_status status_;
};

// Not part of the API.
namespace detail {

inline bool found(sq_status status) {
  if (status == SQ_ERROR_MEMORY) throw std::bad_alloc();
  if (status < 0) throw error(status);
  return status == SQ_FOUND;
}

inline std::vector<std::uint64_t> forbidden(decltype(sq_forbidden) &look_ahead, sq_detector *handle) {
  std::uint64_t few[16];
  std::size_t count = 0;
  found(look_ahead(handle, few, std::size(few), &count));
  if (count <= std::size(few)) return std::vector<std::uint64_t>(few, few + count);
  std::vector<std::uint64_t> many(count);
  found(look_ahead(handle, many.data(), many.size(), &count));
  return many;
}

constexpr match converted(const sq_match &from) noexcept { return {from.start, from.period, from.length}; }

template <class T>
inline constexpr bool is_letter = (std::is_integral_v<T> || std::is_enum_v<T>) && sizeof(T) <= 8;

template <class T>
inline constexpr bool is_character = std::is_same_v<T, char> || std::is_same_v<T, wchar_t> ||
#ifdef __cpp_char8_t
                                     std::is_same_v<T, char8_t> ||
#endif
                                     std::is_same_v<T, char16_t> || std::is_same_v<T, char32_t>;

template <class Range>
using element = std::remove_cv_t<std::remove_pointer_t<decltype(std::data(std::declval<const Range &>()))>>;

template <class Range>
using iterator = decltype(std::begin(std::declval<const Range &>()));

// Whether a range's iterators yield its elements. Those of a matrix may yield rows, or not exist.
template <class Range, class = void>
inline constexpr bool iterates = false;
template <class Range>
inline constexpr bool iterates<Range, std::void_t<decltype(*std::end(std::declval<const Range &>()))>> =
    std::is_same_v<std::decay_t<decltype(*std::declval<iterator<Range>>())>, element<Range>>;

// Whether it states its layout as Eigen does.
template <class Range, class = void>
inline constexpr bool has_strides = false;
template <class Range>
inline constexpr bool has_strides<Range, std::void_t<decltype(std::declval<const Range &>().innerStride()),
                                                     decltype(std::declval<const Range &>().outerStride())>> = true;

// Whether the elements lie side by side from std::data, which alone does not prove it.
template <class Range>
bool is_packed(const Range &range) {
  if constexpr (has_strides<Range>) {
    return range.innerStride() == 1 && (range.outerSize() == 1 || range.outerStride() == range.innerSize());
  } else if constexpr (std::is_pointer_v<iterator<Range>> || std::is_same_v<Range, std::string> ||
                       std::is_same_v<Range, std::vector<element<Range>>>) {
    return true;
  } else {
    const auto *next = std::data(range), *end = next + std::size(range);
    for (const auto &item : range)
      if (next == end || next++ != std::addressof(item)) return false;
    return next == end;
  }
}

template <class T>
constexpr std::uint64_t letter(T value) noexcept {
  if constexpr (sizeof(T) == 1) return static_cast<std::uint8_t>(value);
  else return static_cast<std::uint64_t>(value);
}

template <class Range>
std::vector<std::uint64_t> gathered(const Range &range) {
  std::vector<std::uint64_t> letters;
  if constexpr (has_strides<Range>) {
    for (decltype(range.outerSize()) outer = 0; outer < range.outerSize(); outer++)
      for (decltype(outer) inner = 0; inner < range.innerSize(); inner++)
        letters.push_back(letter(range.data()[outer * range.outerStride() + inner * range.innerStride()]));
  } else {
    for (const auto &item : range) letters.push_back(letter(item));
  }
  return letters;
}

template <class Range, class = void>
inline constexpr bool has_data = false;
template <class Range>
inline constexpr bool has_data<Range, std::void_t<element<Range>>> = true;

// The type that a range yields. The iterator of a std::vector<bool> yields a proxy, but names the type.
template <class Iterator, class Item, class = void>
struct yielded {
  using type = std::decay_t<Item>;
};
template <class Iterator, class Item>
struct yielded<Iterator, Item, std::void_t<typename Iterator::value_type>> {
  using type = std::remove_cv_t<typename Iterator::value_type>;
};

// The letter type of a range that can only be iterated.
template <class Range, class Plain = std::remove_cv_t<std::remove_reference_t<Range>>,
          class Iterator = decltype(std::begin(std::declval<Range &>())),
          class T = typename yielded<Iterator, decltype(*std::declval<Iterator>())>::type>
using iterated_letter =
    std::enable_if_t<is_letter<T> && !has_data<Plain> && !std::is_convertible_v<Range, std::string_view>, T>;

// For the characters of two string literals.
template <class A, class B>
using if_literals = std::enable_if_t<std::is_const_v<A> && std::is_const_v<B> && is_character<std::remove_const_t<A>>, int>;

struct two_literals {
  template <class A, class B, std::size_t M, std::size_t N, if_literals<A, B> = 0>
  two_literals(A (&)[M], B (&)[N]);
};

// A negative number becomes a bound that no text reaches.
inline std::uint64_t not_negative(std::uint64_t bound, sq_status otherwise) {
  return bound <= INT64_MAX ? bound : throw error(otherwise);
}

template <class T>
inline constexpr bool is_c_string =
    std::is_same_v<T, const char *> || std::is_same_v<T, char *> || std::is_null_pointer_v<T>;

// An item between braces, where the letters may be of several types.
struct any_letter {
  template <class T, std::enable_if_t<is_letter<T>, int> = 0>
  constexpr any_letter(T item) noexcept : value(letter(item)) {}
  std::uint64_t value;
};

template <class T>
inline constexpr bool is_whole = is_letter<T> && std::is_convertible_v<T, std::uint32_t> && !std::is_same_v<T, bool>;

// Whether converting these arguments of set_exponent would change their meaning.
template <class N, class D, class S>
inline constexpr bool is_misread = std::is_same_v<N, bool> || std::is_same_v<D, bool> || std::is_floating_point_v<N> ||
                                   std::is_floating_point_v<D> || std::is_floating_point_v<S>;

// 0, which the library refuses, if `value` does not fit.
template <class T>
std::uint32_t exponent_part(T value) {
  const auto part = static_cast<std::uint32_t>(value);
  return value > 0 && static_cast<T>(part) == value ? part : 0;
}

}  // namespace detail

// A letter is an integer or an enumerator. One of a single byte counts from 0 to 255, whatever the
// sign of its type; a wider one keeps its value, modulo 2^64. That holds singly and in bulk.
//
// Pushes and rollbacks return whether the text now holds a repetition. A detector that was moved
// from can be assigned to or destroyed; otherwise it is empty, and throws.
class detector {
 public:
  detector() : handle_(owned(sq_new())) {}
  detector(const detector &other) : handle_(other.handle_ ? owned(sq_clone(other.get())) : nullptr) {}
  detector(detector &&) noexcept = default;
  detector &operator=(const detector &other) { return *this = detector(other); }
  detector &operator=(detector &&) noexcept = default;

  detector &set_algorithm(algorithm choice) { return set(sq_set_algorithm(get(), static_cast<std::uint32_t>(choice))); }
  detector &set_exponent(std::uint32_t numerator, std::uint32_t denominator = 1, bool strict = false) {
    return set(sq_set_exponent(get(), numerator, denominator, strict));
  }
  // Other integers: one that is negative or over 32 bits is an error.
  template <class N, class D = int, std::enable_if_t<detail::is_whole<N> && detail::is_whole<D>, int> = 0>
  detector &set_exponent(N numerator, D denominator = 1, bool strict = false) {
    return set_exponent(detail::exponent_part(+numerator), detail::exponent_part(+denominator), strict);
  }
  // For 2.5, write set_exponent(5, 2). For "more than 2", write set_exponent(2, 1, true).
  template <class N, class D = int, class S = bool, std::enable_if_t<detail::is_misread<N, D, S>, int> = 0>
  detector &set_exponent(N, D = 1, S = false) = delete;
  // A negative least period or length throws. For the longest period and the history, -1 means no limit.
  detector &set_periods(std::uint64_t min, std::uint64_t max = unbounded) {
    return set(sq_set_periods(get(), detail::not_negative(min, SQ_ERROR_PERIODS), max));
  }
  detector &set_min_length(std::uint64_t length) {
    return set(sq_set_min_length(get(), detail::not_negative(length, SQ_ERROR_RANGE)));
  }
  detector &set_history(std::uint64_t letters) { return set(sq_set_history(get(), letters)); }

  template <class T, std::enable_if_t<detail::is_letter<T>, int> = 0>
  bool push(T letter) {
    return detail::found(sq_push(get(), detail::letter(letter)));
  }

  bool push(std::string_view letters) { return push(letters.data(), letters.size()); }

  template <class Pointer, std::enable_if_t<detail::is_c_string<Pointer>, bool> = true>
  bool push(const Pointer &string) {
    const char *letters = string;
    return push(letters ? std::string_view(letters) : throw error(SQ_ERROR_NULL));
  }

  // Any range with std::data and std::size. One with gaps, such as a row of an Eigen matrix, is copied
  // first; if it has neither iterators nor Eigen's strides, it must have none. An array of characters is
  // a string: it ends at its first NUL, if any.
  template <class Range, class T = detail::element<Range>, std::enable_if_t<detail::is_letter<T>, int> = 0>
  bool push(const Range &letters) {
    if constexpr (detail::iterates<Range> || detail::has_strides<Range>) {
      if (!detail::is_packed(letters)) return push(detail::gathered(letters));
    }
    const T *begin = std::data(letters), *end = begin + std::size(letters);
    if constexpr (std::is_array_v<Range> && detail::is_character<T>) end = std::find(begin, end, T());
    return push(begin, static_cast<std::size_t>(end - begin));
  }

  // Any other range of letters, such as a std::deque or a view. It is copied first, so all or none go in.
  template <class Range, class T = detail::iterated_letter<Range>, class = void, class = void>
  bool push(Range &&range) {
    std::vector<std::uint64_t> letters;
    for (auto &&item : range) letters.push_back(detail::letter<T>(item));
    return push(letters);
  }

  template <class T, std::enable_if_t<detail::is_letter<T>, int> = 0>
  bool push(const T *letters, std::size_t count) {
    if (!letters) return detail::found(sq_push_bytes(get(), nullptr, count));
    if constexpr (sizeof(T) == 1) {
      return detail::found(sq_push_bytes(get(), reinterpret_cast<const std::uint8_t *>(letters), count));
    } else if constexpr (sizeof(T) == 8) {
      return detail::found(sq_push_u64(get(), reinterpret_cast<const std::uint64_t *>(letters), count));
    } else {
      // Only a negative letter needs more bits than its type has.
      if (std::all_of(letters, letters + count, [](T each) { return detail::letter(each) <= UINT32_MAX; })) {
        if constexpr (sizeof(T) == 2)
          return detail::found(sq_push_u16(get(), reinterpret_cast<const std::uint16_t *>(letters), count));
        if constexpr (sizeof(T) == 4)
          return detail::found(sq_push_u32(get(), reinterpret_cast<const std::uint32_t *>(letters), count));
      }
      std::vector<std::uint64_t> widened(count);
      std::transform(letters, letters + count, widened.begin(), detail::letter<T>);
      return push(widened);
    }
  }

  // push({1, 2, 3}). As a template, it yields to std::string_view for what converts to both.
  template <int = 0>
  bool push(std::initializer_list<detail::any_letter> letters) {
    std::vector<std::uint64_t> values(letters.size());
    std::transform(letters.begin(), letters.end(), values.begin(), [](auto each) { return each.value; });
    return push(values);
  }

  // Any pair of iterators. Unless they are pointers the letters are copied first, so all or none go in.
  template <class Iterator, class T = std::remove_cv_t<typename std::iterator_traits<Iterator>::value_type>,
            std::enable_if_t<detail::is_letter<T>, int> = 0>
  bool push(Iterator begin, Iterator end) {
    if constexpr (std::is_pointer_v<Iterator>) {
      if (end < begin) throw error(SQ_ERROR_COUNT);
      return push(begin, static_cast<std::size_t>(end - begin));
    } else {
      return push(std::vector<std::conditional_t<std::is_same_v<T, bool>, std::uint8_t, T>>(begin, end));
    }
  }

  // push("read", "search") and push({"read", "search"}) would take two strings for the ends of one. To make
  // words letters, give each word a number.
  template <class A, class B, std::size_t M, std::size_t N, detail::if_literals<A, B> = 0>
  bool push(A (&)[M], B (&)[N]) = delete;
  bool push(detail::two_literals) = delete;
  // What converts to any type would match that too.
  template <class T, std::enable_if_t<std::is_convertible_v<T, detail::two_literals> &&
                                      !detail::has_data<std::decay_t<T>>, long> = 0>
  bool push(T &&anything) {
    const std::string_view letters = std::forward<T>(anything);
    return push(letters);
  }

  bool pop() { return detail::found(sq_pop(get())); }
  bool truncate(std::uint64_t length) { return detail::found(sq_truncate(get(), length)); }
  void reset() { detail::found(sq_reset(get())); }

  std::optional<match> first() const {
    sq_match out;
    if (!detail::found(sq_first(get(), &out))) return std::nullopt;
    return detail::converted(out);
  }

  // The letters that would complete a repetition, in rising order; none if the text holds one. A letter
  // of one byte comes back as 0 to 255, so the char '\xe9' is 233: compare it as an unsigned char.
  std::vector<std::uint64_t> forbidden() { return detail::forbidden(sq_forbidden, get()); }

  std::vector<std::uint64_t> letters(std::uint64_t start, std::size_t count) const {
    if (count > size()) throw error(SQ_ERROR_RANGE);
    std::vector<std::uint64_t> out(count);
    detail::found(sq_letters(get(), start, count, out.data()));
    return out;
  }

  std::uint64_t size() const noexcept { return sq_len(get()); }
  bool empty() const noexcept { return size() == 0; }
  std::size_t memory_usage() const noexcept { return sq_memory_usage(get()); }

  // The handle, still owned: for sq_set_equality and sq_set_ordering.
  sq_detector *get() noexcept { return handle_.get(); }
  const sq_detector *get() const noexcept { return handle_.get(); }

 private:
  friend class lister;
  detector(std::in_place_t, sq_detector *handle) : handle_(owned(handle)) {}

  struct deleter {
    void operator()(sq_detector *handle) const noexcept { sq_free(handle); }
  };

  static sq_detector *owned(sq_detector *handle) {
    if (!handle) throw std::bad_alloc();
    return handle;
  }

  detector &set(sq_status status) {
    detail::found(status);
    return *this;
  }

  std::unique_ptr<sq_detector, deleter> handle_;
};

// Lists every run of its text. The operations that it shares with a detector take the same arguments,
// but pushes and rollbacks return whether the text now ends in a run.
class lister {
  template <class... Args>
  using if_pushable = decltype(std::declval<detector &>().push(std::declval<Args>()...));

 public:
  lister() : core_(std::in_place, sq_new_lister()) {}

  template <class... Args, class = decltype(std::declval<detector &>().set_exponent(std::declval<Args>()...))>
  lister &set_exponent(Args... exponent) { return chain(core_.set_exponent(exponent...)); }
  lister &set_periods(std::uint64_t min, std::uint64_t max = unbounded) { return chain(core_.set_periods(min, max)); }
  lister &set_min_length(std::uint64_t length) { return chain(core_.set_min_length(length)); }
  lister &set_history(std::uint64_t letters) { return chain(core_.set_history(letters)); }

  template <class T, class = if_pushable<const T &>>
  bool push(const T &letters) { return core_.push(letters); }
  template <class Iterator, class = if_pushable<Iterator, Iterator>>
  bool push(Iterator begin, Iterator end) { return core_.push(begin, end); }
  template <class T, std::enable_if_t<detail::is_letter<T>, int> = 0>
  bool push(const T *letters, std::size_t count) { return core_.push(letters, count); }
  bool push(std::string_view letters) { return core_.push(letters); }
  bool push(std::initializer_list<detail::any_letter> letters) { return core_.push(letters); }
  template <class Range, class = std::enable_if_t<!std::is_const_v<std::remove_reference_t<Range>>>,
            class = detail::iterated_letter<Range>>
  bool push(Range &&range) { return core_.push(range); }
  template <class A, class B, std::size_t M, std::size_t N, detail::if_literals<A, B> = 0>
  bool push(A (&)[M], B (&)[N]) = delete;
  bool push(detail::two_literals) = delete;

  bool pop() { return core_.pop(); }
  bool truncate(std::uint64_t length) { return core_.truncate(length); }
  void reset() { core_.reset(); }

  // Both lists are copies, so a loop over one may change the lister.
  // The runs that the latest push closed, by end and then by period.
  std::vector<match> closed_runs() const { return copied(sq_closed_runs); }
  // The runs that reach the end of the text, by rising period.
  std::vector<match> open_runs() const { return copied(sq_open_runs); }

  // The letters whose push would leave the text with an open run, in rising order.
  std::vector<std::uint64_t> forbidden() { return detail::forbidden(sq_lister_forbidden, get()); }

  std::vector<std::uint64_t> letters(std::uint64_t start, std::size_t count) const { return core_.letters(start, count); }
  std::uint64_t size() const noexcept { return core_.size(); }
  bool empty() const noexcept { return core_.empty(); }
  std::size_t memory_usage() const noexcept { return core_.memory_usage(); }

  // The handle, still owned: for sq_step_rows and sq_forbidden_rows.
  sq_detector *get() noexcept { return core_.get(); }
  const sq_detector *get() const noexcept { return core_.get(); }

 private:
  lister &chain(detector &) { return *this; }

  std::vector<match> copied(decltype(sq_open_runs) &list) const {
    const sq_match *runs = nullptr;
    std::size_t count = 0;
    detail::found(list(get(), &runs, &count));
    std::vector<match> out(count);
    std::transform(runs, runs + count, out.begin(), detail::converted);
    return out;
  }

  // As in C, a lister's handle is a detector's. A shared base class would change the types of
  // pointers to a detector's members.
  detector core_;
};

// Counts, lists or samples the words that start with a detector's text and hold no repetition under its
// rule. A call that runs out of `steps` gives nothing, and the next one goes on from there.
class word_search {
 public:
  // The words have `length` letters, each from 0 to `letters - 1`. With a seed, next() gives one at random.
  word_search(const detector &prefix, std::uint32_t letters, std::uint64_t length,
              std::optional<std::uint64_t> seed = std::nullopt)
      : length_(static_cast<std::size_t>(length)) {
    sq_search *made = nullptr;
    detail::found(sq_new_search(prefix.get(), letters, length, seed ? &*seed : nullptr, &made));
    handle_.reset(made);
  }

  // The number of words of each length, from 0 to the search's.
  std::optional<std::vector<std::uint64_t>> count(std::uint64_t steps = unbounded) {
    counts_.resize(length_ + 1);
    if (paused(sq_count_words(handle_.get(), steps, counts_.data()))) return std::nullopt;
    return std::move(counts_);
  }

  // Takes about half of the counting that is left, as for another thread; nothing if there is too little.
  std::optional<word_search> split() {
    sq_search *other = nullptr;
    detail::found(sq_split_search(handle_.get(), &other));
    if (!other) return std::nullopt;
    return word_search(other, length_);
  }

  // The next word in lexicographic order. If there is none, exhausted() says whether more steps could find one.
  std::optional<std::vector<std::uint32_t>> next(std::uint64_t steps = unbounded) {
    word_.resize(length_);
    std::size_t count = 0;
    exhausted_ = !paused(sq_next_words(handle_.get(), steps, word_.data(), 1, &count));
    if (count == 0) return std::nullopt;
    return std::move(word_);
  }

  bool exhausted() const noexcept { return exhausted_; }

 private:
  word_search(sq_search *handle, std::size_t length) noexcept : handle_(handle), length_(length) {}

  static bool paused(sq_status status) {
    detail::found(status);
    return status == SQ_PAUSED;
  }

  struct deleter {
    void operator()(sq_search *handle) const noexcept { sq_free_search(handle); }
  };

  std::unique_ptr<sq_search, deleter> handle_;
  std::size_t length_;
  bool exhausted_ = false;
  // Kept over a pause, which then costs the same however long the words are.
  std::vector<std::uint64_t> counts_;
  std::vector<std::uint32_t> word_;
};

}  // namespace sq

#endif  // C++17 with exceptions
#endif  // SQ_HPP
