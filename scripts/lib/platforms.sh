# shellcheck shell=bash
# The platforms that phpfqn is packaged for, and the tools that build for them. Needs common.sh.
# shellcheck disable=SC2154 # common.sh sets tool_cache.

# shellcheck disable=SC2034 # Used by the scripts that read this file.
readonly platforms=(linux-x86_64 linux-aarch64 macos-x86_64 macos-aarch64 windows-x86_64)
readonly zig_version=0.15.2
readonly boost_version=1.74.0+ds1-21
readonly boost_sha256=192f5df504d282cb81288f88232d8af45b64a9ab531e1c7cf8ae955f16f6bb28

need_cross_packages() {
  need_build_packages
  need_packages debian-archive-keyring xz-utils
}

zig_prefix() { conda_package zig_impl_linux-64 "$zig_version"; }

# Prints a folder of programs that stand for a compiler and an archiver.
zig_tools() {
  local -r folder=$tool_cache/zig-tools-$zig_version
  local prefix tool
  if [[ ! -e $folder/ranlib ]]; then
    prefix=$(zig_prefix) || return
    mkdir -p "$folder"
    for tool in c++ ar ranlib; do
      printf '#!/usr/bin/env bash\nZIG_LIB_DIR=%q ZIG_GLOBAL_CACHE_DIR=%q ZIG_LOCAL_CACHE_DIR=%q exec %q %s "$@"\n' \
        "$prefix/lib/zig" "$folder/cache" "$folder/cache" "$prefix/bin/x86_64-conda-linux-gnu-zig" "$tool" >"$folder/$tool"
      chmod +x "$folder/$tool"
    done
  fi
  echo "$folder"
}

# Fetches Boost's sources from Debian 12 into the current folder, without touching the system's list of sources.
fetch_boost() {
  local -r options=(-o "Dir::Etc::SourceList=$PWD/sources.list" -o Dir::Etc::SourceParts=/nonexistent
    -o "Dir::State::Lists=$PWD/lists" -o "Dir::Cache=$PWD/cache" -o APT::Sandbox::User=root -qq)
  mkdir -p lists/partial cache
  echo "deb-src [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $(debian_mirror) bookworm main" >sources.list
  apt-get "${options[@]}" update && apt-get "${options[@]}" source --download-only "boost1.74=$boost_version" &&
    sha256sum --check --quiet <<<"$boost_sha256 $(echo boost*.orig.tar.xz)" &&
    tar -xf boost*.orig.tar.xz --wildcards 'boost/libs/*/include/boost' boost/libs/filesystem/src
}

# Prints a folder with the libraries' headers and none of the system's, and with the sources of Boost.Filesystem.
cross_libraries() {
  local -r folder=$tool_cache/libraries-$boost_version
  local work name
  if [[ ! -d $folder ]]; then
    work=$(mktemp -d "$tool_cache/work.XXXXXX")
    (cd "$work" && fetch_boost) >&2 || return
    mkdir -p "$work/made/include"
    find "$work/boost/libs" -maxdepth 4 -path '*/include/boost' -exec cp -rlf {} "$work/made/include" \;
    mv "$work/boost/libs/filesystem/src" "$work/made/filesystem"
    mv "$work/made" "$folder"
    rm -rf "$work"
  fi
  # On every call, so that a cached folder gains a library that is added here.
  for name in CLI catch2 fmt nlohmann tao toml++ tsl; do
    [[ -L $folder/include/$name ]] || ln -s "/usr/include/$name" "$folder/include" || return
  done
  echo "$folder"
}
