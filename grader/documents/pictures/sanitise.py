"""Reads an SVG file and keeps only what draws: no scripts, no styles, nothing fetched from elsewhere."""

from __future__ import annotations

import hashlib
import re
from functools import lru_cache
from xml.etree import ElementTree
from xml.parsers import expat

from msgspec.structs import replace

from grader.documents.pictures.elements import REMEMBERED, Element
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
_STYLE = re.compile(r"style(?<!font-style)")
_AS_PNG = "Simplify the drawing, or export it as a PNG."


def read_svg(source: str, file: str) -> Element:
    """The drawing's tree, with tags free of namespaces and styles turned into attributes."""
    if len(source) > MAX_CHARACTERS:
        raise GraderError("the drawing is larger than 5 MB", Place(file), _AS_PNG)
    parsed = _parse(source, file)
    if _name(parsed.tag) != "svg":
        raise GraderError("this is not an SVG drawing", Place(file), "Its outermost element must be <svg>.")
    if len(list(parsed.iter())) > MAX_ELEMENTS:
        raise _too_complex(file)
    root = _frozen(parsed, 1, file)
    # An entity could spell any word.
    if "<!ENTITY" in source or _STYLE.search(source):
        root = _with_styles(parsed, file)
    root = _cleaned(root, file)
    if not any(map(_is_linked, (replace(root, children=()), *root.children))):
        return root
    return _with_own_ids(root, hashlib.sha256(source.encode()).hexdigest()[:8], file)


@lru_cache(maxsize=512)
def _name(qualified: str) -> str:
    namespace, _, local = qualified.rpartition(" ")
    return _PREFIXES.get(namespace, "foreign-") + local


def _parse(source: str, file: str) -> ElementTree.Element:
    parser, builder = expat.ParserCreate(namespace_separator=" "), ElementTree.TreeBuilder()
    size = len(source)

    def declare_entity(name: str, is_parameter: bool, value: str | None, *_: object) -> None:
        # Illustrator abbreviates its namespaces as entities, so plain ones are let through.
        nonlocal size
        size += len(value or "") * source.count(f"&{name};") + MAX_CHARACTERS // 200
        if is_parameter or value is None or "&" in value or size > 2 * MAX_CHARACTERS:
            fix = "Delete the <!DOCTYPE ...> declaration, or save the file as plain SVG."
            message = f"the XML entity {name} is external, nested or too large"
            raise GraderError(message, Place(file, parser.CurrentLineNumber), fix)

    parser.StartElementHandler, parser.EndElementHandler = builder.start, builder.end
    parser.CharacterDataHandler, parser.EntityDeclHandler = builder.data, declare_entity
    parser.specified_attributes = parser.buffer_text = True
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


def _frozen(parsed: ElementTree.Element, depth: int, file: str) -> Element:
    if depth > MAX_DEPTH:
        raise _too_complex(file)
    children = tuple([_frozen(child, depth + 1, file) for child in parsed]) if len(parsed) else ()
    return Element(_name(parsed.tag), tuple(parsed.items()), children, parsed.text or "", parsed.tail or "")


def _with_styles(parsed: ElementTree.Element, file: str) -> Element:
    from grader.documents.pictures.styles import inline_styles

    for element in parsed.iter():
        element.tag, element.attrib = (
            _name(element.tag),
            {_name(name): text for name, text in element.items()},
        )
    try:
        inline_styles(parsed)
    except RecursionError:
        raise GraderError("the drawing's styles are nested too deeply", Place(file), _AS_PNG) from None
    return _frozen(parsed, 1, file)


def _cleaned(element: Element, file: str, in_text: bool = False) -> Element:
    given = {_name(name): text for name, text in element.attributes}
    tag, link = element.tag, given.get("href", "").strip()
    _refuse_losses(element, given.get("font-family", ""), file)
    if tag == "a":
        tag, link = "tspan" if in_text else "g", ""
    attributes = [(name, text) for name, text in given.items() if name in ATTRIBUTES and is_inert(text)]
    if link and tag != "g":
        if not link.startswith("#") and not (tag == "image" and _EMBEDDED_IMAGE.fullmatch(link)):
            fix = "Embed the image as a PNG or JPEG (in Inkscape: right-click it, Embed Image)."
            raise GraderError(f"the drawing links to {link[:60]}, which is outside it", Place(file), fix)
        attributes.append(("href", link))
    tail = element.tail if in_text else ""
    if tag not in ("text", "tspan", "textPath"):
        kept = [_cleaned_part(child, file) for child in element.children if child.tag in ELEMENTS]
        return Element(tag, tuple(attributes), tuple(kept), "", tail)
    text, kept = element.text, []
    for child in element.children:
        if child.tag in ELEMENTS:
            kept.append(_cleaned_part(child, file, True))
        elif kept:
            kept[-1] = replace(kept[-1], tail=kept[-1].tail + child.tail)
        else:
            text += child.tail
    return Element(tag, tuple(attributes), tuple(kept), text, tail)


_cleaned_part = lru_cache(maxsize=REMEMBERED)(_cleaned)


def _refuse_losses(element: Element, font: str, file: str) -> None:
    """Text that would vanish or change its letters is a fault, not something to drop in silence."""
    boxed = [child for child in element.children if child.tag in ("flowRoot", "foreignObject")]
    # In a <switch>, plain text stands beside the box as its fallback.
    if boxed and element.tag != "switch" and any(map(_has_words, boxed)):
        fix = "Make it plain text (in Inkscape: Text, Convert to Text), or export a PNG."
        raise GraderError("the drawing has a flowed or HTML text box, which cannot print", Place(file), fix)
    if font and re.match(r"""["']?(Symbol(MT)?|Wingdings)["']?\s*(,|$)""", font):
        fix = "Type the characters themselves (σ, Δ) in an ordinary font, or convert the text to paths."
        raise GraderError("the drawing has text in a symbol font, which cannot print", Place(file), fix)


def _has_words(element: Element) -> bool:
    return bool(element.text.strip()) or any(
        each.tail.strip() or _has_words(each) for each in element.children
    )


def _references(element: Element) -> list[str]:
    found = [name for _, value in element.attributes if "url(" in value for name in _REFERENCE.findall(value)]
    link = element.get("href")
    return [*found, link[1:]] if link.startswith("#") else found


@lru_cache(maxsize=REMEMBERED)
def _is_linked(element: Element) -> bool:
    """Whether it, or anything in it, has an id or may refer to one."""
    is_linked = any(name in ("id", "href") or "url(" in value for name, value in element.attributes)
    return is_linked or any(map(_is_linked, element.children))


def _with_own_ids(root: Element, prefix: str, file: str) -> Element:
    """Two drawings on a page must share no id, and an id such as "needle" must not give an answer away."""
    targets = {name: element for element in root.walk() if (name := element.get("id"))}
    sizes: dict[Element, int] = {}

    def size(element: Element, depth: int) -> int:
        if element not in sizes:
            if depth > MAX_DEPTH:
                raise _too_complex(file)
            drawn = [*element.children, *(targets[name] for name in _references(element) if name in targets)]
            sizes[element] = 1 + sum(size(part, depth + 1) for part in drawn)
        return sizes[element]

    used = dict.fromkeys(name for element in root.walk() for name in _references(element))
    if used and size(root, 0) > MAX_ELEMENTS:
        raise _too_complex(file)
    new = {name: f"f{prefix}-{number}" for number, name in enumerate(used)}

    def relinked(name: str, value: str) -> str:
        if name == "href" and value.startswith("#"):
            return "#" + new[value[1:]]
        return _REFERENCE.sub(lambda found: f"url(#{new[found[1]]})", value)

    def renamed(element: Element) -> Element:
        attributes = [(name, relinked(name, value)) for name, value in element.attributes if name != "id"]
        if (name := element.get("id")) in new and targets.get(name) == element:
            del targets[name]
            attributes.append(("id", new[name]))
        return replace(element, attributes=tuple(attributes), children=tuple(map(renamed, element.children)))

    return renamed(root)
