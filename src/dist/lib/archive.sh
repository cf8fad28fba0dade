# Makes the archive of loaded classes that shortens start-up. It fits one Java, and the jars in one
# place. It is made from a list, since one that Java writes at exit leaves out old class files, such
# as picocli's.
#
#   sh archive.sh list LIST           rehearses the common commands, and lists what they load
#   sh archive.sh dump LIST ARCHIVE   archives the classes of a list
#   sh archive.sh make ARCHIVE        does both; if it cannot, an empty ARCHIVE records the attempt
set -euf

lib=$(CDPATH='' cd -P -- "$(dirname -- "$0")" && pwd)
. "$lib/environment.sh"

list() {
  # Of the user's flags, only the place for the native libraries suits a rehearsal.
  options=-Dquell.rehearsal=true
  for flag in ${QUELL_OPTS:-}; do
    case $flag in -Dorg.bytedeco.javacpp.*) options="$options $flag" ;; esac
  done
  QUELL_OPTS=$options QUELL_ARCHIVE_FLAG=-XX:DumpLoadedClassList=$1 "$lib/../bin/quell" </dev/null
}

# An archive takes its name only when it is whole, since Java may crash on a part of one.
dump() {
  "$java" "@$lib/jvm.options" --add-modules=jdk.incubator.vector -cp "$lib/quell.jar" -Xshare:dump \
    "-XX:SharedClassListFile=$1" "-XX:SharedArchiveFile=$scratch/classes.jsa" &&
    mv -f "$scratch/classes.jsa" "$2"
}

work_beside() {
  scratch=$(mktemp -d "$1.XXXXXX")
  trap 'rm -rf "$scratch"' EXIT
  trap 'exit 130' INT TERM HUP
}

case $1 in
  list) list "$2" ;;
  dump)
    work_beside "$3"
    dump "$2" "$3" ;;
  make)
    work_beside "$2"
    { list "$scratch/classes.txt" && dump "$scratch/classes.txt" "$2"; } >/dev/null 2>&1 || touch "$2" ;;
  *) fail "archive.sh takes list, dump or make" ;;
esac
