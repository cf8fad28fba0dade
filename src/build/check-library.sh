#!/bin/sh
# Checks target/quell.jar, which "mvn package" makes, as users of the library meet it. It needs the git history.
set -eu

root=$(CDPATH='' cd -P -- "$(dirname -- "$0")/../.." && pwd)
. "$root/src/build/assemble.sh"
cd "$root"

# The last release. Move this on with each one.
release=de51510bf443eb95c2f0d2ca7ca8634c92ce47c7
japicmp=com.github.siom79.japicmp:japicmp:0.25.6:jar:jar-with-dependencies
jdk=${real_java%/java}

[ -f target/quell.jar ] || fail "there is no target/quell.jar: run mvn package first"
git cat-file -e "$release" || fail "the release $release is not in this clone: fetch the whole history"
make_scratch "$root/target"
mvn -B -q dependency:build-classpath -DincludeScope=runtime "-Dmdep.outputFile=$scratch/classpath" \
  dependency:copy "-Dartifact=$japicmp" "-DoutputDirectory=$scratch/japicmp"
libraries=$(cat "$scratch/classpath")

echo "Comparing dev.quell.api with the release"
git archive "$release" src/main/java | tar -x -C "$scratch"
"$jdk/javac" -J-XX:TieredStopAtLevel=1 -encoding UTF-8 -nowarn -proc:none -implicit:none --add-modules jdk.incubator.vector \
  -cp "$libraries" -sourcepath "$scratch/src/main/java" -d "$scratch/released" "$scratch"/src/main/java/dev/quell/api/*.java
"$jdk/jar" --create --file "$scratch/released.jar" -C "$scratch/released" .
"$java" -jar "$scratch"/japicmp/*.jar --old "$scratch/released.jar" --new target/quell.jar \
  --old-classpath "$libraries" --new-classpath "$libraries" --include dev.quell.api --only-modified \
  --error-on-binary-incompatibility --error-on-source-incompatibility

echo "Running the library on the module path and the class path, with and without the vector module"
# Only what a user of the library gets: none of the optional dependencies.
path=target/quell.jar:$(echo "$libraries" | tr : '\n' |
  grep -E '/(jspecify|jackson-(core|databind|annotations|dataformat-toml)|JTransforms|JLargeArrays|commons-math3)-[^/]*$' | paste -sd: -)
"$jdk/javac" -p "$path" -d "$scratch/consumer" src/build/consumer/module-info.java src/build/consumer/consumer/Main.java
for vectors in '' --add-modules=jdk.incubator.vector; do
  "$java" $vectors -p "$path:$scratch/consumer" -m consumer/consumer.Main
  "$java" $vectors -cp "$path:$scratch/consumer" consumer.Main
done
