"""What a short link shows when it leads nowhere."""

from collections.abc import Callable
from html import escape

from ..model.formatting import sentence_case


def lost_link_page(url: Callable[[str], str], fault: str) -> str:
    return f"""<!DOCTYPE html>
<html lang="en-GB">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Hourly Energy</title>
<link rel="stylesheet" href="{url("/assets/page/base.css")}">
<main class="prose">
<h1>This link does not open</h1>
<p>{escape(sentence_case(fault))}. Ask whoever gave it to you for the full link.</p>
<a class="button" href="{url("/")}">Go to the dashboard</a>
</main>
</html>"""
