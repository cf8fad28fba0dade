# Sourced by the scripts in tools/, with $root set to the checkout.
. "$root/src/dist/lib/environment.sh"

# run_maven LOG ARGUMENT... is silent unless it fails.
run_maven() {
  log=$1
  shift
  command -v mvn >/dev/null || fail "building needs Maven 3.6.3 or later: install it, so that mvn is on the PATH"
  [ -x "${real_java%/java}/javac" ] || [ -z "$java_version" ] ||
    fail "building needs a JDK, but $java has no javac beside it: install one, or set JAVA_HOME"
  # The optimising compiler costs a short Maven run more than it gives.
  MAVEN_OPTS="-XX:TieredStopAtLevel=1 ${MAVEN_OPTS:-}" mvn -B -q "$@" </dev/null >"$log" 2>&1 || {
    cat "$log" >&2
    fail "the build failed"
  }
}

# assemble SCRATCH [MAVEN_FLAG...] lays the program out in SCRATCH/app.
assemble() {
  into=$1
  shift
  cp -R "$root/src/dist" "$into/app"
  run_maven "$into/log" -f "$root/pom.xml" -Papp "-Dapp.scratch=$into/maven" "-Dapp.lib=$into/app/lib" "$@" \
    compile jar:jar dependency:copy-dependencies
}

# make_scratch PARENT sets $scratch to a new folder there, which goes when this shell ends.
make_scratch() {
  scratch=$(mkdir -p "$1" && mktemp -d "$1/.build.XXXXXX") || fail "cannot build in $1"
  trap 'rm -rf "$scratch"' EXIT
  trap 'exit 130' INT TERM HUP
}
