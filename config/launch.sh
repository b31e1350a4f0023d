# shellcheck shell=bash
# Builds a checkout's jars when they are needed. ./scanwright, bench/run and cluster/spark set $root and read this.

# shellcheck source=config/start.sh
source "${root:?}/config/start.sh"

builds=$root/target/launcher
if ! { [[ -w $builds ]] || { mkdir -p "$builds" && [[ -w $builds ]]; } 2>/dev/null; }; then
  find_cache
  builds=$cache/checkout
fi

# By content, so that a checkout that only touches files causes no build, and a deleted file causes one.
source_checksum() (
  cd "$root" || exit
  find pom.xml ./*/pom.xml ./*/src/main docs/vocabulary.md config/launch.sh config/start.sh config/java.options \
    -type f ! -name '.*' ! -name '*~' -exec cksum {} + | LC_ALL=C sort | cksum | tr ' ' -
)

# A link is made in one step or not at all, and this one names the process that holds it.
lock() {
  local holder
  until ln -s "$$" "$builds/lock" 2>/dev/null; do
    holder=$(readlink "$builds/lock") || continue
    if kill -0 "$holder" 2>/dev/null; then sleep 1; else rm -f "$builds/lock"; fi
  done
}

# Maven writes beside the sources, so those of a read-only checkout are built in a copy.
enter_sources() {
  cd "$root" || exit
  [[ $builds != "$root/target/launcher" ]] || return 0
  rm -rf "$builds/sources"
  mkdir "$builds/sources"
  tar -cf - pom.xml .mvn ./*/pom.xml ./*/src/main docs/vocabulary.md | tar -xf - -C "$builds/sources"
  chmod -R u+w "$builds/sources"
  cd "$builds/sources" || exit
}

# The specifications set the variable, since mvn verify has just compiled these sources. Fails if it has not.
reuse_classes() {
  local module jar
  [[ ${SCANWRIGHT_REUSE_CLASSES:-} == true ]] || return
  for module in */src/main/java; do
    module=${module%%/*}
    jar=$(find "$module/target" -maxdepth 1 -name '*.jar' ! -name '*-sources.jar' ! -name '*-javadoc.jar' 2>/dev/null)
    [[ -f $jar && -z $(find "$module/src/main/java" -newer "$jar") ]] || return
  done
  for module in */src/main/java; do
    module=${module%%/*}
    mkdir -p "$module/target/launcher"
    (cd "$module/target" && find classes -name '*.class' | tar -cf - -T - | tar -xf - -C launcher)
  done
}

build() (
  local lib=$1 kind=$2 modules=$3 compiled=false
  command -v mvn >/dev/null || fail "the first run builds Scanwright, and cannot find Maven (mvn). Install Maven 3.8 or later"
  { mkdir -p "$builds" && [[ -w $builds ]]; } 2>/dev/null || fail "cannot write to $builds, where Scanwright is built"
  lock
  trap 'rm -f "$builds/lock"' EXIT
  [[ ! -f $lib/complete ]] || exit 0
  echo "Building Scanwright. This happens on first use, and after its sources change." >&2
  enter_sources
  # From nothing: Maven would keep the classes of deleted files.
  rm -rf "$lib" ./*/target/launcher
  if reuse_classes; then compiled=true; fi
  if ! mvn --batch-mode --quiet -Dstyle.color=never -Dlauncher.lib="$lib" -Dmaven.main.skip=$compiled -pl "$modules" \
    --also-make package >"$builds/build.log" 2>&1; then
    cat "$builds/build.log" >&2
    fail "the build failed"
  fi
  if [[ -d $lib/spark ]]; then
    mv "$lib"/spark/jars/scanwright-cluster-*.jar "$lib/spark/scanwright-cluster.jar"
  else
    archive_classes "$lib" "$lib/classes.jsa"
  fi
  touch "$lib/complete"
  keep_newest 2 "$builds/$kind"-*
)

# Sets $lib to a folder of jars. The kind names it, and the modules are built into it if it is not there.
provide() {
  lib=$builds/$1-$(source_checksum)
  [[ -f $lib/complete ]] || build "$lib" "$1" "$2" </dev/null >&2
}

provide_program() {
  provide lib shell,python,bench
  find_build_cache "${lib##*/lib-}"
  class_archive=$lib/classes.jsa
}

# Spark is large, and is fetched only when it is first asked for.
provide_spark() {
  provide spark shell,python,cluster
}
