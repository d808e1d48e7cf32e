#!/usr/bin/env bash
# reuse_object.sh BUILD COMPILER ARGUMENT...: a compiler launcher that spares the FetchContent test a second full build.
# A file of Barrel's is preprocessed with the flags it was given, and its object is then taken from BUILD.
set -euo pipefail
build=$1
shift
arguments=()
while (($#)); do
  if [[ $1 == -o ]]; then
    object=$2
    shift
  else
    arguments+=("$1")
  fi
  shift
done
built=$build/${object#_deps/barrel-build/}
# The public interface is always compiled.
if [[ $object != _deps/* || $object == */barrel_public.dir/* || ! -f $built ]]; then
  exec "${arguments[@]}" -o "$object"
fi
"${arguments[@]}" -E -o "$object"
cp "$built" "$object"
