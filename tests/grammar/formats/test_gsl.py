import pytest

from base.errors import FileError
from grammar.graphs.statistics import grammar_statistics


@pytest.mark.parametrize(
    ("text", "accepted", "rejected"),
    [
        ("find (an|another|the next) object. # note", "find the next object", "find object"),
        ("a (b (c | [null]) | NULL-ARC) d.", "a d, a b d, a b c d", "a c d"),
        ("go * home * now.", "go, go home, go home now", "home"),
        ("(a * | b) c.", "a, a c, b c", "b"),
        ("count @1 (one | two) (&1 | stop).", "count one two one stop", "count stop"),
        ("@7 one * &7.", "one, one one one", ""),
        ("please &2. say @2 hello.", "please hello, say hello", "please, hello"),
        ("(big &1 | small) red @1 car.", "big car, small red car", "big red car"),
        ("don't re-do R2-D2 AT&T Zoë.", "don't re-do r2-d2 at&t zoë", ""),
        ("define(ABC, Good Morning) ABC ABCD.", "good morning abcd", "abc abcd"),
        ("define(A, x B)\ndefine(B, (y | z))\nA.", "x y, x z", "x b"),
        ("define(`N', `don't go')dnl a remark.\nN.", "don't go", ""),
        ("define(OPT, `($1 | [null])') a OPT(b c) OPT((d|e)).", "a, a b c, a e", "a b"),
        ("define(PL, ($1 | $1s)) PL(cat).", "cat, cats", "s"),
        ("define(L, 5) @L a * &L.", "a a", ""),
        ("define(P, please) P(go | stop).", "please go", "please"),
        ("define(X, a) undefine(`X') X ifdef(`X', b, c).", "x c", "a b"),
        ("define(V, 2) ifelse(V, 1, one, V, 2, two, many).", "two", "one, many"),
        ("define(X, a) X `X'.", "a x", "a a"),
        ("call DNL now.\n(stop | [NULL]) it.", "call dnl now, stop it, it", "call"),
        ("define the word include.", "define the word include", ""),
    ],
)
def test_language(gsl, text, accepted, rejected):
    grammar = gsl(text)
    assert all(map(grammar.parse, accepted.split(",")))
    assert not any(map(grammar.parse, rejected.split(",")))


@pytest.mark.parametrize(
    ("text", "line", "column", "cause"),
    [
        ("go.\n  a (b | c.", 2, 5, "never closed"),
        ("a b).", 1, 4, "closes nothing"),
        ("go.\nno period", 2, 1, "Add a period"),
        ("* a.", 1, 1, "asterisk"),
        ("a (b | ) c.", 1, 8, "empty"),
        ("a &3.", 1, 3, "no label @3"),
        ("@1 a &1 b.", 1, 9, "must end its phrase"),
        ("@1 a.\n@1 b.", 2, 1, "already set on line 1"),
        ("a @1000 b.", 1, 3, "0 to 999"),
        ("a [b].", 1, 3, "no meaning"),
        ("define(A, x A)\nA.", 1, 13, "uses itself"),
        ("define(A, x", 1, 1, "never closed"),
        ("a.\ninclude(test.gsl)", 2, 1, "includes itself"),
        ("include(absent.gsl)", 1, 1, "no file"),
        ("syscmd(date) a.", 1, 1, "not supported"),
    ],
)
def test_errors_have_a_place(gsl, text, line, column, cause):
    with pytest.raises(FileError, match=cause) as caught:
        gsl(text)
    assert (caught.value.line, caught.value.column) == (line, column)


def test_includes_are_relative_and_their_errors_name_them(gsl, tmp_path):
    (tmp_path / "lists").mkdir()
    (tmp_path / "lists/all.m4").write_text("include(`my colours.m4')")
    colours = tmp_path / "lists/my colours.m4"
    colours.write_text("define(C, (red | blue))")
    assert gsl("include(lists/all.m4)\nC car.").parse("blue car")
    colours.write_text("\ndefine(C, (red | | blue))")
    with pytest.raises(FileError, match=r"my colours.m4, line 2, column 18"):
        gsl("include(lists/all.m4)\nC car.")


def test_macros_that_double_are_refused(gsl, monkeypatch):
    monkeypatch.setattr("grammar.formats.gsl.macros.MAX_MACRO_TOKENS", 10_000)
    macros = "".join(f"define(M{n}, M{n + 1} M{n + 1})\n" for n in range(50))
    with pytest.raises(FileError, match="limit of 10,000 tokens"):
        gsl(f"{macros} M0.")


def test_a_statement_that_never_ends_gets_a_warning(gsl):
    assert "line 2, column 9" in gsl("stop.\n@1 more &1.").warnings[0]


def test_nesting_has_no_limit(gsl):
    grammar = gsl("(a | b " * 2000 + "c" + ")" * 2000 + ".")
    assert grammar.parse(["b"] * 2000 + ["c"])
    assert grammar_statistics(grammar).sentences == 2001
