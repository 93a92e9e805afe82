"""Sphinx's settings for the manual."""

from sk6812_circuitpython import __version__

project = "sk6812_circuitpython"
release = __version__
extensions = ["myst_parser"]
myst_heading_anchors = 3

html_theme = "sphinx_rtd_theme"
html_show_copyright = False
html_static_path = ["_static"]
html_css_files = ["theme_fixes.css"]
