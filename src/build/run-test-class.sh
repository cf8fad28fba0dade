#!/bin/sh
# Compiles the tests, and runs the main method of one of their classes with the launcher's flags.
set -eu

root=$(CDPATH='' cd -P -- "$(dirname -- "$0")/../.." && pwd)
. "$root/src/build/assemble.sh"

make_scratch "$root/target"
mvn -B -q -f "$root/pom.xml" test-compile dependency:build-classpath "-Dmdep.outputFile=$scratch/classpath" >&2
"$java" "@$root/src/dist/lib/jvm.options" --add-modules=jdk.incubator.vector -Djava.awt.headless=true \
  -cp "$root/target/classes:$root/target/test-classes:$(cat "$scratch/classpath")" "$@"
