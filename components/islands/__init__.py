"""The Islands page's diagram, chart, tables and editor."""
