# shellcheck shell=bash
# What the scripts in this folder share. Each works in a temporary folder of its own.
set -euo pipefail

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/../../../.." && pwd)
# shellcheck disable=SC2034
small_bubble=$top/tests/src/test/resources/small-bubble.toml
# Short runs, whose ranks share this machine's cores though MPI may think them apart.
hurry=(MENISCUS_JAVA_OPTIONS=-XX:TieredStopAtLevel=1 OMPI_MCA_mpi_yield_when_idle=1)
export "${hurry[@]}"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# Sets $package to the package, unpacked in the given folder.
unpack() {
  mkdir -p "$1"
  tar -C "$1" --strip-components 1 -xzf "$("$top/meniscus" package)"
  # shellcheck disable=SC2034
  package=$1
}

# Two output folders must hold the same steps, with mass, energy and centroid equal to 1e-9.
same_history() {
  paste -d , "$1/history.csv" "$2/history.csv" | awk -F , '
    NR == 1 { half = NF / 2; for (i = 1; i <= half; i++) if ($i ~ /^(step|mass|energy|centroid_y)$/) used[++n] = i; next }
    NF != 2 * half { ragged = 1 }
    { for (k in used) { a = $used[k]; d = a - $(used[k] + half); d = d * d / (a * a + 1e-300); if (d > worst) worst = d } }
    END {
      printf "%d steps agree to %.1e\n", NR - 2, sqrt(worst)
      exit ragged || n != 4 || NR < 3 || worst > 1e-18
    }' || fail "$1 and $2 differ"
}
