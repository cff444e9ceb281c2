# shellcheck shell=bash
# Shared by the scripts: where the project is, and how missing tools get installed.

project=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
tool_cache=${PHPFQN_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/phpfqn-tools}
readonly project tool_cache

# need_packages PACKAGE...: installs those that are missing. Without apt, it can only name them.
# With PHPFQN_NO_INSTALL set, it names them and fails.
need_packages() {
  local package
  local -a missing=() as_root=()
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "note: this needs your system's equivalents of these Debian packages: $*" >&2
    return
  fi
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || as_root=(sudo)
  if [[ -n ${PHPFQN_NO_INSTALL:-} ]]; then
    echo "error: some packages are missing. Install them, and try again:" >&2
    echo " " "${as_root[@]}" apt-get install "${missing[@]}" >&2
    return 1
  fi
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2 </dev/null
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 </dev/null
}

need_npm() {
  command -v npm >/dev/null || need_packages npm ca-certificates
}

# npm_package NAME VERSION: installs it once, outside the checkout, and prints its node_modules folder.
npm_package() {
  local -r folder=$tool_cache/${1//[@\/]/_}-$2
  if [[ ! -e $folder/installed ]]; then
    need_npm
    mkdir -p "$folder"
    npm install --prefix "$folder" --ignore-scripts --no-audit --no-fund "$1@$2" >&2 || return
    touch "$folder/installed"
  fi
  echo "$folder/node_modules"
}

# conda_package NAME VERSION: installs conda-forge's build once, outside the checkout, and prints its prefix.
conda_package() {
  local -r folder=$tool_cache/conda/$1-$2
  if [[ ! -e $folder/installed ]]; then
    command -v micromamba >/dev/null || { echo "error: $1 $2 comes from conda-forge; install micromamba first" >&2 && return 1; }
    echo "Installing $1 $2" >&2
    micromamba create --quiet --yes --root-prefix "$tool_cache/conda" --prefix "$folder" \
      --override-channels --channel conda-forge "$1=$2" >&2 </dev/null || return
    touch "$folder/installed"
  fi
  echo "$folder"
}

# debian_php RELEASE PACKAGE...: unpacks a PHP from Debian's unstable or experimental suite once, with the libraries
# that it needs, and prints the path of a script that runs it. Nothing is installed into the system.
debian_php() {
  local -r release=$1 folder=$tool_cache/php-$1-$(cksum <<<"$*" | cut -d' ' -f1)
  local -r root=$folder/root
  local -r apt=(apt-get -qq -o "Dir::Etc::SourceList=$folder/sources.list" -o Dir::Etc::SourceParts=/nonexistent
    -o "Dir::State::Lists=$folder/lists" -o "Dir::State::Status=$folder/status" -o "Dir::Cache=$folder/cache"
    -o APT::Sandbox::User=root)
  local mirror package modules loader
  shift
  if [[ ! -x $folder/php ]]; then
    mirror=$(debian_mirror)
    [[ -n $mirror ]] || { echo "error: PHP $release comes from Debian; set DEBIAN_MIRROR to one of its mirrors" >&2 && return 1; }
    need_packages debian-archive-keyring
    echo "Installing PHP $release" >&2
    mkdir -p "$folder"/{lists,cache/archives}/partial "$root"
    printf 'deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] %s %s main\n' \
      "$mirror" sid "$mirror" experimental >"$folder/sources.list"
    : >"$folder/status"
    "${apt[@]}" update >&2 </dev/null || return
    "${apt[@]}" install -y --download-only --no-install-recommends "php$release-cli" "$@" >&2 </dev/null || return
    for package in "$folder"/cache/archives/*.deb; do dpkg-deb -x "$package" "$root" || return; done
    rm -rf "$folder"/{lists,cache}
    # Debian's libraries load each other from /usr/share/php. They are to come from the include path.
    find "$root" -path '*/usr/share/php/*' -name autoload.php -exec sed -i "s#'/usr/share/php/#'#g" {} +
    modules=$(dirname "$root"/usr/lib/php/2*/tokenizer.so)
    loader=$(echo "$root"/usr/lib/*-linux-gnu/ld-linux-*)
    {
      echo "extension_dir=$modules"
      echo "include_path=.:$root/usr/share/php"
      # An extension that others depend on must load first.
      basename -s .so "$modules"/*.so | sed -E 's/^(dom|pdo|mysqlnd)$/0 &/; t; s/^/1 /' | sort | sed 's/^. /extension=/'
    } >"$folder/php.ini"
    printf '#!/usr/bin/env bash\nPHP_INI_SCAN_DIR= exec %q --library-path %q %q -c %q "$@"\n' \
      "$loader" "$(dirname "$loader")" "$root/usr/bin/php$release" "$folder/php.ini" >"$folder/php"
    chmod +x "$folder/php"
  fi
  echo "$folder/php"
}

need_build_packages() {
  need_packages g++ cmake ninja-build tao-pegtl-dev libfmt-dev libboost-filesystem-dev libcli11-dev \
    libtomlplusplus-dev nlohmann-json3-dev robin-map-dev catch2
}

# The newer releases of PHP are optional, unless CI is set. They are fetched here, before tests run in parallel.
need_test_packages() {
  need_packages python3 php-cli composer git pre-commit strace zsh bsdutils acl \
    php-doctrine-annotations php-phpdocumentor-reflection-docblock php-symfony-property-info
  if [[ -n ${CI:-} ]] || command -v micromamba >/dev/null; then "$project/scripts/php/php85" --version >/dev/null; fi
  "$project/scripts/php/php86" --version >/dev/null || [[ -z ${CI:-} ]]
}

# Installs the extension's npm packages, unless they are those of its lock file.
need_extension_packages() {
  local -r folder=$project/editors/vscode
  need_npm
  if ! cmp -s "$folder/package-lock.json" "$folder/node_modules/installed-lock.json"; then
    npm ci --prefix "$folder" --ignore-scripts --no-audit --no-fund --loglevel error >&2
    cp "$folder/package-lock.json" "$folder/node_modules/installed-lock.json"
  fi
}

code_server_prefix() { conda_package code-server 4.114; }

need_vscode_test_packages() {
  need_packages chromium
  need_extension_packages
  code_server_prefix >/dev/null
}

# Adds what the tests of editors, packages and hook managers need.
need_all_test_packages() {
  need_test_packages
  need_packages php-zip zip unzip binutils lintian neovim emacs-nox elpa-eglot
  need_npm
  npm_package vscode-languageserver-protocol 3.17.5 >/dev/null
  need_vscode_test_packages
}

# build_in FOLDER "TARGET..." [CMAKE OPTION...]: configures on first use, and builds. Standard output stays clean.
build_in() {
  local -r folder=$1
  local -a targets generator=()
  read -ra targets <<<"$2"
  shift 2
  if [[ ! -f $folder/CMakeCache.txt ]] && command -v ninja >/dev/null; then
    generator=(-G Ninja)
  fi
  if (($#)) || [[ ! -f $folder/build.ninja && ! -f $folder/Makefile ]]; then
    cmake -S "$project" -B "$folder" "${generator[@]}" --log-level=WARNING "$@" >/dev/null
  fi
  cmake --build "$folder" --parallel "$(nproc)" --target "${targets[@]}" |
    { grep --line-buffered -Ev '^ninja: no work to do|Re-checking globbed' || true; } >&2
}

# The address that this system takes Debian's packages from, unless DEBIAN_MIRROR names one.
debian_mirror() {
  # shellcheck disable=SC2016 # The fields are apt's.
  echo "${DEBIAN_MIRROR:-$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | head -n 1)}"
}
