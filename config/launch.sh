# shellcheck shell=bash
# What ./scanwright, bench/run and cluster/spark share. They set $root, and call: launch MAIN_CLASS ARGUMENTS...

builds=${root:?}/target/launcher
java=${JAVA_HOME:+$JAVA_HOME/bin/}java

fail() {
  echo "scanwright: $*" >&2
  exit 1
}

# By content, so that a checkout that only touches files causes no build, and a deleted file causes one.
source_checksum() (
  cd "$root" || exit
  find pom.xml ./*/pom.xml ./*/src/main docs/vocabulary.md config/launch.sh -type f ! -name '.*' ! -name '*~' \
    -exec cksum {} + | LC_ALL=C sort | cksum | tr ' ' -
)

check_tools() {
  local version
  command -v "$java" >/dev/null || fail "cannot find $java. Install a JDK, version 17 or later"
  command -v mvn >/dev/null || fail "the first run builds Scanwright, and cannot find Maven (mvn). Install Maven 3.8 or later"
  version=$("$java" -version 2>&1 | sed -n 's/.* version "\([0-9]*\).*/\1/p')
  [[ ${version:-17} -ge 17 ]] || fail "$java is older than Java 17. Set JAVA_HOME to a newer JDK"
}

# A link is made in one step or not at all, and this one names the process that holds it.
lock() {
  local holder
  until ln -s "$$" "$builds/lock" 2>/dev/null; do
    holder=$(readlink "$builds/lock") || continue
    if kill -0 "$holder" 2>/dev/null; then sleep 1; else rm -f "$builds/lock"; fi
  done
}

build() (
  local lib=$1 kind=$2 modules=$3 old
  check_tools
  { mkdir -p "$builds" && [[ -w $builds ]]; } 2>/dev/null || fail "cannot write to $builds, where Scanwright is built"
  lock
  trap 'rm -f "$builds/lock"' EXIT
  [[ ! -f $lib/complete ]] || exit 0
  echo "Building Scanwright. This happens on first use, and after its sources change." >&2
  cd "$root" || exit
  # From nothing: Maven would keep the classes of deleted files.
  rm -rf "$lib" ./*/target/launcher
  if ! mvn --batch-mode --quiet -Dstyle.color=never -Dlauncher.lib="$lib" -pl "$modules" --also-make package \
    >"$builds/build.log" 2>&1; then
    cat "$builds/build.log" >&2
    fail "the build failed"
  fi
  if [[ -d $lib/spark ]]; then
    mv "$lib"/spark/jars/scanwright-cluster-*.jar "$lib/spark/scanwright-cluster.jar"
  else
    archive_classes "$lib"
  fi
  touch "$lib/complete"
  # The build before this one stays, for a session that may still be running on it.
  # shellcheck disable=SC2012 # The names are checksums.
  ls -dt "$builds/$kind"-* | tail -n +3 | while IFS= read -r old; do rm -rf "$old"; done
)

# Java starts much sooner with the classes of a typical run archived. It is silently ignored by another JVM.
archive_classes() {
  "$java" "${java_flags[@]}" -XX:ArchiveClassesAtExit="$1/classes.jsa" -cp "$1/*" org.scanwright.shell.Main -e '
    scene { ground size: 9; sphere at: [3, 0, 1] }
    def ls = new Scanner(); ls.setRange(PI, 90.deg); ls.setSteps(0.1, 0.1)
    println ls.scan([0, 0, 1])' >>"$builds/build.log" 2>&1 || rm -f "$1/classes.jsa"
}

java_flags=(
  -XX:+UseParallelGC -XX:MaxRAMPercentage=70
  # The JVM's own log lines go to standard output by default.
  -Xlog:disable -XX:+DisplayVMOutputToStderr
  # JOML would use sun.misc.Unsafe, which Java 25 warns about.
  -Djoml.nounsafe=true
  # Pictures are drawn in memory, so a DISPLAY that does not answer must not matter.
  -Djava.awt.headless=true
  -Dfile.encoding=UTF-8 -Dsun.stdout.encoding=UTF-8 -Dsun.stderr.encoding=UTF-8
  --add-exports=java.base/jdk.internal.module=ALL-UNNAMED --enable-native-access=ALL-UNNAMED
)
[[ ! -e /sys/kernel/mm/transparent_hugepage/enabled ]] || java_flags+=(-XX:+UseTransparentHugePages)

# Sets $lib to a folder of jars. The kind names it, and the modules are built into it if it is not there.
provide() {
  lib=$builds/$1-$(source_checksum)
  [[ -f $lib/complete ]] || build "$lib" "$1" "$2" </dev/null >&2
}

# Spark is large, and is fetched only when it is first asked for.
provide_spark() {
  provide spark shell,python,cluster
}

start_java() {
  local user_flags
  # In the plain C locale Java cannot open a file whose name is not ASCII.
  if [[ $(locale charmap 2>/dev/null) == ANSI_X3.4-1968 ]]; then export LC_ALL=C.UTF-8; fi
  read -ra user_flags <<<"${JAVA_OPTS:-}"
  exec "$java" "${java_flags[@]}" ${user_flags[@]+"${user_flags[@]}"} "$@"
}

launch() {
  provide lib shell,python,bench
  java_flags+=(-XX:SharedArchiveFile="$lib/classes.jsa" "-Dscanwright.scriptCache=$lib/scripts")
  start_java -cp "$lib/*" "$@"
}

# With the jars of $SPARK_HOME if that is set, since a cluster serves only its own version.
launch_with_spark() {
  local package
  provide_spark
  # What spark-submit would open.
  for package in java.lang java.lang.invoke java.lang.reflect java.io java.net java.nio java.util java.util.concurrent \
    java.util.concurrent.atomic jdk.internal.ref sun.nio.ch sun.nio.cs; do
    java_flags+=("--add-opens=java.base/$package=ALL-UNNAMED")
  done
  java_flags+=("-Dlog4j2.configurationFile=$root/cluster/log4j2.properties")
  export SPARK_HOME=${SPARK_HOME:-$lib/spark} SPARK_SCALA_VERSION=2.13
  start_java -cp "$SPARK_HOME/jars/*:$lib/spark/scanwright-cluster.jar" "$@"
}
