#!/usr/bin/env bash
# Builds a stand-in for the NVIDIA driver and for nvcc into FOLDER, and prints the environment that selects them,
# one NAME=value to a line. Kernels then run on the host, behind the real JCuda. For tests only; needs g++ on x86-64.
#
#   mapfile -t settings < <(engine/src/test/native/stand-in.sh /tmp/stand-in)
#   env "${settings[@]}" ./spall run CASE.xml --backend cuda
#
# These describe the pretended machine, and inject failures:
#   SPALL_STAND_IN_DEVICES   number of GPUs (1)
#   SPALL_STAND_IN_CAPABILITY  their compute capability, as 10 * major + minor (89)
#   SPALL_STAND_IN_DRIVER    CUDA version of the driver, as 1000 * major + 10 * minor (12060)
#   SPALL_STAND_IN_RATIO     how many times faster floats are than doubles (64)
#   SPALL_STAND_IN_MEMORY    bytes of device memory (8 GiB)
#   SPALL_STAND_IN_FAULT     the launch that faults, counting from 1; as on a GPU, later calls report it
#   SPALL_STAND_IN_FAIL      name of a driver call that fails every time, such as cuMemcpyDtoH
#   SPALL_STAND_IN_SEED      seed for the order of blocks and threads (1)
#
# SPALL_STAND_IN_TRAFFIC names a file for the counts of launches, waits, bytes uploaded and bytes downloaded. Every
# copy counts as a wait.
set -euo pipefail
[ $# -eq 1 ] || { echo "usage: stand-in.sh FOLDER" >&2; exit 2; }
sources=$(dirname "$(readlink -f "$0")")
mkdir -p "$1"
folder=$(readlink -f "$1")

# Tests may share a folder, so one builds while the others wait, and only when a source has changed.
exec 9>"$folder/lock"
flock 9
digest=$(cat "$sources"/* | cksum)
if [ "$(cat "$folder/digest" 2>/dev/null)" != "$digest" ]; then
    g++ -std=c++17 -O1 -Wall -Wextra -shared -fPIC -Wl,-soname,libcuda.so.1 \
        -o "$folder/libcuda.so.1" "$sources/libcuda.cpp"
    install -m 755 "$sources/nvcc" "$folder"
    install -m 644 "$sources/device.h" "$sources/module.h" "$folder"
    echo "$digest" >"$folder/digest"
fi

echo "LD_LIBRARY_PATH=$folder${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
echo "SPALL_CUDA_COMPILER=$folder/nvcc"
echo "XDG_CACHE_HOME=$folder/cache"
