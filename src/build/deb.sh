# Sourced by tools/release, after assemble.sh. jlink makes the Java. The package is laid out here
# rather than by jpackage, whose own launcher would bypass bin/quell and puts no command on the PATH.

jdk=${real_java%/bin/java}

can_package() {
  command -v dpkg-deb >/dev/null && command -v dpkg-shlibdeps >/dev/null && [ -x "$jdk/bin/jlink" ]
}

# package APP VERSION SUFFIX moves an assembled program into a .deb in $releases, and prints its name.
package() {
  tree=$scratch/deb
  app=$tree/opt/quell
  cp -R "$root/src/deb" "$tree"
  mkdir -p "$tree/opt" "$tree/usr/share/bash-completion/completions" "$tree/usr/share/doc/quell"
  mv "$1" "$app"
  mv "$app/completion/quell.bash" "$tree/usr/share/bash-completion/completions/quell"
  rm -r "$app/completion" "$app/bin/quell.cmd"
  cp "$root/LICENSE" "$tree/usr/share/doc/quell/copyright"

  "$jdk/bin/jlink" --output "$app/runtime" --no-header-files --no-man-pages --strip-java-debug-attributes \
    --add-modules java.se,jdk.accessibility,jdk.charsets,jdk.crypto.ec,jdk.incubator.vector,jdk.management,jdk.unsupported \
    >"$scratch/log" 2>&1 || fail "jlink failed: $(cat "$scratch/log")"
  # This lists the classes for postinst, and proves that the new Java can clean a clip.
  JAVA_HOME=$app/runtime sh "$app/lib/archive.sh" list "$app/lib/classes.txt" \
    >"$scratch/log" 2>&1 || fail "the package's Java failed: $(cat "$scratch/log")"

  # A distribution's Java uses that distribution's libraries. dpkg-shlibdeps wants a source tree.
  mkdir -p "$scratch/debian"
  : >"$scratch/debian/control"
  depends=$(cd "$scratch" && dpkg-shlibdeps -O --ignore-missing-info "-l$app/runtime/lib" "-l$app/runtime/lib/server" \
    "$app"/runtime/lib/*.so "$app"/runtime/lib/server/*.so 2>log) || fail "dpkg-shlibdeps failed: $(cat "$scratch/log")"

  architecture=$(dpkg --print-architecture)
  # A tilde sorts a snapshot before its release.
  number=$(echo "$2" | tr - '~')
  sed -i -e "s/@VERSION@/$number/" -e "s/@ARCHITECTURE@/$architecture/" -e "s/@DEPENDS@/${depends#*=}/" \
    -e "s/@SIZE@/$(du -sk "$tree" | cut -f 1)/" "$tree/DEBIAN/control"
  chmod -R u+w,go=rX "$tree"
  deb=quell_${number}_$architecture$3.deb
  # Most of it is jars, on which xz would spend minutes for little.
  dpkg-deb --root-owner-group -Zgzip --build "$tree" "$scratch/$deb" >/dev/null
  mv -f "$scratch/$deb" "$releases"
  rm -rf "$tree"
  echo "$releases/$deb"
}
