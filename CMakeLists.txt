cmake_minimum_required(VERSION 3.22)
project(phpfqn VERSION 0.2.0 LANGUAGES CXX)

option(PHPFQN_TESTS "Build the unit tests" OFF)
option(PHPFQN_FUZZERS "Build the libFuzzer targets (needs Clang)" OFF)
option(PHPFQN_WERROR "Treat warnings as errors" OFF)
set(PHPFQN_SANITIZE "" CACHE STRING "Sanitizers to build with, as in address,undefined")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The type of build" FORCE)
endif()
option(CMAKE_UNITY_BUILD "Compile many files as one unit, which halves the build and inlines across them" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 30 CACHE STRING "The files in a unit. With fewer, a change is rebuilt sooner.")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
string(REPLACE -O3 -O2 CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")  # As fast, and quicker to build.

if(CMAKE_CROSSCOMPILING)
  include(cmake/cross_libraries.cmake)
else()
  set(Boost_USE_STATIC_LIBS ON)
  find_package(Boost 1.74 CONFIG REQUIRED COMPONENTS filesystem)
  find_package(CLI11 2.1 REQUIRED)
  find_package(fmt 8 REQUIRED)
  find_package(nlohmann_json 3.10 REQUIRED)
  find_package(pegtl 3.2 REQUIRED)
  find_package(tsl-robin-map REQUIRED)
  find_path(TOMLPLUSPLUS_INCLUDE_DIR toml++/toml.h REQUIRED)
endif()
find_package(Threads REQUIRED)

add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow -Wold-style-cast
                    -Wnon-virtual-dtor -Wimplicit-fallthrough $<$<BOOL:${PHPFQN_WERROR}>:-Werror>)
# Clang blames us for a deprecated call inside libstdc++ 12's stable_sort.
add_compile_options($<$<CXX_COMPILER_ID:Clang>:-Wno-deprecated-declarations>)
# The grammar is thousands of small functions, and GCC would stop inlining them halfway.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:--param=inline-unit-growth=200>)
add_compile_options($<$<PLATFORM_ID:Linux>:-fno-plt>)  # Millions of short calls to memcmp and its kin.
if(PHPFQN_SANITIZE)
  add_compile_options(-fsanitize=${PHPFQN_SANITIZE} -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${PHPFQN_SANITIZE})
endif()
if(PHPFQN_FUZZERS)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

include(cmake/modules.cmake)

add_layer(grammar taocpp::pegtl fmt::fmt-header-only)
add_module(grammar/text)
add_module(grammar/php USES grammar/text)
add_module(grammar/blade USES grammar/php)
add_module(grammar/phpdoc USES grammar/text)

add_layer(resolver grammar tsl::robin_map)
add_module(resolver/index USES grammar/php)
add_module(resolver USES resolver/index grammar/blade grammar/phpdoc)

add_layer(rewriter resolver)
add_module(rewriter/conventions USES grammar/text)
add_module(rewriter/base USES resolver rewriter/conventions)
add_module(rewriter/check USES rewriter/base)  # It must not see a Plan.
add_module(rewriter/project USES rewriter/base)
add_module(rewriter/imports USES rewriter/base)
add_module(rewriter/spelling USES rewriter/imports)
add_module(rewriter/unknown USES rewriter/project rewriter/check)
add_module(rewriter/unknown/facts USES rewriter/unknown)
add_module(rewriter/pipeline USES rewriter/check rewriter/spelling)
add_module(rewriter/move/text USES rewriter/check)
add_module(rewriter/move/names USES rewriter/move/text rewriter/pipeline)
add_module(rewriter/move/paths USES rewriter/move/text rewriter/unknown)
add_module(rewriter/move USES rewriter/move/names rewriter/move/paths)
add_module(rewriter/merge USES rewriter/pipeline)
add_module(rewriter/scope USES rewriter/move)
add_module(rewriter USES rewriter/merge rewriter/scope rewriter/unknown/facts)

add_layer(cli-system grammar Boost::filesystem Threads::Threads)  # Apart, so that no other code sees the system's macros.
add_module(cli/system USES grammar/text)

add_layer(cli cli-system rewriter CLI11::CLI11 nlohmann_json::nlohmann_json)
add_module(cli/options USES cli/system rewriter/base)
add_module(cli/output USES cli/options)
add_module(cli/project USES cli/options rewriter)
add_module(cli/writing USES cli/project)
add_module(cli/workspace USES cli/writing)
add_module(cli/setup USES cli/workspace)
add_module(cli/move USES cli/workspace)
add_module(cli/server USES cli/output cli/move)
add_module(cli/commands USES cli/server cli/setup)

target_compile_definitions(grammar PRIVATE PHPFQN_HAS_DRIVES=$<PLATFORM_ID:Windows>)
target_include_directories(cli SYSTEM PRIVATE ${TOMLPLUSPLUS_INCLUDE_DIR})
target_compile_definitions(cli PUBLIC PHPFQN_VERSION="${PROJECT_VERSION}")

add_executable(phpfqn cli/main.cpp)
target_link_libraries(phpfqn PRIVATE cli)
# Loading libstdc++ is a third of the time that it takes to start.
include(CheckLinkerFlag)
check_linker_flag(CXX "-static-libstdc++;-static-libgcc" PHPFQN_HAS_STATIC_RUNTIME)
if(PHPFQN_HAS_STATIC_RUNTIME AND CMAKE_CXX_COMPILER_ID STREQUAL GNU AND NOT PHPFQN_SANITIZE)
  target_link_options(phpfqn PRIVATE -static-libstdc++ -static-libgcc)
endif()

# For packages: needs no shared library at all.
add_executable(phpfqn-static EXCLUDE_FROM_ALL cli/main.cpp)
target_link_libraries(phpfqn-static PRIVATE cli -static-pie)

set_target_properties(phpfqn phpfqn-static PROPERTIES UNITY_BUILD OFF)

if(NOT CMAKE_CROSSCOMPILING)
  add_custom_command(
    OUTPUT phpfqn.1 phpfqn.bash _phpfqn
    COMMAND phpfqn --man-page > phpfqn.1
    COMMAND phpfqn --completions bash > phpfqn.bash
    COMMAND phpfqn --completions zsh > _phpfqn
    DEPENDS phpfqn)
  add_custom_target(manual ALL DEPENDS phpfqn.1 phpfqn.bash _phpfqn)

  include(GNUInstallDirs)
  install(TARGETS phpfqn)
  install(FILES ${PROJECT_BINARY_DIR}/phpfqn.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${PROJECT_BINARY_DIR}/phpfqn.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME phpfqn)
  install(FILES ${PROJECT_BINARY_DIR}/_phpfqn DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/site-functions)
endif()

if(PHPFQN_TESTS OR PHPFQN_FUZZERS)
  enable_testing()
  add_subdirectory(tests)
endif()
