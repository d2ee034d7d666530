"""Sphinx's settings. `make site` runs it, through scripts/site.sh."""

import waystop
from sphinx.application import Sphinx

project = "waystop"
release = waystop.__version__
author = "The waystop developers"
extensions = ["breathe", "myst_nb", "sphinx.ext.autodoc"]
exclude_patterns = ["docs/site/contents.md"]

html_theme = "furo"
html_title = f"waystop {release}"
html_static_path = ["style.css"]
html_css_files = ["style.css"]
html_show_copyright = False
html_copy_source = False

default_role = "code"  # Docstrings quote names as Markdown does.
myst_heading_anchors = 3
nb_execution_mode = "force"
nb_execution_raise_on_error = True
nb_execution_timeout = 300

autodoc_member_order = "bysource"
python_maximum_signature_line_length = 80
python_use_unqualified_type_names = True
suppress_warnings = [
    "duplicate_declaration.cpp",  # Each header opens the namespace again.
    "ref.python",  # A bare `Problem` has two matches, and the first is right.
]
breathe_default_project = "waystop"

# The package claims these as its own, but Sphinx reads what their attributes mean from the source.
waystop.Problem.__module__ = "waystop._problem"
waystop.Statistics.__module__ = "waystop._statistics"


def setup(app: Sphinx) -> None:
    app.config.breathe_projects = {"waystop": str(app.srcdir / "xml")}
