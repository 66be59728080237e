# An installed program needs the library beside it, so installing does what `make install-lib` does.
# `ship` is the command that installs `part` from the folder `built`.
function(sq_install ship built part)
  # The default folder for documents is named after the project, which may be one that includes libsq.
  if(PROJECT_SOURCE_DIR STREQUAL CMAKE_SOURCE_DIR)
    set(docdir "${CMAKE_INSTALL_DOCDIR}")
  elseif(NOT "$CACHE{CMAKE_INSTALL_DOCDIR}" STREQUAL "")
    set(docdir "$CACHE{CMAKE_INSTALL_DOCDIR}/libsq")
  else()
    set(docdir "")
  endif()
  set(strip "")
  if(CMAKE_STRIP)
    set(strip "${CMAKE_STRIP}")
  endif()
  include(GNUInstallDirs)
  string(CONFIGURE [[
    set(sq_ship "@CMAKE_COMMAND@" -E env "prefix=${CMAKE_INSTALL_PREFIX}" exec_prefix= "docdir=@docdir@"
      "bindir=@CMAKE_INSTALL_BINDIR@" "libdir=@CMAKE_INSTALL_LIBDIR@" "includedir=@CMAKE_INSTALL_INCLUDEDIR@"
      "datadir=@CMAKE_INSTALL_DATADIR@" "mandir=@CMAKE_INSTALL_MANDIR@" "STRIP=@strip@" "@ship@")
    set(sq_action install)
    if(CMAKE_INSTALL_DO_STRIP)
      set(sq_action install-strip)
    endif()
    execute_process(COMMAND ${sq_ship} ${sq_action} "@built@" @part@ RESULT_VARIABLE sq_failed)
    if(sq_failed)
      message(FATAL_ERROR "libsq could not be installed.")
    endif()
    execute_process(COMMAND ${sq_ship} list "@built@" @part@
      OUTPUT_VARIABLE sq_files OUTPUT_STRIP_TRAILING_WHITESPACE ENCODING UTF8)
    string(REPLACE "\n" ";" sq_files "${sq_files}")
    list(APPEND CMAKE_INSTALL_MANIFEST_FILES ${sq_files})
  ]] installing @ONLY)
  install(CODE "${installing}")
endfunction()
