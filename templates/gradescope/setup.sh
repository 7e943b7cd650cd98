#!/usr/bin/env bash
# Installs what the grader needs, apart from the image's own packages.
set -euo pipefail
root="${AUTOGRADER_ROOT:-/autograder}"

if ! python3 -c "import ensurepip" 2>/dev/null; then
    apt-get update
    apt-get install -y python3 python3-venv
fi
python3 -m venv "$root/venv"
"$root/venv/bin/python" -m pip install --only-binary :all: -r "$root/source/requirements.txt"

# Better to fail now, while the instructor watches, than on the first submission.
cd "$root/source"
"$root/venv/bin/python" -c "import pathlib, grader.gradescope, grader.key; grader.key.load_key(pathlib.Path())"
