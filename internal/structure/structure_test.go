package structure_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/structure"
)

func read(tb testing.TB, text string) *act.Act {
	tb.Helper()
	a, err := structure.Read([]byte(text), structure.Options{})
	if err != nil {
		tb.Fatalf("%.60q: %v", text, err)
	}
	return a
}

// outline writes a node to a line: kind, number, {heading}, text, then marked passages and notes.
func outline(nodes []*act.Node) string {
	var b strings.Builder
	var write func([]*act.Node, string)
	write = func(nodes []*act.Node, indent string) {
		for _, n := range nodes {
			parts := []string{string(n.Kind), n.Number, "{" + n.Heading + "}", n.Text}
			if n.Repealed {
				parts = append(parts, "REPEALED")
			}
			if n.Marked != nil {
				parts = append(parts, fmt.Sprintf("marked%q", n.Marked))
			}
			if n.Notes != nil {
				parts = append(parts, fmt.Sprintf("notes%q", n.Notes))
			}
			parts = slices.DeleteFunc(parts, func(part string) bool { return part == "" || part == "{}" })
			b.WriteString(indent + strings.Join(parts, " ") + "\n")
			write(n.Children, indent+"  ")
		}
	}
	write(nodes, "")
	return b.String()
}

func check(t *testing.T, nodes []*act.Node, want string) {
	t.Helper()
	if diff := cmp.Diff(strings.TrimLeft(want, "\n"), outline(nodes)); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
}

func TestFragment(t *testing.T) {
	check(t, structure.Fragment("Art. 3-ter (Orti). - 1. Vale l'art. 2. Il resto no. 2. Sono orti: a) i campi; b) le "+
		"serre: 1) fredde; 2) calde; c) i vasi. Art. 3-quater. - (Siepi). - 1. Si potano."), `
articolo 3ter {Orti}
  comma 1 Vale l'art. 2. Il resto no.
  comma 2 Sono orti:
    lettera a i campi;
    lettera b le serre:
      numero 1 fredde;
      numero 2 calde;
    lettera c i vasi.
articolo 3quater {Siepi}
  comma 1 Si potano.
`)
	check(t, structure.Fragment("Gli orti sono liberi.\n\nLe siepi no"), "comma Gli orti sono liberi.\ncomma Le siepi no\n")
	check(t, structure.Fragment("c-bis) i vasi; c-ter) le aiuole"), "lettera cbis i vasi;\nlettera cter le aiuole\n")
	check(t, structure.Fragment("Art. 12. - Chi coglie paga"), "articolo 12\n  comma Chi coglie paga\n")
}

const heading = "LEGGE 3 aprile 2031 , n. 77\nNorme sugli orti di città.\n(GU n.80 del 05-04-2031)\n" +
	"Entrata in vigore del provvedimento: 20/04/2031\nVigente al : 1-2-2032\nArt. 1\n1. L'orto è «comune».\n"

func TestMetadataInEveryEncoding(t *testing.T) {
	want := &act.Act{
		ID: "urn:nir:stato:legge:2031;77", URN: "urn:nir:stato:legge:2031-04-03;77", Class: act.Class{Name: "atto",
			Rule: true},
		Name: "LEGGE 3 aprile 2031, n. 77", Title: "Norme sugli orti di città.",
		Enacted: "2031-04-03", Published: "2031-04-05", InForce: "2031-04-20", AsOf: "2032-02-01",
		Body: read(t, heading).Body,
	}
	page := `<html><meta charset="windows-1252"><p>` + strings.ReplaceAll(heading, "\n", "<p>")
	for _, e := range []encoding.Encoding{unicode.UTF8BOM, charmap.Windows1252, unicode.UTF16(unicode.LittleEndian,
		unicode.UseBOM)} {
		for _, text := range []string{strings.ReplaceAll(heading, "\n", "\r\n"), page} {
			saved, err := e.NewEncoder().String(text)
			if err != nil {
				t.Fatal(err)
			}
			if diff := cmp.Diff(want, read(t, saved)); diff != "" {
				t.Errorf("%v (-want +got)\n%s", e, diff)
			}
		}
	}
}

func TestWhatIsNoActIsRefused(t *testing.T) {
	essay := strings.Repeat("La dottrina discute da tempo dell'art. 2043 c.c. e della legge n. 241 del 1990.\n", 8)
	for name, text := range map[string]string{
		"empty":            " \n",
		"essay":            "1. Premessa\n" + essay + "Art. 2043 c.c. e danno ingiusto\n" + essay,
		"essay quoting":    essay + "Art. 5\nChi coglie paga.\n" + essay,
		"essay on an act":  "Legge 7 agosto 1990, n. 241: un bilancio\n" + essay,
		"essay on changes": "1. La norma è stata modificata più volte.\n" + essay,
		"web page":         "<html><body><h1>Orari</h1><p>Parte I della guida</p><p>Aperto il lunedì.</p>",
		"contents":         "Art. 1 - Orti\nArt. 2 - Siepi\n",
		"MARC":             "00061nam  2200037   4500245002300000\x1e10\x1faArt. 1\x1e\x1d",
		"MARCXML":          `<collection><record><subfield code="a">Art. 1</subfield></record></collection>`,
		"PDF":              "%PDF-1.7\nArt. 1\n1. Testo.",
		"cut XML":          "<akomaNtoso><act><body><article><num>Art. 1</num>",
		"deep XML":         "<akomaNtoso>" + strings.Repeat("<p>", 5000),
		"deep HTML":        strings.Repeat("<div>", 5000),
	} {
		if _, err := structure.Read([]byte(text), structure.Options{}); !errors.Is(err, structure.ErrNotAnAct) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestCitationsOfTheActItself(t *testing.T) {
	a := read(t, heading)
	for text, want := range map[string]string{
		"Vale l'articolo 13, comma 2, e l'art. 4 della legge n. 241 del 1990.": "2031;77~art13-com2 1990;241~art4",
		"gli articoli 3 e 5-bis della presente legge":                          "2031;77~art3 2031;77~art5bis",
		"ai fini della presente legge":                                         "2031;77",
		"l'articolo 9 dello statuto dell'ente":                                 "",
		"all'articolo 6, il comma 2 è abrogato":                                "",
	} {
		var got []string
		for _, ref := range structure.Citations(a, text) {
			if text[ref.Start:ref.End] != ref.Text {
				t.Errorf("%q is not at %d", ref.Text, ref.Start)
			}
			got = append(got, strings.TrimPrefix(string(ref.ID), "urn:nir:stato:legge:"))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, input := range samples(f) {
		f.Add(input.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		structure.Fragment(text)
		a, err := structure.Read([]byte(text), structure.Options{})
		if err != nil {
			if !errors.Is(err, structure.ErrNotAnAct) {
				t.Fatal(err)
			}
			return
		}
		for n := range a.Body.All() {
			if strings.Contains(n.Text, "\n") {
				t.Fatalf("%q is not on one line", n.Text)
			}
			structure.Citations(a, n.Text)
		}
	})
}

// BenchmarkRead shows that time grows with size and no faster, also for input that repeats one sign.
func BenchmarkRead(b *testing.B) {
	for name, piece := range map[string]string{
		"articles": "Art. 2\n(Orti)\n1. Sono orti: a) i campi; b) le ((serre)).\n", "marks": "((a ", "quotes": `:«a) "`,
		"lines": "e poi\n", "lists": "1) a:\na) b:\n", "run-on": "a) x; b) y: ", "heads": "CAPO I TITOLO I ",
		"rubrics": "(a) ", "pages": "a\f", "notes": "Note all'art. 1:\nCapo I\n", "closings": "x. Ordiniamo che la presente ",
	} {
		for _, times := range []int{5_000, 50_000} {
			text := "Art. 1\n1. Testo.\n" + strings.Repeat(piece, times)
			b.Run(fmt.Sprint(name, "/", times), func(b *testing.B) {
				b.SetBytes(int64(len(text)))
				for b.Loop() {
					read(b, text)
				}
			})
		}
	}
}
