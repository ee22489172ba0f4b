"""The base of formulas, documents and drawings."""

from msgspec import Struct


class Frozen(Struct, frozen=True, cache_hash=True, gc=False):
    """Quick to make, and hashed once, so that work on a part that students share can be looked up.

    Each holds only what was made before it, so there are no cycles for the collector to find.
    """
