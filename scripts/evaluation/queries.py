"""The paper's queries as lists of triple patterns, in the order in which SQL joins them."""

from dataclasses import dataclass

Intervals = list[tuple[int, int]]  # Of IDs, both ends included.

PREFIXES = {
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "u": "http://swat.cse.lehigh.edu/onto/univ-bench.owl#",
    "www": "http://www.",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "purl": "http://purl.org/dc/terms/",
    "dbo": "http://dbpedia.org/ontology/",
    "am": "http://am.dbpedia.org/resource/",
    "category": "http://am.dbpedia.org/resource/መደብ:",
}


def expand(word: str) -> str:
    prefix, _, name = word.partition(":")
    return f"<{PREFIXES[prefix]}{name}>" if name else word


@dataclass
class Query:
    text: str

    def patterns(self) -> list[list[str]]:
        return [[expand(word) for word in pattern.split()] for pattern in self.text.split(" . ")]

    def words(self, first: str) -> list[str]:
        """Its variables for "?", and its constants for "<"."""
        return sorted({word for pattern in self.patterns() for word in pattern if word[0] == first})

    def sparql(self) -> str:
        body = " . ".join(" ".join(pattern) for pattern in self.patterns())
        return f"select {' '.join(self.words('?'))} where {{ {body} }}"

    def classes(self) -> list[str]:
        return [pattern[2] for pattern in self.patterns() if pattern[1] == expand("rdf:type")]

    def sql(self, ids: dict[str, int], ranges: dict[str, Intervals] | None = None,
            decoded: bool = False) -> str:
        """With the `ranges` of its classes, a type pattern is a test of the ID and no join."""
        tests = [(subject, ranges[object_]) for subject, predicate, object_ in self.patterns()
                 if ranges and predicate == expand("rdf:type")]
        joined = [pattern for pattern in self.patterns()
                  if not (ranges and pattern[1] == expand("rdf:type"))]
        bound: dict[str, str] = {}
        conditions = []
        for number, pattern in enumerate(joined):
            for position, word in zip("spo", pattern):
                column = f"t{number}.{position}"
                value = ids[word] if word in ids else bound.setdefault(word, column)
                if value != column:
                    conditions.append(f"{column} = {value}")
        for variable, intervals in tests:
            betweens = [f"{bound[variable]} BETWEEN {low} AND {high}" for low, high in intervals]
            conditions.append(f"({' OR '.join(betweens) or 'false'})")
        columns = [bound[variable] for variable in self.words("?")]
        if decoded:
            columns = [f"(SELECT term FROM terms WHERE id = {column})" for column in columns]
        tables = " CROSS JOIN ".join(f"triples t{n}" for n in range(len(joined)))
        return f"SELECT {', '.join(columns)} FROM {tables} WHERE {' AND '.join(conditions)};"


def _studied_where_they_are(kind: str) -> Query:
    return Query("?y rdf:type u:University . ?z u:subOrganizationOf ?y . ?z rdf:type u:Department"
                 f" . ?x u:memberOf ?z . ?x rdf:type u:{kind} . ?x u:undergraduateDegreeFrom ?y")


LUBM_QUERIES = {
    "L1": Query("?x u:subOrganizationOf www:Department0.University0.edu"
                " . ?x rdf:type u:ResearchGroup"),
    "L2": Query("?x u:worksFor www:Department0.University0.edu . ?x rdf:type u:FullProfessor"
                " . ?x u:name ?y1 . ?x u:emailAddress ?y2 . ?x u:telephone ?y3"),
    "L3": _studied_where_they_are("UndergraduateStudent"),
    "L4": _studied_where_they_are("GraduateStudent"),
    "L5": Query("?y rdf:type u:FullProfessor . ?y u:teacherOf ?z . ?z rdf:type u:Course"
                " . ?x u:advisor ?y . ?x u:takesCourse ?z"),
}

# The shapes of the paper's D1 to D5, with constants that have answers in the Amharic DBpedia.
DBPEDIA_QUERIES = {
    # Pharaohs of the Second Intermediate Period, and their predecessors.
    "D1": Query("?x purl:subject category:የሁለተኛው_ጨለማ_ዘመን_ፈርዖኖች . ?x foaf:name ?name"
                " . ?x dbo:predecessor ?y . ?y foaf:name ?other"),
    # Proverbs.
    "D2": Query("?x purl:subject category:ተረትና_ምሳሌ"),
    # Districts of Ethiopia.
    "D3": Query("?x purl:subject category:የኢትዮጵያ_ወረዳዎች . ?x foaf:name ?name"),
    # Towns of Ethiopia.
    "D4": Query("?x dbo:country am:ኢትዮጵያ . ?x dbo:region ?region"
                " . ?x purl:subject category:የኢትዮጵያ_ከተሞች . ?x foaf:name ?name"
                " . ?x rdfs:label ?label"),
    # Places in Ethiopia that have a relief map.
    "D5": Query("?x dbo:country am:ኢትዮጵያ . ?x dbo:relief ?relief . ?x rdfs:label ?label"
                " . ?x purl:subject ?category"),
}
