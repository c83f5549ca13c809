# Sourced by find-jdk.sh. Says how to install what Spall or its tests need on the system at hand.

# Prints the system's family and the major version of its release, which is 999 for a rolling one.
system_release() (
  ID= ID_LIKE= VERSION_ID=
  if [ "$(uname -s)" = Darwin ]; then ID=macos; elif [ -r /etc/os-release ]; then . /etc/os-release; fi
  for family in $ID $ID_LIKE other; do
    case $family in debian | ubuntu | fedora | rhel | arch | macos) break ;; esac
  done
  # A derivative such as Mint numbers its releases in its own way, but those of RHEL keep its numbers.
  [ "$family" = "$ID" ] || [ "$family" = rhel ] || VERSION_ID=
  VERSION_ID=${VERSION_ID%%.*}
  echo "$family ${VERSION_ID:-999}"
)

# Prints the commands that install a tool.
install_command() {
  local family version install packages=
  read -r family version <<<"$(system_release)"
  case $family in
    debian | ubuntu) install='sudo apt-get update && sudo apt-get install' ;;
    fedora | rhel) install='sudo dnf install' ;;
    arch) install='sudo pacman -S' ;;
    macos) install='brew install' ;;
  esac
  case $1:$family in
    jdk:debian) [ "$version" -lt 13 ] || packages=openjdk-25-jdk-headless ;;
    jdk:ubuntu) [ "$version" -lt 22 ] || packages=openjdk-25-jdk-headless ;;
    jdk:fedora) [ "$version" -lt 42 ] || packages=java-25-openjdk-devel ;;
    jdk:rhel) [ "$version" -lt 9 ] || packages=java-25-openjdk-devel ;;
    jdk:arch) packages=jdk-openjdk ;;
    jdk:macos) packages=openjdk@25 ;;
    # Older releases package a Maven before 3.8.
    maven:debian) [ "$version" -lt 12 ] || packages=maven ;;
    maven:ubuntu) [ "$version" -lt 24 ] || packages=maven ;;
    maven:rhel) [ "$version" -lt 10 ] || packages=maven ;;
    maven:fedora | maven:arch | maven:macos) packages=maven ;;
    g++:debian | g++:ubuntu) packages=g++ ;;
    g++:fedora | g++:rhel) packages=gcc-c++ ;;
    g++:arch) packages=gcc ;;
    mpirun.openmpi:debian | mpirun.openmpi:ubuntu) packages=openmpi-bin ;;
    mpirun.mpich:debian | mpirun.mpich:ubuntu) packages=mpich ;;
    chromium:ubuntu) install='sudo snap install' packages=chromium ;;
    chromium:debian | chromium:fedora | chromium:arch) packages=chromium ;;
    chromium:rhel) install='sudo dnf install epel-release && sudo dnf install' packages=chromium ;;
    firefox-esr:debian) packages=firefox-esr ;;
    firefox-esr:fedora | firefox-esr:rhel | firefox-esr:arch) packages=firefox ;;
    python3-vtk9:debian | python3-vtk9:ubuntu) packages='python3-vtk9 python3-numpy' ;;
    python3-vtk9:fedora) packages='python3-vtk python3-numpy' ;;
    python3-vtk9:arch) packages='vtk python-numpy' ;;
    flock:macos) packages=flock ;;
    flock:* | setpriv:*) [ "$family" = other ] || packages=util-linux ;;
  esac
  if [ -n "$packages" ]; then echo "$install $packages"; else portable_install_command "$1"; fi
}

# The same without the system's packages. Distributions have no NVRTC, and an nvcc too old for the newest GPUs.
portable_install_command() {
  local sdkman='curl -s https://get.sdkman.io | bash && . ~/.sdkman/bin/sdkman-init.sh && sdk install'
  local conda='conda create -y -c conda-forge -p'
  case $1 in
    jdk) echo "$sdkman java" ;;
    maven) echo "$sdkman maven" ;;
    nvcc) echo "$conda ~/nvcc cuda-nvcc=12.9 && export PATH=\$PATH:~/nvcc/bin" ;;
    NVRTC) echo "$conda ~/nvrtc cuda-nvrtc=12.9 && export LD_LIBRARY_PATH=~/nvrtc/lib" ;;
    python3-vtk9) echo '/usr/bin/python3 -m pip install --user vtk numpy' ;;
    mpirun.*) echo "install ${1#mpirun.}, and link its mpirun into the PATH as $1" ;;
    *) echo "install $1, and put it on the PATH" ;;
  esac
}

# Prints a complaint and how to install the tool, and exits with status 4.
exit_for_lack_of() {
  local packaged portable
  packaged=$(install_command "$1")
  portable=$(portable_install_command "$1")
  printf 'spall: %s Install it with:\n  %s\n' "$2" "$packaged" >&2
  [ "$packaged" = "$portable" ] || printf 'If that package is not offered, use:\n  %s\n' "$portable" >&2
  exit 4
}

require_build_tools() {
  [ -x "$JAVA_HOME/bin/javac" ] || exit_for_lack_of jdk "building needs a JDK 25, and $JAVA_HOME has no compiler."
  command -v mvn >/dev/null || exit_for_lack_of maven 'building needs Maven 3.8 or later.'
}
