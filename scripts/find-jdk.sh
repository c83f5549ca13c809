# Sourced by the launcher and the build script. Sets JAVA_HOME to a JDK of version 25 or later, or exits with status 4.

. "${BASH_SOURCE[0]%/*}/install-advice.sh"

is_recent_jdk() {
  local line
  [ -x "$1/bin/java" ] && [ -r "$1/release" ] || return 1
  while IFS= read -r line; do
    if [[ $line =~ ^JAVA_VERSION=\"([0-9]+) ]]; then
      [ "${BASH_REMATCH[1]}" -ge 25 ]
      return
    fi
  done <"$1/release"
  return 1
}

find_jdk() {
  local candidate on_path
  # The readlink of older macOS has no -f, but the java on its PATH is no link into a JDK anyway.
  on_path=$(readlink -f "$(command -v java)" 2>/dev/null) || on_path=
  for candidate in "${SPALL_JAVA_HOME:-}" "${JAVA_HOME:-}" "${on_path%/bin/java}" \
    /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/*jdk* "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home {/opt/homebrew,/usr/local}/opt/openjdk*/libexec/*/Contents/Home; do
    if is_recent_jdk "$candidate"; then
      export JAVA_HOME=$candidate
      return
    fi
  done
  exit_for_lack_of jdk 'no JDK 25 found. If you have one, set JAVA_HOME to its folder.'
}

find_jdk
