# Fails if one of the FILES of a MODULE includes from a folder that is not ALLOWED, or, outside cli/system, knows the platform.
cmake_minimum_required(VERSION 3.22)

foreach(file ${FILES})
  file(STRINGS ${file} lines REGEX "^#[ ]*(include|if|elif)")
  foreach(line ${lines})
    if(line MATCHES "include \"(.+)/[^/]+\"")
      string(REGEX REPLACE "/(posix|windows)$" "" folder ${CMAKE_MATCH_1})
      string(REPLACE resolver/builtins resolver/index folder ${folder})  # Generated tables.
      if(NOT folder IN_LIST ALLOWED OR (line MATCHES "native.hpp|posix/|windows/" AND NOT MODULE STREQUAL cli/system))
        message(SEND_ERROR "${file}: ${MODULE} may not have ${line}")
      endif()
    elseif(NOT MODULE STREQUAL cli/system AND line MATCHES "<(sys/.+|[a-z]+)\\.h>|filesystem|WIN32|APPLE|linux|unix"
           AND NOT line MATCHES "intrin")
      message(SEND_ERROR "${file}: only cli/system may have ${line}")
    endif()
  endforeach()
endforeach()
