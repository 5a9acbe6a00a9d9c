"""The stages at which a grammar's graph can be measured or drawn, in the order they are made."""

FORMS = ("written", "reduced", "minimal", "factored")
