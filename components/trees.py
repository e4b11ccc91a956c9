"""A page's content as the plain dictionaries that travel to the browser."""

from collections.abc import Iterator, Mapping
from typing import Any

from dash.development.base_component import Component

Node = dict[str, Any]  # with a "type", a "namespace" and "props"
Content = Mapping[str, Any]  # values by "id.property"

_NOT_PROPS = ("available_properties", "available_wildcard_properties")


def plain(value: Any) -> Any:
    """What Dash would send, in a tenth of the time: it tries every property that a tag may have."""
    if isinstance(value, list | tuple):
        return [plain(one) for one in value]
    if not isinstance(value, Component):
        return value
    props = {k: v for k, v in vars(value).items() if k[0] != "_" and k not in _NOT_PROPS}
    if "children" in props:
        props["children"] = plain(props["children"])
    return {"props": props, "type": value._type, "namespace": value._namespace}


def plain_content(content: Content) -> dict[str, Any]:
    return {name: plain(value) for name, value in content.items()}


def filled(tree: Any, content: Content) -> Any:
    """A plain tree with the content in its places, as `assets/page/content.js` shows it."""
    if isinstance(tree, list):
        return [filled(one, content) for one in tree]
    if not isinstance(tree, dict):
        return tree
    props = dict(tree["props"])
    if "id" in props:
        start = f"{props['id']}."
        props |= {k.removeprefix(start): v for k, v in content.items() if k.startswith(start)}
    return tree | {"props": props | {"children": filled(props.get("children"), content)}}


def nodes(tree: Any) -> Iterator[Node]:
    """In the order of reading."""
    if isinstance(tree, list):
        for one in tree:
            yield from nodes(one)
    elif isinstance(tree, dict):
        yield tree
        yield from nodes(tree["props"].get("children"))


def text_in(tree: Any) -> str:
    if isinstance(tree, list):
        return "".join(map(text_in, tree))
    if isinstance(tree, dict):
        return text_in(tree["props"].get("children"))
    return "" if tree is None else str(tree)
