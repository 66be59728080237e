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

# Sets `result` to the flags with which CMake would link a shared library.
function(sq_link_flags result)
  separate_arguments(flags NATIVE_COMMAND "${CMAKE_SHARED_LINKER_FLAGS}")
  set(types ${CMAKE_CONFIGURATION_TYPES} ${CMAKE_BUILD_TYPE})
  list(REMOVE_DUPLICATES types)
  foreach(type IN LISTS types)
    string(TOUPPER "${type}" suffix)
    separate_arguments(more NATIVE_COMMAND "${CMAKE_SHARED_LINKER_FLAGS_${suffix}}")
    foreach(flag IN LISTS more)
      list(APPEND flags "$<$<CONFIG:${type}>:${flag}>")
    endforeach()
  endforeach()
  set(${result} "${flags}" PARENT_SCOPE)
endfunction()
