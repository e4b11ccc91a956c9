"""Pages to print: the facilitator's guide, the worksheet and its answer key."""

from typing import Any

from dash import html

from ..components.markdown import markdown
from ..components.shell import page_link
from ..links.link import data_format
from ..model.datasets.dataset import Dataset
from ..model.folders import DATA
from ..serving.exchange import Part, ScenarioLinks, Visit
from ..serving.page import CLASS, Menu, Page
from ..serving.site import Site
from ..teaching.answer_key import challenge_answers, lesson_answers

_ANSWERS = data_format("/workshop/answers")


def _guide(site: Site, path: str) -> html.Article:
    return _printable(markdown((DATA / "workshop_guide.md").read_text(encoding="utf-8")))


def _worksheet(site: Site, path: str) -> html.Article:
    blank = html.Span(className="blank")
    content: list[Any] = [html.H1("Worksheet: can supply meet demand?"), html.P(["Name ", blank])]
    for lesson in site.course.lessons.values():
        unit = lesson.guess.unit
        guess = html.P(["My guess ", blank, f" {unit}. The answer ", blank, f" {unit}."])
        items = [html.Li([lesson.guess.help, guess])]
        items += [
            html.Li([question.text, html.P(className="blank long")])
            for question in lesson.worksheet
        ]
        content.append(html.Section([html.H2(f"{lesson.number}. {lesson.title}"), html.Ul(items)]))
    scores = [
        html.Li([f"{c.preset.title}. {c.score.label} ", blank, f" {c.score.unit}"])
        for c in site.course.challenges.values()
    ]
    return _printable(
        *content, html.Section([html.H2("My best challenge scores"), html.Ul(scores)])
    )


def _answers(site: Site, path: str) -> html.Div:
    return html.Div(id="answer-key")


def _live(site: Site, visit: Visit) -> dict[str, Any]:
    return {"answer-key.children": _answer_key(site, visit.dataset)}


def _answer_key(site: Site, dataset: Dataset) -> html.Article:
    lessons = lesson_answers(site.course, dataset)
    challenges = challenge_answers(site.course, dataset)
    sections = [
        html.Section(
            [html.H2(title), html.Ul([html.Li([f"{q} ", html.Strong(a)]) for q, a in items])]
        )
        for title, items in lessons.items()
    ]
    solved = [html.Li([page_link(c.title, site.url(c.address)), f": {c.text}"]) for c in challenges]
    return _printable(
        html.H1("Answer key"),
        html.P(f"Computed by the model on this data: {dataset.title}."),
        *sections,
        html.Section(
            [
                html.H2("One solution to each challenge"),
                html.P("All can be beaten."),
                html.Ul(solved),
            ]
        ),
    )


def _printable(*content: Any) -> html.Article:
    prints: dict[str, Any] = {"data-print": ""}
    return html.Article(
        [html.Button("Print", className="button print", **prints), *content], className="prose"
    )


PAGES = [
    Page("guide", "/workshop/guide", Menu(CLASS), _guide),
    Page("worksheet", "/workshop/worksheet", Menu(CLASS), _worksheet),
    Page(
        "answers",
        _ANSWERS.path,
        Menu(CLASS),
        _answers,
        ScenarioLinks(_ANSWERS),
        Part(("answer-key.children",), _live),
    ),
]
