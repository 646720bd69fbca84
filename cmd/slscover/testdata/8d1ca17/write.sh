#!/usr/bin/env bash
# Fills the folder "written" by running the cases with the command given, which must be built from commit 8d1ca17.
# The instances among the inputs are that commit's too: its files.WriteInstance wrote them.
set -euo pipefail
release=$(realpath "$1")
cd "$(dirname "$0")"
here=$PWD
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

"$release" gen --sites 12 --vertices 5 --seed 4 --costs noisy --out input/instance-gen.json
cp input/* "$work"
cd "$work"
grep -v '^#' "$here/cases.txt" | while read -r name arguments; do
	# The arguments are split into words on purpose. The status 1 is that of an infeasible case.
	"$release" ${arguments/|/} --json >"$name.json" || [[ $? == 1 ]]
done
for input in "$here"/input/*; do
	rm "$(basename "$input")"
done
rm ./*.html
cp ./* "$here/written"
