"""What every lesson has: its heading, and the predict, try and explain steps."""

from typing import Any

from dash import dcc, html

from hourly_energy.components.cards import aria, tile, workbench
from hourly_energy.components.controls import describe, edit_button
from hourly_energy.components.shell import page_link
from hourly_energy.components.widgets import Controls, Sharing, Steps
from hourly_energy.model.links import Link
from hourly_energy.model.teaching.lesson import STEPS, Lesson
from hourly_energy.model.teaching.lesson_text import LessonText
from hourly_energy.model.wording import amount
from hourly_energy.serving.site import Site

OUTPUTS = ("lesson.className", "text.children", "outcome.children")


def lesson_frame(
    site: Site, lesson: Lesson, session: str, controls: list[Any], results: list[Any]
) -> html.Div:
    before, after = (site.course.after(lesson, steps) for steps in (-1, 1))
    onward = site.url(after.path if after else "/lessons")
    heading = [
        page_link(f"Lesson {lesson.number} of {len(site.course.lessons)}", site.url("/lessons")),
        html.H1(lesson.title),
    ]
    steps = Steps(
        options=list(STEPS.items()), before=before and site.url(before.path), after=onward
    )
    guess = [
        html.H2(lesson.guess.help),
        Controls(groups=[{"parameters": [describe(lesson.guess)]}]),
        edit_button(
            "Lock in my guess",
            {"set": {"guessed": True, "step": "try"}},
            "button primary",
            reveal="text",
        ),
    ]
    explain = edit_button(
        "Explain what happened", {"set": {"step": "explain"}}, "button primary", reveal="text"
    )
    content = [
        html.Div([html.Div(heading), steps, Sharing()], className="lesson-bar"),
        html.Div(id="outcome", className="on-explain"),
        html.Div(id="text", className="lesson-text", tabIndex=-1, **aria(live="polite")),
        html.Section(guess, className="card guess on-predict"),
        *results,
        html.Div(explain, className="on-try onward"),
        html.Div(
            page_link(
                f"Next: {after.title}" if after else "On to the challenges",
                onward,
                "button primary",
            ),
            className="on-explain onward",
        ),
    ]
    return html.Div(workbench(session, controls, content), id="lesson", className="lesson")


def frame_content(lesson: Lesson, link: Link, text: LessonText) -> dict[str, Any]:
    step, outcome = str(link.view["step"]), None
    if step == "explain":
        unit = lesson.guess.unit
        guess = (
            tile("Your guess", amount(float(link.view["guess"])), unit)
            if link.view["guessed"]
            else None
        )
        tiles = html.Div(
            [guess, tile("The answer", amount(text.answer()), unit)], className="tiles"
        )
        outcome = html.Section([html.H2(lesson.guess.help), tiles], className="card answer")
    return {
        "lesson.className": f"lesson at-{step}",
        "text.children": dcc.Markdown(text.fill(lesson.texts[step])),
        "outcome.children": outcome,
    }
