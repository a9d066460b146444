"""The engines, each loaded from the product's export for it."""

from .duck import Duckdb
from .engine import Engine
from .monetdb import Monetdb
from .postgres import Postgres
from .rdf3x import Rdf3x
from .sqlite import Sqlite
from .triad import Triad
from .triplebit import Triplebit

ENGINES: dict[str, type[Engine]] = {
    "sqlite": Sqlite, "postgres": Postgres, "duckdb": Duckdb, "rdf3x": Rdf3x, "monetdb": Monetdb,
    "triplebit": Triplebit, "triad": Triad,
}
