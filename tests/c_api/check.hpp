// Shared by the C++ tests. Include it first.
#include "check.h"

#include <sq.hpp>
#include <string>

using letters = std::vector<std::uint64_t>;

template <class Call>
static sq_status thrown_by(Call call) {
  try {
    call();
  } catch (const sq::error &error) {
    CHECK(std::string(error.what()) == sq_strerror(error.status()));
    return error.status();
  }
  return SQ_OK;
}
