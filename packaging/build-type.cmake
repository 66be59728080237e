# What depends on the build type. Some generators choose that only when they build, so each function gives
# generator expressions.

# Sets `result` to the variables that make cargo keep debug information.
function(sq_debug_settings result)
  set(is_debug "$<OR:$<CONFIG:Debug>,$<CONFIG:RelWithDebInfo>>")
  set(${result}
    "$<${is_debug}:CARGO_PROFILE_C_LIBRARY_DEBUG=true>"
    "$<${is_debug}:CARGO_PROFILE_C_LIBRARY_STRIP=none>"
    PARENT_SCOPE)
endfunction()

# Sets `result` to the flags in `text`. As in CMake 4, `LINKER:a,b` and "LINKER:SHELL:a b" pass `a` and `b` to
# the linker itself, which for MSVC is what Rust runs.
function(sq_split_flags result text)
  separate_arguments(words NATIVE_COMMAND "${text}")
  set(flags "")
  foreach(word IN LISTS words)
    if(word MATCHES "^LINKER:SHELL:(.*)")
      separate_arguments(arguments UNIX_COMMAND "${CMAKE_MATCH_1}")
    elseif(word MATCHES "^LINKER:(.*)")
      string(REPLACE "," ";" arguments "${CMAKE_MATCH_1}")
    else()
      list(APPEND flags "${word}")
      continue()
    endif()
    if(NOT MSVC)
      list(TRANSFORM arguments PREPEND "-Xlinker;")
    endif()
    list(APPEND flags ${arguments})
  endforeach()
  set(${result} "${flags}" PARENT_SCOPE)
endfunction()

# Sets `result` to the flags with which CMake would link a shared library.
function(sq_link_flags result)
  sq_split_flags(flags "${CMAKE_SHARED_LINKER_FLAGS}")
  set(types ${CMAKE_CONFIGURATION_TYPES} ${CMAKE_BUILD_TYPE})
  list(REMOVE_DUPLICATES types)
  foreach(type IN LISTS types)
    string(TOUPPER "${type}" suffix)
    sq_split_flags(more "${CMAKE_SHARED_LINKER_FLAGS_${suffix}}")
    foreach(flag IN LISTS more)
      list(APPEND flags "$<$<CONFIG:${type}>:${flag}>")
    endforeach()
  endforeach()
  set(${result} "${flags}" PARENT_SCOPE)
endfunction()
