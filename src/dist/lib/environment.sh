# Sourced by the Unix launchers and build scripts: sets $java, and a locale that can spell any name.

fail() {
  printf 'quell: %s\n' "$1" >&2
  exit 1
}

if [ -n "${JAVA_HOME:-}" ]; then
  java=$JAVA_HOME/bin/java
  [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java"
else
  java=$(command -v java) || fail "Java 17 or later is needed: install it, or set JAVA_HOME"
fi

# The release file tells the version without the cost of starting Java.
java_version=
real_java=$(readlink -f "$java" 2>/dev/null) || real_java=$java
if [ -r "${real_java%/bin/java}/release" ]; then
  while IFS='="' read -r key _ value _; do
    [ "$key" != JAVA_VERSION ] || java_version=$value
  done <"${real_java%/bin/java}/release"
fi
case $java_version in
  [1-9] | [1-9].* | 1[0-6] | 1[0-6].*)
    fail "Java 17 or later is needed, but $java is $java_version: install one, or set JAVA_HOME" ;;
esac

# In the POSIX locale, or one that is not installed, Java can open only names in ASCII.
case $(locale charmap 2>&1) in
  ANSI_X3.4-1968 | *ASCII | *' '*) export LC_ALL=C.UTF-8 ;;
esac
