"""Sphinx's settings for the manual."""

from sk6812_circuitpython import __version__

project = "sk6812_circuitpython"
release = __version__
extensions = ["myst_parser", "sphinx.ext.autodoc"]
myst_heading_anchors = 3

autodoc_member_order = "bysource"
autodoc_typehints = "none"

html_theme = "sphinx_rtd_theme"
html_show_copyright = False
html_static_path = ["_static"]
html_css_files = ["theme_fixes.css"]
