#!/bin/bash
# Builds the wheel into dist/, tests it as installed, and lints all Python in the repository.
# It needs micromamba, and the packages of "cmake/setup.sh test".
# It leaves its tools in build/python.
set -euo pipefail
cd "$(dirname "$0")/../.."
root=$PWD
tools=$root/build/python/bin
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# power-grid-model 1.6 gives its source the wrong negative-sequence impedance.
[ -x "$tools/python" ] ||
  micromamba create -q -y -p "$root/build/python" -c conda-forge python=3.12 pip numpy pandas \
    scikit-build-core 'pybind11>=2.12' dask-core distributed pytest ruff mypy \
    power-grid-model=1.9.68 >/dev/null
cmake/setup.sh install python3-dev python3-numpy python3-pytest

# With the compiler, the flags and the folder depth of the presets, the library comes out of ccache.
export CXX=c++ SKBUILD_BUILD_DIR=build/wheel
export PIP_NO_INDEX=1 PIP_QUIET=1 PIP_ROOT_USER_ACTION=ignore PYTHONDONTWRITEBYTECODE=1

# Each has the packages of the Python that it is made from, and nothing of the checkout.
environment() { "$2" -m venv --without-pip --system-site-packages "$work/$1"; }
pip_in() { "$tools/python" -m pip --python "$work/$1/bin/python" "${@:2}"; }
test_in() { (cd "$work" && "$1/bin/python" -m pytest -q "$root/tests/python"); }

echo "-- The wheel"
rm -f dist/lineconst-*.whl
CCACHE_BASEDIR=$root "$tools/python" -m pip wheel --no-build-isolation --no-deps -w dist .
environment new "$tools/python"
pip_in new install dist/lineconst-*.whl
test_in new

echo "-- Fault currents and losses against power-grid-model"
"$tools/python" tests/peers/power_grid_model_check.py "$work/new/bin/lineconst"

echo "-- The last commit by its git URL, on Debian's Python and NumPy, without pandas"
environment old /usr/bin/python3
mkdir "$work/backend"
for package in scikit_build_core pybind11 packaging pathspec; do
  ln -s "$root"/build/python/lib/python3.12/site-packages/"$package"* "$work/backend"
done
PYTHONPATH=$work/backend TMPDIR=$work CCACHE_BASEDIR=$work \
  pip_in old install --no-build-isolation "git+file://$root@$(git rev-parse HEAD)"
test_in old

echo "-- Format, lint and types"
git ls-files -z '*.py' '*.pyi' | xargs -0 "$tools/ruff" check --no-cache
git ls-files -z '*.py' '*.pyi' | xargs -0 "$tools/ruff" format --no-cache --diff
git ls-files -z '*.py' '*.pyi' ':!tests' |
  xargs -0 "$tools/mypy" --strict --ignore-missing-imports --cache-dir "$work/types"
cd "$work"
# As a user's checker sees the installed package.
find "$root/tests/python/compatibility" -name program.py -print0 |
  xargs -0 -n 1 new/bin/python -m mypy --strict --cache-dir types
new/bin/python -m mypy.stubtest --allowlist "$root/tests/python/stub_differences.txt" lineconst._native
