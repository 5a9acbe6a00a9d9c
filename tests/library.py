"""A small folder of documents, for the tests of indexing, of its commands and of its page."""

DOCUMENTS = {
    "mars.txt": """Water on Mars
NASA wants to send an orbiting surveyor to Mars. The surveyor will look for frozen water.
Is there water under the red sand? The report says so.
""",
    "cabinet.txt": """The cabinet meets
The cabinet meeting lasted about an hour. The prime minister defended the budget.
The report on the budget went to the cabinet.
""",
    "places/umagico.md": """# Umagico

The **aboriginal community** of Umagico lies near [Bamaga](bamaga.html).
A report counts four hundred people in Umagico.
""",
    "places/garden.html": """<title>A kitchen garden</title><script>var mars = 1;</script>
<p>Tomatoes need water and warm soil.<p>Plant tomatoes in March, says the report.
""",
}


def write_library(folder, documents=DOCUMENTS):
    for name, text in documents.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    return folder
