"""Encodes RDF graphs as a dictionary and integer triples, and reads the results.

    summary = kognac.encode(["dump.nt.gz"], "out", memory="1GiB")
    graph = kognac.open("out")
    cities = graph.terms(graph.members("dbo:City"))
"""

from typing import TYPE_CHECKING

from . import _core
from .embeddings import Dataset, Split
from .errors import Error, KognacWarning, UnknownIdError, needing_extra
from .graph import ArrowStream, Graph, open
from .progress import Progress
from .running import StageReport, Summary, encode, run

__version__ = _core.version()
__all__ = ["ArrowStream", "Dataset", "Error", "Graph", "KognacWarning", "Progress", "Split",
           "StageReport", "Summary", "UnknownIdError", "encode", "open", "run"]

# rdflib is optional, so the store is imported only when it is asked for.
if TYPE_CHECKING:
    from .rdflib_store import RdflibStore as RdflibStore  # noqa: F401
else:
    def __getattr__(name: str) -> type:
        if name != "RdflibStore":
            raise AttributeError(f"module 'kognac' has no attribute '{name}'")
        with needing_extra("rdflib"):
            from . import rdflib_store
        return rdflib_store.RdflibStore
