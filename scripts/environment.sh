# shellcheck shell=bash
# Sourced by the other scripts: go to the checkout, make .venv from the lock file if needed, and use it.
cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit 1

# The stamp is written last and names the folder, so a set-up that was cut short or moved is done again.
stamp="$PWD $(cat envs/requirements.lock pyproject.toml | cksum)"
if [ "$(cat .venv/stamp 2>/dev/null)" != "$stamp" ] || [ ! -x .venv/bin/python ]; then
  # The lock has wheels for these only: elsewhere pip would try to compile LLVM bindings and more.
  fits='import platform, sys
intel_mac = (sys.platform, platform.machine()) == ("darwin", "x86_64")
sys.exit(intel_mac or not (3, 11) <= sys.version_info[:2] <= (3, 13))'
  python=
  for candidate in ${PYTHON:-python3 python3.13 python3.12 python3.11 python}; do
    if "$candidate" -c "$fits" 2>/dev/null; then
      python=$("$candidate" -c 'import sys; print(sys._base_executable)')
      break
    fi
  done
  if [ -z "$python" ]; then
    echo "Python 3.11, 3.12 or 3.13 is needed, on Linux or an Apple-silicon Mac. Set PYTHON if it is not on the PATH." >&2
    echo "Elsewhere, as on an Intel Mac, make the conda environment envs/environment.yaml and run snakemake in it." >&2
    exit 1
  fi
  echo "Making .venv from envs/requirements.lock; this takes a minute or two." >&2
  "$python" -m venv --clear .venv
  .venv/bin/python -m pip install --quiet --no-deps --require-hashes -r envs/requirements.lock
  .venv/bin/python -m pip install --quiet --no-deps --no-build-isolation --editable .
  .venv/bin/python -m compileall -q src
  echo "$stamp" >.venv/stamp
fi
export PATH="$PWD/.venv/bin:$PATH"
