// sq::word_search.
#include "check.hpp"

using word = std::vector<std::uint32_t>;

static void counting() {
  const sq::detector squares;
  CHECK(sq::word_search(squares, 3, 4).count() == letters({1, 3, 6, 12, 18}));
  sq::word_search search(squares, 3, 20);
  CHECK(!search.split() && !search.count(100));
  std::optional<sq::word_search> other = search.split();
  const std::uint64_t ours = search.count()->back(), theirs = other->count()->back();
  CHECK(ours > 0 && theirs > 0 && ours + theirs == 2388 && search.count()->back() == ours);
  CHECK(thrown_by([&] { sq::word_search(squares, 1000, 20).count(); }) == SQ_ERROR_OVERFLOW);
  CHECK(thrown_by([&] { sq::word_search(squares, 3, sq::unbounded); }) == SQ_ERROR_WORD_LENGTH);
}

static void listing() {
  sq::detector prefix;
  prefix.push(1);
  sq::word_search search(prefix, 2, 3);
  CHECK(!search.next(1) && !search.exhausted());
  CHECK(search.next() == word({1, 0, 1}) && !search.next() && search.exhausted());
  sq::word_search moved = std::move(search);
  CHECK(!moved.next() && thrown_by([&] { search.next(); }) == SQ_ERROR_NULL);

  const auto sample = [&](std::uint64_t seed) { return *sq::word_search(prefix, 3, 100, seed).next(); };
  CHECK(sample(0) == sample(0) && sample(0) != sample(1) && !sq::detector().push(sample(0)));
  CHECK(sq::word_search(sq::detector(), 3, 0).next() == word());
}

int main() {
  counting();
  listing();
}
