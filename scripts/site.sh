#!/bin/sh
# Builds the manual as a site in FOLDER/html. It runs the notebooks, and reads the references from
# the headers and from WHEEL. The pages keep their places, so that their links still hold.
set -eu
site=$1 wheel=$2

python3 -m venv "$site/venv"
"$site/venv/bin/pip" install -q -r docs/site/requirements.txt "$wheel"
"$site/venv/bin/pip" install -q --force-reinstall --no-deps "$wheel"

rm -rf "$site/source" "$site/html"
mkdir "$site/source"
cp -r docs examples notebooks CONTRIBUTING.md CITATION.cff LICENSE "$site/source"
cat README.md docs/site/contents.md > "$site/source/index.md"
for header in $(ls include/waystop | grep -v -x -e export.h -e waystop.h); do
  printf '\n%s\n%s\n\n.. doxygenfile:: %s\n' "$header" ------------------------ "$header"
done >> "$site/source/docs/site/cpp-reference.rst"

XML="$site/source/xml" doxygen docs/site/Doxyfile
"$site/venv/bin/sphinx-build" --quiet --fail-on-warning --conf-dir docs/site "$site/source" "$site/html"
echo "Open $site/html/index.html"
