"""Reads an SVG file and keeps only what draws: no scripts, no styles, nothing fetched from elsewhere."""

from __future__ import annotations

import hashlib
import re
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from grader.documents.pictures.vocabulary import ATTRIBUTES, ELEMENTS, is_inert
from grader.errors import GraderError, Place

SVG_NAMESPACE = "http://www.w3.org/2000/svg"
MAX_CHARACTERS = 5_000_000
MAX_ELEMENTS = 50_000
MAX_DEPTH = 60

_PREFIXES = {
    "": "",
    SVG_NAMESPACE: "",
    "http://www.w3.org/1999/xlink": "",
    "http://www.w3.org/XML/1998/namespace": "xml:",
}
_REFERENCE = re.compile(r"""url\(\s*["']?#([^"'()\s]+)["']?\s*\)""")
_EMBEDDED_IMAGE = re.compile(r"data:image/(png|jpe?g|gif|webp);base64,[\w+/=\s]*")
_AS_PNG = "Simplify the drawing, or export it as a PNG."


def read_svg(source: str, file: str) -> Element:
    """The drawing's tree, with tags free of namespaces and styles turned into attributes."""
    if len(source) > MAX_CHARACTERS:
        raise GraderError("the drawing is larger than 5 MB", Place(file), _AS_PNG)
    root = _parse(source, file)
    if root.tag != "svg":
        raise GraderError("this is not an SVG drawing", Place(file), "Its outermost element must be <svg>.")
    if any(element.tag == "style" or "style" in element.attrib for element in root.iter()):
        from grader.documents.pictures.styles import inline_styles

        try:
            inline_styles(root)
        except RecursionError:
            raise GraderError("the drawing's styles are nested too deeply", Place(file), _AS_PNG) from None
    _clean(root, file)
    _rename_ids(root, hashlib.sha256(source.encode()).hexdigest()[:8], file)
    return root


def _name(qualified: str) -> str:
    namespace, _, local = qualified.rpartition(" ")
    return _PREFIXES.get(namespace, "foreign-") + local


def _parse(source: str, file: str) -> Element:
    parser, builder = expat.ParserCreate(namespace_separator=" "), TreeBuilder()
    depth = count = 0
    size = len(source)

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth, count
        depth, count = depth + 1, count + 1
        if depth > MAX_DEPTH or count > MAX_ELEMENTS:
            raise _too_complex(file)
        builder.start(_name(tag), {_name(name): value for name, value in attributes.items()})

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        builder.end(_name(tag))

    def declare_entity(name: str, is_parameter: bool, value: str | None, *_: object) -> None:
        # Illustrator abbreviates its namespaces as entities, so plain ones are let through.
        nonlocal size
        size += len(value or "") * source.count(f"&{name};") + MAX_CHARACTERS // 200
        if is_parameter or value is None or "&" in value or size > 2 * MAX_CHARACTERS:
            fix = "Delete the <!DOCTYPE ...> declaration, or save the file as plain SVG."
            message = f"the XML entity {name} is external, nested or too large"
            raise GraderError(message, Place(file, parser.CurrentLineNumber), fix)

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.EntityDeclHandler = builder.data, declare_entity
    parser.specified_attributes = True
    # A template's opening comment leaves blank lines, which XML forbids before its declaration.
    body = source.lstrip()
    try:
        parser.Parse(body, True)
    except expat.ExpatError as error:
        line = body.split("\n")[error.lineno - 1 : error.lineno] or [""]
        skipped = source.count("\n", 0, len(source) - len(body))
        raise GraderError(
            f"the SVG is not well formed: {expat.ErrorString(error.code)}",
            Place(file, error.lineno + skipped, error.offset + 1, line[0]),
            "Close every tag, quote every attribute, and write & as &amp; and < as &lt;.",
        ) from None
    return builder.close()


def _too_complex(file: str) -> GraderError:
    limits = f"more than {MAX_ELEMENTS:,} elements, or nests them more than {MAX_DEPTH} deep"
    return GraderError(f"the drawing has {limits}, counting copies", Place(file), _AS_PNG)


def _clean(element: Element, file: str) -> None:
    _refuse_losses(element, file)
    if element.tag == "a":
        element.tag = "g"
    link = element.get("href", "").strip()
    element.attrib = {name: text for name, text in element.items() if name in ATTRIBUTES and is_inert(text)}
    if link and element.tag != "g":
        if not link.startswith("#") and not (element.tag == "image" and _EMBEDDED_IMAGE.fullmatch(link)):
            fix = "Embed the image as a PNG or JPEG (in Inkscape: right-click it, Embed Image)."
            raise GraderError(f"the drawing links to {link[:60]}, which is outside it", Place(file), fix)
        element.set("href", link)
    holds_text = element.tag in ("text", "tspan", "textPath")
    kept: list[Element] = []
    for child in element:
        if child.tag in ELEMENTS:
            if holds_text and child.tag == "a":
                child.tag = "tspan"
                child.attrib.pop("href", None)
            _clean(child, file)
            kept.append(child)
        elif kept:
            kept[-1].tail = (kept[-1].tail or "") + (child.tail or "")
        else:
            element.text = (element.text or "") + (child.tail or "")
    element[:] = kept
    if not holds_text:
        element.text = None
        for child in kept:
            child.tail = None


def _refuse_losses(element: Element, file: str) -> None:
    """Text that would vanish or change its letters is a fault, not something to drop in silence."""
    boxed = [child for child in element if child.tag in ("flowRoot", "foreignObject")]
    # In a <switch>, plain text stands beside the box as its fallback.
    if element.tag != "switch" and any("".join(child.itertext()).strip() for child in boxed):
        fix = "Make it plain text (in Inkscape: Text, Convert to Text), or export a PNG."
        raise GraderError("the drawing has a flowed or HTML text box, which cannot print", Place(file), fix)
    if re.match(r"""["']?(Symbol(MT)?|Wingdings)["']?\s*(,|$)""", element.get("font-family", "")):
        fix = "Type the characters themselves (σ, Δ) in an ordinary font, or convert the text to paths."
        raise GraderError("the drawing has text in a symbol font, which cannot print", Place(file), fix)


def _references(element: Element) -> list[str]:
    found = [
        name for value in element.attrib.values() if "url(" in value for name in _REFERENCE.findall(value)
    ]
    link = element.get("href", "")
    return [*found, link[1:]] if link.startswith("#") else found


def _rename_ids(root: Element, prefix: str, file: str) -> None:
    """Two drawings on a page must share no id, and an id such as "needle" must not give an answer away."""
    targets = {name: element for element in root.iter() if (name := element.attrib.pop("id", ""))}
    users = {element: names for element in root.iter() if (names := _references(element))}
    sizes: dict[Element, int] = {}

    def size(element: Element, depth: int) -> int:
        if element not in sizes:
            if depth > MAX_DEPTH:
                raise _too_complex(file)
            drawn = [*element, *(targets[name] for name in users.get(element, ()) if name in targets)]
            sizes[element] = 1 + sum(size(part, depth + 1) for part in drawn)
        return sizes[element]

    if users and size(root, 0) > MAX_ELEMENTS:
        raise _too_complex(file)
    new: dict[str, str] = {}
    for element, names in users.items():
        for name in names:
            new.setdefault(name, f"f{prefix}-{len(new)}")
            if name in targets:
                targets[name].set("id", new[name])
        for key, value in element.items():
            if key == "href" and value.startswith("#"):
                element.set(key, "#" + new[value[1:]])
            else:
                element.set(key, _REFERENCE.sub(lambda found: f"url(#{new[found[1]]})", value))
