# For add_subdirectory and FetchContent. Builds the libraries with cargo, as `make lib` does, and
# defines the targets that find_package would: sq::sq and sq::sq_static.
cmake_minimum_required(VERSION 3.16...4.0)
file(STRINGS Cargo.toml version REGEX "^version = ")
string(REGEX MATCH "[0-9.]+" version "${version}")
project(sq VERSION ${version} LANGUAGES C)

if(TARGET sq::sq)
  return()
endif()

find_program(SQ_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin" NO_CMAKE_FIND_ROOT_PATH)
if(NOT SQ_CARGO)
  message(FATAL_ERROR "Building libsq needs Rust, and cargo was not found. Set SQ_CARGO to its path.")
endif()
get_filename_component(rust_folder "${SQ_CARGO}" DIRECTORY)
set(settings "CARGO=${SQ_CARGO}" "PATH=$ENV{PATH}:${rust_folder}")

set(SQ_CARGO_TARGET "$ENV{CARGO_BUILD_TARGET}" CACHE STRING "Rust's name of the target, for a cross build")
if(SQ_CARGO_TARGET)
  list(APPEND settings "CARGO_BUILD_TARGET=${SQ_CARGO_TARGET}" "CC=${CMAKE_C_COMPILER}")
elseif(CMAKE_CROSSCOMPILING)
  message(FATAL_ERROR "A cross build of libsq needs SQ_CARGO_TARGET, such as aarch64-unknown-linux-gnu.")
endif()

set(built "${PROJECT_BINARY_DIR}/built")
file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.rs packaging/*.sh)
add_custom_command(
  OUTPUT "${built}/libsq.so" "${built}/libsq.a"
  COMMAND "${CMAKE_COMMAND}" -E env ${settings}
    sh "${PROJECT_SOURCE_DIR}/packaging/build.sh" lib "${PROJECT_BINARY_DIR}/cargo" "${built}"
  DEPENDS ${sources} Cargo.toml Cargo.lock build.rs
  COMMENT "Building libsq with cargo"
  USES_TERMINAL VERBATIM)
add_custom_target(sq_libraries ALL DEPENDS "${built}/libsq.so" "${built}/libsq.a")

add_library(sq::sq SHARED IMPORTED GLOBAL)
add_library(sq::sq_static STATIC IMPORTED GLOBAL)
set_target_properties(sq::sq PROPERTIES IMPORTED_LOCATION "${built}/libsq.so" IMPORTED_SONAME libsq.so.0)
set_target_properties(sq::sq_static PROPERTIES
  IMPORTED_LOCATION "${built}/libsq.a" INTERFACE_LINK_LIBRARIES "pthread;dl;m")
foreach(library sq::sq sq::sq_static)
  target_include_directories(${library} INTERFACE "${PROJECT_SOURCE_DIR}/include")
  add_dependencies(${library} sq_libraries)
endforeach()

# An installed program needs the library beside it, so installing does what `make install-lib` does.
include(GNUInstallDirs)
install(CODE "
  execute_process(
    COMMAND \"${CMAKE_COMMAND}\" -E env \"prefix=\${CMAKE_INSTALL_PREFIX}\" \"libdir=${CMAKE_INSTALL_LIBDIR}\"
      \"includedir=${CMAKE_INSTALL_INCLUDEDIR}\" \"datadir=${CMAKE_INSTALL_DATADIR}\" \"mandir=${CMAKE_INSTALL_MANDIR}\"
      exec_prefix= docdir= sh \"${PROJECT_SOURCE_DIR}/packaging/install.sh\" install \"${built}\" lib
    RESULT_VARIABLE sq_failed)
  if(sq_failed)
    message(FATAL_ERROR \"libsq could not be installed.\")
  endif()")
