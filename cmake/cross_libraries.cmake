# The libraries of a build for another platform, from the folder that scripts/platforms/cross-build has laid out.
# All are headers, but for Boost.Filesystem, which is compiled here.
include_directories(SYSTEM ${PHPFQN_LIBRARIES}/include)
set(TOMLPLUSPLUS_INCLUDE_DIR ${PHPFQN_LIBRARIES}/include)
foreach(library CLI11::CLI11 Catch2::Catch2 fmt::fmt-header-only nlohmann_json::nlohmann_json taocpp::pegtl
                tsl::robin_map)
  add_library(${library} INTERFACE IMPORTED)
endforeach()
# Clang 20 and later refuse the way that fmt checked its own format strings before 11.
target_compile_definitions(fmt::fmt-header-only INTERFACE FMT_HEADER_ONLY FMT_CONSTEVAL=)

file(GLOB sources ${PHPFQN_LIBRARIES}/filesystem/*.cpp)
add_library(boost-filesystem STATIC ${sources})
add_library(Boost::filesystem ALIAS boost-filesystem)
set_target_properties(boost-filesystem PROPERTIES UNITY_BUILD OFF)
target_compile_options(boost-filesystem PRIVATE -w)
target_compile_definitions(boost-filesystem PUBLIC BOOST_ALL_NO_LIB BOOST_NO_CXX98_FUNCTION_BASE)
