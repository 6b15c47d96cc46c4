"""Watching a plan: a page that works offline, a Jupyter display, and an animated SVG."""

from pebblemotion.viewer.page import notebook_html, save_page
from pebblemotion.viewer.svg import save_svg

__all__ = ["notebook_html", "save_page", "save_svg"]
