#!/bin/sh
# Runs a program for 64-bit ARM under qemu, with the libraries that arm_root.sh unpacked.
libraries=/usr/lib/aarch64-linux-gnu
exec qemu-aarch64 -cpu cortex-a72 -L "$(dirname "$0")/../build/arm_root" \
  -E LD_LIBRARY_PATH=$libraries/blas:$libraries/lapack "$@"
