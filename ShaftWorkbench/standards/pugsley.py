"""Pugsley's method of choosing a design factor, n = n_sx * n_sy."""

from ShaftWorkbench.standards.tables import read_table

QUALITIES = ("very good", "good", "fair", "poor")
CONSEQUENCES = ("not serious", "serious", "very serious")

# What each letter rates, and the ratings that it takes.
CHARACTERISTICS = {
    "A": ("quality of materials, workmanship and maintenance", QUALITIES),
    "B": ("control over the applied loads", QUALITIES),
    "C": ("accuracy of the stress analysis, tests or experience", QUALITIES),
    "D": ("danger to people", CONSEQUENCES),
    "E": ("economic impact", CONSEQUENCES),
}


def design_factor(a: str, b: str, c: str, d: str, e: str) -> tuple[float, float]:
    """(n_sx, n_sy) for the ratings of `CHARACTERISTICS`, from the tables pugsley_x and pugsley_y."""
    a, b, c, d, e = map(_rating, CHARACTERISTICS, (a, b, c, d, e))
    x = next(row[b] for row in read_table("pugsley_x") if (row["a"], row["c"]) == (a, c))
    y = next(row[e] for row in read_table("pugsley_y") if row["d"] == d)
    return float(x), float(y)


def _rating(letter: str, text: str) -> str:
    meaning, ratings = CHARACTERISTICS[letter]
    rating = " ".join(text.lower().replace("_", " ").replace("-", " ").split())
    if rating not in ratings:
        raise ValueError(f"Pugsley's {letter} ({meaning}) must be one of {', '.join(ratings)}; not {text!r}")
    return rating
