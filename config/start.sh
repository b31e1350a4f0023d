# shellcheck shell=bash
# Starts Java for a checkout and for an unpacked archive alike. A launcher sets $root, and defines provide_program and
# provide_spark, which set $lib to a folder of jars. The first also calls find_build_cache and sets $class_archive.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
java_flags=("@${root:?}/config/java.options" "-Dscanwright.home=$root")
[[ ! -e /sys/kernel/mm/transparent_hugepage/enabled ]] || java_flags+=(-XX:+UseTransparentHugePages)

fail() {
  echo "scanwright: $*" >&2
  exit 1
}

# Sets $java_version.
check_java() {
  local told number='version "(1\.)?(([0-9]+)[^"]*)"'
  command -v "$java" >/dev/null || fail "cannot find $java. Install Java 17 or later, or set JAVA_HOME to it"
  # The first of these answers without starting a JVM.
  told=$("$java" -fullversion 2>&1) || true
  [[ $told =~ $number ]] || told=$("$java" -version 2>&1) || true
  java_version=unknown
  [[ $told =~ $number ]] || return 0
  java_version=${BASH_REMATCH[2]}
  ((BASH_REMATCH[3] >= 17)) ||
    fail "$java is Java ${BASH_REMATCH[3]}, and Java 17 or later is needed. Install one, or set JAVA_HOME to it"
}

# Sets $cache to the platform's folder for caches, or to a temporary one for a user who has none.
find_cache() {
  local usual=${HOME:+$HOME/.cache}
  [[ $OSTYPE != darwin* ]] || usual=${HOME:+$HOME/Library/Caches}
  [[ ${XDG_CACHE_HOME:-} != /* ]] || usual=$XDG_CACHE_HOME
  cache=${usual:+$usual/scanwright}
  [[ -w $cache ]] || mkdir -p "$cache" 2>/dev/null || true
  [[ ! -d $cache || ! -w $cache ]] || return 0
  cache=${TMPDIR:-/tmp}/scanwright-$EUID
  mkdir -m 700 "$cache" 2>/dev/null || true
  # Code is run from the cache, so it must not be a folder that someone else has put there.
  [[ -d $cache && ! -L $cache && -O $cache ]] || cache=$(mktemp -d 2>/dev/null) ||
    fail "there is no folder to keep caches in. Set XDG_CACHE_HOME to one that you can write to"
}

# Removes all but the newest folders of those given. A session may still be running on one that is not the newest.
keep_newest() {
  local count=$1 old
  shift
  # shellcheck disable=SC2012 # The names are checksums.
  ls -dt "$@" | tail -n +$((count + 1)) | while IFS= read -r old; do rm -rf "$old"; done
}

# Sets $build_cache to the cache's folder for the build of this name.
find_build_cache() {
  find_cache
  build_cache=$cache/build-$1
  [[ -d $build_cache ]] || { mkdir -p "$build_cache" && keep_newest 5 "$cache"/build-*; } 2>/dev/null || true
}

# Java starts much sooner with the classes of a typical run archived. It is silently ignored by another JVM.
archive_classes() {
  local jars=$1 file=$2
  if "$java" "${java_flags[@]}" -XX:ArchiveClassesAtExit="$file.$$" -cp "$jars/*" org.scanwright.shell.TrainingRun \
    "$file.$$.work" </dev/null >/dev/null 2>&1; then
    mv -f "$file.$$" "$file" 2>/dev/null || true
  fi
  rm -rf "$file.$$" "$file.$$.work"
}

start_java() {
  local user_flags
  # In the plain C locale Java cannot open a file whose name is not ASCII.
  if [[ $(locale charmap 2>/dev/null) == ANSI_X3.4-1968 ]]; then export LC_ALL=C.UTF-8; fi
  read -ra user_flags <<<"${JAVA_OPTS:-}"
  exec "$java" "${java_flags[@]}" "-Dpolyglot.engine.userResourceCache=$cache/python" \
    ${user_flags[@]+"${user_flags[@]}"} "$@"
}

# Usage: launch MAIN_CLASS ARGUMENTS...
launch() {
  check_java
  provide_program
  java_flags+=(-XX:SharedArchiveFile="${class_archive:?}" "-Dscanwright.scriptCache=$build_cache/scripts-$java_version")
  start_java -cp "${lib:?}/*" "$@"
}

# With the jars of $SPARK_HOME if that is set, since a cluster serves only its own version.
launch_with_spark() {
  local package
  check_java
  provide_spark
  find_cache
  # What spark-submit would open.
  for package in java.lang java.lang.invoke java.lang.reflect java.io java.net java.nio java.util java.util.concurrent \
    java.util.concurrent.atomic jdk.internal.ref sun.nio.ch sun.nio.cs; do
    java_flags+=("--add-opens=java.base/$package=ALL-UNNAMED")
  done
  java_flags+=("-Dlog4j2.configurationFile=$root/config/spark-log4j2.properties")
  export SPARK_HOME=${SPARK_HOME:-$lib/spark} SPARK_SCALA_VERSION=2.13
  start_java -cp "$SPARK_HOME/jars/*:$lib/spark/scanwright-cluster.jar" "$@"
}

# Usage: run_command_line LAUNCHER ARGUMENTS...
run_command_line() {
  java_flags+=("-Dscanwright.launcher=$1")
  shift
  # Commands that are printed to be typed name the launcher as the user did.
  [[ $(command -v scanwright) -ef $0 ]] || java_flags+=("-Dscanwright.command=$0")
  if [[ " $* " == *" campaign "* && " $* " == *" --spark"[\ =]* && $1 != -e ]]; then
    # A cluster on this machine needs no other interface, nor a host name that resolves.
    [[ ! " $* " =~ \ --spark[\ =](local|spark://(localhost|127\.)) ]] || export SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-127.0.0.1}
    launch_with_spark org.scanwright.cluster.SparkMain "$@"
  fi
  launch org.scanwright.shell.Main "$@"
}
